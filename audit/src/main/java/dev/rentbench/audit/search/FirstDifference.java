package dev.rentbench.audit.search;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Finds the first period in which the learner's actions depend on its type. It plays two types side by side, on the
 * same random numbers and against many principals, until their counts of plays differ. No seller can know anything
 * about the type before that period.
 */
public final class FirstDifference {
    private static final int LEAST_PAIRINGS = 3;
    private static final int MOST_PAIRINGS = 64;

    /**
     * The counts are compared after every period up to this one. Later they are compared at intervals of the number of
     * periods played, divided by this number, so that a learner that leaps can reach the end of a long baseline.
     */
    private static final int RESOLUTION = 256;

    /** The work charged for stopping two matches to compare their counts. */
    private static final int COMPARISON_WORK = 50;

    private final AuditedGame audited;
    private final Allowance allowance;

    /** Two types that face one principal with one seed. */
    private record Pairing(Map<String, Object> principal, long lower, long higher, long seed) {}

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
        int pairings = audited.market().size() > 1 ? MOST_PAIRINGS : 0;
        for (int i = 0; i < pairings && first > 1 && (i < LEAST_PAIRINGS || allowance.remains()); i++) {
            first = search.earliest(search.pairing(i, first - 1, random), first - 1)
                    .orElse(first);
        }
        return first <= horizon ? OptionalLong.of(first) : OptionalLong.empty();
    }

    /**
     * Returns two types, usually the lowest and the highest, and a principal for them. Some principals change their
     * menu before the period {@code last}, since a learner may consult its value only when prices move.
     */
    private Pairing pairing(int index, long last, Random random) {
        Market market = audited.market();
        int lower = index % 5 == 4 ? random.nextInt(market.size() - 1) : 0;
        int higher = index % 5 == 4 ? lower + 1 : market.size() - 1;
        Map<String, Object> principal = Entries.named("schedule");
        List<Map<String, Object>> stages = new ArrayList<>();
        if (index % 3 == 2) {
            Map<String, Object> cheap = new LinkedHashMap<>();
            cheap.put("periods", Math.round(StrictMath.pow((double) last, random.nextDouble())));
            double price = (double) market.type(lower) * random.nextDouble();
            stages.add(Entries.withMenu(
                    audited.target(), cheap, Integer::signum, action -> Integer.signum(action) * price));
        }
        stages.add(menu(index, market.type(lower), market.type(higher), random));
        principal.put("stages", stages);
        return new Pairing(principal, market.type(lower), market.type(higher), AuditedGame.SEARCH_SEED - index);
    }

    /**
     * Returns a menu on which two values may well disagree. Half of the menus price every win between the values, and
     * the others anywhere. Some have certain outcomes, some offer nothing on the even actions, and the rest have
     * lotteries.
     */
    private Map<String, Object> menu(int index, long lower, long higher, Random random) {
        int actions = audited.game().actions();
        double[] chances = new double[actions];
        double[] payments = new double[actions];
        for (int action = 1; action < actions; action++) {
            chances[action] = switch (index % 4) {
                case 0 -> 1;
                case 1 -> action % 2;
                case 2 -> action == 1 ? 1 : random.nextInt(101) / 100.0;
                default -> random.nextInt(101) / 100.0;
            };
            double price = index % 8 < 4
                    ? (double) lower + (double) (higher - lower) * random.nextDouble()
                    : Money.MAX_PRICE * random.nextDouble();
            payments[action] = chances[action] * price;
        }
        return Entries.withMenu(audited.target(), new LinkedHashMap<>(), a -> chances[a], a -> payments[a]);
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
        return audited.startWithSharedDraws(pairing.principal(), type, pairing.seed());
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
