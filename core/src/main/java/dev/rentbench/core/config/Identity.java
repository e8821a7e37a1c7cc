package dev.rentbench.core.config;

import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * Collects the values that are read from one learner's or principal's entry. Their text is the entry's identity, from
 * which seeds and the keys of stored results are derived. The class is thread-safe, because a plug-in may read a value
 * while it makes a match.
 */
final class Identity {
    // The constants of the hash of a price log. The multiplier is 2^64 divided by the golden ratio. Changing either
    // constant would change the seed of every match against a log.
    private static final long DIGEST_MULTIPLIER = 0x9E3779B97F4A7C15L;
    private static final int DIGEST_ROTATION = 29;

    private final int prefixLength;
    private final SortedMap<String, String> values = new ConcurrentSkipListMap<>();
    private final Set<String> keysRead = ConcurrentHashMap.newKeySet();
    private final Set<String> wrapped = ConcurrentHashMap.newKeySet();

    /**
     * Starts the identity (the text from which random seeds are derived) of the entry at this path, such as {@code
     * learners[2]}. That prefix is cut from each value's path, so that moving an entry within an experiment does not
     * change its seeds.
     */
    Identity(String entryPath) {
        prefixLength = entryPath.isEmpty() ? 0 : entryPath.length() + 1;
    }

    void include(String path, Object value) {
        values.put(markRead(path), value.toString());
    }

    /**
     * Adds the identity of a nested learner to this one, so that its parameters also affect the random seeds. It
     * records that learner's name too, and the names of any learners nested in it.
     */
    void includeLearner(String path, Catalog.Variant<?> learner) {
        include(path, learner.entry().identity());
        wrapped.add(learner.entry().name());
        wrapped.addAll(learner.wrapped());
    }

    /** Returns the names of the learners that have been read from within this entry, at any depth. */
    Set<String> wrapped() {
        return Set.copyOf(wrapped);
    }

    /** Adds a hash of the log's prices and weights to the values from which random seeds are derived. */
    void includeLog(String path, WeightedPrices log) {
        int[] prices = log.prices();
        long digest = prices.length;
        for (int price : prices) {
            digest = mixed(digest, price);
        }
        for (int row = 0; log.isWeighted() && row < prices.length; row++) {
            digest = mixed(digest, Double.doubleToLongBits(log.weight(row)));
        }
        include(path, Long.toHexString(digest));
    }

    private static long mixed(long digest, long value) {
        return Long.rotateLeft((digest ^ value) * DIGEST_MULTIPLIER, DIGEST_ROTATION);
    }

    /** Notes that the value at the path has been read, but keeps it from affecting the random seeds. */
    void leaveOut(String path) {
        values.remove(markRead(path));
    }

    /** Returns whether the parameter's value, or any part of that value, has been read. */
    boolean hasRead(Parameter parameter) {
        return keysRead.contains(parameter.name());
    }

    /** Returns the included values sorted by key, such as {@code {epsilon=0.1, probe-length=500}}. */
    String text() {
        return values.toString();
    }

    /**
     * Notes that the parameter in which this path lies has been read, and returns the path relative to the entry. For
     * {@code learners[2].bids[0]} in the entry {@code learners[2]}, it notes {@code bids} and returns {@code bids[0]}.
     */
    private String markRead(String path) {
        String withinEntry = path.substring(Math.min(prefixLength, path.length()));
        keysRead.add(withinEntry.split("[.\\[]", 2)[0]);
        return withinEntry;
    }
}
