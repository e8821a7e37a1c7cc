package dev.rentbench.core.internal.play;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Principal;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.Story;
import dev.rentbench.core.spi.HasTextbookTwin;
import dev.rentbench.core.spi.MatchView;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.jspecify.annotations.Nullable;

/**
 * The state of one match in progress: its learner and principal, its totals, the random generator of its outcomes, and
 * the number of periods played.
 */
public final class MatchState implements MatchView {
    private static final int CHECKPOINTS_PER_DECADE = 8;

    /** The checkpoints cover this many powers of ten, from period 1 to {@link Game#MAX_HORIZON}. */
    private static final int DECADES = 13;

    private static final long[] CHECKPOINTS = IntStream.rangeClosed(0, DECADES * CHECKPOINTS_PER_DECADE)
            .mapToLong(i -> Math.round(StrictMath.pow(10, (double) i / CHECKPOINTS_PER_DECADE)))
            .distinct()
            .toArray();

    private final Game game;
    private final long type;
    private Learner learner;
    private final Principal principal;
    private final OutcomeStream random;
    private final Ledger ledger;
    /** The real match if this state is an inner learner's view of it (see {@link #viewOf}), and otherwise null. */
    private @Nullable MatchState outer;

    private long played;
    private int lastAction = Game.NO_ACTION;
    private long leapt;
    /**
     * The work done so far minus the periods played. It is negative when blocks have cost less than their periods would
     * have.
     */
    private long workBeyondPeriods;

    private long workTaken;
    private boolean takesEveryBlock;
    private int nextCheckpoint;
    private @Nullable List<Story.Checkpoint> checkpoints;

    private MatchState(Game game, long type, Learner learner, Principal principal, OutcomeStream random) {
        this.game = game;
        this.type = type;
        this.learner = learner;
        this.principal = principal;
        this.random = random;
        this.ledger = new Ledger(game.actions(), type);
    }

    /**
     * Starts a match. The buyer's value of a win, {@code type}, is given to the learner and never to the principal (the
     * seller).
     *
     * @param streams two longs of state for the learner's random generator, and then two for the generator of outcomes
     */
    public static MatchState start(LearnerFactory learner, long type, Principal principal, Game game, long[] streams) {
        Agent agent = new Agent(game, type, new XoRoShiRo128PlusPlus(streams[0], streams[1]));
        return new MatchState(game, type, learner.create(agent), principal, new OutcomeStream(streams[2], streams[3]));
    }

    /**
     * Returns this match as it is seen by a learner that is wrapped in another learner. The view has its own game and
     * count of periods. It shares this match's random generator, its checkpoints for recording running totals, and its
     * count of computing work.
     */
    public MatchState viewOf(Learner inner, Game innerGame) {
        MatchState view = new MatchState(innerGame, type, inner, principal, random);
        view.outer = this;
        view.takesEveryBlock = takesEveryBlock;
        view.checkpoints = checkpoints;
        return view;
    }

    /**
     * Sets the number of periods played and the latest action. A wrapped learner's view of the match (see {@link
     * #viewOf}) needs this before each block of periods, because the engine advances only the real match.
     */
    public void setClock(long periods, int latestAction) {
        played = periods;
        lastAction = latestAction;
    }

    public Game game() {
        return game;
    }

    public long type() {
        return type;
    }

    public Learner learner() {
        return learner;
    }

    /** Replaces the learner with its unoptimised form for the rest of the match, if the learner has one. */
    public void switchToTextbook() {
        if (learner instanceof HasTextbookTwin tuned) {
            learner = tuned.textbookTwin();
        }
    }

    public Principal principal() {
        return principal;
    }

    @Override
    public XoRoShiRo128PlusPlus random() {
        return random;
    }

    @Override
    public void fillWithRandomBits(long[] bits, int count) {
        random.fill(bits, count);
    }

    public Ledger ledger() {
        return ledger;
    }

    @Override
    public long played() {
        return played;
    }

    public long remaining() {
        return game.horizon() - played;
    }

    @Override
    public int lastAction() {
        return lastAction;
    }

    public OptionalLong triggeredAt() {
        return learner.optOut().map(out -> OptionalLong.of(out.period())).orElse(OptionalLong.empty());
    }

    /**
     * Counts more periods as played. If that reaches a checkpoint and the match's history is being kept, it records the
     * running totals. The caller must therefore already have added those periods' plays and payments to the ledger.
     */
    public void advance(long periods, int lastAction) {
        this.played += periods;
        this.lastAction = lastAction;
        if (played >= CHECKPOINTS[nextCheckpoint] || played == game.horizon()) {
            passCheckpoint();
        }
    }

    @Override
    public long untilCheckpoint() {
        return outer != null ? outer.untilCheckpoint() : Math.min(CHECKPOINTS[nextCheckpoint], game.horizon()) - played;
    }

    /** Returns the number of periods whose outcomes were drawn as totals rather than one at a time. */
    public long leapt() {
        return leapt;
    }

    public void addLeapt(long periods) {
        leapt += periods;
    }

    /**
     * Returns the computing work done so far, where playing one period singly is 1 (see {@link
     * dev.rentbench.core.engine.Observer#work}).
     */
    public long work() {
        return played + workBeyondPeriods;
    }

    /** Returns the computing work done since the previous call of this method, where one single period is 1. */
    public long takeNewWork() {
        long fresh = work() - workTaken;
        workTaken += fresh;
        return fresh;
    }

    /**
     * Adjusts the count of computing work, which otherwise is one unit for each period played. A block of periods that
     * is played at once adds its own cost and subtracts its number of periods, so {@code units} may be negative.
     */
    public void addWork(long units) {
        if (outer != null) {
            outer.addWork(units);
        }
        workBeyondPeriods += units;
    }

    public void takeEveryBlock() {
        takesEveryBlock = true;
    }

    @Override
    public boolean takesEveryBlock() {
        return takesEveryBlock;
    }

    public void keepStory() {
        checkpoints = new ArrayList<>();
    }

    @Override
    public boolean keepsStory() {
        return checkpoints != null;
    }

    public Story.Checkpoint checkpoint() {
        return new Story.Checkpoint(played, ledger.won(), ledger.paid(), ledger.plays(), ledger.offers());
    }

    public Story story() {
        Map<Integer, Long> eliminations = new TreeMap<>();
        IntStream.range(0, game.actions())
                .forEach(action -> learner.eliminatedAt(action).ifPresent(period -> eliminations.put(action, period)));
        return new Story(List.copyOf(Objects.requireNonNull(checkpoints)), eliminations);
    }

    /**
     * Checks that the seller's terms for each action (its mechanism) cover exactly the game's actions, and then has the
     * ledger, which keeps the match's totals, apply those terms from this period on.
     */
    public void offer(@Nullable Mechanism mechanism, long period) {
        if (mechanism == null || mechanism.actions() != game.actions()) {
            String offered = mechanism == null ? "no mechanism" : "a mechanism of " + mechanism.actions() + " actions";
            throw principalFault(
                    "offered " + offered + " in period " + period + "; the game has " + game.actions() + " actions");
        }
        ledger.offer(mechanism);
    }

    /**
     * Asks the principal for the last period through which its current menu holds, and throws if the answer is in the
     * past.
     */
    public long steadyUntil(SteadyPrincipal steady, long period) {
        long until = steady.steadyUntil(period);
        if (until < period) {
            throw principalFault("said in period " + period + " that its menu holds only until period " + until);
        }
        return until;
    }

    /** Throws a {@link RuleViolationException} if the learner's action in this period is not one of the game's. */
    public void checkAction(int action, long period) {
        if (action < 0 || action >= game.actions()) {
            throw noSuchAction(action, period);
        }
    }

    RuleViolationException noSuchAction(int action, long period) {
        return learnerFault(
                "played action " + action + " in period " + period + "; the actions are 0 to " + (game.actions() - 1));
    }

    public RuleViolationException learnerFault(String what) {
        return new RuleViolationException("the learner " + learner.getClass().getName() + " " + what);
    }

    private RuleViolationException principalFault(String what) {
        return new RuleViolationException(
                "the principal " + principal.getClass().getName() + " " + what);
    }

    private void passCheckpoint() {
        while (nextCheckpoint < CHECKPOINTS.length - 1 && CHECKPOINTS[nextCheckpoint] <= played) {
            nextCheckpoint++;
        }
        if (checkpoints != null) {
            checkpoints.add(checkpoint());
        }
    }
}
