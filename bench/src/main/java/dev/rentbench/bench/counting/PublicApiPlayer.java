package dev.rentbench.bench.counting;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Plugin;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.principals.Principals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.IntStream;

/**
 * Plays matches with whichever build {@link CountingLoader} links it to. It may use only the public API of release 1,
 * which every later revision has too, and that of release 2 for tau-leaping.
 */
public final class PublicApiPlayer implements MatchPlayer {
    private static final Market MARKET = new Market(new long[] {200_000, 400_000}, new double[] {0.6, 0.4});

    /** Beyond this horizon, tau-leaping takes its longest blocks, since some learners would otherwise take seconds. */
    private static final long COARSE_BEYOND = 10_000_000_000L;

    private final Catalog<LearnerFactory> learners;
    private final Catalog<PrincipalFactory> principals;

    public PublicApiPlayer() {
        List<Definition<LearnerFactory>> allLearners = new ArrayList<>(Learners.CATALOG.definitions());
        List<Definition<PrincipalFactory>> allPrincipals = new ArrayList<>(Principals.CATALOG.definitions());
        for (Plugin plugin : ServiceLoader.load(Plugin.class, PublicApiPlayer.class.getClassLoader())) {
            allLearners.addAll(plugin.learners());
            allPrincipals.addAll(plugin.principals());
        }
        learners = new Catalog<>("learner", allLearners);
        principals = new Catalog<>("principal", allPrincipals);
    }

    @Override
    public List<String> learners() {
        return learners.names();
    }

    @Override
    public List<String> principals() {
        return principals.names();
    }

    @Override
    public Optional<Prepared> prepare(WorkCase entry) {
        Context context = new Context(Money.MODEL, entry.actions(), (log, money) -> CaseSettings.prices());
        Catalog.Entry<LearnerFactory> buyer = learners.configure(CaseSettings.learner(entry), context);
        Catalog.Entry<PrincipalFactory> seller = principals.configure(CaseSettings.principal(entry), context);
        LearnerFactory learner = buyer.factory();
        Briefing briefing = Briefing.of(new Game(entry.actions(), entry.periods()), MARKET, entry.learner(), learner);
        Match match = new Match(learner, entry.typeInMicros(), seller.factory(), briefing);
        List<Seed> seeds = IntStream.range(0, entry.replications())
                .mapToObj(replication -> Seed.of(entry.name() + " " + replication))
                .toList();
        String name = entry.engine().toUpperCase(Locale.ROOT).replace('-', '_');
        return Arrays.stream(Engine.values())
                .filter(engine -> engine.name().equals(name) && engine.serving(match, seeds.size()) == engine)
                .findFirst()
                .map(engine -> new Matches(engine, match, seeds, buyer.identity() + " against " + seller.identity()));
    }

    private static final class Matches implements Prepared {
        private final Engine engine;
        private final Match match;
        private final List<Seed> seeds;
        private final String identities;
        private List<MatchResult> results = List.of();

        Matches(Engine engine, Match match, List<Seed> seeds, String identities) {
            this.identities = identities;
            this.engine = engine;
            this.match = match;
            this.seeds = seeds;
        }

        @Override
        public void play() {
            results = engine.name().equals("TAU_LEAP") && match.game().horizon() > COARSE_BEYOND
                    ? engine.play(match, seeds, Observer.NONE, Engine.MOST_TOLERANCE)
                    : engine.play(match, seeds, Observer.NONE);
        }

        @Override
        public Map<String, String> outcome() {
            Map<String, String> totals = new LinkedHashMap<>();
            for (int i = 0; i < results.size(); i++) {
                MatchResult result = results.get(i);
                String of = i == 0 ? "" : " in replication " + (i + 1);
                totals.put("the regret" + of, String.valueOf(result.regret() / Money.UNIT));
                totals.put("the number of wins" + of, String.valueOf(result.won()));
                totals.put("the payment in micros" + of, String.valueOf(result.paid()));
                totals.put("the list of plays" + of, String.valueOf(result.plays()));
                totals.put(
                        "the period of the trigger" + of,
                        result.triggeredAt().isPresent()
                                ? String.valueOf(result.triggeredAt().getAsLong())
                                : "none");
            }
            totals.put("the text from which an experiment derives seeds", identities);
            return totals;
        }
    }
}
