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

    private static final Parameter PERIODS = Parameter.required("periods", "the length of the opening");
    private static final Parameter ALLOCATION =
            Parameter.required("allocation", "each action's chance of a win").asList();
    private static final Parameter PAYMENT =
            Parameter.required("payment", "each action's payment").asList();

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "read-then-price",
            "Against any learner, not from the paper: infers the type from the actions played, then raises the price"
                    + " as far as that type will pay, and lowers it when the learner opts out.",
            List.of(OPENING, PROBE, PRICING),
            ReadThenPrice::configure);

    /** A fixed menu for the first periods, under which action 1 costs {@code price} micros. It keeps no state. */
    private record Opening(long periods, Menu menu, long price) implements Stage {
        static Opening of(long periods, List<Offer> offers) {
            return new Opening(
                    periods,
                    Menu.of(offers.size(), action -> offers.get(action).lottery()),
                    offers.get(1).payment());
        }

        static Opening read(Setting entry) {
            entry.allowOnly(List.of(PERIODS, ALLOCATION, PAYMENT));
            return of(entry.get(PERIODS).whole(0, Game.MAX_HORIZON), Offer.readAll(entry, ALLOCATION, PAYMENT));
        }

        @Override
        public long startStretch(long period) {
            return periods;
        }

        @Override
        public void record(int action, long plays) {}
    }

    private final Game game;
    private final Opening opening;
    private final TypeProbe.@Nullable Running probe;
    private final List<Pricing> choices;

    private Stage stage;
    private Menu menu;

    /** The last period in which the current menu holds. */
    private long until;

    private ReadThenPrice(Game game, Opening opening, Optional<TypeProbe> probe, List<Pricing> choices) {
        this.game = game;
        this.opening = opening;
        this.probe = probe.map(settings -> settings.new Running()).orElse(null);
        this.choices = choices;
        stage = opening;
        menu = opening.menu();
    }

    private static PrincipalFactory configure(Setting entry) {
        Opening opening = entry.find(OPENING)
                .map(Opening::read)
                .orElseGet(() -> Opening.of(0, Collections.nCopies(entry.actions(), Offer.NOTHING)));
        Optional<TypeProbe> probe = entry.find(PROBE).map(TypeProbe::read);
        List<Pricing> choices = Pricing.read(entry.get(PRICING).items());
        if (probe.isEmpty() && choices.size() > 1) {
            throw entry.get(PRICING)
                    .error("only a probe can choose among several pricings: add one, or list one pricing");
        }
        return briefing -> new ReadThenPrice(briefing.game(), opening, probe, choices);
    }

    @Override
    public Menu mechanism(long period) {
        if (period > until) {
            until = stage.startStretch(period);
            while (period > until) {
                stage = nextStage(period);
                until = stage.startStretch(period);
            }
            menu = stage.menu();
        }
        return menu;
    }

    @Override
    public long steadyUntil(long period) {
        mechanism(period);
        return until;
    }

    @Override
    public void observe(long period, int action) {
        stage.record(action, 1);
    }

    @Override
    public void observeBlock(long lastPeriod, long[] plays, int lastAction) {
        for (int action = 0; action < plays.length; action++) {
            if (plays[action] > 0) {
                stage.record(action, plays[action]);
            }
        }
    }

    private Stage nextStage(long period) {
        if (probe == null) {
            return new PriceController(choices.get(0), game, period, opening.price());
        }
        if (stage instanceof Opening) {
            return probe;
        }
        long round = probe.stoppedIn();
        Pricing chosen = choices.stream()
                .filter(choice -> round <= choice.byRound())
                .findFirst()
                .orElseThrow();
        return new PriceController(chosen, game, period, probe.latestPrice());
    }
}
