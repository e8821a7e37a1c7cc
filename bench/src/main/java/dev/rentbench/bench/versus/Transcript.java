package dev.rentbench.bench.versus;

import dev.rentbench.core.Story;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns noise, or an adaptive principal, into the menus that would have given the same outcomes for sure. */
final class Transcript {
    private static final long MOST_PERIODS = 100_000;
    private static final int MOST_STAGES = 400;

    private Transcript() {}

    /** Empty if it would be too long to be of use. */
    static Optional<Bout> of(Parting parting, Side side) {
        Bout bout = parting.bout().watching(Bout.Watch.PERIODS);
        if (parting.period() > MOST_PERIODS) {
            return Optional.empty();
        }
        List<Stage> stages = new ArrayList<>();
        Map<Integer, Stage.Offer> seen = new HashMap<>();
        long periods = 0;
        try (Playing playing = new Playing(bout, bout.match(side), 0, 0)) {
            long won = 0;
            long paid = 0;
            for (long period = 1; period <= parting.period() && stages.size() < MOST_STAGES; period++, periods++) {
                playing.play(1);
                if (playing.failure().isPresent()) {
                    break;
                }
                Story.Checkpoint totals = playing.totals();
                Stage.Offer outcome = new Stage.Offer((double) (totals.won() - won), totals.paid() - paid);
                won = totals.won();
                paid = totals.paid();
                if (!seen.getOrDefault(playing.action(0), outcome).equals(outcome)) {
                    stages.add(stage(periods, seen, bout.actions()));
                    seen.clear();
                    periods = 0;
                }
                seen.put(playing.action(0), outcome);
            }
        }
        stages.add(stage(Math.max(1, periods), seen, bout.actions()));
        return stages.size() > MOST_STAGES ? Optional.empty() : Optional.of(bout.withStages(stages));
    }

    private static Stage stage(long periods, Map<Integer, Stage.Offer> seen, int actions) {
        return new Stage(
                periods,
                IntStream.range(1, actions)
                        .mapToObj(action -> seen.getOrDefault(action, Stage.Offer.NOTHING))
                        .toList());
    }
}
