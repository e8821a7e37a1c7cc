package dev.rentbench.bench.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;
import dev.rentbench.core.OptOut;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.spi.CycleLearner;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks that the shipped forms are the catalogue's learners, that they really update, and that rivals agree. */
class ConfidenceTest {
    private static final int BATCH = IntervalUpdates.BATCH;

    static Stream<Arguments> countsAndGaps() {
        return Stream.of("1e3", "1e6", "1e12")
                .flatMap(count -> Stream.of("narrow", "wide").map(gap -> Arguments.of(count, gap)));
    }

    @ParameterizedTest
    @MethodSource("countsAndGaps")
    void ucbPlaysTheHighestIndexOfItsRival(String count, String gap) {
        // An index is below 1e6 micros, where a double's last bit is about 1e-10.
        checkIndices(IndexUpdates.OfUcb::new, "ucb", count, gap, 1e-9);
    }

    @ParameterizedTest
    @MethodSource("countsAndGaps")
    void klUcbPlaysTheHighestBoundOfItsRival(String count, String gap) {
        // Both solve to 1e-6 micros. At 1e12 plays, rounding in the divergence adds some tens of times as much.
        checkIndices(IndexUpdates.OfKlUcb::new, "kl-ucb", count, gap, count.equals("1e12") ? 1e-4 : 2e-6);
    }

    @ParameterizedTest
    @MethodSource("countsAndGaps")
    void onlyANarrowGapMakesEveryPassTestForElimination(String count, String gap) {
        for (int actions : new int[] {2, 8}) {
            EliminationUpdates updates = elimination("shipped", actions, count, gap);
            CycleLearner learner = ((EliminationRule.Shipped) updates.rule).learner;
            int due = 0;
            for (int pass = 1; pass <= BATCH; pass++) {
                assertThat(updates.rule.update(updates.payoffs, (pass - 1) * actions))
                        .isFalse();
                due += learner.quietUntil() <= ((long) Double.parseDouble(count) + pass) * actions ? 1 : 0;
            }

            assertThat(learner).hasSameClassAs(fromCatalogue("se"));
            assertThat(Arrays.stream(updates.payoffs).allMatch(payoff -> Math.abs(payoff) <= Scenarios.TYPE))
                    .isTrue();
            checkTestsDue(due, gap);
        }
    }

    @ParameterizedTest
    @MethodSource("countsAndGaps")
    void everyFormEliminatesOnceTheNarrowGapCloses(String count, String gap) {
        for (String form : EliminationRule.NAMES) {
            EliminationUpdates updates = elimination(form, 8, count, gap);
            assertThat(updates.play()).as(form).isZero();

            // The margin is 0.4 to 0.6. This pass widens the spread by 0.9, and the threshold by less than 0.2.
            long[] apart = {-500_000, 0, 0, 0, 0, 0, 0, 400_000};
            assertThat(updates.rule.update(apart, 0)).as(form).isEqualTo(gap.equals("narrow"));
        }
    }

    @ParameterizedTest
    @MethodSource("countsAndGaps")
    void onlyANarrowGapMakesEveryPeriodTestForDrift(String count, String gap) {
        DriftUpdates updates = drift("shipped", count, gap);
        CycleLearner learner = (CycleLearner) updates.learner;
        long period = updates.firstPeriod;
        int due = 0;
        for (int outcome : updates.outcomes) {
            assertThat(learner.act(period)).isEqualTo(DriftUpdates.ACTION);
            learner.observe(period, DriftUpdates.ACTION, Outcome.won(outcome), Outcome.paid(outcome));
            due += learner.quietUntil() <= period++ ? 1 : 0;
        }

        assertThat(learner).hasSameClassAs(fromCatalogue("ue-t"));
        checkTestsDue(due, gap);
    }

    @ParameterizedTest
    @MethodSource("countsAndGaps")
    void everyFormOptsOutInTheSamePeriodOnceThePriceRises(String count, String gap) {
        List<Long> periods = DriftUpdates.FORMS.stream()
                .map(form -> {
                    DriftUpdates updates = drift(form, count, gap);
                    assertThat(updates.play()).as(form).isFalse();
                    // The margin is at most 0.55, and each of these payments takes more than 0.3 off it.
                    long period = updates.firstPeriod + BATCH;
                    updates.learner.observe(period, DriftUpdates.ACTION, 1, Money.MAX_PRICE);
                    updates.learner.observe(period + 1, updates.learner.act(period + 1), 0, Money.MAX_PRICE);
                    return updates.learner.optOut().map(OptOut::period).orElse(0L);
                })
                .distinct()
                .toList();

        assertThat(periods).singleElement().matches(period -> (period > 0) == gap.equals("narrow"));
    }

    @Test
    void aBadParameterIsNamed() {
        for (String count : List.of("999", "2e12", "1000.5", "many")) {
            assertThatThrownBy(() -> drift("shipped", count, "narrow"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("1e3 to 1e12", count);
        }
        assertThatThrownBy(() -> drift("shipped", "1e3", "near")).hasMessageContainingAll("gap", "near", "narrow");
        assertThatThrownBy(() -> drift("cubed", "1e3", "wide")).hasMessageContainingAll("form", "cubed", "squared");
    }

    /** The rival follows the learner's actions, so that one near tie cannot send the two along different paths. */
    private static void checkIndices(
            Supplier<IndexUpdates> state, String name, String count, String gap, double tolerance) {
        IndexUpdates shipped = indices(state.get(), "shipped", count, gap);
        IndexRival rival = (IndexRival) indices(state.get(), "recomputed", count, gap).learner;
        long period = shipped.firstPeriod;
        int changes = 0;
        int previous = Game.NO_ACTION;
        double worstShortfall = 0;
        for (int outcome : shipped.outcomes) {
            int action = shipped.learner.act(period);
            worstShortfall =
                    Math.max(worstShortfall, rival.index(rival.act(period), period) - rival.index(action, period));
            shipped.learner.observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
            rival.observe(period++, action, Outcome.won(outcome), Outcome.paid(outcome));
            changes += action == previous ? 0 : 1;
            previous = action;
        }

        assertThat(shipped.learner).hasSameClassAs(fromCatalogue(name));
        assertThat(worstShortfall).isLessThanOrEqualTo(tolerance);
        if (gap.equals("narrow")) {
            // At 1e12 plays, rounding often keeps kl-ucb's leader, but by far too little for it to skip an update.
            boolean rounded = name.equals("kl-ucb") && count.equals("1e12");
            assertThat(changes).isGreaterThan(rounded ? BATCH / 2 : BATCH * 9 / 10);
        } else {
            assertThat(changes).isOne();
        }
    }

    /** With a wide gap, the margin is at least one radius of 245 plays, so at most one test in 245 is due. */
    private static void checkTestsDue(int due, String gap) {
        if (gap.equals("narrow")) {
            assertThat(due).isEqualTo(BATCH);
        } else {
            assertThat(due).isLessThanOrEqualTo(BATCH / 245);
        }
    }

    private static IndexUpdates indices(IndexUpdates updates, String form, String count, String gap) {
        updates.form = form;
        updates.actions = 8;
        return started(updates, IndexUpdates::play, count, gap);
    }

    private static EliminationUpdates elimination(String form, int actions, String count, String gap) {
        EliminationUpdates updates = new EliminationUpdates();
        updates.form = form;
        updates.actions = actions;
        return started(updates, EliminationUpdates::play, count, gap);
    }

    private static DriftUpdates drift(String form, String count, String gap) {
        DriftUpdates updates = new DriftUpdates();
        updates.form = form;
        return started(updates, DriftUpdates::play, count, gap);
    }

    /** Plays a batch and starts the next, since nothing that a form has cached may last from one into the other. */
    private static <T extends IntervalUpdates> T started(T updates, Consumer<T> play, String count, String gap) {
        updates.count = count;
        updates.gap = gap;
        updates.setUp();
        updates.startBatch();
        play.accept(updates);
        updates.startBatch();
        return updates;
    }

    private static Learner fromCatalogue(String name) {
        return Learners.named(name).create(new Agent(new Game(2, 1000), Scenarios.TYPE, new SplitMix64(1L)));
    }
}
