package dev.rentbench.experiments.plan;

import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Catalog.Variant;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.results.Entrant;
import dev.rentbench.experiments.results.Entrants;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An experiment whose keys have been read and checked. A learner or principal that was given a list of values to try
 * for a parameter appears once for each value.
 */
public record Experiment(
        Population population,
        int actions,
        List<Long> horizons,
        int replications,
        long seed,
        List<LearnerEntry> learners,
        List<PrincipalEntry> principals,
        Entrants entrants) {
    private static final int FORMAT_VERSION = 1;
    private static final long MOST_CELLS = 1_000_000;
    private static final long MOST_MATCHES = 100_000_000;

    /** A learner, and the most auctions that the experiment allows in one of its matches. */
    public record LearnerEntry(Variant<LearnerFactory> variant, long maxHorizon) {
        public Catalog.Entry<LearnerFactory> entry() {
            return variant.entry();
        }
    }

    /** A principal, and the learners and horizons that it plays. */
    public record PrincipalEntry(Catalog.Entry<PrincipalFactory> entry, Scope scope) {}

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
        Entrants entrants = Entrants.empty();
        for (Setting written : root.get(Keys.LEARNERS).items()) {
            for (Variant<LearnerFactory> learner : catalogs.learners().readAll(written, List.of(Keys.MAX_HORIZON))) {
                learners.add(new LearnerEntry(learner, maxHorizon(written)));
                register(entrants.learners(), learner, true, written);
            }
            checkSize(root, cellsPerPairing * learners.size(), replications);
        }
        List<PrincipalEntry> principals = new ArrayList<>();
        long cells = 0;
        for (Setting written : root.get(Keys.PRINCIPALS).items()) {
            List<Variant<PrincipalFactory>> variants = catalogs.principals().readAll(written, List.of(Keys.ONLY));
            Scope scope = only(written, variants.get(0).entry().name(), catalogs.principals())
                    .map(only -> Scope.read(only, root, entrants.learners().keySet(), horizons))
                    .orElse(Scope.EVERYTHING);
            for (Variant<PrincipalFactory> variant : variants) {
                Variant<PrincipalFactory> principal = scope.isLimited() ? limited(variant, scope, written) : variant;
                principals.add(new PrincipalEntry(principal.entry(), scope));
                register(entrants.principals(), principal, adapts(principal.entry()), written);
                cells += scope.size(learners.size(), horizons.size())
                        * population.types().size();
            }
            checkSize(root, cells, replications);
        }
        return new Experiment(population, actions, horizons, replications, seed, learners, principals, entrants);
    }

    /** Returns the experiment's horizons (match lengths) that are not above the learner's {@code max-horizon}. */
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

    /**
     * Returns the value of the entry's key {@code only}, if it has one. A plug-in may have a parameter of that name,
     * and the key is then the plug-in's.
     */
    private static Optional<Setting> only(Setting principal, String name, Catalog<PrincipalFactory> catalog) {
        boolean isOwnParameter = catalog.definitions().get(catalog.names().indexOf(name)).parameters().stream()
                .anyMatch(parameter -> parameter.name().equals(Keys.ONLY.name()));
        return principal.isMap() && !isOwnParameter ? principal.find(Keys.ONLY) : Optional.empty();
    }

    /**
     * Returns the principal without {@code only} among its parameters. Unless the user gave a label, the label names
     * the scope, so that the same principal can be listed again with other parameters for another learner.
     */
    private static Variant<PrincipalFactory> limited(
            Variant<PrincipalFactory> principal, Scope scope, Setting written) {
        Catalog.Entry<PrincipalFactory> entry = principal.entry();
        String label = entry.label() + (written.entries().containsKey("label") ? "" : scope.labelEnding());
        Map<String, Node> parameters = new LinkedHashMap<>(principal.parameters());
        parameters.remove(Keys.ONLY.name());
        return new Variant<>(
                new Catalog.Entry<>(entry.name(), label, entry.identity(), entry.factory()),
                parameters,
                principal.wrapped());
    }

    private static boolean adapts(Catalog.Entry<PrincipalFactory> principal) {
        try {
            return principal.factory().adapts();
        } catch (Throwable plugInFault) {
            // If a plug-in throws when asked whether its seller reacts to the buyer, it is safer to assume that it
            // does.
            return true;
        }
    }

    /** Adds a configured learner or principal to the map under its label, and throws if that label is already taken. */
    private static void register(Map<String, Entrant> byLabel, Variant<?> variant, boolean adapts, Setting written) {
        String label = variant.entry().label();
        if (byLabel.put(label, new Entrant(label, variant.entry().name(), variant.parameters(), adapts)) != null) {
            throw written.error(Spelling.quote(label) + " is listed twice; give one of them another 'label'");
        }
    }

    private static void checkSize(Setting root, long cells, int replications) {
        if (cells > MOST_CELLS || cells * replications > MOST_MATCHES) {
            throw root.error("the experiment has more than the limit of " + Numbers.brief(MOST_CELLS) + " cells or "
                    + Numbers.brief(MOST_MATCHES) + " matches; split it into several");
        }
    }
}
