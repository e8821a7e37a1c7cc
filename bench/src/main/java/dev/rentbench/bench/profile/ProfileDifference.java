package dev.rentbench.bench.profile;

import dev.rentbench.bench.profile.Explanation.MovedMethod;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Finds the methods whose time per operation differs between two revisions.
 *
 * <p>A profile gives only shares, and when one method gets slower, the share of every other falls. So each share is
 * multiplied by the time of an operation in its revision, which leaves an unchanged method with the same time in both.
 */
final class ProfileDifference {
    /** A method with less than this share in both revisions is not tested, since each test widens every interval. */
    private static final double LEAST_SHARE = 0.005;

    /**
     * What the comparison measured.
     *
     * @param before the nanoseconds of one operation in the older revision
     * @param slowdown the time after divided by the time before
     * @param low the lower end of the slowdown's confidence interval
     * @param high the upper end of that interval
     */
    record Timing(double before, double slowdown, double low, double high) {
        double after() {
            return before * slowdown;
        }
    }

    /** The profiles of one revision's forks. */
    private record Forks(List<Map<String, Double>> shares, Profile mean) {
        static Forks of(List<Profile> forks) {
            return new Forks(forks.stream().map(Profile::ownShares).toList(), Profile.mean(forks));
        }

        double share(String method) {
            return Arrays.stream(inEachFork(method)).average().orElseThrow();
        }

        /**
         * Returns the variance of the method's mean share. Forks differ in what the JIT inlines, so each counts as one
         * sample. A few forks can agree by chance, so the result is never less than sampling alone would cause.
         */
        double variance(String method) {
            double samples = (double) mean.samples();
            // Adding one sample on each side keeps a method that was never seen from having no variance.
            double smoothed = (share(method) * samples + 1) / (samples + 2);
            return Math.max(
                    Variance.of(inEachFork(method)).getAsDouble() / shares.size(), smoothed * (1 - smoothed) / samples);
        }

        private double[] inEachFork(String method) {
            return shares.stream()
                    .mapToDouble(fork -> fork.getOrDefault(method, 0.0))
                    .toArray();
        }
    }

    private final Forks before;
    private final Forks after;
    private final Timing timing;

    /** Takes a profile for each fork of each revision. Each revision needs at least two. */
    ProfileDifference(List<Profile> before, List<Profile> after, Timing timing) {
        this.before = Forks.of(before);
        this.after = Forks.of(after);
        this.timing = timing;
    }

    /**
     * Returns the methods that moved, starting with the one that moved furthest in the benchmark's own direction.
     *
     * @param alpha the chance that sampling noise puts any unchanged method in the list
     */
    List<MovedMethod> moved(double alpha) {
        List<String> tested = Stream.of(before, after)
                .flatMap(forks -> forks.mean().ownShares().entrySet().stream())
                .filter(method -> method.getValue() >= LEAST_SHARE)
                .map(Map.Entry::getKey)
                .distinct()
                .sorted()
                .toList();
        double direction = timing.slowdown() >= 1 ? 1 : -1;
        return tested.stream()
                .map(method -> estimate(method, alpha / tested.size()))
                .filter(method -> method.low() > 0 || method.high() < 0)
                .sorted(Comparator.comparingDouble(method -> -direction * method.change()))
                .toList();
    }

    /** Combines Welch's interval for the two shares with the interval of the slowdown, as independent errors. */
    private MovedMethod estimate(String method, double alpha) {
        double nanosBefore = before.share(method) * timing.before();
        double nanosAfter = after.share(method) * timing.after();
        double first = before.variance(method) * timing.before() * timing.before();
        double second = after.variance(method) * timing.after() * timing.after();
        double freedom = (first + second)
                * (first + second)
                / (first * first / (before.shares().size() - 1)
                        + second * second / (after.shares().size() - 1));
        double margin = TDistribution.of(freedom).inverseSurvivalProbability(alpha / 2) * Math.sqrt(first + second);
        double change = nanosAfter - nanosBefore;
        return new MovedMethod(
                method,
                nanosBefore,
                nanosAfter,
                change - Math.hypot(margin, nanosAfter * (1 - timing.low() / timing.slowdown())),
                change + Math.hypot(margin, nanosAfter * (timing.high() / timing.slowdown() - 1)),
                mostlyIn(method, change > 0 ? after : before));
    }

    private static Optional<String> mostlyIn(String method, Forks forks) {
        return forks.mean().methods().stream()
                .filter(candidate -> candidate.name().equals(method))
                .findFirst()
                .flatMap(Profile.Method::mostlyIn);
    }
}
