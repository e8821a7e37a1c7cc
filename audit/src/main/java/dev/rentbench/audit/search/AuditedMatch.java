package dev.rentbench.audit.search;

import dev.rentbench.core.Story;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.plan.Heartbeat;
import java.util.function.Supplier;

/** A match that an audit plays a few periods at a time, so that it can inspect the totals in between. */
public final class AuditedMatch {
    private final RunningMatch match;
    private final Engine engine;
    private final long horizon;
    private final Supplier<String> name;

    @SuppressWarnings("try") // The heartbeat only needs to be open while the learner is created.
    AuditedMatch(Match match, Seed seed, Engine engine, Supplier<String> name) {
        try (Heartbeat heartbeat = Heartbeat.of(name)) {
            this.match = new RunningMatch(match, seed);
        }
        this.engine = engine;
        this.name = name;
        horizon = match.game().horizon();
    }

    /** Plays this many more periods, stopping early if the match reaches its horizon. */
    public void play(long periods) {
        try (Heartbeat heartbeat = Heartbeat.of(name)) {
            match.play(engine, periods, played -> heartbeat.beat());
        }
    }

    public long played() {
        return match.played();
    }

    public Story.Checkpoint checkpoint() {
        return match.checkpoint();
    }

    public long work() {
        return match.work();
    }

    public MatchResult finish() {
        play(horizon - played());
        return match.finish(engine);
    }
}
