package dev.rentbench.principals.internal.controller;

import dev.rentbench.core.Game;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.principals.internal.Offer;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rounds in which {@link ReadThenPrice} reads the agent's type. Each play of an action adds that action's weight to
 * a score, and the probe stops at the end of the round in which the score reaches a threshold. Types that play
 * differently stop it in different rounds.
 *
 * @param first each action's terms in the first round
 * @param last each action's terms in the last round; payments move there in equal steps
 * @param countedFrom the first round whose plays are scored; rounds are numbered from 1
 */
record TypeProbe(
        List<Offer> first,
        List<Offer> last,
        boolean spread,
        int rounds,
        long roundLength,
        int countedFrom,
        List<Long> weights,
        long threshold) {
    /** The round of a probe that ran to its end without reaching the threshold. */
    static final long NEVER_STOPPED = Long.MAX_VALUE;

    private static final int MOST_ROUNDS = 10_000;

    /** With weights up to this, the score of the longest match fits in a {@code long}. */
    private static final long MOST_WEIGHT = 100_000;

    private static final Parameter ALLOCATION =
            Parameter.required("allocation", "each action's chance of a win").asList();
    private static final Parameter PAYMENT = Parameter.required("payment", "each action's payment in the first round")
            .asList();
    private static final Parameter LAST_PAYMENT = Parameter.derived(
                    "last-payment", "payment", "each action's payment in the last round")
            .asList();
    private static final Parameter ROUNDS = Parameter.required("rounds", "the greatest number of rounds");
    private static final Parameter ROUND_LENGTH = Parameter.required("round-length", "periods in each round");
    private static final Parameter COUNTED_FROM =
            Parameter.defaulted("counted-from", "1", "the first round whose plays are scored");
    private static final Parameter WEIGHTS = Parameter.required(
                    "weights", "what a play of each action adds to the score")
            .asList();
    private static final Parameter THRESHOLD =
            Parameter.required("threshold", "the score that stops the probe, at the end of that round");

    static TypeProbe read(Setting entry) {
        entry.allowOnly(List.of(
                ALLOCATION,
                PAYMENT,
                LAST_PAYMENT,
                Terms.SPREAD,
                ROUNDS,
                ROUND_LENGTH,
                COUNTED_FROM,
                WEIGHTS,
                THRESHOLD));
        int rounds = (int) entry.get(ROUNDS).whole(1, MOST_ROUNDS);
        return new TypeProbe(
                Offer.readAll(entry, ALLOCATION, PAYMENT),
                Offer.readAll(entry, ALLOCATION, entry.find(LAST_PAYMENT).isPresent() ? LAST_PAYMENT : PAYMENT),
                entry.get(Terms.SPREAD).flag(),
                rounds,
                entry.get(ROUND_LENGTH).whole(1, Game.MAX_HORIZON),
                (int) entry.get(COUNTED_FROM).whole(1, rounds),
                entry.get(WEIGHTS).perAction().stream()
                        .map(weight -> weight.whole(0, MOST_WEIGHT))
                        .toList(),
                entry.get(THRESHOLD).whole(1, MOST_WEIGHT * Game.MAX_HORIZON));
    }

    /** Returns the action's payment in this round, in micros. */
    long payment(int action, int round) {
        long from = first.get(action).payment();
        return from + (last.get(action).payment() - from) * (round - 1) / Math.max(1, rounds - 1);
    }

    private Terms terms(int round) {
        return Terms.of(
                IntStream.range(0, first.size())
                        .mapToObj(action -> new Offer(first.get(action).allocation(), payment(action, round)))
                        .toList(),
                spread);
    }

    /** The probe as it runs in one match. */
    final class Running implements Stage {
        private final long[] weightOf =
                weights.stream().mapToLong(Long::longValue).toArray();
        private final boolean moves = !first.equals(last);
        private Terms terms = TypeProbe.this.terms(1);
        private int round;
        private long score;

        @Override
        public long startStretch(long period) {
            if (round < countedFrom) {
                score = 0;
            }
            if (score >= threshold || round == rounds) {
                return period - 1;
            }
            round++;
            if (moves && round > 1) {
                terms = TypeProbe.this.terms(round);
            }
            return period - 1 + roundLength;
        }

        @Override
        public Terms terms() {
            return terms;
        }

        @Override
        public void record(int action, long plays) {
            score += weightOf[action] * plays;
        }

        /** Returns the round in which the finished probe stopped, or {@link #NEVER_STOPPED}. */
        long stoppedIn() {
            return score >= threshold ? round : NEVER_STOPPED;
        }
    }
}
