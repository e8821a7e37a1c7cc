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

/** One match of a {@link Guard}: the baseline, and then the inner learner, with a rest whenever an account is overdrawn. */
final class Guarded implements WrappingLearner, SaveableLearner {
    /** A rest lasts this many times √T periods. Longer ones lose more at the end, and shorter ones leap less. */
    private static final double REST_SCALE = 0.1;

    private final Agent agent;
    private final GuardRule rule;
    private final Function<Agent, Learner> learners;
    private final long baselineEnd;
    private final long restLength;
    private final List<Moments> baseline;

    // From the end of the baseline on, unless no action was kept.
    private @Nullable Accounts accounts;
    private @Nullable Delegate delegate;

    /** Whether the inner learner is still held to the baseline's actions. */
    private boolean trusting = true;

    private long played;

    /** The last period of the baseline or of a rest. */
    private long ownUntil;

    private String restReason = "";
    private Optional<OptOut> optOut = Optional.empty();

    Guarded(Agent agent, GuardRule rule, Function<Agent, Learner> learners) {
        this.agent = agent;
        this.rule = rule;
        this.learners = learners;
        baselineEnd = rule.baselinePeriods();
        ownUntil = baselineEnd;
        restLength =
                (long) Math.ceil(REST_SCALE * Math.sqrt((double) agent.game().horizon()));
        baseline =
                Stream.generate(Moments::new).limit(agent.game().actions() - 1L).toList();
    }

    @Override
    public int act(long period) {
        if (period > ownUntil) {
            return delegate().act();
        }
        return period <= baselineEnd ? 1 + (int) ((period - 1) % baseline.size()) : 0;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        if (period > ownUntil) {
            delegate().observe(action, won, paid);
        } else if (period <= baselineEnd && action > 0) {
            baseline.get(action - 1).add(won, paid, 1);
        }
        passTo(period, won, paid);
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
        return played < ownUntil
                ? Optional.of("it rests for now, as " + restReason)
                : delegate().sittingOut();
    }

    @Override
    public String stateName() {
        return "guard";
    }

    /** The limits are saved as they were set, so a release that sets them otherwise still plays this match out. */
    @Override
    public void save(StateWriter out) {
        out.writeLong(played);
        out.writeLong(ownUntil);
        out.writeFlag(trusting);
        out.writeText(restReason);
        out.writeFlag(optOut.isPresent());
        optOut.ifPresent(decision -> {
            out.writeLong(decision.period());
            out.writeText(decision.reason());
        });
        baseline.forEach(moments -> moments.save(out));
        if (played >= baselineEnd && optOut.isEmpty()) {
            accounts().save(out);
            delegate().save(out);
        }
    }

    @Override
    public void restore(StateReader in, int version) {
        played = in.readLong(0, Game.MAX_HORIZON);
        ownUntil = in.readLong(baselineEnd, Long.MAX_VALUE);
        trusting = in.readFlag();
        restReason = in.readText();
        if (in.readFlag()) {
            optOut = Optional.of(new OptOut(in.readLong(baselineEnd, played), in.readText()));
        }
        if (optOut.isPresent() != (ownUntil == Long.MAX_VALUE) || (played < baselineEnd && ownUntil != baselineEnd)) {
            throw in.error("it rests until period " + ownUntil + " for no reason");
        }
        baseline.forEach(moments -> moments.restore(in));
        if (played >= baselineEnd && optOut.isEmpty()) {
            accounts = Accounts.read(in, rule, agent.type());
            delegate = new Delegate(agent, trusting ? accounts.kept() : allActions(), learners);
            delegate.restore(in);
        }
    }

    @Override
    public Learner sample() {
        return learners.apply(new Agent(agent.game(), agent.type(), new SplitMix64(0L)));
    }

    @Override
    public Optional<Inner> inner() {
        return played < ownUntil ? Optional.empty() : Optional.of(delegate().asInner());
    }

    @Override
    public long periodsHandedOver(Envelope envelope, long most) {
        return accounts().safePeriods(envelope, delegate().actions(), trusting, most);
    }

    @Override
    public void observeInnerBlock(long lastPeriod, Tallies block, int innerLastAction) {
        long won = 0;
        long paid = 0;
        for (int action = 0; action < block.actions(); action++) {
            won += block.won(action);
            paid += block.paid(action);
        }
        delegate().skip(lastPeriod - played, innerLastAction);
        passTo(lastPeriod, won, paid);
    }

    @Override
    public BlockPlayer ownLeaper(Menu menu, MatchView match) {
        return new BlockPlayer() {
            @Override
            public int playBlock(long limit, int watchedAction, Tallies block) {
                long most = Math.min(Math.min(limit, match.untilCheckpoint()), ownUntil - played);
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
                block.addOutcome(action, lottery.outcome(i), counts[i]);
                baseline.get(action - 1)
                        .add(Outcome.won(lottery.outcome(i)), Outcome.paid(lottery.outcome(i)), counts[i]);
            }
        }
        passTo(played + rounds * selling, 0, 0);
        return selling;
    }

    private int leapRest(long periods, int watchedAction, Tallies block) {
        if (watchedAction == 0) {
            return Game.NO_ACTION;
        }
        block.add(0, periods, 0, 0);
        passTo(played + periods, 0, 0);
        return 0;
    }

    /** Books the periods up to this one, and decides who plays the next. */
    private void passTo(long period, long won, long paid) {
        if (accounts != null) {
            accounts.add(period - played, won, paid);
        }
        played = period;
        if (period == baselineEnd) {
            endBaseline();
        } else if (period >= ownUntil) {
            review(accounts());
        }
    }

    private void endBaseline() {
        GuardRule.Limits limits = rule.limits(
                (double) agent.type() / Money.UNIT,
                baseline.stream().map(moments -> moments.observed(agent.type())).toList());
        if (limits.kept().size() == 1) {
            quit("no action was worth its price in the baseline");
        } else {
            accounts = new Accounts(rule, limits, agent.type());
            delegate = new Delegate(agent, limits.kept(), learners);
        }
    }

    private void review(Accounts books) {
        if (!books.areOpen()) {
            ownUntil = played + restLength;
            restReason = books.overdraft();
            if (books.areClosedForGood()) {
                quit(restReason);
            }
        } else if (trusting && !books.trustTheBaseline()) {
            trusting = false;
            delegate = new Delegate(agent, allActions(), learners);
        }
    }

    private void quit(String reason) {
        optOut = Optional.of(new OptOut(played, reason));
        ownUntil = Long.MAX_VALUE;
    }

    private List<Integer> allActions() {
        return IntStream.range(0, agent.game().actions()).boxed().toList();
    }

    private Accounts accounts() {
        return Objects.requireNonNull(accounts);
    }

    private Delegate delegate() {
        return Objects.requireNonNull(delegate);
    }
}
