package dev.rentbench.audit.claims;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A result of the paper, and its check.
 *
 * @param test what the check measures and requires
 * @param subject the check on what the result is about
 * @param control the same check on a learner or input for which the result is false
 */
public record Claim(
        String name, String statement, String test, Supplier<Evidence> subject, Supplier<Evidence> control, Axes axes) {
    /**
     * What a check found.
     *
     * @param figure the number that decided it, in words
     * @param curves by name, for the chart
     */
    public record Evidence(boolean holds, String figure, Map<String, List<Point>> curves) {
        static Evidence of(String name, boolean holds, String figure, List<Point> curve) {
            return new Evidence(holds, name + ": " + figure, Map.of(name, curve));
        }

        /** Holds if it holds for each. */
        static <T> Supplier<Evidence> forAll(Function<T, Evidence> check, List<T> subjects) {
            return () -> {
                List<Evidence> each = subjects.stream().map(check).toList();
                Map<String, List<Point>> curves = new LinkedHashMap<>();
                each.forEach(evidence -> curves.putAll(evidence.curves()));
                return new Evidence(
                        each.stream().allMatch(Evidence::holds),
                        each.stream().map(Evidence::figure).collect(Collectors.joining("; ")),
                        curves);
            };
        }
    }

    /** A claim that has been checked. */
    public record Checked(Claim claim, Evidence subject, Evidence control) {
        public boolean passes() {
            return subject.holds() && !control.holds();
        }
    }

    static <T> Claim of(
            String name,
            String statement,
            String test,
            Function<T, Evidence> check,
            List<T> subjects,
            T control,
            Axes axes) {
        return new Claim(name, statement, test, Evidence.forAll(check, subjects), () -> check.apply(control), axes);
    }

    public Checked check() {
        return new Checked(this, subject.get(), control.get());
    }
}
