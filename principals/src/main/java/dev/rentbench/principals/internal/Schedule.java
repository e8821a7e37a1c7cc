package dev.rentbench.principals.internal;

import dev.rentbench.core.Game;
import dev.rentbench.core.Menu;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A principal that moves through a fixed list of menus at fixed times, whatever the learner does. */
public final class Schedule implements SteadyPrincipal {
    private static final Parameter STAGES = Parameter.required(
                    "stages", "a list of menus, each held for its 'periods'; the last lasts to the end")
            .asList();
    private static final Parameter PERIODS = Parameter.required("periods", "how long this stage lasts");

    public static final Definition<PrincipalFactory> DEFINITION =
            new Definition<>("schedule", "Changes its menu at fixed times.", List.of(STAGES), Schedule::configure);

    private final List<Menu> menus;
    private final long[] ends;
    private int stage;
    private Menu menu;
    private long end;

    private Schedule(List<Menu> menus, long[] ends) {
        this.menus = menus;
        this.ends = ends;
        menu = menus.get(0);
        end = ends[0];
    }

    private static NonAdaptiveFactory configure(Setting entry) {
        List<Setting> stages = entry.get(STAGES).items();
        List<Menu> menus = new ArrayList<>();
        long[] ends = new long[stages.size()];
        long end = 0;
        for (Setting stage : stages) {
            stage.allowOnly(
                    Stream.concat(Stream.of(PERIODS), Menus.PARAMETERS.stream()).toList());
            boolean last = menus.size() == stages.size() - 1;
            if (!last || stage.find(PERIODS).isPresent()) {
                end = Math.min(Game.MAX_HORIZON, end + stage.get(PERIODS).whole(0, Game.MAX_HORIZON));
            }
            ends[menus.size()] = last ? Long.MAX_VALUE : end;
            menus.add(Menus.read(stage));
        }
        return briefing -> new Schedule(menus, ends);
    }

    @Override
    public Menu mechanism(long period) {
        while (period > end) {
            menu = menus.get(++stage);
            end = ends[stage];
        }
        return menu;
    }

    @Override
    public void observe(long period, int action) {}

    @Override
    public long steadyUntil(long period) {
        return end;
    }

    @Override
    public void observeBlock(long lastPeriod, long[] plays, int lastAction) {}
}
