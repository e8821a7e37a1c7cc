package dev.rentbench.core.engine;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.internal.leap.LeapEngine;
import dev.rentbench.core.internal.play.Ledger;
import dev.rentbench.core.internal.play.StepLoops;
import dev.rentbench.core.internal.play.Table;
import dev.rentbench.core.internal.play.TextbookLoop;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;

/** The ways of playing a match. All play the same game. */
public enum Engine {
    /** The fastest engine that serves the match. */
    AUTO,
    /** Each algorithm as plainly as its definition reads. */
    TEXTBOOK,
    /** One period at a time, tuned. */
    STEP,
    /** Skips stretches in which no decision can change. */
    LEAP;

    /** The engine that plays this match when this one is asked for: {@link #STEP} if it cannot itself. */
    public Engine serving(Match match) {
        return serving(seat(match, Seed.of("")));
    }

    public MatchResult play(Match match, Seed seed) {
        return play(match, seed, played -> {});
    }

    /** Plays the match, telling {@code progress} now and then how many periods have been played. */
    public MatchResult play(Match match, Seed seed, LongConsumer progress) {
        Table table = seat(match, seed);
        long leapt = 0;
        switch (serving(table)) {
            case LEAP -> leapt = new LeapEngine(table, false).play(table.remaining(), progress);
            case TEXTBOOK -> new TextbookLoop().play(table, table.remaining(), progress);
            default -> StepLoops.forPairing(table).play(table, table.remaining(), progress);
        }
        Ledger ledger = table.ledger();
        List<Long> plays = Arrays.stream(ledger.plays()).boxed().toList();
        return new MatchResult(
                plays,
                ledger.won(),
                ledger.paid(),
                ledger.regret(),
                table.learner().triggeredAt(),
                leapt);
    }

    /** The name on the command line and in results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private Engine serving(Table table) {
        if (this == AUTO || this == LEAP) {
            return LeapEngine.serves(table.learner(), table.principal()) ? LEAP : STEP;
        }
        return this;
    }

    private Table seat(Match match, Seed seed) {
        Agent agent = new Agent(match.game(), match.type(), seed.learnerStream());
        Learner learner = this == TEXTBOOK
                ? match.learner().createTextbook(agent)
                : match.learner().create(agent);
        return new Table(
                match.game(), match.type(), learner, match.principal().create(match.briefing()), seed.outcomeStream());
    }
}
