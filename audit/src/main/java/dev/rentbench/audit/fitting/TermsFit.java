package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Optimiser;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.spi.attack.AttackPoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Tunes the terms of {@code sift} for one type, on that type's matches alone. */
final class TermsFit {
    private static final int MOST_TRIES = 300;

    // For a random learner: the most matches for each first guess, and for each of the points that tuning ends with.
    private static final int GUESS_REPLICATIONS = 3;
    private static final int CHOICE_REPLICATIONS = 16;

    /** First guesses are repeated only if the work pays for so many matches for each repeat. */
    private static final int MATCHES_PER_REPEAT = 80;

    /** Of the work, kept for the last choice. */
    private static final double CHOICE_SHARE = 0.2;

    /** Going down the ladder of scales stops after so many rungs that bring less than the best. */
    private static final int PATIENCE = 2;

    /** How a scale may shrink with the horizon: as its power −1/3, −1/2 or −1/4, or not at all. */
    private static final List<Double> EXPONENTS = List.of(1.0 / 3, 0.5, 0.25, 0.0);

    /** The share of its revenue that a choice is credited with if it {@link #sparesAMisreadType}. */
    private static final double SAFETY_PREMIUM = 0.002;

    /** Times as much work. */
    private static final int DEAR = 10;

    /** Takes back for the whole match, from a learner that never looks again. */
    private static final double LOG_EVERYTHING = 20;

    /** A point of the family with rebates, or of the one without. */
    record Choice(boolean rebates, AttackPoint point) {
        Choice with(String name, double value) {
            return new Choice(rebates, point.with(name, value));
        }

        Choice moved(String name, double by) {
            return with(name, point.get(name) + by);
        }
    }

    private record Scored(Choice choice, double revenue) {}

    private static final Comparator<Scored> BETTER = Comparator.comparingDouble(Scored::revenue);

    private final AuditedGame audited;
    private final Reading reading;
    private final int rank;
    private final boolean random;
    private int tried;
    private double matchWork = Double.POSITIVE_INFINITY;

    TermsFit(AuditedGame audited, Reading reading, int rank, boolean random) {
        this.audited = audited;
        this.reading = reading;
        this.rank = rank;
        this.random = random;
    }

    /** How many attacks it has played. */
    int tried() {
        return tried;
    }

    /** Tunes the terms with rebates and those without, the more promising first and for longer. Returns the best first. */
    List<Choice> tune(Allowance allowance) {
        Allowance choosing = allowance.split(random ? CHOICE_SHARE : 0);
        boolean markedUp = duplicatesAreDear(allowance);
        List<Scored> starts = Stream.of(true, false)
                .map(rebates -> vary(descend(rebates, markedUp, allowance), markedUp, allowance))
                .sorted(BETTER.reversed())
                .toList();
        Scored extreme = guess(allOrNothing(starts.get(0).choice()), allowance);
        List<Scored> rivals = new ArrayList<>();
        for (Scored start : starts) {
            boolean rebates = start.choice().rebates();
            Allowance share = allowance.split(rivals.isEmpty() ? 2.0 / 3 : 1);
            Optimiser.Result tuned = Optimiser.maximise(
                    family(rebates).dimensions(),
                    start.choice().point(),
                    point -> score(new Choice(rebates, point), 1, share).revenue(),
                    MOST_TRIES,
                    share::remains);
            rivals.add(new Scored(new Choice(rebates, random ? tuned.centre() : tuned.best()), tuned.value()));
            allowance.spend(-share.left());
        }
        rivals.add(starts.get(0));
        rivals.add(extreme);
        return (random ? choose(rivals, choosing) : rivals)
                .stream().sorted(BETTER.reversed()).map(Scored::choice).toList();
    }

    /** Carries over choices that were tuned at a horizon shorter by this ratio. */
    Choice carryOver(List<Choice> choices, double ratio, Allowance allowance) {
        List<Scored> scaled = new ArrayList<>();
        scaled.add(score(allOrNothing(choices.get(0)), 1, allowance));
        for (Choice choice : choices) {
            for (double exponent : EXPONENTS) {
                if (scaled.size() == 1 || allowance.remains()) {
                    scaled.add(score(
                            choice.moved(TermsFamily.LOG_SCALE, -exponent * StrictMath.log(ratio)), 1, allowance));
                }
            }
        }
        return Collections.max(scaled, BETTER).choice();
    }

    /** Two actions at one price are a tie, which can keep a learner from leaping. */
    private boolean duplicatesAreDear(Allowance allowance) {
        if (audited.fastestEngine() == Engine.STEP || audited.game().actions() == 2) {
            return false;
        }
        List<AttackPoint> rungs = family(false).starts();
        Choice middle = new Choice(false, rungs.get(rungs.size() / 2));
        return play(middle, 1, allowance).work()
                > DEAR
                        * play(middle.with(TermsFamily.MARKED_UP, 1), 1, allowance)
                                .work();
    }

    private Scored descend(boolean rebates, boolean markedUp, Allowance allowance) {
        List<Scored> rungs = new ArrayList<>();
        for (AttackPoint point : family(rebates).starts()) {
            if (rungs.isEmpty()
                    || (allowance.remains()
                            && rungs.size() - rungs.indexOf(Collections.max(rungs, BETTER)) <= PATIENCE)) {
                rungs.add(guess(new Choice(rebates, point).with(TermsFamily.MARKED_UP, markedUp ? 1 : 0), allowance));
            }
        }
        return Collections.max(rungs, BETTER);
    }

    /** The choices that no small step would reach. */
    private Scored vary(Scored start, boolean markedUp, Allowance allowance) {
        List<UnaryOperator<Choice>> changes = List.of(
                choice -> choice.with(TermsFamily.MARKED_UP, 1),
                choice -> choice.with(TermsFamily.LOG_TAKE_BACK, LOG_EVERYTHING));
        Scored best = start;
        for (UnaryOperator<Choice> change : changes.subList(markedUp ? 1 : 0, changes.size())) {
            if (allowance.remains()) {
                best = Collections.max(List.of(best, guess(change.apply(best.choice()), allowance)), BETTER);
            }
        }
        return best;
    }

    private Scored guess(Choice choice, Allowance allowance) {
        double repeats = random ? allowance.left() / matchWork / MATCHES_PER_REPEAT : 0;
        return score(choice, (int) Math.min(GUESS_REPLICATIONS, 1 + repeats), allowance);
    }

    /** Scores them afresh, or without the work for that by their order. */
    private List<Scored> choose(List<Scored> rivals, Allowance allowance) {
        int replications = (int) Math.min(CHOICE_REPLICATIONS, allowance.left() / matchWork / rivals.size());
        boolean plays = replications > 0 && allowance.remains();
        return rivals.stream()
                .map(rival -> plays ? score(rival.choice(), replications, allowance) : new Scored(rival.choice(), 0))
                .toList();
    }

    private Scored score(Choice choice, int replications, Allowance allowance) {
        double revenue = play(choice, replications, allowance).mean(MatchResult::revenue);
        return new Scored(choice, sparesAMisreadType(choice) ? (1 + SAFETY_PREMIUM) * revenue : revenue);
    }

    /** A clock under a cap is kept short on the strength of this, and its mistakes are too rare for a few matches to show. */
    private boolean sparesAMisreadType(Choice choice) {
        return reading.aim().cap().isPresent()
                && rank > reading.ranks().get(0)
                && allOrNothing(choice).equals(choice);
    }

    private Choice allOrNothing(Choice choice) {
        return new Choice(false, family(false).allOrNothing(choice.point()));
    }

    private AuditedGame.Played play(Choice choice, int replications, Allowance allowance) {
        AuditedGame.Played played = audited.played(
                family(choice.rebates()).attack(choice.point()),
                audited.market().type(rank),
                replications,
                AuditedGame.SEARCH_SEED - tried++);
        allowance.spend((double) played.work());
        double work = (double) played.work() / replications;
        matchWork = tried == 1 ? work : matchWork + (work - matchWork) / tried;
        return played;
    }

    private TermsFamily family(boolean rebates) {
        return new TermsFamily(audited.target(), reading, rank, rebates);
    }
}
