package dev.rentbench.audit;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Money;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Learners that declare nothing, look safe under simple attacks, and can each be robbed in a different way. */
public final class RobbableLearners {
    /** Tries each selling action, keeps the best, and sits out for a while whenever its payoff has just fallen. */
    public static final LearnerFactory FORGIVING = Forgiving::new;

    /** Samples from its posterior after an opening of 7,321 random plays. */
    public static final LearnerFactory ODD_OPENING = agent -> new Sampler(agent, 7321, 0, Double.POSITIVE_INFINITY);

    /** Samples among the selling actions only, and opts out only after it has lost 20 in total. */
    public static final LearnerFactory NEVER_OPTS_OUT = agent -> new Sampler(agent, 0, 1, 20);

    /** Explores and commits, afresh every 2,500 periods. */
    public static final LearnerFactory RESTARTING = Restarting::new;

    /**
     * Quits if the median payment of 100 periods has risen, or if they lost money. Spikes in under half of them pass.
     */
    public static final LearnerFactory WATCHES_MEDIAN = agent -> new Committed(agent, Committed.Watch.MEDIAN_PAYMENT);

    /** Quits if its payoff falls below that of its trial. A trial with few wins sets that bar low. */
    public static final LearnerFactory WATCHES_PAYOFF = agent -> new Committed(agent, Committed.Watch.PAYOFF);

    /** Quits if its mean payment rises, but takes 100 periods without a win for an outage, and starts afresh. */
    public static final LearnerFactory RESTARTS_AFTER_OUTAGE =
            agent -> new Committed(agent, Committed.Watch.MEAN_PAYMENT);

    private RobbableLearners() {}

    /**
     * Tries each selling action 100 times, commits to the best, and then judges every 100 periods against that trial.
     */
    private static final class Committed implements Learner {
        enum Watch {
            MEDIAN_PAYMENT,
            PAYOFF,
            MEAN_PAYMENT
        }

        private static final int BATCH = 100;

        private final Agent agent;
        private final Watch watch;
        private final int selling;
        private final long[][] payments;
        private final double[] payoffs;
        private long sinceStart;
        private int chosen;
        private int wins;

        Committed(Agent agent, Watch watch) {
            this.agent = agent;
            this.watch = watch;
            selling = agent.game().actions() - 1;
            // Index 0 holds the current batch, and the others hold each action's trial.
            payments = new long[selling + 1][BATCH];
            payoffs = new double[selling + 1];
        }

        @Override
        public int act(long period) {
            return sinceStart < (long) BATCH * selling ? 1 + (int) (sinceStart / BATCH) : chosen;
        }

        @Override
        public void observe(long period, int action, int won, long paid) {
            boolean inTrial = sinceStart < (long) BATCH * selling;
            payments[inTrial ? action : 0][(int) (sinceStart++ % BATCH)] = paid;
            payoffs[inTrial ? action : 0] += (double) (agent.type() * won - paid);
            wins += won;
            if (sinceStart % BATCH == 0) {
                if (inTrial) {
                    chosen = FromPayoffs.highest(payoffs);
                } else if (chosen > 0 && watch == Watch.MEAN_PAYMENT && wins == 0) {
                    sinceStart = 0;
                    Arrays.fill(payoffs, 0);
                } else if (chosen > 0 && (payoffs[0] < 0 || badness(0) > badness(chosen) + 1000)) {
                    chosen = 0;
                }
                payoffs[0] = 0;
                wins = 0;
            }
        }

        private double badness(int batch) {
            return switch (watch) {
                case MEDIAN_PAYMENT -> Arrays.stream(payments[batch]).sorted().toArray()[BATCH / 2];
                case PAYOFF -> -payoffs[batch] / BATCH;
                case MEAN_PAYMENT -> Arrays.stream(payments[batch]).average().orElseThrow();
            };
        }
    }

    /** A learner that learns from payoffs, on the paper's scale. */
    private abstract static class FromPayoffs implements Learner {
        final Agent agent;
        final int actions;

        FromPayoffs(Agent agent) {
            this.agent = agent;
            actions = agent.game().actions();
        }

        abstract void learn(long period, int action, double payoff);

        @Override
        public void observe(long period, int action, int won, long paid) {
            learn(period, action, (double) (agent.type() * won - paid) / Money.UNIT);
        }

        static int highest(double[] totals) {
            int highest = 0;
            for (int action = 1; action < totals.length; action++) {
                highest = totals[action] > totals[highest] ? action : highest;
            }
            return highest;
        }
    }

    private static final class Forgiving extends FromPayoffs {
        private static final int TRIES = 50;
        private static final int EPOCH = 200;

        private final double[] totals = new double[actions];
        private final int opening = TRIES * (actions - 1);
        private int chosen;
        private double accepted;
        private double epochTotal;
        private int epochPlays;
        private long resumesAt;

        Forgiving(Agent agent) {
            super(agent);
        }

        @Override
        public int act(long period) {
            if (period <= opening) {
                return 1 + (int) ((period - 1) % (actions - 1));
            }
            return period < resumesAt ? 0 : chosen;
        }

        @Override
        void learn(long period, int action, double payoff) {
            if (period <= opening) {
                totals[action] += payoff;
                chosen = highest(totals);
                accepted = totals[chosen] / TRIES;
            } else if (period >= resumesAt) {
                epochTotal += payoff;
                epochPlays++;
                if (epochPlays == EPOCH) {
                    judge(period, epochTotal / EPOCH);
                }
            }
        }

        private void judge(long period, double mean) {
            if (mean >= Math.max(0, accepted - 0.005)) {
                accepted = mean;
            } else {
                resumesAt = period + 2001;
            }
            epochTotal = 0;
            epochPlays = 0;
        }
    }

    private static final class Sampler extends FromPayoffs {
        private final long opening;
        private final int lowestAction;
        private final double mostLoss;
        private final double[] totals = new double[actions];
        private final long[] plays = new long[actions];
        private final double[] draws = new double[actions];
        private final ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(agent.random());
        private double gained;

        Sampler(Agent agent, long opening, int lowestAction, double mostLoss) {
            super(agent);
            this.opening = opening;
            this.lowestAction = lowestAction;
            this.mostLoss = mostLoss;
            Arrays.fill(draws, Double.NEGATIVE_INFINITY);
        }

        @Override
        public int act(long period) {
            if (gained < -mostLoss) {
                return 0;
            }
            if (period <= opening) {
                return agent.random().nextInt(lowestAction, actions);
            }
            for (int action = lowestAction; action < actions; action++) {
                double weight = 1.0 + (double) plays[action];
                draws[action] = totals[action] / weight + normal.sample() / (4 * Math.sqrt(weight));
            }
            return highest(draws);
        }

        @Override
        void learn(long period, int action, double payoff) {
            plays[action]++;
            totals[action] += payoff;
            gained += payoff;
        }
    }

    private static final class Restarting extends FromPayoffs {
        private static final int CYCLE = 2500;

        private final double[] totals = new double[actions];
        private final int exploring = 30 * actions;

        Restarting(Agent agent) {
            super(agent);
        }

        @Override
        public int act(long period) {
            long inCycle = (period - 1) % CYCLE;
            if (inCycle == 0) {
                Arrays.fill(totals, 0);
            }
            return inCycle < exploring ? (int) (inCycle % actions) : highest(totals);
        }

        @Override
        void learn(long period, int action, double payoff) {
            totals[action] += (period - 1) % CYCLE < exploring ? payoff : 0;
        }
    }
}
