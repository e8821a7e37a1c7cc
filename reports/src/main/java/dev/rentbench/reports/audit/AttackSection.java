package dev.rentbench.reports.audit;

import dev.rentbench.audit.AttackStory;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.core.Money;
import dev.rentbench.core.Story;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.story.StoryCharts;
import dev.rentbench.reports.table.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The part of an audit's page that shows how the best attack works. */
record AttackSection(AuditResult audit) {
    /** With more types than this, the page shows one type's charts at a time and lets the reader choose the type. */
    private static final int MOST_TYPES_AT_ONCE = 4;

    void addTo(Page page) {
        Finding finding = audit.longest();
        page.heading("How the attack works at T = " + Numbers.brief(finding.horizon()))
                .paragraph("The principal is " + finding.best().attack().get("name") + ". " + audit.method()
                        + " Each type's charts show one match. The first two have a logarithmic time axis, which"
                        + " shows the opening, and the third has a linear one.");
        if (audit.stories().size() <= MOST_TYPES_AT_ONCE) {
            audit.stories().forEach(story -> page.paragraph(sentence(story)).charts(charts(story)));
            return;
        }
        Map<String, List<Chart>> byType = new LinkedHashMap<>();
        Table sentences = new Table("what happens to each type");
        for (AttackStory story : audit.stories()) {
            byType.put(story.type().toString(), charts(story));
            sentences.add(Table.text(sentence(story)));
        }
        page.choice("Type", byType).table(sentences);
    }

    private List<Chart> charts(AttackStory story) {
        StoryCharts early = chartsOf(story, story.early(), Chart.Scale.LOG);
        StoryCharts whole = chartsOf(story, story.whole(), Chart.Scale.LINEAR);
        return List.of(early.prices(), early.shares(), whole.paidAndUtility());
    }

    private StoryCharts chartsOf(AttackStory story, Story checkpoints, Chart.Scale time) {
        Money money = audit.population().money();
        return new StoryCharts(
                money, story.type().micros(), checkpoints, story.result().triggeredAt(), time);
    }

    private String sentence(AttackStory story) {
        MatchResult result = story.result();
        List<Long> plays = result.plays();
        long type = story.type().micros();
        double periods = (double) result.periods();
        String buying = result.won() == 0
                ? "wins nothing"
                : "wins in " + share((double) result.won() / periods) + ", paying "
                        + audit.formatMoney((double) result.paid() / (double) result.won()) + " for each win";
        return "Type " + story.type() + " opts out in " + share((double) plays.get(0) / periods) + " of periods and "
                + buying + ". That leaves it " + audit.formatMoney(result.utility(type))
                + " a period, where the best static menu leaves " + audit.formatMoney(audit.rent(story.type())) + ".";
    }

    private static String share(double share) {
        return Figures.fixed(100 * share, 1) + "%";
    }
}
