package dev.rentbench.bench.versus;

/** The lengths of generated matches. Each gets an equal share of the time, until it has had its most. */
enum Length {
    TINY(2, 64, 3000),
    SHORT(65, 4_000, 2000),
    MEDIUM(4_001, 50_000, 600),
    /** An action's count passes 2^16. */
    LONG(140_000, 400_000, 120),
    /** An action's count passes 2^31, which only leaping reaches. */
    FAR(5_000_000_000L, 40_000_000_000L, 400);

    final long fewest;
    final long most;
    final int mostBouts;

    Length(long fewest, long most, int mostBouts) {
        this.fewest = fewest;
        this.most = most;
        this.mostBouts = mostBouts;
    }
}
