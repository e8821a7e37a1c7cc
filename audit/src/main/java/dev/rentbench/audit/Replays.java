package dev.rentbench.audit;

import dev.rentbench.audit.replay.Margins;
import dev.rentbench.audit.replay.Replayer;
import dev.rentbench.audit.replay.Sample;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.StationaryRegret;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Measure;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Replays the chosen attacks to get the figures that an audit reports, each with its margin. The seeds are those of the
 * {@code run} command, which neither the search nor the {@link Selection} has used.
 */
final class Replays {
    /** The share of the audit's work that a figure's replays take by default, and the fewest that it may rest on. */
    enum Purpose {
        BEST(0.2, 4),
        NEAR_BEST(0.06, 2),
        HARMFUL(0.02, 2),
        TOLD(0.05, 2),
        REGRET(0.03, 2);

        private final double share;
        private final int least;

        Purpose(double share, int least) {
            this.share = share;
            this.least = least;
        }
    }

    private final List<AgentType> types;
    private final Effort effort;
    private final AuditSettings settings;
    private final Deadline deadline;
    private final Map<Map<String, Object>, Trial> confirmed = new HashMap<>();

    /** Prepares to replay attacks against these types, which are given with the lowest first. */
    Replays(List<AgentType> types, Effort effort, AuditSettings settings, Deadline deadline) {
        this.types = types;
        this.effort = effort;
        this.settings = settings;
        this.deadline = deadline;
    }

    /** Replays an attack that the search has played. An attack that serves several figures is replayed only once. */
    Trial confirm(Trial searched, Purpose purpose) {
        return confirmed.computeIfAbsent(
                searched.attack(),
                attack -> play(
                        Collections.nCopies(types.size(), attack),
                        purpose,
                        (type, result) -> searched.market()
                                .of(type)
                                .map(earlier -> earlier.get(Measure.UTILITY).mean() == result.utility(type.micros()))
                                .orElse(true)));
    }

    /**
     * Replays the attacks of a seller that is told the type at {@code period}. Returns their figures, or those of the
     * best real attack if that earns as much.
     */
    Told told(OptionalLong period, List<Map<String, Object>> attacks, Trial best) {
        Trial told = play(attacks, Purpose.TOLD, (type, result) -> true);
        return told.revenue() > best.revenue()
                ? new Told(period, told.market(), attacks, told.approximate())
                : Told.ignoring(period, best);
    }

    /** Measures the regret on this menu. It is tau-leapt if the search was, which pays for many more matches. */
    WorstRegret regret(StationaryRegret.FixedMenu menu) {
        AgentType type = types.get(effort.searched().market().rankOf(menu.type()));
        Sample sample = replayer(effort.searched().limitedTo(Double.POSITIVE_INFINITY))
                .play(List.of(new Replayer.Pairing(type, menu.entry())), quota(Purpose.REGRET), (any, result) -> true)
                .get(0);
        return new WorstRegret(
                Margins.regret(sample, menu.mostRegret()),
                menu.type(),
                menu.entry(),
                sample.summary().replications(),
                sample.approximate());
    }

    private Trial play(List<Map<String, Object>> byRank, Purpose purpose, BiPredicate<AgentType, MatchResult> repeats) {
        List<Replayer.Pairing> pairings = IntStream.range(0, types.size())
                .mapToObj(rank -> new Replayer.Pairing(types.get(rank), byRank.get(rank)))
                .toList();
        List<Sample> samples = replayer(effort.confirmed()).play(pairings, quota(purpose), repeats);
        return new Trial(
                byRank.get(0),
                Margins.market(samples, StaticBenchmark.of(effort.confirmed().market())),
                samples.stream().anyMatch(Sample::approximate),
                samples.stream()
                        .mapToLong(sample -> sample.work() * sample.summary().replications())
                        .sum());
    }

    private Replayer replayer(AuditedGame game) {
        return new Replayer(game, effort.random(), settings.replications(), settings.seed(), deadline);
    }

    private Replayer.Quota quota(Purpose purpose) {
        return new Replayer.Quota(purpose.share * effort.work(), purpose.least);
    }
}
