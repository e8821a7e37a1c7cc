package dev.rentbench.core.engine;

import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.internal.lanes.Lanes;
import dev.rentbench.core.internal.lanes.Vectors;
import dev.rentbench.core.internal.lanes.WeightsLearner;
import dev.rentbench.core.internal.leap.Strider;
import dev.rentbench.core.internal.play.Ledger;
import dev.rentbench.core.internal.play.Table;
import dev.rentbench.core.internal.play.TextbookLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways of playing a match. All play the same game. */
public enum Engine {
    /** The fastest engine that serves the match. */
    AUTO,
    /** Each algorithm as plainly as its definition reads. */
    TEXTBOOK,
    /** One period at a time, tuned. */
    STEP,
    /** Replications side by side in vector registers, with the same results as {@link #STEP}. */
    LANES,
    /** Skips stretches in which no decision can change. */
    LEAP;

    /** With fewer replications than this, most lanes would be idle and stepping is faster. */
    private static final int LEAST_WORTH_LANES = 4;

    private static final int MOST_LANES = 64;

    /** The engine that plays so many replications when this one is asked for: {@link #STEP} if it cannot itself. */
    public Engine serving(Match match, int replications) {
        return serving(seat(match, new Seed(1, 1, 1, 1)), replications);
    }

    public MatchResult play(Match match, Seed seed) {
        return play(match, List.of(seed), Observer.NONE).get(0);
    }

    /** Plays the match once for each seed. */
    public List<MatchResult> play(Match match, List<Seed> seeds, Observer observer) {
        List<MatchResult> results = new ArrayList<>();
        while (results.size() < seeds.size()) {
            List<Seed> rest = seeds.subList(results.size(), Math.min(seeds.size(), results.size() + MOST_LANES));
            long before = results.size() * match.game().horizon();
            Table table = seat(match, rest.get(0));
            if (results.isEmpty() && observer.wantsStory()) {
                table.keepStory();
            }
            Engine engine = serving(table, seeds.size());
            if (engine == LANES) {
                results.addAll(playSideBySide(
                        match, table, rest, periods -> observer.progress(before + periods * rest.size())));
            } else {
                results.add(engine.playAlone(table, periods -> observer.progress(before + periods)));
            }
            if (table.keepsStory()) {
                observer.story(table.story());
            }
        }
        return results;
    }

    /** The name on the command line and in results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private Engine serving(Table table, int replications) {
        if ((this == AUTO || this == LEAP) && Strider.canLeap(table)) {
            return LEAP;
        }
        boolean wantsLanes = this == LANES || (this == AUTO && replications >= LEAST_WORTH_LANES);
        if (wantsLanes && table.learner() instanceof WeightsLearner && Vectors.available()) {
            return LANES;
        }
        return this == TEXTBOOK ? TEXTBOOK : STEP;
    }

    private MatchResult playAlone(Table table, LongConsumer progress) {
        if (this == LEAP) {
            Strider leaper = Strider.leaping(table, false);
            leaper.play(table, table.remaining(), progress);
            return resultOf(table, leaper.covered());
        }
        (this == TEXTBOOK ? new TextbookLoop() : Strider.stepping(table, false))
                .play(table, table.remaining(), progress);
        return resultOf(table, 0);
    }

    private List<MatchResult> playSideBySide(Match match, Table first, List<Seed> seeds, LongConsumer progress) {
        // Spare lanes repeat the last match.
        List<Seed> padded = IntStream.range(0, seeds.size() + Math.floorMod(-seeds.size(), Vectors.width()))
                .mapToObj(lane -> seeds.get(Math.min(lane, seeds.size() - 1)))
                .toList();
        List<Table> tables = Stream.concat(
                        Stream.of(first), padded.stream().skip(1).map(seed -> seat(match, seed)))
                .toList();
        new Lanes(tables, padded.stream().map(Seed::words).toList()).play(first.remaining(), progress);
        return tables.stream()
                .limit(seeds.size())
                .map(table -> resultOf(table, 0))
                .toList();
    }

    private static MatchResult resultOf(Table table, long leapt) {
        Ledger ledger = table.ledger();

        return new MatchResult(
                ledger.plays(), ledger.won(), ledger.paid(), ledger.regret(), table.triggeredAt(), leapt);
    }

    private Table seat(Match match, Seed seed) {
        LearnerFactory learner = match.learner();
        return Table.seat(
                this == TEXTBOOK ? learner::createTextbook : learner::create,
                match.type(),
                match.principal(),
                match.briefing(),
                seed.words());
    }
}
