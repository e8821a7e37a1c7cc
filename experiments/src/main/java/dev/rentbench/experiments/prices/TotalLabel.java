package dev.rentbench.experiments.prices;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** How much a row's words say that it sums up others. */
enum TotalLabel {
    NONE,
    /** Such as "Spring total", or the shop "Total Wine". */
    AMONG_OTHER_WORDS,
    /** Such as "Total", which a site may be called, and "Total - Search". */
    BARE,
    /** Such as "Total: Account" and "Grand total". */
    UNMISTAKABLE;

    private static final Set<String> WORDS = Set.of(
            "total",
            "totals",
            "totale",
            "totali",
            "totales",
            "totaal",
            "totalt",
            "totaux",
            "toplam",
            "sum",
            "summe",
            "suma",
            "summa",
            "summary",
            "overall",
            "all",
            "average",
            "avg",
            "mean",
            "gesamt",
            "insgesamt",
            "ergebnis",
            "razem",
            "łącznie",
            "ogółem",
            "összesen",
            "σύνολο",
            "ukupno",
            "spolu",
            "kokku",
            "jumlah",
            "tổng",
            "разом",
            "усього",
            "الإجمالي",
            "median",
            "celkem",
            "yhteensä",
            "итого",
            "всего",
            "合計",
            "合计",
            "总计",
            "總計",
            "総計",
            "합계",
            "총계");
    /** These also start ordinary titles, as in "Summary: week 12". */
    private static final Set<String> EVERYDAY =
            Set.of("all", "summary", "sum", "overall", "average", "avg", "mean", "median", "ergebnis");

    private static final Set<String> COMPOUNDS = Set.of(
            "subtotal", "subtotals", "grandtotal", "gesamtsumme", "gesamtergebnis", "zwischensumme", "eindtotaal");
    private static final Pattern PHRASES = Pattern.compile(
            "(grand|sub|sous|gran|overall|report)[ _-]totals?|grand (average|sum|mean)|total (général|general|geral)|totale complessivo|(общий итог)",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    private static final int SHORTEST = 2;
    private static final int LONGEST = 200;

    static TotalLabel of(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isDecoration(cell.charAt(from))) {
            from++;
        }
        while (from < to && isDecoration(cell.charAt(to - 1))) {
            to--;
        }
        if (from == to || to - from > LONGEST) {
            return NONE;
        }
        int firstEnd = from;
        int lastStart = to;
        while (firstEnd < to && Character.isLetter(cell.charAt(firstEnd))) {
            firstEnd++;
        }
        while (lastStart > from && Character.isLetter(cell.charAt(lastStart - 1))) {
            lastStart--;
        }
        if (firstEnd - from < SHORTEST && to - lastStart < SHORTEST) {
            return NONE;
        }
        String first = cell.substring(from, firstEnd).toLowerCase(Locale.ROOT);
        String last = firstEnd == to ? first : cell.substring(lastStart, to).toLowerCase(Locale.ROOT);
        boolean compound = COMPOUNDS.contains(first);
        if (!compound
                && !WORDS.contains(first)
                && !WORDS.contains(last)
                && !COMPOUNDS.contains(last)
                && !last.equals("итог")) {
            return NONE;
        }
        String afterFirst = cell.substring(firstEnd).stripLeading();
        boolean captions =
                (compound || WORDS.contains(first)) && (afterFirst.startsWith(":") || afterFirst.startsWith("："));
        if ((captions && !EVERYDAY.contains(first))
                || (compound && firstEnd == to)
                || PHRASES.matcher(cell.substring(from, to)).matches()) {
            return UNMISTAKABLE;
        }
        boolean qualified = WORDS.contains(first) && !EVERYDAY.contains(first) && afterFirst.matches("([-–—] |\\().*");
        return firstEnd == to || qualified ? BARE : AMONG_OTHER_WORDS;
    }

    /** Whether the cell is a group's name with such a word beside it, as a spreadsheet labels a subtotal. */
    static boolean isOfGroup(String cell, String group) {
        return !group.isEmpty()
                && ((cell.startsWith(group + " ") && of(cell.substring(group.length())) == BARE)
                        || (cell.endsWith(" " + group)
                                && of(cell.substring(0, cell.length() - group.length())) == BARE));
    }

    private static boolean isDecoration(char character) {
        return " *-=_:()[]<>".indexOf(character) >= 0;
    }
}
