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
import dev.rentbench.core.text.Numbers;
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

/**
 * The cells of an experiment, in the order in which results list them. A cell is a group of matches that differ only in
 * their random seed. Making a plan sets up a match for every learner, principal and match length, so that bad input is
 * found before anything is played.
 */
public final class Plan {
    /**
     * Part of the key under which every result is stored. Raise this number whenever a change gives different results
     * from the same seed, so that stored matches are played again.
     */
    private static final int RULES_REVISION = 1;

    /**
     * The number of hexadecimal digits in the digest under which results are stored. They hold 128 bits, so that
     * different settings do not get the same digest by chance.
     */
    private static final int IDENTITY_LENGTH = 32;

    /**
     * The significant digits of each prior probability that enter the digest under which results are stored. A double
     * holds more, but its last digits depend on the order in which the probabilities were summed.
     */
    private static final int PRIOR_DIGITS = 14;

    // A story is the record of one match over time, with counts for every action at each checkpoint. These limits keep
    // the report's page quick to open.
    private static final int MOST_STORIES = 96;
    private static final int MOST_ACTIONS_IN_STORY = 64;

    private static final int MOST_HORIZONS_NAMED = 6;

    private final Experiment experiment;
    private final Catalogs catalogs;
    private final EngineChoice asked;
    private final String marketDigest;
    private final List<PlannedCell> cells = new ArrayList<>();
    private final Set<Integer> cellsWithStories = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public Plan(Experiment experiment, Catalogs catalogs, EngineChoice asked) {
        this.experiment = experiment;
        this.catalogs = catalogs;
        this.asked = asked;
        marketDigest = digest(experiment.population().market());
        experiment.learners().forEach(this::addLearner);
        if (cells.isEmpty()) {
            boolean tooLong = experiment.learners().stream()
                    .allMatch(learner -> experiment.horizonsOf(learner).isEmpty());
            throw new BadInputException("no match to play: "
                    + (tooLong
                            ? "every horizon is above every learner's max-horizon"
                            : "each principal's 'only' leaves out these learners or horizons"));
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

    /**
     * Returns whether to record, for charts, how the first match of the cell at this index develops over time. A cell
     * is a group of matches that differ only in their seed. Only a limited number of cells are recorded, all at their
     * pairing's longest match length, and none if the game has very many actions.
     */
    public boolean tellsStory(int cell) {
        return cellsWithStories.contains(cell);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void addLearner(Experiment.LearnerEntry learner) {
        String label = learner.entry().label();
        List<Long> horizons = experiment.horizonsOf(learner);
        Set<Long> unplayed = new LinkedHashSet<>(horizons);
        for (Experiment.PrincipalEntry principal : experiment.principals()) {
            List<Long> shared = principal.scope().horizonsOf(label, horizons);
            if (!shared.isEmpty()) {
                addPairing(learner.variant(), principal.entry(), shared);
                shared.forEach(unplayed::remove);
            }
        }
        if (horizons.isEmpty()) {
            warnings.add(label + " plays no match: every horizon is above its max-horizon");
        } else if (!unplayed.isEmpty()) {
            warnings.add(label + " plays no match at T = "
                    + Figures.list(unplayed.stream().map(Numbers::brief).toList(), MOST_HORIZONS_NAMED)
                    + ": each principal's 'only' leaves it out");
        }
    }

    /**
     * Adds the cells (groups of matches that differ only in their seed) in which one learner plays one principal. There
     * is one for each combination of the buyer's value of a win and the match's length.
     */
    private void addPairing(
            Catalog.Variant<LearnerFactory> variant, Catalog.Entry<PrincipalFactory> principal, List<Long> horizons) {
        Catalog.Entry<LearnerFactory> learner = variant.entry();
        PrincipalFactory strategy = principal.factory();
        Market market = experiment.population().market();
        List<Briefing> briefings = new ArrayList<>();
        List<Engine> engines = new ArrayList<>();
        for (long horizon : horizons) {
            Game game = new Game(experiment.actions(), horizon);
            Briefing briefing = Briefing.of(game, market, learner.name(), learner.factory());
            strategy.warning(briefing).ifPresent(warning -> warnings.add(principal.label() + ": " + warning));
            briefings.add(briefing);
            Match match = new Match(learner.factory(), market.type(0), strategy, briefing);
            engines.add(engineFor(match, () -> "the start of " + learner.label() + " against " + principal.label()));
        }
        if (!engines.stream().allMatch(asked::isMetBy)) {
            warnings.add("the " + asked.engine()
                    + " engine cannot play every pairing; summary.csv shows those that were stepped"
                    + (asked.engine() == Engine.LANES ? " (" + VectorSupport.describe() + ")" : ""));
        }
        String pairing = Seeds.pairingKey(learner, principal, experiment.actions(), experiment.seed());
        String codeDigest = catalogs.digestFor(variant, principal.name());
        for (AgentType type : experiment.population().types()) {
            for (int i = 0; i < horizons.size(); i++) {
                long horizon = horizons.get(i);
                Engine engine = engines.get(i);
                Supplier<String> seedKey = () -> Seeds.seedKey(pairing, type.micros(), horizon);
                String inputs = String.join(
                        "\n", seedKey.get(), marketDigest, codeDigest, asked.identity(engine), "" + RULES_REVISION);
                String identity = Digests.of(inputs).substring(0, IDENTITY_LENGTH);
                String engineName = engine.toString().intern();
                Cell cell = new Cell(learner.label(), principal.label(), type, horizon, engineName, identity);
                if (cellsWithStories.size() < MOST_STORIES
                        && experiment.actions() <= MOST_ACTIONS_IN_STORY
                        && horizon == Collections.max(horizons)) {
                    cellsWithStories.add(cells.size());
                }
                Match match = new Match(learner.factory(), type.micros(), strategy, briefings.get(i));
                cells.add(new PlannedCell(cell, match, engine, seedKey));
            }
        }
    }

    @SuppressWarnings("try") // The heartbeat only has to be open, so that a watchdog can name a plug-in that hangs.
    private Engine engineFor(Match match, Supplier<String> name) {
        try (Heartbeat heartbeat = Heartbeat.of(name)) {
            return asked.engine().serving(match, experiment.replications(), asked.tolerance());
        } catch (BadInputException e) {
            throw e;
        } catch (Throwable plugInFault) {
            // A plug-in that throws here will throw again when its matches are played. That failure is recorded and the
            // run goes on, so planning just falls back to the plainest engine.
            return Engine.STEP;
        }
    }

    private static String digest(Market market) {
        return Digests.of(IntStream.range(0, market.size())
                .mapToObj(rank -> market.type(rank) + ":" + Figures.significant(market.probability(rank), PRIOR_DIGITS))
                .collect(Collectors.joining(" ")));
    }
}
