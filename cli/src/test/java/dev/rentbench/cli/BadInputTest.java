package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input gets a one-line error and exit status 2, before anything is played or written. */
class BadInputTest {
    private static final String VALID = "types: [0.2, 0.4]\nhorizons: [100]\nlearners: [ucb]\nprincipals: [bait]\n";

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            types: [0.2, 0.5]                         | x.yaml:1: types[1]: must be at least 0 and below max-price (0.5), not 0.5
            learners: [ubc]                           | unknown learner 'ubc'; did you mean 'ucb'? Choose from: exp3,
            principals: [{name: log, file: gone.csv}] | gone.csv: no such file
            principals: [bait                         | not valid YAML
            """)
    void aFaultInAFileIsNamedWithItsPlace(String line, String message) throws IOException {
        String key = line.substring(0, line.indexOf(':') + 1);
        String text = VALID.contains(key)
                ? VALID.replaceFirst("(?m)^" + key + ".*", Matcher.quoteReplacement(line))
                : VALID + line;
        Files.writeString(directory.resolve("p.csv"), "id,price\n1,0.1\n");
        run(text).assertRefused(message);
        assertThat(directory.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            run --types 0.2,0.7          | --types: types[1]: must be
            run --engine leep            | did you mean 'leap'?
            run --tolerance 0.9          | --tolerance: must be 0, or from 0.001 to 0.5, not 0.9
            run --engine step --tolerance 0.1 | the step engine is exact
            run --threads 0              | --threads: must be a whole number
            run --horizon 5              | did you mean '--horizons'?
            run --actions 2              | ucb-probe needs more actions than positive types
            run --max-price 100          | 'types' is missing
            run --seed                   | --seed
            run --plugin pom.xml         | is not a jar file
            run gone.yaml                | cannot read gone.yaml: no such file
            run src                      | it is a directory
            run --out pom.xml            | is a file, not a directory
            rnu                          | did you mean 'run'?
            report src                   | has no results.db
            menu --types 0.2 --grid 0    | --grid
            audit --types 0.2            | 'learner' is missing
            audit --learner exp3 --types 0.2 --horizons 1e4 --effort 0 | from 0.001 to 1000
            audit --learner exp3 --types 0.2 --horizons 1e4 --replications 0 | --replications
            audit --learner exp3 --types 0.2 --horizons 1e4 --threads 0 | --threads
            claims no-dree               | did you mean 'no-dre'?
            bench nothing                | no benchmark matches
            bench (                      | not a regular expression
            bench --param action=3       | did you mean 'actions'?
            compare pom.xml pom.xml      | not JMH results
            compare a b --threshold 5    | --threshold
            history src/main             | src
            versus ucbb                  | did you mean 'ucb'?
            versus ucb,se                | not one learner
            versus ucb --forks 1         | --forks
            list --process mine=         | --process mine: the command is empty
            run --spark x --process a=sh | does not go with --spark
            """)
    void aFaultInACommandIsNamed(String command, String message) {
        Cli.run((Object[]) command.split(" ")).assertRefused(message);
    }

    private Cli run(String experiment) throws IOException {
        return Cli.run(
                "run", Files.writeString(directory.resolve("x.yaml"), experiment), "--out", directory.resolve("out"));
    }
}
