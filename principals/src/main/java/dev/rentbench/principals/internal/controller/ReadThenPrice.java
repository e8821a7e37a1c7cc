package dev.rentbench.principals.internal.controller;

import dev.rentbench.core.Game;
import dev.rentbench.core.Menu;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.SteadyPrincipal;
import dev.rentbench.principals.internal.Offer;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The principal {@code read-then-price}, an attack on any learner. It holds an opening menu until the type can show,
 * reads the type with a {@link TypeProbe}, and then runs a {@link PriceController} with the {@link Pricing} for that
 * type. The opening and the probe are optional.
 */
public final class ReadThenPrice implements SteadyPrincipal {
    private static final Parameter OPENING = Parameter.derived(
                    "opening", "none", "a menu, and the number of first periods in which it is offered")
            .asList();
    private static final Parameter PROBE = Parameter.derived(
                    "probe",
                    "none",
                    "rounds that run until a weighted count of the learner's plays reaches a threshold")
            .asList();
    private static final Parameter PRICING = Parameter.required(
                    "pricing", "a list: how to set prices, for each range of rounds at which the probe may stop")
            .asList();

    private static final Parameter EVENLY = Parameter.defaulted(
            "evenly",
            "false",
            "whether uncertain outcomes come at even intervals, and not at random; this prevents leaping");

    private static final Parameter PERIODS = Parameter.required("periods", "the length of the opening");
    private static final Parameter ALLOCATION =
            Parameter.required("allocation", "each action's chance of a win").asList();
    private static final Parameter PAYMENT =
            Parameter.required("payment", "each action's payment").asList();

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "read-then-price",
            "Against any learner, not from the paper: infers the type from the actions played, then raises the price"
                    + " as far as that type will pay, and lowers it when the learner opts out.",
            List.of(OPENING, PROBE, PRICING, EVENLY),
            ReadThenPrice::configure);

    /** Fixed terms for the first periods. It keeps no state, so all matches share it. */
    private record Opening(long periods, Terms terms) implements Stage {
        static Opening read(Setting entry) {
            entry.allowOnly(List.of(PERIODS, ALLOCATION, PAYMENT, Terms.SPREAD));
            return new Opening(
                    entry.get(PERIODS).whole(0, Game.MAX_HORIZON),
                    Terms.of(
                            Offer.readAll(entry, ALLOCATION, PAYMENT),
                            entry.get(Terms.SPREAD).flag()));
        }

        @Override
        public long startStretch(long period) {
            return periods;
        }

        @Override
        public void record(int action, long plays) {}
    }

    private final Game game;
    private final TypeProbe.@Nullable Running probe;
    private final List<Pricing> choices;

    /** Null if uncertain outcomes are drawn at random. */
    private final @Nullable EvenOutcomes even;

    private Stage stage;
    private Terms terms;

    /** The last period in which the current terms hold. */
    private long until;

    private ReadThenPrice(
            Game game, Opening opening, Optional<TypeProbe> probe, List<Pricing> choices, boolean evenly) {
        this.game = game;
        this.probe = probe.map(settings -> settings.new Running()).orElse(null);
        this.choices = choices;
        even = evenly ? new EvenOutcomes(game.actions()) : null;
        stage = opening;
        terms = opening.terms();
    }

    private static PrincipalFactory configure(Setting entry) {
        Opening opening = entry.find(OPENING)
                .map(Opening::read)
                .orElseGet(() -> new Opening(0, Terms.of(Collections.nCopies(entry.actions(), Offer.NOTHING), false)));
        Optional<TypeProbe> probe = entry.find(PROBE).map(TypeProbe::read);
        List<Pricing> choices = Pricing.read(entry.get(PRICING).items());
        if (probe.isEmpty() && choices.size() > 1) {
            throw entry.get(PRICING)
                    .error("only a probe can choose among several pricings: add one, or list one pricing");
        }
        boolean evenly = entry.get(EVENLY).flag();
        return briefing -> new ReadThenPrice(briefing.game(), opening, probe, choices, evenly);
    }

    @Override
    public Menu mechanism(long period) {
        if (period > until) {
            until = stage.startStretch(period);
            while (period > until) {
                stage = nextStage(period);
                until = stage.startStretch(period);
            }
            terms = stage.terms();
        }
        return even == null || terms.certain() ? terms.menu() : even.menu(terms);
    }

    @Override
    public long steadyUntil(long period) {
        mechanism(period);
        return even == null || terms.certain() ? until : period;
    }

    @Override
    public void observe(long period, int action) {
        record(action, 1);
    }

    @Override
    public void observeBlock(long lastPeriod, long[] plays, int lastAction) {
        for (int action = 0; action < plays.length; action++) {
            if (plays[action] > 0) {
                record(action, plays[action]);
            }
        }
    }

    private void record(int action, long plays) {
        stage.record(action, plays);
        if (even != null && !terms.certain()) {
            even.record(terms, action);
        }
    }

    private Stage nextStage(long period) {
        if (probe != null && stage instanceof Opening) {
            return probe;
        }
        long round = probe == null ? TypeProbe.NEVER_STOPPED : probe.stoppedIn();
        Pricing chosen = choices.stream()
                .filter(choice -> round <= choice.byRound())
                .findFirst()
                .orElseThrow();
        return new PriceController(chosen, game, period, terms.offers().get(1).payment());
    }
}
