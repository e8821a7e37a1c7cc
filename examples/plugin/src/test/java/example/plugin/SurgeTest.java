package example.plugin;

import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.testkit.PrincipalContract;

class SurgeTest extends PrincipalContract {
    @Override
    protected PrincipalFactory principal() {
        return briefing -> new Surge(briefing.game().actions(), 10_000);
    }
}
