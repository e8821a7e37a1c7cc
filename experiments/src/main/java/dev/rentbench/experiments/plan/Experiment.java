package dev.rentbench.experiments.plan;

import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.input.Catalogs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** An experiment that has been read and found valid. */
public record Experiment(
        Population population,
        int actions,
        List<Long> horizons,
        int replications,
        long seed,
        List<LearnerEntry> learners,
        List<Catalog.Entry<PrincipalFactory>> principals) {
    private static final int FORMAT_VERSION = 1;
    private static final long MOST_CELLS = 1_000_000;
    private static final long MOST_MATCHES = 100_000_000;

    /** A learner, and the longest horizon that it is to play. */
    public record LearnerEntry(Catalog.Entry<LearnerFactory> entry, long maxHorizon) {}

    public static Experiment read(Node keys, Catalogs catalogs, Context.PriceLogs priceLogs) {
        Setting plain = new Setting(keys, Context.of(2));
        Setting version = plain.get(Keys.VERSION);
        if (version.whole(1, Integer.MAX_VALUE) > FORMAT_VERSION) {
            throw version.error("this file is for a newer rentbench; this one reads format " + FORMAT_VERSION);
        }
        plain.allowOnly(
                Stream.concat(Keys.FLAGS.stream(), Stream.of(Keys.VERSION)).toList());
        Population population = Population.read(keys);
        int actions = population.actions(keys);
        Setting root = new Setting(keys, new Context(population.money(), actions, priceLogs));
        List<Long> horizons = Horizons.read(root.get(Keys.HORIZONS));
        int replications = (int) root.get(Keys.REPLICATIONS).whole(1, MOST_MATCHES);
        long seed = root.get(Keys.SEED).whole(Long.MIN_VALUE, Long.MAX_VALUE);
        long cellsPerPairing = (long) horizons.size() * population.types().size();

        List<LearnerEntry> learners = new ArrayList<>();
        Set<String> learnerLabels = new HashSet<>();
        for (Setting written : root.get(Keys.LEARNERS).items()) {
            List<Catalog.Entry<LearnerFactory>> variants =
                    catalogs.learners().variants(written, List.of(Keys.MAX_HORIZON));
            long maxHorizon = maxHorizon(written);
            variants.forEach(
                    entry -> learners.add(new LearnerEntry(labelled(entry, written, learnerLabels), maxHorizon)));
            checkSize(root, cellsPerPairing * learners.size(), replications);
        }
        List<Catalog.Entry<PrincipalFactory>> principals = new ArrayList<>();
        Set<String> principalLabels = new HashSet<>();
        for (Setting written : root.get(Keys.PRINCIPALS).items()) {
            catalogs.principals()
                    .variants(written, List.of())
                    .forEach(entry -> principals.add(labelled(entry, written, principalLabels)));
            checkSize(root, cellsPerPairing * learners.size() * principals.size(), replications);
        }
        return new Experiment(population, actions, horizons, replications, seed, learners, principals);
    }

    /** Those that are not above the learner's {@code max-horizon}. */
    public List<Long> horizonsOf(LearnerEntry learner) {
        return horizons.stream()
                .filter(horizon -> horizon <= learner.maxHorizon())
                .toList();
    }

    private static long maxHorizon(Setting learner) {
        return (learner.isMap() ? learner.find(Keys.MAX_HORIZON) : Optional.<Setting>empty())
                .map(given -> given.whole(1, Game.MAX_HORIZON))
                .orElse(Game.MAX_HORIZON);
    }

    private static <F> Catalog.Entry<F> labelled(Catalog.Entry<F> entry, Setting written, Set<String> taken) {
        if (!taken.add(entry.label())) {
            throw written.error(Spelling.quote(entry.label()) + " is listed twice; give one of them another 'label'");
        }
        return entry;
    }

    private static void checkSize(Setting root, long cells, int replications) {
        if (cells > MOST_CELLS || cells * replications > MOST_MATCHES) {
            throw root.error("the experiment has more than the limit of " + Numbers.brief(MOST_CELLS) + " cells or "
                    + Numbers.brief(MOST_MATCHES) + " matches; split it into several");
        }
    }
}
