package dev.rentbench.audit;

import dev.rentbench.audit.methods.Methods;
import dev.rentbench.audit.methods.SearchContext;
import dev.rentbench.audit.methods.SearchMethod;
import dev.rentbench.audit.rules.Declarations;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.FirstDifference;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.audit.search.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Searches for attacks at one horizon. It runs each method that serves the learner, with a share of the work. */
final class AttackSearch {
    // Beside the methods' own shares of the work, these go to finding when the type first shows, to each search for a
    // lower rent, and to the search for the lowest utility.
    private static final double FIRST_DIFFERENCE_SHARE = 0.02;
    private static final double LOWER_RENT_SHARE = 0.04;
    private static final double LOWEST_UTILITY_SHARE = 0.03;

    private final double work;
    private final SearchContext context;
    private final List<SearchMethod> methods;
    private final List<Trial> nearBestCandidates = new ArrayList<>();

    AttackSearch(AuditSubject subject, Effort effort, Declarations declared, double work, Deadline deadline) {
        this.work = work;
        AuditedGame game = effort.searched();
        context = new SearchContext(
                game,
                effort.random(),
                effort.multiple(),
                declared,
                FirstDifference.of(game, new Allowance(FIRST_DIFFERENCE_SHARE * work, deadline)),
                subject.pluggedInFamilies(game.target()),
                new Trials(game),
                deadline);
        methods = Methods.serving(context);
    }

    Trials trials() {
        return context.trials();
    }

    /** Returns the first period in which two types were seen to play differently, if they ever were. */
    OptionalLong toldAt() {
        return context.toldAt();
    }

    int attacksTried() {
        return trials().count()
                + methods.stream().mapToInt(SearchMethod::triedElsewhere).sum();
    }

    /** Runs every method of search, and returns the best attacks of each. */
    List<Trial> leaders() {
        List<Trial> leaders = new ArrayList<>();
        for (SearchMethod method : methods) {
            leaders.addAll(method.leaders(allowance(method.share())));
        }
        return leaders.stream().distinct().toList();
    }

    /** Returns the methods' {@linkplain SearchMethod#toldAttacks attacks for a seller that is told the type}. */
    List<List<Map<String, Object>>> toldAttacks() {
        return methods.stream().flatMap(method -> method.toldAttacks().stream()).toList();
    }

    /**
     * Returns the attacks that were planned to earn slightly less than the best attack and to leave the buyer less.
     * They are listed apart so that all are replayed: one noisy match in the search could wrongly rule them out.
     */
    List<Trial> nearBestCandidates() {
        return nearBestCandidates.stream().distinct().toList();
    }

    /**
     * Looks for attacks that leave the buyer less utility while they still earn the seller {@code leastRevenue} micros
     * a period. Every attack that it plays is recorded in {@link #trials}.
     */
    void seekLowerRent(double leastRevenue) {
        Allowance allowance = allowance(LOWER_RENT_SHARE);
        for (SearchMethod method : methods) {
            nearBestCandidates.addAll(method.seekLowerRent(leastRevenue, allowance));
        }
    }

    /**
     * Looks for attacks that make the utility of the worst-off buyer type as low as possible, whatever they earn. Every
     * attack that it plays is recorded in {@link #trials}.
     */
    void seekLowestUtility() {
        Allowance allowance = allowance(LOWEST_UTILITY_SHARE);
        methods.forEach(method -> method.seekLowestUtility(allowance));
    }

    private Allowance allowance(double share) {
        return new Allowance(share * work, context.deadline());
    }
}
