package dev.rentbench.bench.results;

/** The settings of a JMH run that can change a score although the code has not changed. */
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
