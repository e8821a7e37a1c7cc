package dev.rentbench.experiments.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.WeightedPrices;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChosenRowsTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            `p,n/1,2/5,0/9,3` @ column: p, weight: n @ 1 1 9 9 9 @
            `1,2/5,1` @ column: 1, weight: 2, decimal: point @ 1 1 5 @
            `p,n/1,2.0/5,NA/,4/9,1e0` @ column: p, weight: N @ 1 1 9 @ 1 row without a weight
            `c,k,p/USD,1,$1/EUR,1,€2/ USD ,1.0,$3/USD,2,$4` @ column: p, where: {c: USD, k: 1} @ 1 3 @
            `c,p/a,1/b,soon/c,3` @ column: p, where: {c: [a, c]} @ 1 3 @
            `won,p/True,1/False,2/TRUE,3` @ column: p, where: {won: true} @ 1 3 @
            `zip,p/010,1/10,2` @ column: p, where: {1: 10} @ 2 @
            `h,p/a,1/b,-2/c,(0.05)/d,−€1/e,4` @ column: p, negative: skip @ 1 4 @ left out 3 rows with a price below 0
            `h,p,n/a,1,1/b,-2,2/c,4,1` @ column: p, negative: clamp, weight: n @ 1 0 0 4 @ took 0
            `h,p,n/a,1,1/b,-2,2/c,4,3` @ column: p, negative: skip, weight: n @ 1 4 4 4 @ below 0
            """)
    void rowsAreFilteredRepeatedAndClamped(String rows, String keys, String prices, String warning) throws IOException {
        Logs.read(directory, rows, keys).assertGave(prices, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            `p,n/1,2/5,-1` @ column: p, weight: n @ p:3: '-1' is not a weight
            `p,n/1,many` @ column: p, weight: n @ 'many' is not a weight
            `p,n/1,0` @ column: p, weight: n @ with a weight above 0
            `p,count/1,2` @ column: p, weight: cuont @ did you mean 'count'
            `p;n/1;1.500/2;3` @ column: p, weight: n @ set 'decimal'
            `c,p/USD,1/EUR,2` @ column: p, where: {c: usd} @ Its first values are: USD, EUR
            `c,k,p/a,x,1/b,y,2` @ column: p, where: {c: a, k: y} @ all of these at once
            `c,p/USD,1` @ column: p, where: USD @ expected keys with values
            `c,p/a,-1` @ column: p, negative: drop @ Choose from: refuse, skip, clamp
            `c,p/a,-1` @ column: p @ 'negative: skip' to leave such rows out, or 'negative: clamp'
            """)
    void aBadChoiceIsNamed(String rows, String keys, String message) throws IOException {
        assertThatThrownBy(() -> Logs.read(directory, rows, keys))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            `p,n/1,"9,700,000"/2,"1,500"` @ 9700000 @ 1500
            `p,n/1,"9,700"/2,5000000` @ 9700 @ 5000000
            `p;n/1,5;9.700/2;5000000` @ 9700 @ 5000000
            `p,n/1,1.500/2,0.25` @ 1.5 @ 0.25
            `p,n/1,97.5%/2,2.5%` @ 97.5 @ 2.5
            `p,n/1,4e12/2,1` @ 4e12 @ 1
            """)
    void weightsFollowTheDecimalMarkOfTheLog(String rows, double first, double second) throws IOException {
        WeightedPrices log = Logs.read(directory, rows, "column: p, weight: n").log();

        assertThat(new double[] {log.weight(0), log.weight(1)}).containsExactly(first, second);
    }

    @Test
    void aValueThatAFilterOnlyJustMissesIsPointedOut() throws IOException {
        Logs read = Logs.read(directory, "cur,price/USD,1/usd,2/USD.,3/EUR,4", "column: price, where: {cur: USD}");

        assertThat(read.prices()).isEqualTo("1");
        assertThat(read.allWarnings()).contains("'usd'", "'USD.'").doesNotContain("EUR");
    }
}
