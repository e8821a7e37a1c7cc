package dev.rentbench.principals.internal.steer;

import java.util.Arrays;
import java.util.Optional;

/** What a plan does with one selling action after the baseline. */
enum Role {
    /** Made as attractive as can be until only lured actions are left, and then as dear. */
    LURE('l'),
    /** Made as dear, and as unlikely to win, as can be. */
    REPEL('r'),
    /** Made as dear and as likely to win, so that the learner keeps it for longer. */
    KEEP('k'),
    /** Lured until action 0 and the repelled and kept actions are gone, and then repelled. */
    DECOY('d');

    private final char letter;

    Role(char letter) {
        this.letter = letter;
    }

    static Optional<Role> of(char letter) {
        return Arrays.stream(values()).filter(role -> role.letter == letter).findFirst();
    }
}
