package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.CopyingPrincipalFactory;
import dev.rentbench.core.spi.LearnerCopies;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.principals.internal.Offer;
import dev.rentbench.principals.internal.Stationary;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The factory of the principal {@code steer}, an attack on learners with a baseline. It reads the parameters, and
 * creates a {@link Steering} for each match.
 */
public final class Steer implements CopyingPrincipalFactory {
    private static final Parameter ALLOCATION = Parameter.derived(
                    "allocation", "by formula", "each action's share of wins in the baseline")
            .asList();
    private static final Parameter PAYMENT = Parameter.derived(
                    "payment", "by formula", "each action's payment in the baseline")
            .asList();
    private static final Parameter PLANS = Parameter.derived(
                    "plans",
                    "by formula",
                    "for each type, ascending, a letter for each action from 1: lure, repel, keep or decoy")
            .asList();
    private static final Parameter SHUT_OUT = Parameter.defaulted(
            "shut-out", "0", "the last periods, in which a learner that may be of the highest type is offered nothing");
    private static final Parameter RULES = Parameter.derived(
                    "rules", "those that the learner declares", "the rules that the learner is taken to play by")
            .asList();

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "steer",
            "Against learners with a baseline, not from the paper: holds each action's means at the edge of what the"
                    + " trigger allows, to steer each type to the dearest action.",
            List.of(ALLOCATION, PAYMENT, PLANS, SHUT_OUT, RULES),
            Steer::new);

    private final Setting entry;
    private final Optional<Plan> given;
    private final long shutOut;
    private final Optional<IntFunction<KnownRules>> assumed;

    private Steer(Setting entry) {
        this.entry = entry;
        boolean hasPlan = Stream.of(ALLOCATION, PAYMENT, PLANS)
                .anyMatch(part -> entry.find(part).isPresent());
        given = hasPlan ? Optional.of(readPlan(entry)) : Optional.empty();
        shutOut = entry.get(SHUT_OUT).whole(0, Game.MAX_HORIZON);
        assumed = entry.find(RULES).map(AssumedRules::read);
    }

    @Override
    public Principal create(Briefing briefing, LearnerCopies copies) {
        return against(briefing, copies::rules);
    }

    @Override
    public Principal create(Briefing briefing) {
        return against(briefing, type -> Optional.empty());
    }

    private Principal against(Briefing briefing, LongFunction<Optional<Rules>> declared) {
        Market market = briefing.market();
        List<Rules> byRank = IntStream.range(0, market.size())
                .boxed()
                .flatMap(rank -> declared.apply(market.type(rank)).stream())
                .toList();
        Optional<KnownRules> knowledge = assumed.map(rules -> rules.apply(market.size()))
                .or(() -> byRank.isEmpty() ? Optional.empty() : Optional.of(new KnownRules(byRank, true)));
        Plan plan = given.orElseGet(() -> Plan.byFormula(briefing, knowledge));
        int words = plan.roles().size();
        if (words != market.size()) {
            throw entry.get(PLANS).error("needs a word for each of the " + market.size() + " types, but has " + words);
        }
        if (knowledge.isPresent()) {
            return new Steering(briefing, plan, shutOut, knowledge.get());
        }
        // Adapting the terms needs the learner's rules. Without them, the terms planned for the learner's opening phase
        // are offered for the whole match.
        Menu baseline = new Menu(plan.baseline().stream().map(Offer::lottery).toList());
        return Stationary.offering(baseline).create(briefing);
    }

    private static Plan readPlan(Setting entry) {
        List<Offer> baseline = Offer.readAll(entry, ALLOCATION, PAYMENT);
        return new Plan(
                baseline, entry.get(PLANS).items().stream().map(Steer::roles).toList());
    }

    /**
     * Reads one word of the {@code plans} parameter, which is the plan against one possible value of a win. It has a
     * letter for the {@link Role} of each action from 1 up.
     */
    private static List<Role> roles(Setting word) {
        int letters = word.actions() - 1;
        if (!word.text().matches("[" + Role.LETTERS + "]{" + letters + "}")) {
            throw word.error("needs one of the letters l, r, k and d for each of the " + letters
                    + " actions from 1, not " + Spelling.quote(word.text()));
        }
        return word.text().chars().mapToObj(Role::of).toList();
    }
}
