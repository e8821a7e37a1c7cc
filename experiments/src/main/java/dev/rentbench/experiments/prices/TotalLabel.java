package dev.rentbench.experiments.prices;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** How strongly the text of a cell suggests that its row is a total. The constants go from weakest to strongest. */
enum TotalLabel {
    NONE,
    /**
     * A word such as "total" stands among other words. That may be a total ("Spring total") or a name ("Total Wine").
     */
    WEAK,
    /**
     * A word such as "total" stands alone or with a qualifier ("Total - Search"). A site could still have that name.
     */
    LIKELY,
    /** The text can only be the label of a total, such as "Total: Account" or "Grand total". */
    CERTAIN;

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
    /**
     * Words that can label a total row but also begin ordinary titles, such as "Summary: week 12". A colon or dash
     * after one of them therefore does not prove that its row is a total.
     */
    private static final Set<String> COMMON_WORDS =
            Set.of("all", "summary", "sum", "overall", "average", "avg", "mean", "median", "ergebnis");

    private static final Set<String> COMPOUNDS = Set.of(
            "subtotal", "subtotals", "grandtotal", "gesamtsumme", "gesamtergebnis", "zwischensumme", "eindtotaal");
    private static final Pattern PHRASES = Pattern.compile(
            "(grand|sub|sous|gran|overall|report)[ _-]totals?|grand (average|sum|mean)"
                    + "|total (général|general|geral)|totale complessivo|(общий итог)",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    private static final int SHORTEST_WORD = 2;
    private static final int LONGEST_LABEL = 200;

    static TotalLabel of(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isDecoration(cell.charAt(from))) {
            from++;
        }
        while (from < to && isDecoration(cell.charAt(to - 1))) {
            to--;
        }
        if (from == to || to - from > LONGEST_LABEL) {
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
        if (firstEnd - from < SHORTEST_WORD && to - lastStart < SHORTEST_WORD) {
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
        boolean isCaption =
                (compound || WORDS.contains(first)) && (afterFirst.startsWith(":") || afterFirst.startsWith("："));
        if ((isCaption && !COMMON_WORDS.contains(first))
                || (compound && firstEnd == to)
                || PHRASES.matcher(cell.substring(from, to)).matches()) {
            return CERTAIN;
        }
        boolean qualified =
                WORDS.contains(first) && !COMMON_WORDS.contains(first) && afterFirst.matches("([-–—] |\\().*");
        return firstEnd == to || qualified ? LIKELY : WEAK;
    }

    /**
     * Returns whether the cell is the group's name with a word such as "Total" before or after it. Spreadsheets label
     * their subtotals in this way.
     */
    static boolean isSubtotalOf(String cell, String group) {
        return !group.isEmpty()
                && ((cell.startsWith(group + " ") && of(cell.substring(group.length())) == LIKELY)
                        || (cell.endsWith(" " + group)
                                && of(cell.substring(0, cell.length() - group.length())) == LIKELY));
    }

    private static boolean isDecoration(char character) {
        return " *-=_:()[]<>".indexOf(character) >= 0;
    }
}
