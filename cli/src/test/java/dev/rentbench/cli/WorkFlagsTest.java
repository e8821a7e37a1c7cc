package dev.rentbench.cli;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkFlagsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --work --forks 2                  | --forks is for timed runs
            --work --quick                    | --quick is for timed runs
            --work --param actions=4          | a pattern selects
            --work --process a=true           | another program's work cannot be counted
            --work --explain --against HEAD   | always names the methods
            --work --fail-on added            | needs --against
            --work --threshold 2              | from 0 to below 1
            --work (                          | not a regular expression
            --work --plugin missing.jar       | missing.jar
            --explain                         | needs --against
            """)
    void aFlagThatWouldDoNothingIsRefused(String words, String reason) {
        Cli.run((Object[]) ("bench " + words).split(" ")).assertRefused(reason);
    }
}
