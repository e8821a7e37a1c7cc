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

/** Reads logs that tests write out, at a max-price at which a micro is one cent. */
record Logs(WeightedPrices log, List<String> warnings) {
    private static final Money MONEY = new Money(new BigDecimal("5000"));

    /** Takes rows with a slash between them, and \\t for a tab. */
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

    /** Such as "1 2.5 3". */
    String prices() {
        return Arrays.stream(cents())
                .mapToObj(cents -> Figures.full(cents / 100.0))
                .collect(Collectors.joining(" "));
    }

    String said() {
        return String.join("\n", warnings);
    }

    /** Takes a part of the warnings, or null if there must be none. */
    void assertGave(String expected, String warning) {
        assertThat(prices()).isEqualTo(expected);
        if (warning == null) {
            assertThat(warnings()).isEmpty();
        } else {
            assertThat(said()).contains(warning);
        }
    }
}
