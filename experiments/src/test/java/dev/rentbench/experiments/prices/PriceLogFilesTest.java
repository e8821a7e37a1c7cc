package dev.rentbench.experiments.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.config.WeightedPrices;
import dev.rentbench.experiments.files.SavedFiles;
import dev.rentbench.experiments.input.Yaml;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceLogFilesTest {

    private static final int[] CENTS = {1250, 123_450, 300};

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            `id,price/1,12.5/2,1234.5/3,3`                          @ column: price
            `id,price/1,12.5/2,1234.5/3,3`                          @ column: 2
            `id, Price /1, 12.5/2, 1234.5/3, 3/`                    @ column: PRICE
            `price/12.5/1234.5/3`                                   @ label: x
            `12.5/1234.5/3`                                         @ label: x
            `12.5\\t100/1234.5\\t200/3\\t300` @ column: 1
            `1 12,5/2 1234,5/3 3,0`                                 @ column: 2, decimal: comma
            `12,5/1234,5/3`                                         @ column: 1
            `Close Price/12,50/1.234,50/3,00`                       @ column: close price
            `0 12.5 0.1/1   1234.5 0.2/0\\t3 0.3`                    @ column: 2
            `# id price/1 12.5/2 1234.5/3 3`                        @ column: price
            `id;price/1;12,5/2;1234,5/3;3`                          @ column: price
            `id\\tprice/1\\t12,5/2\\t1 234,5/3\\t3`                     @ column: 2
            `sep=;/id;price/a, b;12,5/c;1234,5/d;3`                 @ column: price
            `id,price/1,$12.50/2,"$1,234.50"/3,$3`                  @ column: price
            `id;price/1;12,50 €/2;1.234,50 €/3;3 €`                 @ column: price
            `id,price/1,"12,5"/2,"1234,5"/3,3`                      @ column: price
            `Auctions, spring 2026//id,x,price/1,a,12.5//2,b,1234.5/,,/3,c,3` @ column: 3
            `Auctions,,/id,x,price/1,"two/lines",12.5/2,b,1.2345e3/3,c,3`     @ column: 3
            `id;price/1;12,500/2;1234,5/3;3`                        @ column: price
            `id;price/1;12,500/2;1234,500/3;3`                      @ column: price, decimal: comma
            """)
    void everyLayoutGivesTheSamePrices(String rows, String keys) throws IOException {
        assertThat(read(rows, keys).cents()).containsExactly(CENTS);
    }

    @Test
    void everyEncodingGivesTheSamePrices() throws IOException {
        for (Map.Entry<String, byte[]> form : SavedFiles.encodings("lot,Prix payé\né,€12.50\nb,€1234.5\nc,€3\n")
                .entrySet()) {
            assertThat(read(Files.write(directory.resolve("p"), form.getValue()), "column: prix payé")
                            .cents())
                    .as(form.getKey())
                    .containsExactly(CENTS);
        }
    }

    @Test
    void rowsWithoutAPriceAreCountedAndNeverReadAsZero() throws IOException {
        Logs logs = read("id,price/0,NA/1,12.5/2,/3,1234.5/4/5,3/6,null", "column: 2");
        assertThat(logs.cents()).containsExactly(CENTS);
        assertThat(logs.warnings()).singleElement().asString().contains("4 rows without a price");
        assertThat(read("12.5//1234.5/3//", "label: x").warnings())
                .singleElement()
                .asString()
                .contains("1 row without");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            `id,price/1,2/2,soon`        @ column: price @ p:3: 'soon' is not a price
            `id,price/1,2/2,-3`          @ column: price @ p:3: '-3' is below 0
            `id,price/1,"1,234"/2,5`     @ column: price @ p:2: '1,234' could have a decimal mark or a thousands separator
            `id;price/1;1.234/2;5`       @ column: price @ set 'decimal'
            `id;price/1;1,5/2;2.5`       @ column: price @ another decimal mark than '1,5' on line 2
            `id,price/1,$2/2,€3`         @ column: price @ is not in $
            `id,price/1,2/2,3/3,1,5`     @ column: price @ p:4: 3 values, where the header has 2
            `70 100/85 120`              @ label: x      @ set 'column'
            `1 12,50/2 13,75`            @ column: 2     @ at the blanks or at the commas
            `id,x,price/1,"a,1/2,b,2/3,"c",3` @ column: price @ is a quote left open
            `12,50/13,10`                @ column: 1     @ one price or two columns
            `price,price/1,2`            @ column: price @ 2 columns named
            `id,price/1,2/2,"3`          @ column: price @ never closed
            `id,price`                   @ column: price @ has no prices
            ``                           @ label: x      @ has no prices
            """)
    void whatIsWrongOrAmbiguousIsNamed(String rows, String keys, String message) {
        assertThatThrownBy(() -> read(rows, keys))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aLogFarLongerThanTheSampleIsReadWholeEvenIfItsFirstWindowsByteComesLate() throws IOException {
        Path file = Files.write(
                directory.resolve("p"),
                ("id,price\n" + "x,3\n".repeat(300_000) + "y,£4\n").getBytes(StandardCharsets.ISO_8859_1));
        assertThat(read(file, "column: price").cents()).hasSize(300_001).endsWith(300, 400);
    }

    /** Spark sends the logs to its executors by Java serialisation. */
    @ParameterizedTest
    @ValueSource(strings = {"label: x", "weight: n", "weight: share"})
    void aLogThatWasReadSurvivesSerialisation(String weight) throws IOException {
        Files.writeString(directory.resolve("p"), "price,n,share\n0.1,2,0.5\n0.2,1,0.25\n");
        Setting entry = new Setting(Yaml.read("{file: p, column: price, " + weight + "}", "test"), Context.of(2));
        PriceLogFiles files = new PriceLogFiles(directory);
        WeightedPrices log = files.select(entry, Money.MODEL);

        Context.PriceLogs sent = (Context.PriceLogs) SerializationUtils.roundtrip((Serializable) files.readSoFar());

        assertThat(sent.select(entry, Money.MODEL).prices()).isEqualTo(log.prices());
        assertThat(sent.select(entry, Money.MODEL).weight(1)).isEqualTo(log.weight(1));
    }

    @Test
    void anEndlessLineIsRefused() {
        assertThatThrownBy(() -> read("1".repeat(3 << 20), "label: x")).hasMessageContaining("over 1 MB");
    }

    @Property(seed = "1", tries = 1500)
    void aMangledLogGivesPricesOrAClearError(@ForAll long seed) throws IOException {
        String keys = List.of("column: price", "column: 2", "label: x").get(Math.floorMod(seed, 3));
        SavedFiles.assertSurvivesMangling(
                "Title\nid,price\n\"a b\",12.5\n2,\"$1,234.50\"\n3,\n4,3\n", seed, file -> read(file, keys));
    }

    private Logs read(String rows, String keys) throws IOException {
        return Logs.read(directory, rows, keys);
    }

    private static Logs read(Path file, String keys) {
        return Logs.read(file, keys);
    }
}
