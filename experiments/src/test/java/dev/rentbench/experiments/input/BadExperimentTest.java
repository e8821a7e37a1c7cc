package dev.rentbench.experiments.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.plan.ExperimentSource;
import dev.rentbench.experiments.plan.PreparedExperiment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fault in an experiment file is refused while the experiment is prepared, with a one-line message. */
class BadExperimentTest {
    private static final String VALID = "types: [0.2, 0.4]\nhorizons: [100]\nlearners: [ucb]\nprincipals: [bait]\n";

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            types: [0.2, 0.5]                 | x.yaml:1: types[1]: must be at least 0 and below max-price (0.5), not 0.5
            types: [0.4999999]                | below max-price
            types: [-0.1]                     | not -0.1
            types: [0.2, 0.2]                 | 0.2 is given twice
            types: []                         | types: the list is empty
            types:                            | types: has no value
            prior: [0.6, 0.3]                 | x.yaml:5: prior: the probabilities sum to 0.9, not 1
            prior: [1]                        | a probability for each of 2 types
            prior: [1.5, -0.5]                | prior[0]: must be a probability
            priors: [0.6, 0.4]                | x.yaml:5: unknown key 'priors'; did you mean 'prior'?
            horizons: [2e13]                  | horizons[0]: must be a whole number from 1 to 1e13, not 2e13
            horizons: [1.5]                   | not 1.5
            horizons: {from: 100, to: 10}     | horizons.to
            actions: 1                        | from 2 to 1024
            actions: 100000                   | from 2 to 1024
            replications: 9e7                 | more than the limit
            max-price: 0                      | max-price: must be
            version: 2                        | for a newer rentbench
            learners: [ubc]                   | unknown learner 'ubc'; did you mean 'ucb'? Choose from: exp3,
            learners: [ue_se_t]               | did you mean 'ue-se-t'?
            learners: [{nmae: ucb}]           | did you mean 'name'?
            learners: [ucb, ucb]              | 'ucb' is listed twice
            learners: [{name: exp3, etta: 1}] | did you mean 'eta'?
            learners: [{name: exp3, eta: 0}]  | learners[0].eta: must be above 0
            principals: [menu]                | 'allocation' is missing
            principals: [{name: menu, allocation: [0, 1, 1], payment: [0.1, 0, 0]}] | payment[0]: action 0 opts out, so it never pays
            principals: [{name: menu, allocation: [1, 1, 1], payment: [0, 0, 0]}]   | it never wins
            principals: [{name: menu, allocation: [0, 1, 1], payment: [0, 0, 0.6]}] | payment[2]: must be from 0 to max-price (0.5), not 0.6
            principals: [{name: menu, allocation: [0, 1], payment: [0, 0]}]         | for each of the 3 actions
            principals: [{name: schedule, stages: [{period: 3}]}]                   | did you mean 'periods'?
            principals: [{name: log, file: gone.csv}]                               | gone.csv: no such file
            principals: [{name: log, file: p.csv, column: prise}]                   | did you mean 'price'? Choose from: id, price
            principals: [{name: log, file: p.csv, column: 3}]                       | Its columns are: id, price
            principals: [{name: log, file: p.csv}]                                  | set 'column'
            principals: [{name: log, file: p.csv, column: 2, order: replya}]        | did you mean 'replay'?
            principals: [{name: bait, only: {learners: [ucb, ubc]}}]                | only.learners[1]: unknown learner 'ubc'; did you mean 'ucb'?
            principals: [{name: bait, only: {horizons: 1e3}}]                       | is not one of the experiment's horizons
            principals: [{name: bait, only: {learner: ucb}}]                        | did you mean 'learners'?
            principals: [{name: bait, only: {}}]                                    | give 'learners', 'horizons' or both
            principals: [{name: bait, only: ucb}]                                   | only: expected keys with values
            principals: [bait                                                       | not valid YAML
            principals: *nothing                                                    | has no anchor
            """)
    void aFaultInAFileIsNamedWithItsPlace(String line, String message) throws IOException {
        String key = line.substring(0, line.indexOf(':') + 1);
        String text = VALID.contains(key)
                ? VALID.replaceFirst("(?m)^" + key + ".*", Matcher.quoteReplacement(line))
                : VALID + line;
        Files.writeString(directory.resolve("p.csv"), "id,price\n1,0.1\n");
        assertRefused(text, message);
    }

    @Test
    void aKeyGivenTwiceIsNotSilentlyReplaced() throws IOException {
        assertRefused(VALID + "types: [0.1]", "x.yaml:5", "given twice");
    }

    @Test
    void filesThatAreEmptyOversizedDeepOrSelfMultiplyingAreRefused() throws IOException {
        assertRefused("", "empty");
        assertRefused("just words", "not an experiment");
        assertRefused("# " + "x".repeat(9 << 20), "limit of 8 MB");
        assertRefused("types: " + "[".repeat(100_000), "nested deeper");
        assertRefused(
                "a0: &a0 [1, 1]\n"
                        + IntStream.range(1, 12)
                                .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n")
                                .collect(Collectors.joining()),
                "limit of 1e6 values");
    }

    private void assertRefused(String experiment, String... parts) throws IOException {
        Path file = Files.writeString(directory.resolve("x.yaml"), experiment);

        assertThatThrownBy(() -> PreparedExperiment.prepare(
                        ExperimentSource.ofFile(file, Map.of()),
                        Catalogs.with(List.of()),
                        EngineChoice.of(Engine.AUTO)))
                .isInstanceOf(BadInputException.class)
                .message()
                .hasLineCount(1)
                .contains(parts)
                .doesNotContain("Exception");
    }
}
