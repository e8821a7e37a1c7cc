package dev.rentbench.core.internal.play;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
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
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.jspecify.annotations.Nullable;

/** One match in progress: the two sides, the ledger, the outcomes' random stream and the clock. */
public final class MatchState implements MatchView {
    private static final int CHECKPOINTS_PER_DECADE = 8;

    /** From the first period to the longest horizon. */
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
    /** For an inner learner's view, the match itself. */
    private @Nullable MatchState outer;

    private long played;
    private int lastAction = Game.NO_ACTION;
    private long leapt;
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
     * Starts a match. The type goes to the learner alone.
     *
     * @param streams two words of generator state for the learner, then two for the outcomes
     */
    public static MatchState start(
            Function<Agent, Learner> learner, long type, Principal principal, Game game, long[] streams) {
        Agent agent = new Agent(game, type, new XoRoShiRo128PlusPlus(streams[0], streams[1]));
        return new MatchState(game, type, learner.apply(agent), principal, new OutcomeStream(streams[2], streams[3]));
    }

    /** The match as a wrapped learner sees it: another game and clock, with the same draws, checkpoints and work. */
    public MatchState viewOf(Learner inner, Game innerGame) {
        MatchState view = new MatchState(innerGame, type, inner, principal, random);
        view.outer = this;
        view.takesEveryBlock = takesEveryBlock;
        view.checkpoints = checkpoints;
        return view;
    }

    /** For a view, which does not advance by itself. */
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

    /** Lets the learner's textbook twin, if it has one, play on from here. */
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

    /** Moves the clock over periods that the ledger already has. */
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

    /** The periods that were not drawn one at a time. */
    public long leapt() {
        return leapt;
    }

    public void addLeapt(long periods) {
        leapt += periods;
    }

    /** As {@link dev.rentbench.core.engine.Observer#work} counts it. */
    public long work() {
        return played + workBeyondPeriods;
    }

    /** The work since this was last asked. */
    public long takeNewWork() {
        long fresh = work() - workTaken;
        workTaken += fresh;
        return fresh;
    }

    /** Counts the work of a block, or with a negative number the periods that it spared. */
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
        for (int action = 0; action < game.actions(); action++) {
            OptionalLong period = learner.eliminatedAt(action);
            if (period.isPresent()) {
                eliminations.put(action, period.getAsLong());
            }
        }
        return new Story(List.copyOf(Objects.requireNonNull(checkpoints)), eliminations);
    }

    /** Checks the principal's mechanism and enters it in the ledger. */
    public void offer(@Nullable Mechanism mechanism, long period) {
        if (mechanism == null || mechanism.actions() != game.actions()) {
            String offered = mechanism == null ? "no mechanism" : "a mechanism of " + mechanism.actions() + " actions";
            throw principalFault(
                    "offered " + offered + " in period " + period + "; the game has " + game.actions() + " actions");
        }
        ledger.offer(mechanism);
    }

    /** The last period through which the principal's menu holds. */
    public long steadyUntil(SteadyPrincipal steady, long period) {
        long until = steady.steadyUntil(period);
        if (until < period) {
            throw principalFault("said in period " + period + " that its menu holds only until period " + until);
        }
        return until;
    }

    public RuleViolationException noSuchAction(int action, long period) {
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
