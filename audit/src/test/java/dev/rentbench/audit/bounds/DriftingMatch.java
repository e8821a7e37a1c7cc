package dev.rentbench.audit.bounds;

import dev.rentbench.audit.rules.RuledGame;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A plain simulation of an eliminating learner's rules for one type, against a random principal that is unlike {@code
 * steer}. That principal pushes each mean to an edge of its band, changes direction at random passes, and may fire the
 * trigger. Money is on the paper's scale.
 */
final class DriftingMatch {
    private final double[] won;
    private final double[] paid;

    /** Whether each action was still active after the first pass. It is all false if that pass was not completed. */
    boolean[] keptAtFirst;

    /** Plays the match that follows a baseline with these means. Index 0 is action 0. */
    DriftingMatch(RuledGame ruled, int rank, double[] allocation, double[] payment, SplittableRandom random) {
        int actions = allocation.length;
        long baseline = ruled.common().baselinePlays();
        won = Arrays.stream(allocation)
                .map(x -> Math.rint(x * (double) baseline))
                .toArray();
        paid = Arrays.stream(payment).map(p -> p * (double) baseline).toArray();
        keptAtFirst = new boolean[actions];
        boolean[] active = new boolean[actions];
        Arrays.fill(active, true);
        double[] winsUntil = turningPoints(ruled, random);
        double[] cheapUntil = random.nextBoolean() ? winsUntil : turningPoints(ruled, random);
        double left = ruled.horizon() - ruled.baselinePeriods();
        double firesAt = random.nextInt(5) == 0 ? random.nextDouble() * left : 0;
        for (double pass = (double) baseline + 1; ; pass++) {
            for (int a = 0; a < actions; a++) {
                if (!active[a]) {
                    continue;
                }
                if (left-- <= firesAt) {
                    return;
                }
                if (a > 0) {
                    double winRoom = ruled.allocationRadius().at(pass) * pass;
                    double payRoom = ruled.paymentRadius().at(pass) * pass;
                    double winsDue = allocation[a] * pass - won[a];
                    double payDue = payment[a] * pass - paid[a];
                    double win = (pass < winsUntil[a] ? winsDue + winRoom >= 1 : winsDue - winRoom > 0) ? 1 : 0;
                    won[a] += win;
                    paid[a] += Math.max(0, Math.min(0.5, payDue + (pass < cheapUntil[a] ? -payRoom : payRoom)));
                    if (Math.abs(win - winsDue) > winRoom) {
                        return;
                    }
                }
            }
            double type = ruled.type(rank);
            double leader = IntStream.range(0, actions)
                    .filter(a -> active[a])
                    .mapToDouble(a -> type * won[a] - paid[a])
                    .max()
                    .orElseThrow();
            for (int a = 0; a < actions; a++) {
                active[a] &= leader - (type * won[a] - paid[a])
                        <= ruled.toleratedLead(rank).at(pass) * pass;
            }
            keptAtFirst = pass == (double) baseline + 1 ? active.clone() : keptAtFirst;
        }
    }

    /** Returns a pass for each action. Some come at once, some never come, and the rest are spread on a log scale. */
    private static double[] turningPoints(RuledGame ruled, SplittableRandom random) {
        double ratio = ruled.horizon() / ruled.baselinePlays();
        return random.doubles(ruled.game().actions(), -0.4, 1.1)
                .map(power -> ruled.baselinePlays() * Math.pow(ratio, power))
                .toArray();
    }

    double paid() {
        return Arrays.stream(paid).sum();
    }

    double won() {
        return Arrays.stream(won).sum();
    }
}
