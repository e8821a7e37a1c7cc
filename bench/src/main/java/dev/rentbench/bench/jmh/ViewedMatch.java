package dev.rentbench.bench.jmh;

import dev.rentbench.core.Menu;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.LeapingLearner;
import dev.rentbench.core.spi.MatchView;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Obtains the engine's own {@link MatchView} of a match, for the {@link Generator} benchmark. The engine shows that
 * view only to a learner that may play blocks of periods, so this class is such a learner. It always opts out.
 */
final class ViewedMatch implements LeapingLearner {
    private @Nullable MatchView view;

    private ViewedMatch() {}

    static MatchView start(Seed seed) {
        ViewedMatch learner = new ViewedMatch();
        RunningMatch.takingEveryBlock(Scenarios.match(agent -> learner, "myerson", 2, "1e3"), seed)
                .play(Engine.STEP, 1);
        return Objects.requireNonNull(learner.view, "the step engine did not offer the learner a block");
    }

    @Override
    public Optional<BlockPlayer> stepper(Menu menu, MatchView match) {
        view = match;
        return Optional.empty();
    }

    @Override
    public BlockPlayer leaper(Menu menu, MatchView match) {
        throw new UnsupportedOperationException("this learner is only stepped");
    }

    @Override
    public int act(long period) {
        return 0;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {}
}
