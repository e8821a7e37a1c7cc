package dev.rentbench.experiments.plan;

import dev.rentbench.core.config.Parameter;
import java.util.List;

/** The keys that an experiment file may have. */
public final class Keys {
    public static final Parameter TYPES = Parameter.required(
                    "types", "the values that the agent may put on a win, each below max-price")
            .asList();
    public static final Parameter PRIOR = Parameter.derived("prior", "uniform", "the probability of each type")
            .asList();
    public static final Parameter ACTIONS =
            Parameter.derived("actions", "the number of types + 1", "K, counting action 0, which opts out");
    public static final Parameter HORIZONS = Parameter.required(
                    "horizons", "match lengths up to 1e13, or a range {from: 1e4, to: 1e12, per-decade: 2}")
            .asList();
    public static final Parameter REPLICATIONS = Parameter.defaulted("replications", "1", "matches in each cell");
    public static final Parameter SEED =
            Parameter.defaulted("seed", "1", "a whole number that all randomness follows from");
    public static final Parameter MAX_PRICE = Parameter.defaulted(
            "max-price", "0.5", "the highest price, in the currency of the experiment and its results");
    public static final Parameter LEARNERS = Parameter.required(
                    "learners", "names, or maps such as {name: exp3, eta: 0.01}")
            .asList();
    public static final Parameter PRINCIPALS = Parameter.required(
                    "principals", "names, or maps such as {name: probe, epsilon: 0.2}")
            .asList();
    static final Parameter VERSION = Parameter.defaulted("version", "1", "the format of the file");

    /** The keys that can also be given as flags of the {@code run} command. */
    public static final List<Parameter> FLAGS =
            List.of(TYPES, PRIOR, ACTIONS, HORIZONS, REPLICATIONS, SEED, MAX_PRICE, LEARNERS, PRINCIPALS);

    /**
     * The most auctions in a match that a learner will play. An experiment may set this for any learner, beside that
     * learner's own parameters.
     */
    public static final Parameter MAX_HORIZON =
            Parameter.derived("max-horizon", "none", "leaves out this learner's longer matches");

    /**
     * The learners and horizons that a principal plays. An experiment may set this for any principal, beside that
     * principal's own parameters.
     */
    public static final Parameter ONLY = Parameter.derived(
            "only", "all", "limits it to some learners and horizons, as in {learners: [ucb], horizons: [1e6]}");

    private Keys() {}
}
