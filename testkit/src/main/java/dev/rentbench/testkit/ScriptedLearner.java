package dev.rentbench.testkit;

import dev.rentbench.core.Game;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Tallies;
import java.util.SplittableRandom;

/** Plays cycles of actions drawn from a seed, each for a while, whatever comes of them. */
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

    /** Each lasts from one round to the whole match, evenly on a logarithmic scale. */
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
