package dev.rentbench.bench.versus;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Tallies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Learners written from their definitions, apart from the built-in ones, each with one seeded fault or none. */
enum Mutant {
    UCB_TIE_TO_THE_HIGHER_ACTION("ucb"),
    UCB_TIE_AT_RANDOM("ucb"),
    UCB_RARELY_OPTS_OUT("ucb"),
    UCB_RADIUS_1_PERCENT_WIDER("ucb"),
    UCB_16_BIT_COUNT("ucb"),
    UCB_INT_TOTAL("ucb"),
    UCB_INT_HORIZON("ucb"),
    UCB_FLOAT_INDEX("ucb"),
    UCB_MASK_OF_64_ACTIONS("ucb"),
    UCB_THROWS_LATE("ucb"),
    EXP3_OTHER_DRAWS("exp3", true),
    EXP3_RATE_20_PERCENT_HIGHER("exp3"),
    EXP3_UNWEIGHTED_LOSS("exp3"),
    EXP3_THROWS_LATE("exp3"),
    EXP3_INT_HORIZON("exp3"),
    UCB_WITH_A_HISTORY("ucb", true),
    EXP3_16_BIT_CLOCK("exp3"),
    LEAPER("leaper", true),
    LEAPER_INT_COUNT("leaper"),
    LEAPER_BLOCK_ONE_TOO_LONG("leaper");

    final String original;
    final boolean faithful;

    Mutant(String original) {
        this(original, false);
    }

    Mutant(String original, boolean faithful) {
        this.original = original;
        this.faithful = faithful;
    }

    /** Returns this mutant and then the learner that it should match. */
    List<Side> sides() {
        List<Definition<LearnerFactory>> all = new ArrayList<>(Learners.CATALOG.definitions());
        all.add(Definition.of("mutant", "", this::create));
        all.add(Definition.of("leaper", "", LEAPER::create));
        return Side.both(new Catalog<>("learner", all), "mutant", Optional.of(original));
    }

    private Learner create(Agent agent) {
        return switch (original) {
            case "ucb" -> new Ucb(agent, this);
            case "exp3" -> new Exp3(agent, this);
            default -> new Leaper(this);
        };
    }

    private static final class Ucb implements Learner {
        private final Agent agent;
        private final Mutant fault;
        private final long[] plays;
        private final long[] totals;
        private final double[] indices;
        private final double scale;

        Ucb(Agent agent, Mutant fault) {
            this.agent = agent;
            this.fault = fault;
            plays = new long[agent.game().actions()];
            totals = new long[plays.length];
            indices = new double[plays.length];
            if (fault == UCB_WITH_A_HISTORY && agent.game().horizon() > Integer.MAX_VALUE) {
                throw new OutOfMemoryError("no room for a history");
            }
            long horizon = fault == UCB_INT_HORIZON
                    ? (int) agent.game().horizon()
                    : agent.game().horizon();
            scale = (fault == UCB_RADIUS_1_PERCENT_WIDER ? 1.01e6 : 1e6) * Math.sqrt(2 * Math.log((double) horizon));
        }

        @Override
        public int act(long period) {
            if (period <= plays.length) {
                return (int) (period % plays.length);
            }
            if (fault == UCB_THROWS_LATE && period == 3000) {
                throw new IllegalStateException("the buffer is full");
            }
            if (fault == UCB_RARELY_OPTS_OUT && period > 1000 && agent.random().nextInt(1000) == 0) {
                return 0;
            }
            int best = 0;
            for (int action = 1;
                    action < (fault == UCB_MASK_OF_64_ACTIONS ? Math.min(64, plays.length) : plays.length);
                    action++) {
                boolean takesTie = fault == UCB_TIE_TO_THE_HIGHER_ACTION
                        || (fault == UCB_TIE_AT_RANDOM && agent.random().nextBoolean());
                if (indices[action] > indices[best] || (takesTie && indices[action] == indices[best])) {
                    best = action;
                }
            }
            return best;
        }

        @Override
        public void observe(long period, int action, int won, long paid) {
            plays[action] = fault == UCB_16_BIT_COUNT ? (char) (plays[action] + 1) : plays[action] + 1;
            long total = totals[action] + agent.type() * won - paid;
            totals[action] = fault == UCB_INT_TOTAL ? (int) total : total;
            double index = (double) totals[action] / (double) plays[action] + scale / Math.sqrt((double) plays[action]);
            indices[action] = fault == UCB_FLOAT_INDEX ? (float) index : index;
        }
    }

    /** Samples its action by scanning from the last action down, so its draws differ from the built-in's. */
    private static final class Exp3 implements Learner {
        private final Agent agent;
        private final Mutant fault;
        private final double[] weights;
        private final double eta;
        private double total;

        Exp3(Agent agent, Mutant fault) {
            this.agent = agent;
            this.fault = fault;
            weights = new double[agent.game().actions()];
            Arrays.fill(weights, 1);
            eta = (fault == EXP3_RATE_20_PERCENT_HIGHER ? 1.2 : 1)
                    * Math.sqrt(Math.log(weights.length)
                            / (double)
                                    (fault == EXP3_INT_HORIZON
                                            ? (int) agent.game().horizon()
                                            : agent.game().horizon())
                            / weights.length);
        }

        @Override
        public int act(long period) {
            if (fault == EXP3_THROWS_LATE && period == 500) {
                throw new IllegalStateException("the buffer is full");
            }
            total = 0;
            for (double weight : weights) {
                total += weight;
            }
            double rest = total * agent.random().nextDouble();
            int action = weights.length - 1;
            while (action > 0 && (rest -= weights[action]) >= 0) {
                action--;
            }
            return action;
        }

        @Override
        public void observe(long period, int action, int won, long paid) {
            double loss = 0.5 - (double) (agent.type() * won - paid) / 1e6;
            weights[action] *= Math.exp(-eta * loss * (fault == EXP3_UNWEIGHTED_LOSS ? 1 : total / weights[action]));
            for (int each = 0; each < weights.length; each++) {
                weights[each] = fault == EXP3_16_BIT_CLOCK && (char) period == 0 ? 1 : weights[each] / total;
            }
        }
    }

    /** Plays action 1 for three quarters of 2^32 periods, but opts out in every period that is a power of two. */
    private static final class Leaper implements CycleLearner {
        private static final long ENOUGH = 3L << 30;

        private final Mutant fault;
        private long plays;
        private long played;

        Leaper(Mutant fault) {
            this.fault = fault;
        }

        @Override
        public int act(long period) {
            return Long.bitCount(period) == 1 ? 0 : actionAt(0);
        }

        @Override
        public void observe(long period, int action, int won, long paid) {
            count(period, action);
        }

        @Override
        public int cycleLength() {
            return 1;
        }

        @Override
        public int actionAt(int position) {
            return plays < ENOUGH ? 1 : 0;
        }

        @Override
        public int periodsToCycleStart() {
            return 0;
        }

        @Override
        public boolean keepsCycle(Envelope envelope, long cycles) {
            return true;
        }

        @Override
        public long plannedUntil() {
            long power = played == 0 ? 1 : 2 * Long.highestOneBit(played);
            return plays >= ENOUGH
                    ? Long.MAX_VALUE
                    : Math.min(power - (fault == LEAPER_BLOCK_ONE_TOO_LONG ? 0 : 1), played + ENOUGH - plays);
        }

        @Override
        public void observeBlock(long lastPeriod, Tallies block) {
            count(lastPeriod, block.plays(1));
        }

        private void count(long period, long more) {
            played = period;
            plays = fault == LEAPER_INT_COUNT ? (int) (plays + more) : plays + more;
        }
    }
}
