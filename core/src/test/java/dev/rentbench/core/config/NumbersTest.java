package dev.rentbench.core.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.text.Numbers;
import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1e6",
                "1_000_000",
                "10^6",
                "1000000",
                "1.0E+6",
                "+1000000.0",
                "1,000,000",
                "1.000.000",
                "1 000 000"
            })
    void aMillionHasManySpellings(String text) {
        assertThat(setting(text).whole(1, Game.MAX_HORIZON)).isEqualTo(1_000_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5",
                "0",
                "-1",
                "1e14",
                "1e999",
                "1e99999999",
                "NaN",
                ".inf",
                "0x10",
                "",
                "1__0",
                "ten",
                "1,000"
            })
    void otherThingsAreNotHorizons(String text) {
        assertThatThrownBy(() -> setting(text).whole(1, Game.MAX_HORIZON))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("here: ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "$1,234.50|.|1234.50",
                "1.234,5 €|,|1234.5",
                "CHF 1'234.5|.|1234.5",
                "12,34,567|.|1234567",
                "US$ 3|.|3",
                "-£2|.|-2",
                ",5|,|0.5",
                "1,5E-3|,|0.0015"
            })
    void amountsAreReadAsSpreadsheetsShowThem(String text, char mark, BigDecimal expected) {
        assertThat(Numbers.amount(text, mark).orElseThrow()).isEqualByComparingTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,125", "1,23", "12,3456", "1.2.3", "5%", "1-2", ".", "2024-01-02", "$"})
    void misplacedSeparatorsAreNotThousands(String text) {
        assertThat(Numbers.amount(text, '.')).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1000000000000,1e12", "250000000,2.5e8", "12345,12345", "1000,1000", "10000,1e4"})
    void countsArePrintedBriefly(long count, String text) {
        assertThat(Numbers.brief(count)).isEqualTo(text);
    }

    private static Setting setting(String text) {
        return new Setting(new Node.Scalar(text, "here"), Context.of(2));
    }
}
