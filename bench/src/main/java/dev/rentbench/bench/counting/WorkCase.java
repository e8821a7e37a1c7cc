package dev.rentbench.bench.counting;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One seeded match whose work is counted, or several if the engine plays replications side by side.
 *
 * @param principal a principal's name, or the name of one of the further settings in {@link CaseSettings}
 * @param type the buyer's value of a win, as a decimal
 * @param horizon the number of periods, in a form such as {@code 1e10}
 */
public record WorkCase(String learner, String principal, String engine, int actions, String type, String horizon) {
    private static final int LANES_REPLICATIONS = 8;

    /** Parses a name that {@link #name} returned. */
    public static WorkCase named(String name) {
        String[] values = Arrays.stream(name.split(" (?=(principal|engine|actions|type|horizon)=)", -1))
                .map(pair -> pair.substring(pair.indexOf('=') + 1))
                .toArray(String[]::new);
        return new WorkCase(values[0], values[1], values[2], Integer.parseInt(values[3]), values[4], values[5]);
    }

    /** Returns the name that results show and patterns search. The case's seeds are derived from it. */
    public String name() {
        return "learner=%s principal=%s engine=%s actions=%s type=%s horizon=%s"
                .formatted(learner, principal, engine, Integer.toString(actions), type, horizon);
    }

    /** Returns the case's settings by name, as JMH lists a benchmark's parameters. */
    public SortedMap<String, String> params() {
        return new TreeMap<>(Map.of(
                "learner", learner,
                "principal", principal,
                "engine", engine,
                "actions", Integer.toString(actions),
                "type", type,
                "horizon", horizon));
    }

    public long periods() {
        return new BigDecimal(horizon).longValueExact();
    }

    public long typeInMicros() {
        return new BigDecimal(type).movePointRight(6).longValueExact();
    }

    public int replications() {
        return engine.equals("lanes") ? LANES_REPLICATIONS : 1;
    }
}
