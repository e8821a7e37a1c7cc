package plugged.different;

import plugged.SamplePlugin;

/** A plug-in whose learner never opts out. */
public final class Mine extends SamplePlugin {
    @Override
    public int act(long period) {
        return (int) (period % 2) + 1;
    }
}
