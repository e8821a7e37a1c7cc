package dev.rentbench.principals;

import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.principals.internal.Bait;
import dev.rentbench.principals.internal.Creep;
import dev.rentbench.principals.internal.PriceLog;
import dev.rentbench.principals.internal.Probe;
import dev.rentbench.principals.internal.Schedule;
import dev.rentbench.principals.internal.Split;
import dev.rentbench.principals.internal.Stationary;
import dev.rentbench.principals.internal.UcbProbe;
import dev.rentbench.principals.internal.controller.ReadThenPrice;
import dev.rentbench.principals.internal.limits.GuardLimits;
import dev.rentbench.principals.internal.sift.Sift;
import dev.rentbench.principals.internal.steer.Steer;
import java.util.List;

/**
 * The catalogue of built-in principals, from which an experiment picks them by name.
 *
 * @since release 1
 */
public final class Principals {
    public static final Catalog<PrincipalFactory> CATALOG = new Catalog<>(
            "principal",
            List.of(
                    Stationary.MENU,
                    Stationary.MIXTURE,
                    Schedule.DEFINITION,
                    PriceLog.DEFINITION,
                    Stationary.MYERSON,
                    Bait.DEFINITION,
                    Probe.DEFINITION,
                    UcbProbe.DEFINITION,
                    Creep.DEFINITION,
                    Split.DEFINITION,
                    Steer.DEFINITION,
                    Sift.DEFINITION,
                    ReadThenPrice.DEFINITION,
                    GuardLimits.DEFINITION));

    private Principals() {}
}
