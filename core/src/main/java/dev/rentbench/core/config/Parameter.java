package dev.rentbench.core.config;

/**
 * A key that users may set.
 *
 * @param fallback the default as users would write it, or a description of how it is derived
 * @param isList whether its value is a list; a list given for any other parameter is a sweep over it
 */
public record Parameter(String name, Presence presence, String fallback, String meaning, boolean isList) {
    /** What happens when the key is left out. */
    public enum Presence {
        REQUIRED,
        /** The fallback is read in its place; money in it is on the paper's scale. */
        DEFAULTED,
        /** Its reader works out a value. */
        DERIVED,
        /** As {@link #DEFAULTED}, and at the fallback's value it is no part of the entry's identity. */
        ADDED
    }

    public static Parameter required(String name, String meaning) {
        return new Parameter(name, Presence.REQUIRED, "", meaning, false);
    }

    public static Parameter defaulted(String name, String fallback, String meaning) {
        return new Parameter(name, Presence.DEFAULTED, fallback, meaning, false);
    }

    /**
     * A defaulted parameter for a learner or principal that has been in use without it. Left out or set to its default,
     * it changes no seed, and stored results stay valid. So the default must play as before.
     */
    public static Parameter added(String name, String fallback, String meaning) {
        return new Parameter(name, Presence.ADDED, fallback, meaning, false);
    }

    public static Parameter derived(String name, String fallback, String meaning) {
        return new Parameter(name, Presence.DERIVED, fallback, meaning, false);
    }

    public Parameter asList() {
        return new Parameter(name, presence, fallback, meaning, true);
    }
}
