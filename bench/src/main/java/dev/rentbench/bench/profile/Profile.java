package dev.rentbench.bench.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Says how a program's time divides among its stacks of Java methods.
 *
 * @param shares each stack's share of the time. A stack runs from the root down, and starts with a frame that time can
 *     be charged to.
 * @param samples the number of samples from which the shares were estimated
 */
public record Profile(Map<List<Frame>, Double> shares, long samples) {
    /** JMH generates a method with this suffix for the loop that it times. Its set-up and tear-down are outside it. */
    private static final String TIMED_LOOP = "_jmhStub";

    private static final String WORKERS_TASK = "Task.play";

    private static final Frame BENCHMARK_LOOP = Frame.describing("benchmark loop");
    private static final Frame GARBAGE_COLLECTION = Frame.describing("garbage collection");
    private static final Frame COMPILER = Frame.describing("JIT compiler");
    private static final Frame REST_OF_JVM = Frame.describing("garbage collection and other JVM work");

    /**
     * The time of one method.
     *
     * @param share the share of the time in the method itself, and in the JDK and libraries that it calls
     * @param shareWithCallees the share of the time in the method and in everything that it calls
     * @param mostlyIn the method of the JDK or a library whose calls take over half of {@code share}, if there is one
     */
    public record Method(String name, double share, double shareWithCallees, Optional<String> mostlyIn) {}

    /** Returns the profile of a whole JVM, in which the JVM's own threads have frames that describe them. */
    public static Profile ofJvm(CollapsedStacks stacks) {
        Map<List<Frame>, Long> counts = new HashMap<>();
        stacks.counts().forEach((stack, count) -> {
            List<Frame> frames =
                    frames(stack).stream().dropWhile(frame -> !frame.own()).toList();
            Frame otherwise = stack.contains("CompileBroker::") ? COMPILER : REST_OF_JVM;
            counts.merge(frames.isEmpty() ? List.of(otherwise) : frames, count, Long::sum);
        });
        return ofCounts(counts);
    }

    /**
     * Returns the profile of what a JMH fork timed. Its set-up, and threads that play no match, are left out.
     *
     * @param method the name of the benchmark method, without its class
     * @param pausedShare the share of the time for which garbage collection paused the benchmark. No sample sees those
     *     pauses, so without it they would be spread over all the methods.
     */
    static Profile ofBenchmark(CollapsedStacks stacks, String method, double pausedShare) {
        Map<List<Frame>, Long> counts = new HashMap<>();
        stacks.counts()
                .forEach((stack, count) ->
                        timedPart(frames(stack), method).ifPresent(timed -> counts.merge(timed, count, Long::sum)));
        Profile running = ofCounts(counts);
        Map<List<Frame>, Double> shares = new HashMap<>();
        running.shares.forEach((stack, share) -> shares.put(stack, share * (1 - pausedShare)));
        if (pausedShare > 0) {
            shares.put(List.of(GARBAGE_COLLECTION), pausedShare);
        }
        return new Profile(shares, running.samples);
    }

    /** Returns the mean of some profiles, in which each has the same weight however many samples it has. */
    static Profile mean(List<Profile> profiles) {
        Map<List<Frame>, Double> shares = new HashMap<>();
        profiles.forEach(profile ->
                profile.shares.forEach((stack, share) -> shares.merge(stack, share / profiles.size(), Double::sum)));
        return new Profile(shares, profiles.stream().mapToLong(Profile::samples).sum());
    }

    /** Returns every method that time is charged to, or that calls one, with the largest share first. */
    public List<Method> methods() {
        Map<String, Double> own = ownShares();
        Map<String, Double> withCallees = new HashMap<>();
        Map<String, Map<String, Double>> libraryCalls = new HashMap<>();
        shares.forEach((stack, share) -> {
            stack.stream()
                    .filter(Frame::own)
                    .distinct()
                    .forEach(frame -> withCallees.merge(frame.name(), share, Double::sum));
            int charged = charged(stack);
            if (charged + 1 < stack.size()) {
                libraryCalls
                        .computeIfAbsent(stack.get(charged).name(), name -> new HashMap<>())
                        .merge(stack.get(charged + 1).name(), share, Double::sum);
            }
        });
        List<Method> methods = new ArrayList<>();
        withCallees.forEach((name, total) -> {
            double share = own.getOrDefault(name, 0.0);
            Optional<String> mostlyIn = libraryCalls.getOrDefault(name, Map.of()).entrySet().stream()
                    .filter(call -> call.getValue() > share / 2)
                    .map(Map.Entry::getKey)
                    .findFirst();
            methods.add(new Method(name, share, total, mostlyIn));
        });
        methods.sort(Comparator.comparingDouble(Method::share).reversed().thenComparing(Method::name));
        return methods;
    }

    /** Returns the share of the time that is charged to each method. */
    Map<String, Double> ownShares() {
        return shares.entrySet().stream()
                .collect(Collectors.toMap(
                        stack -> stack.getKey().get(charged(stack.getKey())).name(), Map.Entry::getValue, Double::sum));
    }

    /** Returns the position of the frame that a stack's time is charged to, which is the innermost that can be. */
    private static int charged(List<Frame> stack) {
        int position = stack.size() - 1;
        while (!stack.get(position).own()) {
            position--;
        }
        return position;
    }

    private static Optional<List<Frame>> timedPart(List<Frame> stack, String method) {
        List<Frame> fromLoop = stack.stream()
                .dropWhile(frame -> !frame.name().endsWith(TIMED_LOOP))
                .toList();
        if (fromLoop.isEmpty()) {
            // A benchmark of a whole experiment has its matches played by worker threads.
            List<Frame> fromTask = stack.stream()
                    .dropWhile(frame -> !frame.name().equals(WORKERS_TASK))
                    .toList();
            return fromTask.isEmpty() ? Optional.empty() : Optional.of(fromTask);
        }
        if (fromLoop.size() == 1 || !fromLoop.get(1).own()) {
            return Optional.of(List.of(BENCHMARK_LOOP));
        }
        // The loop also calls any set-up that runs before every invocation, but stops the clock for it.
        return fromLoop.get(1).name().endsWith("." + method)
                ? Optional.of(fromLoop.subList(1, fromLoop.size()))
                : Optional.empty();
    }

    /** Parses a stack. A method that calls itself appears once, or each depth of its recursion would be a new stack. */
    private static List<Frame> frames(String stack) {
        List<Frame> frames = new ArrayList<>();
        for (String name : stack.split(";", -1)) {
            Frame.parse(name)
                    .filter(frame -> frames.isEmpty() || !frame.equals(frames.get(frames.size() - 1)))
                    .ifPresent(frames::add);
        }
        return frames;
    }

    private static Profile ofCounts(Map<List<Frame>, Long> counts) {
        long samples = counts.values().stream().mapToLong(Long::longValue).sum();
        Map<List<Frame>, Double> shares = new HashMap<>();
        counts.forEach((stack, count) -> shares.put(stack, (double) count / (double) samples));
        return new Profile(shares, samples);
    }
}
