package plugged;

import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Plugin;
import java.util.List;

/** A plug-in with a learner that works, one that needs a parameter, one that throws, and one that ends the JVM. */
public abstract class SamplePlugin implements Plugin, Learner {
    private static final Parameter NEEDED = Parameter.required("needed", "anything");

    @Override
    public List<Definition<LearnerFactory>> learners() {
        System.out.print("{ a plug-in may print anything");
        return List.of(
                Definition.of("mine", "", agent -> this),
                new Definition<>("needy", "", List.of(NEEDED), entry -> {
                    entry.get(NEEDED);
                    return agent -> this;
                }),
                Definition.of("throwing", "", agent -> acting(() -> Integer.parseInt("no action"))),
                Definition.of(
                        "exiting",
                        "",
                        agent -> acting(() -> Runtime.getRuntime().halt(3))));
    }

    @Override
    public void observe(long period, int action, int won, long paid) {}

    private static Learner acting(Runnable fault) {
        return new SamplePlugin() {
            @Override
            public int act(long period) {
                fault.run();
                return 0;
            }
        };
    }
}
