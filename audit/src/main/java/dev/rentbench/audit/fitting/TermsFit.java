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

/** Tunes the terms that {@code sift} offers to one type, by playing matches of that type only. */
final class TermsFit {
    private static final int MOST_TRIES = 300;

    // A random learner's matches are repeated at most this often: for each starting point, and for each finalist after
    // tuning.
    private static final int GUESS_REPLICATIONS = 3;
    private static final int CHOICE_REPLICATIONS = 16;

    /** A starting point gets one more replication for every this many matches that the remaining work would pay for. */
    private static final int MATCHES_PER_REPEAT = 80;

    /** For a random learner, this share of the work is reserved for choosing among the finalists after tuning. */
    private static final double CHOICE_SHARE = 0.2;

    /** Starting scales are tried from the largest down, until this many in a row earn no more than the best so far. */
    private static final int PATIENCE = 2;

    /**
     * Prices tuned in a short match are carried to a longer one by assuming that their scale ({@link
     * TermsFamily#LOG_SCALE}) is proportional to 1 / T^e, where T is the match's length. These are the exponents e to
     * try.
     */
    private static final List<Double> EXPONENTS = List.of(1.0 / 3, 0.5, 0.25, 0.0);

    /** A choice's revenue is scored higher by this share if the choice {@link #isSafeForALowerType}. */
    private static final double SAFETY_PREMIUM = 0.002;

    /** Equal prices for all actions count as slow if they make a match take more than this many times as much work. */
    private static final int SLOWDOWN = 10;

    /**
     * A value of the take-back coordinate so large that the highest price lasts for all the rest of the match. That
     * pays against a learner that never reconsiders its choice.
     */
    private static final double LOG_ENDLESS_TAKE_BACK = 20;

    /**
     * One candidate schedule of prices: whether it gives rebates (price cuts after the buyer opts out), and its point
     * in the corresponding {@link TermsFamily}.
     */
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
    private final TypeClassifier classifier;
    private final int rank;
    private final boolean random;
    private int tried;
    private double matchWork = Double.POSITIVE_INFINITY;

    TermsFit(AuditedGame audited, TypeClassifier classifier, int rank, boolean random) {
        this.audited = audited;
        this.classifier = classifier;
        this.rank = rank;
        this.random = random;
    }

    /** Returns how many price schedules have been played so far. */
    int tried() {
        return tried;
    }

    /**
     * Tunes a price schedule with rebates (price cuts after the buyer opts out) and one without, and returns the final
     * candidates, the best first. The kind whose starting point earns more is tuned first, and gets more of the work.
     */
    List<Choice> tune(Allowance allowance) {
        Allowance choosing = allowance.split(random ? CHOICE_SHARE : 0);
        boolean markedUp = tiesSlowTheMatch(allowance);
        List<Scored> starts = Stream.of(true, false)
                .map(rebates -> tryLargeChanges(bestScale(rebates, markedUp, allowance), markedUp, allowance))
                .sorted(BETTER.reversed())
                .toList();
        Scored extreme = guess(allOrNothing(starts.get(0).choice()), allowance);
        List<Scored> finalists = new ArrayList<>();
        for (Scored start : starts) {
            boolean rebates = start.choice().rebates();
            Allowance share = allowance.split(finalists.isEmpty() ? 2.0 / 3 : 1);
            Optimiser.Result tuned = Optimiser.maximise(
                    family(rebates).dimensions(),
                    start.choice().point(),
                    point -> score(new Choice(rebates, point), 1, share).revenue(),
                    MOST_TRIES,
                    share::remains);
            finalists.add(new Scored(new Choice(rebates, random ? tuned.centre() : tuned.best()), tuned.value()));
            allowance.spend(-share.left());
        }
        finalists.add(starts.get(0));
        finalists.add(extreme);
        return (random ? choose(finalists, choosing) : finalists)
                .stream().sorted(BETTER.reversed()).map(Scored::choice).toList();
    }

    /**
     * Adapts price schedules that were tuned in a match {@code ratio} times shorter. It plays each one rescaled in
     * several ways, and returns the version that earns most.
     */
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

    /**
     * Returns whether matches take far more work when all the actions on sale have the same price. Such actions tie,
     * and a tie can stop the simulation from skipping blocks of periods.
     */
    private boolean tiesSlowTheMatch(Allowance allowance) {
        if (audited.fastestEngine() == Engine.STEP || audited.game().actions() == 2) {
            return false;
        }
        List<AttackPoint> byScale = family(false).starts();
        Choice middle = new Choice(false, byScale.get(byScale.size() / 2));
        long tiedWork = play(middle, 1, allowance).work();
        Choice markedUp = middle.with(TermsFamily.MARKED_UP, 1);
        return tiedWork > SLOWDOWN * play(markedUp, 1, allowance).work();
    }

    /** Plays the family's starting points from the largest scale down, and returns the one that earns most. */
    private Scored bestScale(boolean rebates, boolean markedUp, Allowance allowance) {
        List<Scored> byScale = new ArrayList<>();
        for (AttackPoint point : family(rebates).starts()) {
            if (byScale.isEmpty()
                    || (allowance.remains()
                            && byScale.size() - byScale.indexOf(Collections.max(byScale, BETTER)) <= PATIENCE)) {
                byScale.add(guess(new Choice(rebates, point).with(TermsFamily.MARKED_UP, markedUp ? 1 : 0), allowance));
            }
        }
        return Collections.max(byScale, BETTER);
    }

    /**
     * Tries two changes that the optimiser's small steps would never reach, and keeps each that earns more. One charges
     * the highest price for every action on sale except action 1. The other extends the closing phase at the highest
     * price (the take-back) over all the rest of the match.
     */
    private Scored tryLargeChanges(Scored start, boolean markedUp, Allowance allowance) {
        List<UnaryOperator<Choice>> changes = List.of(
                choice -> choice.with(TermsFamily.MARKED_UP, 1),
                choice -> choice.with(TermsFamily.LOG_TAKE_BACK, LOG_ENDLESS_TAKE_BACK));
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

    /**
     * Scores the finalists again on fresh seeds. If too little work is left for that, all get the same score, so that
     * their given order decides.
     */
    private List<Scored> choose(List<Scored> finalists, Allowance allowance) {
        int replications = (int) Math.min(CHOICE_REPLICATIONS, allowance.left() / matchWork / finalists.size());
        boolean plays = replications > 0 && allowance.remains();
        return finalists.stream()
                .map(finalist ->
                        plays ? score(finalist.choice(), replications, allowance) : new Scored(finalist.choice(), 0))
                .toList();
    }

    private Scored score(Choice choice, int replications, Allowance allowance) {
        double revenue = play(choice, replications, allowance).mean(MatchResult::revenue);
        return new Scored(choice, isSafeForALowerType(choice) ? (1 + SAFETY_PREMIUM) * revenue : revenue);
    }

    /**
     * Returns whether the learner caps its spending, and this is an all-or-nothing schedule (free periods, then the
     * highest price) for a buyer type above the lowest. Such a schedule loses little if a lower type gets it by
     * mistake, and the phase that finds out the type was kept short on that assumption. The mistakes are too rare to
     * show in a few matches, so the scoring has to favour this schedule explicitly.
     */
    private boolean isSafeForALowerType(Choice choice) {
        return classifier.goal().cap().isPresent()
                && rank > classifier.ranks().get(0)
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
        return new TermsFamily(audited.target(), classifier, rank, rebates);
    }
}
