package dev.rentbench.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.LeapingLearner;
import dev.rentbench.core.spi.MatchView;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import dev.rentbench.core.spi.tau.TauModel;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks that the contract passes a correct learner, and catches each kind of wrong leap or wrongly declared rule. */
class LearnerFaultsTest {
    private static final long LOSS_LIMIT = 3_000_000;

    /** A mistake that {@link Quitter} can make, with the names of the checks that must catch it. */
    enum Fault {
        NONE(),
        NEVER_LEAPS("does leap"),
        IGNORES_THE_TREND("leaps exactly as it steps, without chance", "keeps the cycles that it promises"),
        IGNORES_THE_DEVIATION("keeps the cycles that it promises"),
        LOOKS_ONE_CYCLE_SHORT("leaps exactly as it steps, without chance"),
        FORGETS_ITS_BLOCKS("leaps exactly as it steps, without chance", "leaps as it steps, in distribution"),
        IS_QUIET_TOO_LONG("steps in blocks exactly as in single periods");

        private final String caughtBy;

        Fault(String... checks) {
            caughtBy = String.join("\n", checks);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aWrongLeapIsCaught(Fault fault) {
        // A check that passes plays all its matches, which is slow. So the quick build runs only the checks that must
        // catch a fault, and every check for the correct learner.
        List<String> expected = fault.caughtBy.lines().toList();
        boolean everyCheck = fault == Fault.NONE || Boolean.getBoolean("rentbench.thorough");
        List<String> failed = FailedChecks.of(checks(agent -> new Quitter(agent, fault))
                .filter(check -> everyCheck || expected.contains(check.getDisplayName())));

        assertThat(failed).containsAll(expected);
        assertThat(failed.isEmpty()).isEqualTo(fault == Fault.NONE);
    }

    @Test
    void aLeaperOfItsOwnThatDrawsTheMeanAndNotASampleIsCaught() {
        assertThat(failedChecks(agent -> new Averager())).containsExactly("leaps as it steps, in distribution");
    }

    @Test
    void aTauModelThatUpdatesByHalfIsCaught() {
        assertThat(failedChecks(agent -> new Tiring(agent, 1))).isEmpty();
        assertThat(failedChecks(agent -> new Tiring(agent, 2)))
                .containsExactly("tau-leaps as it steps, in distribution");
    }

    @Test
    void aWiderTriggerThanDeclaredIsCaught() {
        assertThat(failedChecks(declaring(type -> 30_000, 30_000))).isEmpty();
        assertThat(failedChecks(declaring(type -> 30_000, 31_000))).containsExactly("plays by its rules");
    }

    @Test
    void aTriggerThatGivesAwayTheTypeIsCaught() {
        assertThat(failedChecks(declaring(type -> type, 30_000))).contains("only its elimination grows with the type");
    }

    private static DeclaresRules declaring(LongUnaryOperator declaredRadius, long realRadius) {
        return new DeclaresRules() {
            @Override
            public Rules rules(Game game, long type) {
                return withTrigger(declaredRadius.applyAsLong(type));
            }

            @Override
            public Learner create(Agent agent) {
                return new RuleFollower(agent.game(), agent.type(), withTrigger(realRadius));
            }
        };
    }

    private static Rules withTrigger(long radius) {
        Rules.Radius band = new Rules.Radius((double) radius, 1e6);
        return new Rules(100, true, Optional.empty(), Optional.of(new Rules.Trigger(band, band)));
    }

    private static List<String> failedChecks(LearnerFactory factory) {
        return FailedChecks.of(checks(factory));
    }

    private static Stream<DynamicTest> checks(LearnerFactory factory) {
        LearnerContract contract = new LearnerContract() {
            @Override
            protected LearnerFactory learner() {
                return factory;
            }
        };
        return contract.keepsTheContractOfEachSpiThatItImplements();
    }

    /** A learner that plays action 1 until it has lost a set amount, and then plays action 0. */
    private static final class Quitter implements CycleLearner {
        private final long type;
        private final Fault fault;
        private long played;
        private long room = LOSS_LIMIT;

        Quitter(Agent agent, Fault fault) {
            type = agent.type();
            this.fault = fault;
        }

        @Override
        public int act(long period) {
            return actionAt(0);
        }

        @Override
        public void observe(long period, int action, int won, long paid) {
            played = period;
            room += type * won - paid;
        }

        @Override
        public int cycleLength() {
            return 1;
        }

        @Override
        public int actionAt(int positionInCycle) {
            return room > 0 ? 1 : 0;
        }

        @Override
        public int periodsToCycleStart() {
            return 0;
        }

        @Override
        public boolean keepsCycle(Envelope envelope, long cycles) {
            // A decision on the last play of a block does no harm, so looking one cycle short would still be correct.
            // The fault therefore looks two cycles short.
            long ahead = fault == Fault.LOOKS_ONE_CYCLE_SHORT ? cycles - 2 : cycles;
            double trend =
                    fault == Fault.IGNORES_THE_TREND ? 0 : Math.min(0, envelope.mean(1, Envelope.Quantity.PAYOFF));
            double deviation =
                    fault == Fault.IGNORES_THE_DEVIATION ? 0 : envelope.deviation(1, Envelope.Quantity.PAYOFF, cycles);
            return fault != Fault.NEVER_LEAPS && (room <= 0 || (double) room + trend * (double) ahead > deviation);
        }

        @Override
        public void observeBlock(long lastPeriod, Tallies block) {
            played = lastPeriod;
            room += fault == Fault.FORGETS_ITS_BLOCKS ? 0 : block.payoff(1, type);
        }

        @Override
        public long quietUntil() {
            return played + room / Money.MAX_PRICE * (fault == Fault.IS_QUIET_TOO_LONG ? 3 : 1);
        }
    }

    /** A learner that plays action 1 with a probability that falls with each such play, and otherwise action 0. */
    private static final class Tiring implements TauLeapingLearner, TauModel {
        private static final double PATIENCE = 1000;

        private final Agent agent;
        private final int playsPerOneCounted;
        private long plays;

        Tiring(Agent agent, int playsPerOneCounted) {
            this.agent = agent;
            this.playsPerOneCounted = playsPerOneCounted;
        }

        @Override
        public int act(long period) {
            return agent.random().nextDouble() < chance() ? 1 : 0;
        }

        @Override
        public void observe(long period, int action, int won, long paid) {
            plays += action;
        }

        @Override
        public TauModel tauModel(Envelope envelope) {
            return this;
        }

        @Override
        public void forecast(long played, Outlook outlook) {
            for (int action = 0; action < agent.game().actions(); action++) {
                outlook.setChance(
                        action,
                        action == 0 ? 1 - chance() : action == 1 ? chance() : 0,
                        action == 1 ? 1 / PATIENCE : 0);
            }
            double fall = outlook.isInBulk(1) ? chance() / (PATIENCE + (double) plays) : 0;
            outlook.setTrend(1, -fall);
            outlook.setTrend(0, fall * chance() / (1 - chance()));
        }

        @Override
        public void update(long lastPeriod, DrawnBlock block) {
            plays += block.plays(1) / playsPerOneCounted;
        }

        private double chance() {
            return PATIENCE / (PATIENCE + (double) plays) / 2;
        }
    }

    /** A faulty learner that always plays action 1, and gives a block its expected totals, not random ones. */
    private static final class Averager implements LeapingLearner {
        @Override
        public int act(long period) {
            return 1;
        }

        @Override
        public void observe(long period, int action, int won, long paid) {}

        @Override
        public BlockPlayer leaper(Menu menu, MatchView match) {
            Lottery lottery = menu.lottery(1);
            return new BlockPlayer() {
                @Override
                public int playBlock(long limit, int watchedAction, Tallies block) {
                    if (watchedAction == 1) {
                        return Game.NO_ACTION;
                    }
                    long first = Math.round(lottery.probability(0) * (double) limit);
                    block.addOutcome(1, lottery.outcome(0), first);
                    block.addOutcome(1, lottery.outcome(lottery.size() - 1), limit - first);
                    return 1;
                }

                @Override
                public long periodsToStep(long blockPeriods) {
                    return 0;
                }
            };
        }
    }
}
