package dev.rentbench.core.config;

/**
 * A key that users may set, in an experiment or in the entry of a learner or principal.
 *
 * @param fallback the default as users would write it, or a description of how the default is derived
 * @param isList whether the value is itself a list. A list given for any other parameter is a sweep over its values.
 * @since release 1
 */
public record Parameter(String name, Presence presence, String fallback, String meaning, boolean isList) {
    /** What happens when the key is left out. */
    public enum Presence {
        REQUIRED,
        /**
         * The fallback is read as if the user had written it. An amount of money in the fallback is on the paper's
         * scale, from 0 to 0.5, whatever the experiment's currency.
         */
        DEFAULTED,
        /** The code that reads the parameter works out a value. The fallback only describes that value to users. */
        DERIVED,
        /**
         * The fallback is read as for {@link #DEFAULTED}. In addition, a value that equals the fallback is left out of
         * the entry's identity, so it does not affect seeds.
         *
         * @since release 2
         */
        ADDED
    }

    public static Parameter required(String name, String meaning) {
        return new Parameter(name, Presence.REQUIRED, "", meaning, false);
    }

    public static Parameter defaulted(String name, String fallback, String meaning) {
        return new Parameter(name, Presence.DEFAULTED, fallback, meaning, false);
    }

    /**
     * Declares a new parameter for a learner or principal that is already in use. When the parameter is left out or set
     * to its default, seeds do not change and stored results stay valid. The default must therefore give the behaviour
     * from before the parameter existed.
     *
     * @since release 2
     */
    public static Parameter added(String name, String fallback, String meaning) {
        return new Parameter(name, Presence.ADDED, fallback, meaning, false);
    }

    public static Parameter derived(String name, String fallback, String meaning) {
        return new Parameter(name, Presence.DERIVED, fallback, meaning, false);
    }

    /**
     * Returns this parameter as one whose value is itself a list. A list given for any other parameter means that each
     * of its values is to be tried in turn.
     */
    public Parameter asList() {
        return new Parameter(name, presence, fallback, meaning, true);
    }
}
