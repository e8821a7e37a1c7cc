package dev.rentbench.audit.claims;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One result of the paper, with a numerical check of it.
 *
 * @param test describes what the check measures and when it passes
 * @param subject runs the check on the learners or inputs that the result is about
 * @param control runs the same check on a learner or input for which the result is false, to show that the check can
 *     fail
 */
public record Claim(
        String name, String statement, String test, Supplier<Evidence> subject, Supplier<Evidence> control, Axes axes) {
    /**
     * The outcome of running a check.
     *
     * @param figure the number that decided the check, formatted with the name of what was checked
     * @param curves the measurements to chart, keyed by the name of what was checked
     */
    public record Evidence(boolean holds, String figure, Map<String, List<Point>> curves) {
        static Evidence of(String name, boolean holds, String figure, List<Point> curve) {
            return new Evidence(holds, name + ": " + figure, Map.of(name, curve));
        }

        /** Returns evidence that holds if no point of the curve is above 1. */
        static Evidence atMostOne(String name, List<Point> curve) {
            double greatest = ClaimSetup.greatest(curve);
            return of(name, greatest <= 1, ClaimSetup.figure(greatest), curve);
        }

        /** Combines several outcomes into one that holds only if all of them hold. */
        static Evidence allOf(List<Evidence> each) {
            Map<String, List<Point>> curves = new LinkedHashMap<>();
            each.forEach(evidence -> curves.putAll(evidence.curves()));
            String figures = each.stream().map(Evidence::figure).collect(Collectors.joining("; "));
            return new Evidence(each.stream().allMatch(Evidence::holds), figures, curves);
        }

        /**
         * Combines several outcomes into one that holds if any of them holds. It is used for a claim with several
         * controls (cases in which the check is meant to fail), since the claim should pass only if every control
         * fails.
         */
        static Evidence anyOf(Evidence... controls) {
            Evidence all = allOf(List.of(controls));
            return new Evidence(Stream.of(controls).anyMatch(Evidence::holds), all.figure(), all.curves());
        }
    }

    /**
     * A claim with the outcomes of its check. It passes if the check holds for the subject, which the claim is about,
     * and fails for the control, a case for which the claim is known to be false.
     */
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
        Supplier<Evidence> all =
                () -> Evidence.allOf(subjects.stream().map(check).toList());
        return new Claim(name, statement, test, all, () -> check.apply(control), axes);
    }

    public Checked check() {
        return new Checked(this, subject.get(), control.get());
    }
}
