package dev.rentbench.core;

/**
 * The platform in one match. It commits to a mechanism before the period's action exists, and hears of the action
 * once the outcome is settled. A {@link Mechanism} is immutable data, so no code of the principal runs in between.
 */
public interface Principal {
    /** This period's mechanism. Returning the same instance for as long as it holds keeps the ledger cheap. */
    Mechanism mechanism(long period);

    void observe(long period, int action);
}
