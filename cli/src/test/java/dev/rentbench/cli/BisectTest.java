package dev.rentbench.cli;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BisectTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bisect HEAD                          | BAD
            bisect no-such-revision HEAD --work  | GOOD: 'no-such-revision' is not a commit
            bisect a b ( --work                  | not a regular expression
            bisect a b nothing                   | no benchmark matches
            bisect a b --work --threshold 5      | --threshold: must be
            bisect a b --forks 1                 | --forks: must be
            bisect a b --work --play             | give --work or --play
            bisect a b --work --forks 3          | do not go with --work
            bisect a b --play --threshold 0.1    | any difference counts
            """)
    void aFaultIsNamedBeforeAnythingIsBuilt(String command, String message) {
        Cli.run((Object[]) command.split(" ")).assertRefused(message);
    }
}
