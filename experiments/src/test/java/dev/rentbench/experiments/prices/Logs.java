package dev.rentbench.experiments.prices;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Money;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.config.WeightedPrices;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.text.Figures;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A price log that a test has read, with its warnings. The max-price is chosen so that one micro is one cent. */
record Logs(WeightedPrices log, List<String> warnings) {
    private static final Money MONEY = new Money(new BigDecimal("5000"));

    /** Writes the rows to a file and reads it. In {@code rows}, a slash stands for a line break and \\t for a tab. */
    static Logs read(Path directory, String rows, String keys) throws IOException {
        return read(
                Files.writeString(
                        directory.resolve("p"), rows.replace('/', '\n').replace("\\t", "\t")),
                keys);
    }

    static Logs read(Path file, String keys) {
        PriceLogFiles logs = new PriceLogFiles(file.getParent());
        Setting entry =
                new Setting(Yaml.read("{file: " + file.getFileName() + ", " + keys + "}", "test"), Context.of(2));
        return new Logs(logs.select(entry, MONEY), logs.warnings());
    }

    int[] cents() {
        return log.prices();
    }

    /** Returns the prices as text, such as "1 2.5 3". */
    String prices() {
        return Arrays.stream(cents())
                .mapToObj(cents -> Figures.full(cents / 100.0))
                .collect(Collectors.joining(" "));
    }

    String allWarnings() {
        return String.join("\n", warnings);
    }

    /** Checks the prices, and that the warnings contain {@code warning}. A null warning means that there are none. */
    void assertGave(String expected, String warning) {
        assertThat(prices()).isEqualTo(expected);
        if (warning == null) {
            assertThat(warnings()).isEmpty();
        } else {
            assertThat(allWarnings()).contains(warning);
        }
    }
}
