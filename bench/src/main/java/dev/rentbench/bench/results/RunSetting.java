package dev.rentbench.bench.results;

/** What JMH records of a run that moves a score without any change to the code. */
public enum RunSetting {
    JVM("JVMs"),
    JDK("JDKs"),
    JVM_FLAGS("JVM flags"),
    BATCH_SIZE("batch sizes"),
    JMH("versions of JMH"),
    WARM_UP("warm-ups"),
    MEASUREMENT("measured iterations");

    private final String plural;

    RunSetting(String plural) {
        this.plural = plural;
    }

    public String plural() {
        return plural;
    }
}
