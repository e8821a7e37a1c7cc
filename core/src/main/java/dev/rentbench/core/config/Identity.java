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
