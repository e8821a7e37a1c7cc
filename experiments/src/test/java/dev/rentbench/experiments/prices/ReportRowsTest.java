package dev.rentbench.experiments.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.files.TemporaryDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportRowsTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            `id,price/1,2/Total,2` @ column: price @ 2 @ on line 3
            `site,price/a,1/b,2/c,4/TOTAL,7` @ column: price @ 1 2 4 @ is a total
            `site,n,cpm/a,10,1/b,30,2/Totals,40,1.75` @ column: cpm @ 1 2 @ is a total
            `site,cpm/a,1/b,2/c,6/Average,3` @ column: cpm @ 1 2 6 @ is a total
            `cost,site/1,a/2,b/4,c/7,Total` @ column: cost @ 1 2 4 @ is a total
            `Seite;Klicks;Preis/a;1.000;1,5/b;2.000;2,5/Gesamt;3.000;2,0` @ column: Preis @ 1.5 2.5 @ is a total
            `day,site,n,cost/2025-03-01,a,5,1/2025-03-01,b,5,2/2025-03-01 Total,,10,3/2025-03-02,a,7,4/2025-03-02,b,1,5/2025-03-02 Total,,8,9/Grand Total,,18,12` @ column: cost @ 1 2 4 5 @ lines 4, 7, 8
            `day,site,n,cost/1,a,5,1/1,b,5,2/1,,10,3/2,a,7,4/2,b,1,5/2,,8,9/,,18,12` @ column: cost @ 1 2 4 5 @ 3 rows
            `name,n,cost/,30,7/a,10,1/b,10,2/c,10,4` @ column: cost @ 1 2 4 @ on line 2
            `name,n,cost/Total,30,7/a,10,1/b,10,2/c,10,4` @ column: cost @ 1 2 4 @ on line 2
            `name,cost/Total: Account,7/a,1/b,6` @ column: cost @ 1 6 @ on line 2
            `name,cost/a,0.33/b,0.33/c,0.33/,1.00` @ column: cost @ 0.33 0.33 0.33 @ is a total
            `name,n,cpm/a,100,1/b,200,2/-,300,1.67` @ column: cpm @ 1 2 @ is a total
            `name,cpm,n/a,1,5/b,2,5/Total - all campaigns,1.5,10//Report Time:,now/Filter:,3` @ column: cpm @ 1 2 @ is a total
            `name,cost/a,$1/b,$2/Subtotal,$3/c,$9` @ column: cost @ 1 2 9 @ on line 4
            `site,cur,n,cost/a,USD,1,1/b,EUR,1,2/c,USD,1,4/Total,USD,3,7` @ column: cost, where: {cur: USD} @ 1 4 @ is a total
            `name,cpm/A,1/A,3/A Total,4/B,2/B Average,2/Grand Average,2` @ column: cpm @ 1 3 2 @ lines 4, 6, 7
            `land,site,n,cpm/DE,a,100,1/DE,b,300,2/DE,NULL,400,1.75/FR,a,100,3/FR,b,100,6/FR,NULL,200,4.5/NULL,NULL,600,2.67` @ column: cpm @ 1 2 3 6 @ lines 4, 7, 8
            `name,n,cpm/DE,300,1.5/a,100,1/b,200,2/FR,700,3/c,700,3/Grand Total,1000,2` @ column: cpm @ 1.5 1 2 3 3 @ subtotals may have been read
            `name,age,cpm/A,All,2.5/A,18,1/A,25,3` @ column: cpm @ 2.5 1 3 @ may be a total, on line 2
            `name,n,cpm/a,1013,1/b,220,2/c,700,3/Heild,1933,2.6` @ column: cpm @ 1 2 3 @ is a total
            `name,n,cpm/a,100,1/b,200,2/c,700,3/Heild,1000,2.6` @ column: cpm @ 1 2 3 2.6 @ may be a total
            `name,n,cpm/a,100,1/b,200,2/c,300,3` @ column: cpm @ 1 2 3 @
            `name,cpm/a,1/b,2/c,4/Total,7/Median,2` @ column: cpm @ 1 2 4 7 2 @ may be totals, on lines 5, 6
            `name,cpm/News,1/Summary: week 12,6/Sport,2` @ column: cpm @ 1 6 2 @
            `name,cpm/Total Wine,1/total.com,6/Sum 41,2` @ column: cpm @ 1 6 2 @
            `land,cpm/DE,1/,2/FR,8` @ column: cpm, where: {land: DE} @ 1 @ 1 row with nothing in a column
            `id,price/1,2/Total,2` @ column: price, totals: keep @ 2 2 @
            `site,price/a,1/Total,2/c,3` @ column: price @ 1 2 3 @ may be a total
            `site,price/a,1/b,2/Total,3/d,4/e,5` @ column: price @ 1 2 3 4 5 @ may be a total
            `site,price/Total,1/b,2/c,3` @ column: price @ 1 2 3 @ may be a total
            `id,site,price/1,a,1/2,b,2/3,Total,5` @ column: price @ 1 2 5 @ may be a total, on line 4
            `site,n,price/Total Wine,100,1/total.com,100,2/Total,100,5/Sum 41,100,4` @ column: price @ 1 2 5 4 @ may be a total
            `site,n,price/a,100,1/Total,100,1/c,100,3` @ column: price @ 1 1 3 @ may be a total
            `id,note,price/1,x,1/2,y,2/3,,3` @ column: price @ 1 2 3 @
            `id,title,price/1,x,1/2,Total: Recall,7/3,z,3` @ column: price @ 1 7 3 @ may be a total
            """)
    void totalsAndFootersAreLeftOutWithANote(String rows, String keys, String prices, String warning)
            throws IOException {
        Logs.read(directory, rows, keys).assertGave(prices, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            `id\tagent\tprice/1\t"A\t1/2\tB "beta\t2/3\tx\t3` @ column: price @ 1 2 3 @ p:2: a quote
            `price\tsize/1\t"5/2\tx/3\t7"/4\ty` @ column: price @ 1 2 3 4 @ a quote
            `a\tb\tc\tprice/x\ty\tz\t1/"x\ty"\tz\t2/x\ty\tz\t3` @ column: price @ 1 2 3 @ a quote
            `id\tnote\tprice/1\t"two/lines"\t1/2\t"a\tb"\t2/3\tx\t3` @ column: price @ 1 2 3 @
            """)
    void noRowIsSwallowedByAQuote(String rows, String keys, String prices, String warning) throws IOException {
        Logs.read(directory, rows, keys).assertGave(prices, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            `id,agent,price/1,"A,1/2,B "beta,2/3,x,3/4,y,4` @ column: price @ is a quote left open
            `id;agent;price/1;"A;1/2;B";2/3;x;3/4;y;4` @ column: price @ is a quote left open
            """)
    void whatCannotBeToldApartIsRefused(String rows, String keys, String message) throws IOException {
        assertThatThrownBy(() -> Logs.read(directory, rows, keys))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Property(seed = "1", tries = 200)
    void aReportGivesThePricesOfItsRowsWhateverSumsThemUp(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder rows = new StringBuilder("date,site,impressions,cost/");
        int[] cents = random.ints(random.nextInt(3, 40), 1, 5000).toArray();
        long impressions = 0;
        for (int row = 0; row < cents.length; row++) {
            int count = random.nextInt(1000, 100_000);
            impressions += count;
            rows.append("2025-03-01," + List.of("a", "Total", "Total Wine", "").get(random.nextInt(4)) + "," + count
                    + "," + cents[row] / 100.0 + "/");
        }
        rows.append(List.of("Total,", ",", "Grand total,--", "Summe,").get(random.nextInt(4)) + "," + impressions + ","
                + Arrays.stream(cents).sum() / 100.0);

        try (TemporaryDirectory scratch = new TemporaryDirectory()) {
            assertThat(Logs.read(scratch.path(), rows.toString(), "column: cost")
                            .cents())
                    .as("%s", rows)
                    .containsExactly(cents);
        }
    }
}
