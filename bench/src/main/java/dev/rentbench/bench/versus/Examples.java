package dev.rentbench.bench.versus;

import dev.rentbench.core.Game;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/** Writes a parting up for the user. */
final class Examples {
    private static final int PERIODS_AROUND = 4;
    private static final int REPLICATIONS_FOR_CHANCE = 100;
    private static final double SECONDS_TO_REPEAT = 60;

    private Examples() {}

    static Likeness.Divergence of(Parting parting, Side first, Side second) {
        Bout bout = parting.bout();
        boolean bothActed = parting.first() != Game.NO_ACTION && parting.second() != Game.NO_ACTION;
        String period = String.format(Locale.ROOT, "period %,d", parting.period());
        String what = !parting.failure().isEmpty()
                ? (!parting.failure().contains("in period") ? "In " + period + ", " : "")
                        + parting.failure().replaceFirst("\\.?$", ".")
                : bothActed
                        ? "In " + period + ", " + first.label() + " plays " + parting.first() + " and " + second.label()
                                + " plays " + parting.second() + "."
                        : "Their totals differ after " + period + ".";
        Lockstep again = new Lockstep(bout, first, second);
        Optional<Side> sure = bothActed
                ? again.sideThatNeverDraws(parting.period())
                        .filter(side -> !again.recurs(parting, new Countdown(SECONDS_TO_REPEAT)::isUp))
                : Optional.empty();
        return new Likeness.Divergence(
                bout.experiment(first, second, sure.isPresent() ? REPLICATIONS_FOR_CHANCE : 1),
                OptionalLong.of(parting.period()),
                bothActed ? List.of(parting.first(), parting.second()) : List.of(),
                what
                        + sure.map(side -> " That is on one seed, but " + side.label()
                                        + " leaves nothing to chance there.")
                                .orElse("")
                        + " The match: " + bout.describe() + "."
                        + (bout.isNoisy()
                                ? " It takes the same noise for both, while 'run' draws each learner's own."
                                : ""),
                bout.engine(),
                bothActed ? trace(parting, first, second) : Optional.empty());
    }

    /** Both learners' actions around the parting. */
    private static Optional<Likeness.Trace> trace(Parting parting, Side first, Side second) {
        Bout bout = parting.bout().watch() == Bout.Watch.PERIODS
                ? parting.bout().watching(Bout.Watch.BLOCKS)
                : parting.bout();
        List<Long> periods = LongStream.rangeClosed(
                        Math.max(1, parting.period() - PERIODS_AROUND),
                        Math.min(bout.horizon(), parting.period() + PERIODS_AROUND))
                .boxed()
                .toList();
        List<Double> ofFirst = actions(bout, first, periods);
        List<Double> ofSecond = actions(bout, second, periods);
        int at = periods.indexOf(parting.period());
        // A fault that depends on where blocks are cut need not show again.
        return ofFirst.get(at).equals(ofSecond.get(at))
                ? Optional.empty()
                : Optional.of(new Likeness.Trace("The action in each period", periods, ofFirst, ofSecond));
    }

    private static List<Double> actions(Bout bout, Side side, List<Long> periods) {
        List<Double> actions = new ArrayList<>();
        try (Playing playing = new Playing(bout, bout.match(side), 0, 0)) {
            Lockstep.advance(bout, playing, periods.get(0) - 1);
            while (actions.size() < periods.size()) {
                List<Long> before = playing.totals().plays();
                playing.play(1);
                int action = Lockstep.latest(playing, before);
                actions.add(action == Game.NO_ACTION ? Double.NaN : action);
            }
        }
        return actions;
    }
}
