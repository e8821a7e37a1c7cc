package dev.rentbench.audit.search;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Finds the first period in which the learner's actions depend on its type. It plays two types side by side, on the
 * same random numbers and on many fixed menus, until their counts of plays differ. No seller can know anything about
 * the type before that period.
 */
public final class FirstDifference {
    private static final int LEAST_MENUS = 3;
    private static final int MOST_MENUS = 48;

    /**
     * The counts are compared after every period up to this one. Later they are compared at intervals of the number of
     * periods played, divided by this number, so that a learner that leaps can reach the end of a long baseline.
     */
    private static final int RESOLUTION = 256;

    /** The work charged for stopping two matches to compare their counts. */
    private static final int COMPARISON_WORK = 50;

    private final AuditedGame audited;
    private final Allowance allowance;

    /** Two types that face one menu with one seed. */
    private record Pairing(Map<String, Object> menu, long lower, long higher, long seed) {}

    private FirstDifference(AuditedGame audited, Allowance allowance) {
        this.audited = audited;
        this.allowance = allowance;
    }

    /** Returns the earliest period in which two types were seen to play differently, or nothing if they never were. */
    public static OptionalLong of(AuditedGame audited, Allowance allowance) {
        FirstDifference search = new FirstDifference(audited, allowance);
        long horizon = audited.game().horizon();
        long first = horizon + 1;
        Random random = new Random(1);
        int menus = audited.market().size() > 1 ? MOST_MENUS : 0;
        for (int i = 0; i < menus && first > 1 && (i < LEAST_MENUS || allowance.remains()); i++) {
            first = search.earliest(search.pairing(i, random), first - 1).orElse(first);
        }
        return first <= horizon ? OptionalLong.of(first) : OptionalLong.empty();
    }

    /**
     * Returns a menu on which the lowest and the highest type may well disagree. The first ones have certain outcomes
     * and a price between those types' values. The others give each action its own chance of a win, and a payment at
     * which its payoff is near 0 for some value between the types.
     */
    private Pairing pairing(int index, Random random) {
        Market market = audited.market();
        long lowest = market.type(0);
        long highest = market.type(market.size() - 1);
        int actions = audited.game().actions();
        double[] chances = new double[actions];
        double[] payments = new double[actions];
        for (int action = 1; action < actions; action++) {
            boolean certain = index == 0 || index % 4 == 1 || (index % 2 == 0 && action == 1);
            chances[action] = !certain ? random.nextInt(101) / 100.0 : index % 4 == 1 && action % 2 == 0 ? 0 : 1;
            double value = index < 2
                    ? (lowest + highest) / 2.0
                    : index % 3 == 0 ? Money.MAX_PRICE * random.nextDouble() : highest * random.nextDouble();
            payments[action] = chances[action] * value;
        }
        return new Pairing(
                Entries.withMenu(audited.target(), Entries.named("menu"), a -> chances[a], a -> payments[a]),
                lowest,
                highest,
                AuditedGame.SEARCH_SEED - index);
    }

    /**
     * Returns the first period up to {@code last} in which the pairing's counts differ. Once it knows the interval
     * that holds that period, it starts the matches again and compares them more often within the interval.
     */
    private OptionalLong earliest(Pairing pairing, long last) {
        List<Long> agreed = new ArrayList<>();
        OptionalLong differs = OptionalLong.empty();
        long from = 0;
        while (from < last && (differs.isEmpty() || from < last - 1)) {
            List<AuditedMatch> matches = List.of(start(pairing, pairing.lower()), start(pairing, pairing.higher()));
            // A leap's random draws depend on where it must stop, so the earlier stops are repeated exactly.
            agreed.forEach(period -> advance(matches, period));
            long interval = differs.isPresent() ? Math.max(1, (last - from) / RESOLUTION) : 0;
            boolean same = true;
            while (same && from < last) {
                long next = Math.min(last, from + (interval > 0 ? interval : Math.max(1, from / RESOLUTION)));
                same = advance(matches, next);
                if (same) {
                    agreed.add(next);
                    from = next;
                } else {
                    last = next;
                    differs = OptionalLong.of(next);
                }
            }
            allowance.spend(
                    (double) matches.stream().mapToLong(AuditedMatch::work).sum()
                            + (double) COMPARISON_WORK * agreed.size());
        }
        return differs;
    }

    private AuditedMatch start(Pairing pairing, long type) {
        return audited.startWithSharedDraws(pairing.menu(), type, pairing.seed());
    }

    /** Plays both matches to the end of this period, and returns whether they have played each action as often. */
    private static boolean advance(List<AuditedMatch> matches, long period) {
        matches.forEach(match -> match.play(period - match.played()));
        return IntStream.range(0, matches.size())
                        .mapToObj(i -> matches.get(i).checkpoint().plays())
                        .distinct()
                        .count()
                == 1;
    }
}
