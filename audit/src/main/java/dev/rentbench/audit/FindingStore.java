package dev.rentbench.audit;

import java.util.Optional;

/** Keeps the finished horizons of one audit, so that the audit can resume after it has been stopped. */
public interface FindingStore {
    /** Keeps nothing. */
    FindingStore NONE = new FindingStore() {
        @Override
        public Optional<Finding> load(long horizon) {
            return Optional.empty();
        }

        @Override
        public void save(Finding finding) {}
    };

    /** Returns the saved finding at this horizon, if there is one that the audit would find again. */
    Optional<Finding> load(long horizon);

    default boolean has(long horizon) {
        return load(horizon).isPresent();
    }

    void save(Finding finding);
}
