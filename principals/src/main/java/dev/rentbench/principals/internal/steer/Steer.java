package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Market;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.CopyingPrincipalFactory;
import dev.rentbench.core.spi.LearnerCopies;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.principals.internal.Stationary;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an entry of {@code steer}. */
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
            "Against learners with a baseline, not from the paper: holds each action's means at the edge of what the trigger allows, to steer each type to the dearest action.",
            List.of(ALLOCATION, PAYMENT, PLANS, SHUT_OUT, RULES),
            Steer::new);

    private final Setting entry;
    private final Optional<Plan> given;
    private final long shutOut;
    private final Optional<IntFunction<Knowledge>> assumed;

    private Steer(Setting entry) {
        this.entry = entry;
        given = Stream.of(ALLOCATION, PAYMENT, PLANS)
                        .anyMatch(part -> entry.find(part).isPresent())
                ? Optional.of(new Plan(
                        baseline(entry),
                        entry.get(PLANS).items().stream().map(Steer::roles).toList()))
                : Optional.empty();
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
        Optional<Knowledge> knowledge = assumed.map(rules -> rules.apply(market.size()))
                .or(() -> byRank.isEmpty() ? Optional.empty() : Optional.of(new Knowledge(byRank, true)));
        Plan plan = given.orElseGet(() -> Plan.byFormula(briefing, knowledge));
        if (plan.roles().size() != market.size()) {
            throw entry.get(PLANS)
                    .error("needs a word for each of the " + market.size() + " types, but has "
                            + plan.roles().size());
        }
        return knowledge
                .<Principal>map(known -> new Steering(briefing, plan, shutOut, known))
                .orElseGet(() -> held(plan).create(briefing));
    }

    /** With no rules to steer by, the baseline lasts for ever. */
    private static PrincipalFactory held(Plan plan) {
        return Stationary.offering(Menu.of(plan.baseline().size(), action -> {
            Plan.Offer offer = plan.baseline().get(action);
            return Lottery.of(
                    new int[] {Outcome.of(true, offer.payment()), Outcome.of(false, offer.payment())},
                    new double[] {offer.allocation(), 1 - offer.allocation()});
        }));
    }

    private static List<Plan.Offer> baseline(Setting entry) {
        List<Setting> allocation = entry.get(ALLOCATION).perAction();
        List<Setting> payment = entry.get(PAYMENT).perAction();
        List<Plan.Offer> offers = IntStream.range(0, entry.actions())
                .mapToObj(action -> new Plan.Offer(
                        allocation.get(action).probability(),
                        payment.get(action).money()))
                .toList();
        if (!offers.get(0).equals(Plan.Offer.NOTHING)) {
            throw entry.error(
                    "action 0 opts out, so it never wins and never pays: start allocation and payment with 0");
        }
        return offers;
    }

    private static List<Role> roles(Setting word) {
        List<Role> roles = word.text()
                .chars()
                .boxed()
                .flatMap(letter -> Role.of((char) letter.intValue()).stream())
                .toList();
        if (roles.size() != word.text().length() || roles.size() != word.actions() - 1) {
            throw word.error("needs one of the letters l, r, k and d for each of the " + (word.actions() - 1)
                    + " actions from 1, not " + Spelling.quote(word.text()));
        }
        return roles;
    }
}
