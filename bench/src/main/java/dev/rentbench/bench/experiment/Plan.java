package dev.rentbench.bench.experiment;

import dev.rentbench.bench.input.Digests;
import dev.rentbench.bench.input.Library;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.spi.lanes.VectorSupport;
import dev.rentbench.reports.results.AgentType;
import dev.rentbench.reports.results.Cell;
import dev.rentbench.reports.text.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An experiment's cells in the order of the results, each checked to be playable before any is played. */
public final class Plan {
    /** Part of every stored cell's identity. Raise it when a seed comes to give another result. */
    private static final int RULES_REVISION = 1;

    private static final int MOST_STORIES = 96;
    private static final int MOST_ACTIONS_IN_STORY = 64;

    private final Experiment experiment;
    private final Library library;
    private final Engine asked;
    private final String market;
    private final List<Fixture> fixtures = new ArrayList<>();
    private final Set<Integer> storied = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public Plan(Experiment experiment, Library library, Engine asked) {
        this.experiment = experiment;
        this.library = library;
        this.asked = asked;
        market = describe(experiment.population().market());
        for (Experiment.Contender learner : experiment.learners()) {
            List<Long> horizons = experiment.horizons().stream()
                    .filter(horizon -> horizon <= learner.maxHorizon())
                    .toList();
            if (horizons.isEmpty()) {
                warnings.add(learner.entry().label() + " plays no match: every horizon is above its max-horizon");
            }
            for (Catalog.Entry<PrincipalFactory> principal :
                    horizons.isEmpty() ? List.<Catalog.Entry<PrincipalFactory>>of() : experiment.principals()) {
                addPairing(learner.entry(), principal, horizons);
            }
        }
        if (fixtures.isEmpty()) {
            throw new BadInputException("no match to play: every horizon is above every learner's max-horizon");
        }
    }

    public Experiment experiment() {
        return experiment;
    }

    public List<Fixture> fixtures() {
        return fixtures;
    }

    /** Whether the cell's first match is to be recorded over time. Those at each pairing's longest horizon are. */
    public boolean tellsStory(int cell) {
        return storied.contains(cell);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void addPairing(
            Catalog.Entry<LearnerFactory> learner, Catalog.Entry<PrincipalFactory> principal, List<Long> horizons) {
        Population population = experiment.population();
        List<Briefing> briefings = new ArrayList<>();
        for (long horizon : horizons) {
            Briefing briefing = Briefing.of(
                    new Game(experiment.actions(), horizon), population.market(), learner.name(), learner.factory());
            principal
                    .factory()
                    .warning(briefing)
                    .ifPresent(warning -> warnings.add(principal.label() + ": " + warning));
            briefings.add(briefing);
        }
        String pairing = Fixture.pairingKey(learner, principal, experiment.actions(), experiment.seed());
        String code = library.digestFor(learner.name(), principal.name());
        List<Engine> engines = briefings.stream()
                .map(briefing -> serving(
                        new Match(learner.factory(), population.market().type(0), principal.factory(), briefing)))
                .toList();
        if (asked != Engine.AUTO && !engines.stream().allMatch(asked::equals)) {
            warnings.add("the " + asked + " engine cannot play every pairing; summary.csv shows those that were stepped"
                    + (asked == Engine.LANES ? " (" + VectorSupport.describe() + ")" : ""));
        }
        for (AgentType type : population.types()) {
            for (int i = 0; i < horizons.size(); i++) {
                long horizon = horizons.get(i);
                Engine engine = engines.get(i);
                Supplier<String> seedKey = () -> Fixture.seedKey(pairing, type.micros(), horizon);
                String identity = Digests.of(String.join(
                                "\n",
                                seedKey.get(),
                                market,
                                code,
                                (engine == Engine.LANES ? Engine.STEP : engine).toString(),
                                "" + RULES_REVISION))
                        .substring(0, 32);
                Cell cell = new Cell(
                        learner.label(),
                        principal.label(),
                        type,
                        horizon,
                        engine.toString().intern(),
                        identity);
                if (storied.size() < MOST_STORIES
                        && experiment.actions() <= MOST_ACTIONS_IN_STORY
                        && horizon == Collections.max(horizons)) {
                    storied.add(fixtures.size());
                }
                fixtures.add(new Fixture(
                        cell,
                        new Match(learner.factory(), type.micros(), principal.factory(), briefings.get(i)),
                        engine,
                        seedKey));
            }
        }
    }

    private Engine serving(Match match) {
        try {
            return asked.serving(match, experiment.replications());
        } catch (BadInputException e) {
            throw e;
        } catch (Throwable plugInFault) {
            // It will throw again in each of its matches, where the failure is recorded and the rest go on.
            return Engine.STEP;
        }
    }

    private static String describe(Market market) {
        return Digests.of(IntStream.range(0, market.size())
                .mapToObj(rank -> market.type(rank) + ":" + Figures.significant(market.probability(rank), 14))
                .collect(Collectors.joining(" ")));
    }
}
