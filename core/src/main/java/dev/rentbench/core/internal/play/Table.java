package dev.rentbench.core.internal.play;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.Story;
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
public final class Table {
    /** Stands for an action where there is none. */
    public static final int NO_ACTION = -1;

    /** Eight a decade, from the first period to the longest horizon. */
    private static final long[] CHECKPOINTS = IntStream.rangeClosed(0, 13 * 8)
            .mapToLong(i -> Math.round(StrictMath.pow(10, i / 8.0)))
            .distinct()
            .toArray();

    private final Game game;
    private final long type;
    private Learner learner;
    private final Principal principal;
    private final XoRoShiRo128PlusPlus random;
    private final Ledger ledger;
    private long played;
    private int lastAction = NO_ACTION;
    private int nextCheckpoint;
    private @Nullable List<Story.Checkpoint> checkpoints;

    private Table(Game game, long type, Learner learner, Principal principal, XoRoShiRo128PlusPlus random) {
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
    public static Table seat(
            Function<Agent, Learner> learner,
            long type,
            PrincipalFactory principal,
            Briefing briefing,
            long[] streams) {
        Agent agent = new Agent(briefing.game(), type, new XoRoShiRo128PlusPlus(streams[0], streams[1]));
        return new Table(
                briefing.game(),
                type,
                learner.apply(agent),
                principal.create(briefing),
                new XoRoShiRo128PlusPlus(streams[2], streams[3]));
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

    /** Lets the learner's textbook twin play on from here. */
    public void switchToTextbook() {
        learner = ((Twinned) learner).textbookTwin();
    }

    public Principal principal() {
        return principal;
    }

    public XoRoShiRo128PlusPlus random() {
        return random;
    }

    public Ledger ledger() {
        return ledger;
    }

    /** Periods played so far. */
    public long played() {
        return played;
    }

    public long remaining() {
        return game.horizon() - played;
    }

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

    /** Periods to the next checkpoint, where an engine should pause if that does not change the result. */
    public long untilCheckpoint() {
        return Math.min(CHECKPOINTS[nextCheckpoint], game.horizon()) - played;
    }

    public void keepStory() {
        checkpoints = new ArrayList<>();
    }

    public boolean keepsStory() {
        return checkpoints != null;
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
            throw new RuleViolation("the principal " + principal.getClass().getName() + " offered " + offered
                    + " in period " + period + "; the game has " + game.actions() + " actions");
        }
        ledger.offer(mechanism);
    }

    RuleViolation noSuchAction(int action, long period) {
        return new RuleViolation("the learner " + learner.getClass().getName() + " played action " + action
                + " in period " + period + "; the actions are 0 to " + (game.actions() - 1));
    }

    private void passCheckpoint() {
        while (nextCheckpoint < CHECKPOINTS.length - 1 && CHECKPOINTS[nextCheckpoint] <= played) {
            nextCheckpoint++;
        }
        if (checkpoints != null) {
            checkpoints.add(new Story.Checkpoint(played, ledger.won(), ledger.paid(), ledger.plays(), ledger.offers()));
        }
    }
}
