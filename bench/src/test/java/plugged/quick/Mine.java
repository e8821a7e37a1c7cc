package plugged.quick;

import plugged.SamplePlugin;

/** A plug-in whose learner cycles through the actions. */
public final class Mine extends SamplePlugin {
    @Override
    public int act(long period) {
        return (int) (period % 3);
    }
}
