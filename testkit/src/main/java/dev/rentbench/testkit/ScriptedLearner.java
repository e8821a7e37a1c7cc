package dev.rentbench.testkit;

import dev.rentbench.core.Game;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Tallies;
import java.util.SplittableRandom;

/**
 * A learner for testing principals. It repeats a random cycle of actions for a while and then picks another, and it
 * ignores the outcomes.
 */
final class ScriptedLearner implements CycleLearner {
    private static final int LONGEST_CYCLE = 4;

    private final SplittableRandom random;
    private final Game game;
    private int[] cycle = {};
    private int position;
    private long cycleEnd;

    ScriptedLearner(Game game, long seed) {
        this.game = game;
        random = new SplittableRandom(seed);
        changeCycle();
    }

    /**
     * Picks a new random cycle of actions, and how often to repeat it. The number of repeats lies between 1 and the
     * horizon, and is uniform on a logarithmic scale.
     */
    private void changeCycle() {
        cycle = random.ints(random.nextInt(1, LONGEST_CYCLE + 1), 0, game.actions())
                .toArray();
        cycleEnd += cycle.length * (long) Math.pow((double) game.horizon(), random.nextDouble());
    }

    @Override
    public int act(long period) {
        return cycle[position];
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        position = (position + 1) % cycle.length;
        if (period == cycleEnd) {
            changeCycle();
        }
    }

    @Override
    public int cycleLength() {
        return cycle.length;
    }

    @Override
    public int actionAt(int positionInCycle) {
        return cycle[positionInCycle];
    }

    @Override
    public int periodsToCycleStart() {
        return (cycle.length - position) % cycle.length;
    }

    @Override
    public boolean keepsCycle(Envelope envelope, long cycles) {
        return true;
    }

    @Override
    public void observeBlock(long lastPeriod, Tallies block) {}

    @Override
    public long plannedUntil() {
        return cycleEnd - 1;
    }

    @Override
    public long quietUntil() {
        return plannedUntil();
    }
}
