package dev.rentbench.experiments.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.files.SavedFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonLogTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            `[{"price": 1}, {"price": "2.5"}, {"price": 3e0}]` @ column: price @ 1 2.5 3 @
            `{"price": 1}/{"id": 7}//{"price": null}/{"Price": 9, "price": 2}/` @ column: price @ 1 2 @ 2 rows without a price
            `{"price": 9, "rows": [{"price": 1}, {"price": 2}]}` @ column: price @ 1 2 @
            `{"price": 1, "ext": {"price": 8}}/{"ext": {"price": 9}, "price": 2}` @ column: PRICE @ 1 2 @
            `{"bid": {"price": 1}, "ask": {"price": 8}}/{"bid": {"price": 2}}` @ column: bid.price @ 1 2 @
            `{"a.b": 1}/{"a.b": 2}` @ column: a.b @ 1 2 @
            `[1, 2.5, 3]` @ label: x @ 1 2.5 3 @
            `{"time": [7, 8], "price": [1, 2]}` @ column: price @ 1 2 @
            `{"price": {"0": 1, "1": 2}}` @ column: price @ 1 2 @
            `{"2025-03-01": {"close": 1}, "2025-03-02": {"close": 2}}` @ column: close @ 1 2 @
            `{"data": [["a", 1, 2], ["b", 5, 1], ["a", 3, 1]]}` @ column: 2, where: {1: a}, weight: 3 @ 1 1 3 @
            `{"bids": [{"price": 1}, {"price": 2}], "cur": "USD"}/{"bids": [{"price": 7}]}/{"cur": "USD", "bids": [{"price": 3}]}` @ column: price, where: {cur: USD} @ 1 2 3 @ 1 row with nothing
            `[{"site": "a", "p": 1}, {"site": "Grand Total", "p": 4}]` @ column: p @ 1 4 @ row 2: kept a row that may be a total
            `{"1.5": 7, "2.5": 3}` @ label: x @ 7 3 @ and not their keys
            `{"p": 1.234, "n": 2, "ok": true}/{"p": -1, "n": 1, "ok": true}/{"p": 5, "n": 1, "ok": false}` @ column: p, weight: n, where: {ok: true}, negative: clamp @ 1.23 1.23 0 @ below 0
            `{"p": "1,5"}/{"p": 2.5}` @ column: p, decimal: comma @ 1.5 2.5 @
            `[09:00],price/[09:01],1/[09:02],2` @ column: price @ 1 2 @
            """)
    void everyShapeGivesItsPrices(String rows, String keys, String prices, String warning) throws IOException {
        Logs.read(directory, rows, keys).assertGave(prices, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            `{"price": 1}/{"price": 2,}` @ column: price @ p:2: not valid JSON
            `[{"price": 1},/{"price": 2` @ column: price @ truncated
            `[{"price": 1}, {"price": "soon"}]` @ column: price @ p:1, row 2: 'soon' is not a price
            `{"price": 1}/{"price": [2]}` @ column: price @ is a list or an object here
            `{"price": 1}/{"price": {"usd": 2}}` @ column: price @ is a list or an object here
            `{"data": [{"cpm": 1}], "all": {"cpm": 9}}/{"data": [{"cpm": 3}], "all": {"cpm": 9}}` @ column: cpm @ choose from: data.cpm, all.cpm
            `{"price": {"1234": 1, "5678": 2, "0a1f": 6}}` @ column: price @ such as '0a1f'
            `{"0a1f": {"price": 1}, "1234": {"price": 2}, "5678": {"price": 3}}` @ column: price @ such as '0a1f'
            `{"price": 1, "price": 2}` @ column: price @ is given twice
            `{"price": 1}` @ column: prcie @ did you mean 'price'
            `{"id": 1, "price": 1}` @ label: x @ Its fields are: id, price
            `{"id": 1, "price": 1}` @ column: 2 @ name the prices' field
            `{"bid": {"price": 1}, "ask": {"price": 8}}` @ column: price @ choose from: bid.price, ask.price
            `{"n": [7, 8], "price": [1, 2]}` @ column: price, weight: n @ in another list
            `{"prices": [[7, 1], [8, 2]]}` @ column: prices @ give the price's place
            `[]` @ column: price @ has no prices
            """)
    void whatIsWrongIsNamedWithItsPlace(String rows, String keys, String message) throws IOException {
        assertThatThrownBy(() -> Logs.read(directory, rows, keys))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aLogFarLongerThanItsSurveyIsReadWhole() throws IOException {
        String rows = "{\"id\": \"" + "x".repeat(100) + "\", \"price\": 3},";

        assertThat(Logs.read(directory, "{\"rows\": [" + rows.repeat(50_000) + "{\"price\": 4}]}", "column: price")
                        .cents())
                .hasSize(50_001)
                .endsWith(300, 400);
    }

    @Test
    void whatIsTooDeepOrTooLargeIsRefused() {
        String start = "{\"price\": 1}/";
        Map.of(
                        "[".repeat(1_000_000),
                        "nested deeper",
                        start + "{\"a\":".repeat(100),
                        "nested deeper",
                        "{\"a\": \"" + "x".repeat(6 << 20) + "\", \"price\": 1}",
                        "over 1 MB",
                        start + "{\"a\": \"" + "x".repeat(2 << 20) + "\"}",
                        "over 1 MB",
                        start + "{\"a\": [" + "0,".repeat(1 << 20) + "0]}",
                        "over 1 MB",
                        start + "{\"price\": " + "1".repeat(1 << 16) + "}",
                        "oversized")
                .forEach((rows, message) -> assertThatThrownBy(() -> Logs.read(directory, rows, "column: price"))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message));
    }

    @Property(seed = "1", tries = 500)
    void aMangledLogGivesPricesOrAClearError(@ForAll long seed) throws IOException {
        String keys = List.of("column: p", "column: p, weight: n, where: {c: a}", "column: 2")
                .get(Math.floorMod(seed, 3));
        SavedFiles.assertSurvivesMangling(
                "{\"r\": [{\"p\": 1.5, \"n\": 2}, {\"p\": \"3\", \"x\": [[1, 2]]}], \"c\": \"a\"}\n",
                seed,
                file -> Logs.read(file, keys));
    }
}
