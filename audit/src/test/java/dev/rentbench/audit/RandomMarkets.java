package dev.rentbench.audit;

import dev.rentbench.core.Market;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

public final class RandomMarkets {
    private RandomMarkets() {}

    /** Coarse types and small whole weights, so that tied prices and impossible types are common. */
    public static Market of(SplittableRandom random, int mostTypes) {
        long[] types = random.longs(0, 10)
                .distinct()
                .limit(random.nextInt(1, mostTypes + 1))
                .map(step -> step * 50_000)
                .toArray();
        double[] weights = IntStream.range(0, types.length)
                .mapToDouble(i -> random.nextInt(i == 0 ? 1 : 0, 4))
                .toArray();
        return new Market(
                types,
                Arrays.stream(weights)
                        .map(weight -> weight / Arrays.stream(weights).sum())
                        .toArray());
    }
}
