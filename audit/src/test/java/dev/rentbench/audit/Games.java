package dev.rentbench.audit;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.AgentType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Games and audits for tests. */
public final class Games {
    public static final Market USUAL = new Market(new long[] {200_000, 400_000}, new double[] {0.6, 0.4});
    public static final List<String> TRIGGERED = List.of("ue-t", "ue-se-t", "ue-se-t-tight");

    private Games() {}

    public static Population population(Market market) {
        List<AgentType> types = IntStream.range(0, market.size())
                .mapToObj(rank -> new AgentType(
                        BigDecimal.valueOf(market.type(rank), 6), market.type(rank), market.probability(rank)))
                .toList();
        return new Population(Money.MODEL, types, market);
    }

    public static Catalog.Entry<LearnerFactory> learner(String name) {
        return Learners.CATALOG.configure(name, Context.of(2));
    }

    public static Catalog.Entry<LearnerFactory> named(String name, LearnerFactory factory) {
        return new Catalog.Entry<>(name, name, name, factory);
    }

    /** Wraps a built-in learner so that an audit sees only {@code act} and {@code observe}, as with a plug-in. */
    public static LearnerFactory opaque(String name) {
        LearnerFactory hidden = Learners.named(name);
        return agent -> {
            Learner inner = hidden.create(agent);
            return new Learner() {
                @Override
                public int act(long period) {
                    return inner.act(period);
                }

                @Override
                public void observe(long period, int action, int won, long paid) {
                    inner.observe(period, action, won, paid);
                }
            };
        };
    }

    public static AuditedGame game(String learner, Market market, int actions, long horizon) {
        return new AuditedGame(learner(learner), population(market), new Game(actions, horizon));
    }

    public static RuledGame rules(AuditedGame audited) {
        return RuledGame.declared(audited.learner(), audited.game(), audited.market())
                .orElseThrow();
    }

    public static Audit audit(Catalog.Entry<LearnerFactory> learner, Market market, int actions, double effort) {
        return new Audit(
                new AuditSubject(learner, population(market), actions, Catalogs.with(List.of()), false),
                effort,
                Optional.empty(),
                any -> {});
    }

    /** Returns a random entry for {@code steer}. Its prices are near the types' values, where decisions are close. */
    public static Map<String, Object> anySteer(SplittableRandom random, AuditedGame audited) {
        Market market = audited.market();
        double radius = Math.min(200_000, audited.baseline().radius()) + 1;
        List<Object> allocation = new ArrayList<>(List.of(0));
        List<Object> payment = new ArrayList<>(List.of(0));
        double type = (double) market.type(random.nextInt(market.size()));
        for (int action = 1; action < audited.game().actions(); action++) {
            double share = random.nextInt(4) == 0 ? random.nextDouble() : 1 - 3e-6 * radius * random.nextDouble();
            allocation.add(share);
            payment.add(audited.amount(
                    random.nextInt(5) == 0 ? Money.MAX_PRICE : share * type + radius * random.nextDouble(-2, 4)));
        }
        List<String> plans = Stream.generate(() -> random.ints(audited.game().actions() - 1, 0, 6)
                        .mapToObj(i -> "llrrkd".substring(i, i + 1))
                        .collect(Collectors.joining()))
                .limit(market.size())
                .toList();
        return Map.of("name", "steer", "allocation", allocation, "payment", payment, "plans", plans);
    }
}
