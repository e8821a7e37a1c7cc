package dev.rentbench.bench.versus;

/**
 * The classes of length of generated test matches. Each class gets an equal share of the time, until its limit on
 * matches is reached. The constants' names seed the generator, so renaming one changes the matches.
 */
enum MatchLength {
    TINY(2, 64, 3000),
    SHORT(65, 4_000, 2000),
    MEDIUM(4_001, 50_000, 600),
    /** Long enough for one action to be played more than 2^16 times, which overflows a 16-bit counter. */
    LONG(140_000, 400_000, 120),
    /**
     * Long enough for one action to be played more than 2^31 times, which overflows an int. Only learners that leap
     * (skip many periods at once) can play these matches in time.
     */
    FAR(5_000_000_000L, 40_000_000_000L, 400);

    final long fewestPeriods;
    final long mostPeriods;
    final int mostMatches;

    MatchLength(long fewestPeriods, long mostPeriods, int mostMatches) {
        this.fewestPeriods = fewestPeriods;
        this.mostPeriods = mostPeriods;
        this.mostMatches = mostMatches;
    }
}
