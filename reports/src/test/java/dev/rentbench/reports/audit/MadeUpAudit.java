package dev.rentbench.reports.audit;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.audit.Told;
import dev.rentbench.audit.WorstRegret;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.TypeSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The figures of an audit at T = 1e6, which a test sets as it needs. In each match the highest type wins every auction,
 * and keeps a given share of a surplus of 0.2, which is its rent in the default market. Any other type pays its value.
 */
final class MadeUpAudit {
    static final long HORIZON = 1_000_000;

    private static final double SURPLUS = 0.2 * Money.UNIT;

    String learner = "mine";
    String market = "{types: [0.2, 0.4], prior: [0.6, 0.4]}";
    double kept = 1;
    double keptIfTold = 1;
    double keptInMarket = 1;
    double margin = 0;
    double floor = Double.NaN;
    double ceiling = Double.NaN;
    double regret = 1000;
    OptionalLong toldAt = OptionalLong.of(7321);
    boolean cutShort;
    Optional<Audit.Protection> protection = Optional.empty();
    List<Finding> shorter = List.of();

    AuditResult result() {
        List<Finding> all = new ArrayList<>(shorter);
        all.add(finding(HORIZON));
        return new AuditResult(learner, population(), 3, 1, all, all, protection, "", List.of(), List.of());
    }

    Finding finding(long horizon) {
        Trial attack = new Trial(Map.of("name", "bait"), keeping(kept), false, 0);
        Told told = Told.ignoring(toldAt, new Trial(attack.attack(), keeping(keptIfTold), false, 0));
        Estimate total = new Estimate(regret * Money.UNIT, margin * regret * Money.UNIT);
        WorstRegret worst = new WorstRegret(total, population().market().type(0), Map.of(), 1, false);
        return new Finding(
                horizon, attack, attack, attack, told, ceiling * Money.UNIT, floor, worst, 1, cutShort, List.of());
    }

    PairingSummary inMarket() {
        return new PairingSummary(learner, "myerson", HORIZON, List.of(), keeping(keptInMarket));
    }

    /** Returns a page's text and chart data, without the style sheet and the scripts. */
    static String body(Path page) throws IOException {
        String text = Files.readString(page);
        return text.substring(text.indexOf("<main>"), text.indexOf("</script>"));
    }

    private Population population() {
        return Population.read(Yaml.read(market, "the test"));
    }

    private MarketSummary keeping(double share) {
        Population population = population();
        long highest = population.market().type(population.market().size() - 1);
        List<TypeSummary> byType = population.byRank().stream()
                .map(type -> {
                    double scale = type.micros() == highest ? SURPLUS : 0;
                    Estimate utility = new Estimate(share * scale, margin * scale);
                    Estimate revenue = new Estimate((double) type.micros() - utility.mean(), utility.margin());
                    return new TypeSummary(
                            type, 2, List.of(Measure.UTILITY, Measure.REVENUE), List.of(utility, revenue));
                })
                .toList();
        return new MarketSummary(byType, true, StaticBenchmark.of(population.market()));
    }
}
