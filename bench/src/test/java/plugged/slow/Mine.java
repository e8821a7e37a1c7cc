package plugged.slow;

import plugged.SamplePlugin;

/** A plug-in whose learner plays as the quick one does, but works out a logarithm in each period. */
public final class Mine extends SamplePlugin {
    @Override
    public int act(long period) {
        return (int) (period % 3) * (int) Math.signum(Math.log((double) period + 1));
    }
}
