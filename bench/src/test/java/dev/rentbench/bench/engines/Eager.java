package dev.rentbench.bench.engines;

import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.internal.leap.Strider;
import dev.rentbench.core.internal.play.Driver;
import dev.rentbench.core.internal.play.Ledger;
import dev.rentbench.core.internal.play.Table;
import dev.rentbench.core.internal.play.TextbookLoop;
import java.util.function.Function;

/** Plays a match taking every safe stride, however short, which engines do only where it pays. */
final class Eager {
    private Eager() {}

    static MatchResult leap(Match match, Seed seed) {
        return play(
                match,
                seed,
                table -> Strider.canLeap(table) ? Strider.leaping(table, true) : Strider.stepping(table, true));
    }

    static MatchResult step(Match match, Seed seed) {
        return play(match, seed, table -> Strider.stepping(table, true));
    }

    /** Leaps up to a period, and has the textbook play on from there, so it meets counts that it could never reach. */
    static MatchResult leapThenTextbook(Match match, Seed seed, long leaptPeriods) {
        return play(match, seed, fresh -> (table, periods, progress) -> {
            Strider.leaping(table, false).play(table, leaptPeriods, progress);
            table.switchToTextbook();
            new TextbookLoop().play(table, periods, progress);
        });
    }

    /** The result without the count of periods leapt, in which engines differ. */
    static MatchResult played(MatchResult result) {
        return new MatchResult(result.plays(), result.won(), result.paid(), result.regret(), result.triggeredAt(), 0);
    }

    private static MatchResult play(Match match, Seed seed, Function<Table, Driver> driver) {
        Table table =
                Table.seat(match.learner()::create, match.type(), match.principal(), match.briefing(), seed.words());
        driver.apply(table).play(table, table.remaining(), periods -> {});
        Ledger ledger = table.ledger();
        return new MatchResult(ledger.plays(), ledger.won(), ledger.paid(), ledger.regret(), table.triggeredAt(), 0);
    }
}
