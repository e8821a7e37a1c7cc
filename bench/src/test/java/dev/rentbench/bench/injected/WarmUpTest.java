package dev.rentbench.bench.injected;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.options.TimeValue;

class WarmUpTest {
    private static final long ITERATION = 100;

    @Test
    void aForkThatIsSteadyAtOnceGetsThePlannedIterations() {
        Steadiness steadiness = warmUp(i -> 1, i -> 0);
        assertThat(steadiness.iterations()).isEqualTo(3);
        assertThat(steadiness.isSteady()).isTrue();
    }

    @Test
    void warmUpGoesOnWhileTheSpeedImproves() {
        // The speeds are 1, 2, 3, 4, 5 and 5, so the sixth iteration is the first that gains nothing.
        assertThat(warmUp(i -> Math.min(i, 5), i -> 0).iterations()).isEqualTo(6);
    }

    @Test
    void warmUpGoesOnWhileTheJitIsBusyAlthoughTheSpeedIsLevel() {
        assertThat(warmUp(i -> 1, i -> i <= 7 ? ITERATION : 0).iterations()).isEqualTo(8);
    }

    @Test
    void aForkThatKeepsImprovingStopsAtTheLimitAndIsNotSteady() {
        // The limit is the first iteration and four times the three that were planned.
        Steadiness steadiness = warmUp(i -> Math.pow(2, i), i -> 0);
        assertThat(steadiness.iterations()).isEqualTo(13);
        assertThat(steadiness.isSteady()).isFalse();
    }

    @Test
    void callsFarLongerThanAnIterationGetNoMoreThanWasPlanned() {
        Steadiness steadiness = new Steadiness(3, 1);
        while (steadiness.wantsMore()) {
            steadiness.add(1, ITERATION, ITERATION);
        }
        assertThat(steadiness.iterations()).isEqualTo(3);
    }

    @Test
    void thisVersionOfJmhLetsTheNumberOfIterationsChange() {
        IterationParams params = new IterationParams(IterationType.WARMUP, 3, TimeValue.seconds(1), 1);
        WarmUp.setCount(params, 7);
        assertThat(params.getCount()).isEqualTo(7);
    }

    @Test
    void aThreadIsFoundWhetherItsNameIsCutAtTheEndOrInTheMiddle() {
        String name = "dev.rentbench.bench.jmh.Floor.call-jmh-worker-1";
        assertThat(NativeThreads.isShortFor("dev.rentbench.b", name)).isTrue();
        assertThat(NativeThreads.isShortFor("dev.ren..rker-1", name)).isTrue();
        assertThat(NativeThreads.isShortFor("dev.ren..rker-2", name)).isFalse();
        assertThat(NativeThreads.isShortFor("C2 CompilerThre", name)).isFalse();
        assertThat(NativeThreads.isShortFor("", name)).isFalse();
    }

    private static Steadiness warmUp(IntToDoubleFunction speed, IntToLongFunction compiling) {
        Steadiness steadiness = new Steadiness(3, ITERATION);
        for (int i = 1; steadiness.wantsMore(); i++) {
            steadiness.add(speed.applyAsDouble(i), ITERATION, compiling.applyAsLong(i));
        }
        return steadiness;
    }
}
