package dev.rentbench.core.config;

import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * Collects the values that are read from one learner's or principal's entry. Seeds and stored results are filed under
 * their text. Safe for several threads, since a plug-in may read a value while it makes a match.
 */
final class Identity {
    // A log's digest mixes in each price with the golden ratio in 64 bits and a rotation. Seeds depend on both.
    private static final long DIGEST_MULTIPLIER = 0x9E3779B97F4A7C15L;
    private static final int DIGEST_ROTATION = 29;

    private final int prefixLength;
    private final SortedMap<String, String> values = new ConcurrentSkipListMap<>();
    private final Set<String> keysRead = ConcurrentHashMap.newKeySet();

    /** Takes the entry's own path, such as {@code learners[2]}, which is no part of the identity. */
    Identity(String entryPath) {
        prefixLength = entryPath.isEmpty() ? 0 : entryPath.length() + 1;
    }

    void include(String path, Object value) {
        values.put(markRead(path), value.toString());
    }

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

    /** Notes that a value has been read, and leaves it out. */
    void leaveOut(String path) {
        values.remove(markRead(path));
    }

    /** Whether the parameter's value, or any part of it, has been read. */
    boolean hasRead(Parameter parameter) {
        return keysRead.contains(parameter.name());
    }

    /** Such as {@code {epsilon=0.1, probe-length=500}}. */
    String text() {
        return values.toString();
    }

    private String markRead(String path) {
        String withinEntry = path.substring(Math.min(prefixLength, path.length()));
        keysRead.add(withinEntry.split("[.\\[]", 2)[0]);
        return withinEntry;
    }
}
