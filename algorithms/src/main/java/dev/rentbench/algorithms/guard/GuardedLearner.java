package dev.rentbench.algorithms.guard;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.OptOut;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.random.Multinomial;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.MatchView;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.WrappingLearner;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;

/**
 * The learner that a {@link Guard} creates for one match. It plays the baseline and then lets the inner learner play.
 * Whenever the spend cap or the utility floor is breached, it rests, which means playing action 0 for a while.
 */
final class GuardedLearner implements WrappingLearner, SaveableLearner, DeclaresGuard {
    /**
     * A rest lasts this many times √T periods. Longer rests lose more utility at the end of a match, and shorter rests
     * break the match into more blocks, which slows the leap engine. Once the utility allowance is extended, a rest
     * lasts this many times T^(3/4) periods. The floor is then 0, so a period of rest gives up only about T^(−1/4), and
     * repays as little.
     */
    private static final double REST_SCALE = 0.1;

    private final Agent agent;
    private final GuardRule rule;
    private final Function<Agent, Learner> innerFactory;
    private final long baselineEnd;
    private final List<BaselineTotals> baseline;

    // These two fields are set when the baseline ends. They stay null if the baseline found no action worth playing.
    private @Nullable Accounts accounts;
    private @Nullable InnerLearner innerLearner;

    /** Whether the inner learner is still restricted to the actions that the baseline kept. */
    private boolean keptActionsOnly = true;

    private long played;

    /**
     * The guard chooses the action itself up to and including this period, which ends the baseline or the latest rest.
     * It is {@link Long#MAX_VALUE} once the guard has opted out for good.
     */
    private long guardUntil;

    private String restReason = "";
    private Optional<OptOut> optOut = Optional.empty();

    GuardedLearner(Agent agent, GuardRule rule, Function<Agent, Learner> innerFactory) {
        this.agent = agent;
        this.rule = rule;
        this.innerFactory = innerFactory;
        baselineEnd = rule.baselinePeriods();
        guardUntil = baselineEnd;
        Game game = agent.game();
        baseline =
                Stream.generate(BaselineTotals::new).limit(game.actions() - 1).toList();
    }

    @Override
    public GuardRule guardRule() {
        return rule;
    }

    @Override
    public long guardedType() {
        return agent.type();
    }

    @Override
    public int act(long period) {
        if (period > guardUntil) {
            return innerLearner().act();
        }
        return period <= baselineEnd ? 1 + (int) ((period - 1) % baseline.size()) : 0;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        if (period > guardUntil) {
            innerLearner().observe(action, won, paid);
        } else if (period <= baselineEnd && action > 0) {
            baseline.get(action - 1).add(won, paid, 1);
        }
        advanceTo(period, won, paid);
    }

    @Override
    public Optional<OptOut> optOut() {
        return optOut;
    }

    @Override
    public Optional<String> sittingOut() {
        if (optOut.isPresent() || played < baselineEnd) {
            return optOut.map(OptOut::reason);
        }
        return played < guardUntil
                ? Optional.of("it rests for now, as " + restReason)
                : innerLearner().sittingOut();
    }

    @Override
    public String stateName() {
        return "guard";
    }

    /** Version 2 added whether the utility allowance has been extended. */
    @Override
    public int stateVersion() {
        return 2;
    }

    /**
     * Saves this learner's state. Its limits on spending and payoff are saved too, and not recomputed on restoring, so
     * a later release with other formulas finishes this match under the limits that it began with.
     */
    @Override
    public void save(StateWriter out) {
        out.writeLong(played);
        out.writeLong(guardUntil);
        out.writeFlag(keptActionsOnly);
        out.writeText(restReason);
        out.writeFlag(optOut.isPresent());
        optOut.ifPresent(decision -> {
            out.writeLong(decision.period());
            out.writeText(decision.reason());
        });
        baseline.forEach(totals -> totals.save(out));
        if (played >= baselineEnd && optOut.isEmpty()) {
            accounts().save(out);
            innerLearner().save(out);
        }
    }

    @Override
    public void restore(StateReader in, int version) {
        played = in.readLong(0, Game.MAX_HORIZON);
        guardUntil = in.readLong(baselineEnd, Long.MAX_VALUE);
        keptActionsOnly = in.readFlag();
        restReason = in.readText();
        if (in.readFlag()) {
            optOut = Optional.of(new OptOut(in.readLong(baselineEnd, played), in.readText()));
        }
        if (optOut.isPresent() != (guardUntil == Long.MAX_VALUE)
                || (played < baselineEnd && guardUntil != baselineEnd)) {
            throw in.error("its rest until period " + guardUntil + " contradicts its baseline or its opt-out");
        }
        baseline.forEach(totals -> totals.restore(in));
        if (played >= baselineEnd && optOut.isEmpty()) {
            accounts = Accounts.read(in, version, rule, agent.type());
            innerLearner =
                    new InnerLearner(agent, keptActionsOnly ? accounts.limits.kept() : allActions(), innerFactory);
            innerLearner.restore(in);
        }
    }

    @Override
    public Learner sample() {
        return innerFactory.apply(new Agent(agent.game(), agent.type(), new SplitMix64(0L)));
    }

    @Override
    public Optional<Inner> inner() {
        return played < guardUntil
                ? Optional.empty()
                : Optional.of(innerLearner().asInner());
    }

    @Override
    public long periodsHandedOver(Envelope envelope, long most) {
        return accounts().safePeriods(envelope, innerLearner().actions, keptActionsOnly, most);
    }

    @Override
    public void observeInnerBlock(long lastPeriod, Tallies block, int innerLastAction) {
        long won = 0;
        long paid = 0;
        for (int action = 0; action < block.actions(); action++) {
            won += block.won(action);
            paid += block.paid(action);
        }
        innerLearner().skip(lastPeriod - played, innerLastAction);
        advanceTo(lastPeriod, won, paid);
    }

    @Override
    public BlockPlayer ownLeaper(Menu menu, MatchView match) {
        return new BlockPlayer() {
            @Override
            public int playBlock(long limit, int watchedAction, Tallies block) {
                long most = Math.min(Math.min(limit, match.untilCheckpoint()), guardUntil - played);
                return played < baselineEnd
                        ? leapBaseline(menu, match, most, watchedAction, block)
                        : leapRest(most, watchedAction, block);
            }

            @Override
            public long periodsToStep(long blockPeriods) {
                return 0;
            }
        };
    }

    /**
     * Plays as many whole rounds of the opening phase as fit into {@code most} periods, by drawing their outcome counts
     * at once. A round plays each action from 1 up once. Returns the last action played, or {@link Game#NO_ACTION} if
     * the next periods must be played singly.
     */
    private int leapBaseline(Menu menu, MatchView match, long most, int watchedAction, Tallies block) {
        int selling = baseline.size();
        long rounds = most / selling;
        if (rounds == 0 || played % selling != 0 || (selling == 1 && watchedAction == 1)) {
            return Game.NO_ACTION;
        }
        for (int action = 1; action <= selling; action++) {
            Lottery lottery = menu.lottery(action);
            long[] counts = new long[lottery.size()];
            new Multinomial(lottery.size(), lottery::probability).sample(match.random(), rounds, counts);
            for (int i = 0; i < counts.length; i++) {
                int outcome = lottery.outcome(i);
                block.addOutcome(action, outcome, counts[i]);
                baseline.get(action - 1).add(Outcome.won(outcome), Outcome.paid(outcome), counts[i]);
            }
        }
        advanceTo(played + rounds * selling, 0, 0);
        return selling;
    }

    private int leapRest(long periods, int watchedAction, Tallies block) {
        if (watchedAction == 0) {
            return Game.NO_ACTION;
        }
        block.add(0, periods, 0, 0);
        advanceTo(played + periods, 0, 0);
        return 0;
    }

    /**
     * Records the wins and payments of the periods up to and including {@code period}. If the opening phase ends there,
     * it sets the limits on spending and payoff. Later, unless a pause in buying is still running, it checks those
     * limits, which decides whether the wrapped learner chooses the next action or the buyer sits out.
     */
    private void advanceTo(long period, long won, long paid) {
        if (accounts != null) {
            accounts.add(period - played, won, paid);
        }
        played = period;
        if (period == baselineEnd) {
            endBaseline();
        } else if (period >= guardUntil) {
            checkLimits(accounts());
        }
    }

    private void endBaseline() {
        GuardRule.Limits limits = rule.limits(
                (double) agent.type() / Money.UNIT,
                baseline.stream().map(totals -> totals.observed(agent.type())).toList());
        if (limits.kept().size() == 1) {
            optOutForGood("no action was worth its price in the baseline");
        } else {
            accounts = new Accounts(rule, limits, agent.type());
            innerLearner = new InnerLearner(agent, limits.kept(), innerFactory);
        }
    }

    private void checkLimits(Accounts current) {
        if (!current.areWithinLimits() && !current.recoverByExtendingAllowance()) {
            guardUntil = played + restLength(current);
            restReason = current.overdraftReason();
            if (current.areOverdrawnForGood()) {
                optOutForGood(restReason);
            }
        } else if (keptActionsOnly && !current.trustTheBaseline()) {
            keptActionsOnly = false;
            innerLearner = new InnerLearner(agent, allActions(), innerFactory);
        }
    }

    private long restLength(Accounts current) {
        double root = Math.sqrt((double) agent.game().horizon());
        return (long) Math.ceil(REST_SCALE * (current.isAllowanceExtended() ? root * Math.sqrt(root) : root));
    }

    private void optOutForGood(String reason) {
        optOut = Optional.of(new OptOut(played, reason));
        guardUntil = Long.MAX_VALUE;
    }

    private List<Integer> allActions() {
        return IntStream.range(0, agent.game().actions()).boxed().toList();
    }

    private Accounts accounts() {
        return Objects.requireNonNull(accounts);
    }

    private InnerLearner innerLearner() {
        return Objects.requireNonNull(innerLearner);
    }
}
