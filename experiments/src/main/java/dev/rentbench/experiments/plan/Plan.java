package dev.rentbench.experiments.plan;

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
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.text.Figures;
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

    /** Hexadecimal digits: 128 bits, so that no two cells meet by chance. */
    private static final int IDENTITY_LENGTH = 32;

    /** Fewer than a double holds, so that the order in which a prior was summed makes no difference. */
    private static final int PRIOR_DIGITS = 14;

    // A story has a row of counts for each checkpoint, and a page must stay quick to open.
    private static final int MOST_STORIES = 96;
    private static final int MOST_ACTIONS_IN_STORY = 64;

    private final Experiment experiment;
    private final Catalogs catalogs;
    private final EngineChoice asked;
    private final String market;
    private final List<PlannedCell> cells = new ArrayList<>();
    private final Set<Integer> storied = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public Plan(Experiment experiment, Catalogs catalogs, EngineChoice asked) {
        this.experiment = experiment;
        this.catalogs = catalogs;
        this.asked = asked;
        market = describe(experiment.population().market());
        for (Experiment.LearnerEntry learner : experiment.learners()) {
            List<Long> horizons = experiment.horizonsOf(learner);
            if (horizons.isEmpty()) {
                warnings.add(learner.entry().label() + " plays no match: every horizon is above its max-horizon");
            }
            for (Catalog.Entry<PrincipalFactory> principal :
                    horizons.isEmpty() ? List.<Catalog.Entry<PrincipalFactory>>of() : experiment.principals()) {
                addPairing(learner.entry(), principal, horizons);
            }
        }
        if (cells.isEmpty()) {
            throw new BadInputException("no match to play: every horizon is above every learner's max-horizon");
        }
    }

    public Experiment experiment() {
        return experiment;
    }

    public double tolerance() {
        return asked.tolerance();
    }

    public List<PlannedCell> cells() {
        return cells;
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
        String pairing = Seeds.pairingKey(learner, principal, experiment.actions(), experiment.seed());
        String code = catalogs.digestFor(learner, principal.name());
        List<Engine> engines = briefings.stream()
                .map(briefing -> serving(
                        new Match(learner.factory(), population.market().type(0), principal.factory(), briefing),
                        () -> "the start of " + learner.label() + " against " + principal.label()))
                .toList();
        if (!engines.stream().allMatch(asked::isMetBy)) {
            warnings.add("the " + asked.engine()
                    + " engine cannot play every pairing; summary.csv shows those that were stepped"
                    + (asked.engine() == Engine.LANES ? " (" + VectorSupport.describe() + ")" : ""));
        }
        for (AgentType type : population.types()) {
            for (int i = 0; i < horizons.size(); i++) {
                long horizon = horizons.get(i);
                Engine engine = engines.get(i);
                Supplier<String> seedKey = () -> Seeds.seedKey(pairing, type.micros(), horizon);
                String identity = Digests.of(String.join(
                                "\n", seedKey.get(), market, code, asked.identity(engine), "" + RULES_REVISION))
                        .substring(0, IDENTITY_LENGTH);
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
                    storied.add(cells.size());
                }
                cells.add(new PlannedCell(
                        cell,
                        new Match(learner.factory(), type.micros(), principal.factory(), briefings.get(i)),
                        engine,
                        seedKey));
            }
        }
    }

    @SuppressWarnings("try") // The pulse is only held.
    private Engine serving(Match match, Supplier<String> name) {
        try (Heartbeat pulse = Heartbeat.of(name)) {
            return asked.engine().serving(match, experiment.replications(), asked.tolerance());
        } catch (BadInputException e) {
            throw e;
        } catch (Throwable plugInFault) {
            // It will throw again in each of its matches, where the failure is recorded and the rest go on.
            return Engine.STEP;
        }
    }

    private static String describe(Market market) {
        return Digests.of(IntStream.range(0, market.size())
                .mapToObj(rank -> market.type(rank) + ":" + Figures.significant(market.probability(rank), PRIOR_DIGITS))
                .collect(Collectors.joining(" ")));
    }
}
