package dev.rentbench.principals.internal.steer;

/** What {@code steer} does with one selling action after the baseline, within the limits of the learner's trigger. */
enum Role {
    /** The action is made as attractive as possible until only lured actions are left, and is then repelled. */
    LURE,
    /** The action is made as expensive, and as unlikely to win, as possible, so that the learner drops it. */
    REPEL,
    /** The action is made as expensive as possible but wins as often as possible, so the learner keeps it longer. */
    KEEP,
    /** The action is lured until the learner has dropped action 0 and all repelled and kept actions, then repelled. */
    DECOY;

    /** The letter that stands for each role in a plan, in the order of the constants. */
    static final String LETTERS = "lrkd";

    static Role of(int letter) {
        return values()[LETTERS.indexOf(letter)];
    }
}
