package dev.rentbench.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens every kind of page in headless Chromium. A page's own policy turns any request into a console error. */
class PagesIT {
    private static final String HOSTILE = "</script><img src=x onerror=console.error(1)>{a|b}";

    /** Visits every choice, sorts every column, saves a chart in both forms, and writes what it saw into the title. */
    private static final String EXERCISE = """
            <script>
            const drawn = () => [...document.querySelectorAll("figure")].every((f) => f.querySelectorAll("svg path").length > 5);
            let all = drawn();
            for (const select of document.querySelectorAll("select")) {
              for (let i = 0; i < Math.min(6, select.length); i++) {
                select.selectedIndex = i;
                select.onchange();
                all &&= drawn();
              }
            }
            let sorted = true;
            for (const header of document.querySelectorAll("th")) {
              header.click();
              const values = [...header.closest("table").tBodies[0].rows].map((r) => r.cells[header.cellIndex].dataset.value);
              sorted &&= values.filter((v) => v).every((v, i, known) => i === 0 || +known[i - 1] <= +v);
            }
            const saved = [];
            let csv = "";
            Blob = class { constructor(parts, { type }) { saved.push(type); csv = parts[0]; } };
            URL.createObjectURL = () => "#";
            HTMLAnchorElement.prototype.click = () => {};
            document.querySelector("figcaption").querySelectorAll("button").forEach((button) => button.click());
            const numbers = /^"series",.*\\n(".*",.*,.*,(true|false)?\\n)+$/.test(csv) && !/^"[-=+@]/m.test(csv);
            // The browser's least window is wider than a phone, so the page itself is narrowed.
            document.body.style.width = "390px";
            const answers = [...document.querySelectorAll(".scroll")].slice(0, 1)
              .every((box) => box.querySelector("th:nth-child(2)").getBoundingClientRect().right <= 390);
            const fits = document.documentElement.scrollWidth <= innerWidth;
            document.title = `drawn ${all}, sorted ${sorted}, saved ${saved}, numbers ${numbers}, answers ${answers}, fits ${fits}, images ${document.images.length}`;
            </script>
            """;

    @TempDir
    Path directory;

    static Stream<Arguments> otherPages() {
        Path examples = Installed.HOME.resolve("examples/jmh");
        return Stream.of(
                Arguments.of(
                        "report.html",
                        List.of(
                                "run",
                                Installed.HOME.resolve("examples/price-log.yaml"),
                                "--horizons",
                                "1e3,1e4",
                                "--learners",
                                "ue-t,{name: ucb, label: '=1+1'}")),
                Arguments.of(
                        "report.html",
                        List.of(
                                "run",
                                "--horizons",
                                1,
                                "--types",
                                0,
                                "--learners",
                                "se",
                                "--principals",
                                "{name: bait, label: '" + HOSTILE + "'}")),
                Arguments.of(
                        "audit.html",
                        List.of(
                                "audit",
                                "--learner",
                                "ue-t",
                                "--types",
                                "0.2,0.4",
                                "--prior",
                                "0.6,0.4",
                                "--horizons",
                                "1e6,1e9",
                                "--effort",
                                0.05)),
                Arguments.of(
                        "audit.html",
                        List.of(
                                "audit",
                                "--learners",
                                "ue,{name: guard, inner: se, label: '" + HOSTILE + "'}",
                                "--types",
                                "0.2,0.4",
                                "--prior",
                                "0.6,0.4",
                                "--horizons",
                                "1e4,1e6",
                                "--effort",
                                0.005)),
                Arguments.of("claims.html", List.of("claims", "rate-one-half", "coverage", "tie-breaking")),
                Arguments.of(
                        "bench.html",
                        List.of(
                                "bench",
                                "Confidence.*actions=2 rule=(cached|recomputed)",
                                "--forks",
                                1,
                                "--iteration-ms",
                                5)),
                Arguments.of(
                        "versus.html",
                        List.of(
                                "versus",
                                "exp3",
                                "{name: exp3, eta: 0.001, label: '" + HOSTILE + "'}",
                                "--budget",
                                0.5,
                                "--forks",
                                0)),
                Arguments.of(
                        "compare.html",
                        List.of("compare", examples.resolve("before.json"), examples.resolve("before.json"))),
                Arguments.of("history.html", List.of("history", examples)));
    }

    @Test
    void aRunsPageWorks() throws IOException {
        assertWorks(
                "report.html",
                List.of(
                        "run",
                        "--horizons",
                        "1e4,1e9",
                        "--replications",
                        3,
                        "--learners",
                        "ue-se-t,{name: ucb, label: '" + HOSTILE + "'}"));
    }

    @ParameterizedTest
    @MethodSource("otherPages")
    @Tag("thorough")
    @ResourceLock(Installed.BENCHMARKS)
    void everyOtherPageWorks(String name, List<Object> command) throws IOException {
        assertWorks(name, command);
    }

    /** Its charts draw and its tables sort, with no error and no request. */
    private void assertWorks(String name, List<Object> command) throws IOException {
        Optional<Path> browser = Stream.of("chromium", "chromium-browser", "google-chrome")
                .flatMap(program -> Installed.onPath(program).stream())
                .findFirst();
        if (browser.isEmpty()) {
            System.out.println("Skipped the browser test of " + name + ": Chromium is not on the PATH");
            Assumptions.abort("Chromium is not on the PATH");
        }
        Installed written = Installed.rentbench(
                directory,
                Stream.concat(command.stream(), Stream.of("--out", ".")).toArray());
        // The two learners differ.
        assertThat(written.status()).as(written.err()).isEqualTo(name.equals("versus.html") ? 1 : 0);
        Path page = Files.writeString(
                directory.resolve("exercised.html"), Files.readString(directory.resolve(name)) + EXERCISE);
        List<Object> words = new ArrayList<>(List.of(
                browser.orElseThrow(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + Installed.CHECKOUT.resolve("dist/target/browser"),
                "--enable-logging=stderr",
                "--window-size=400,800",
                "--dump-dom",
                page.toUri()));
        if (System.getProperty("user.name").equals("root")) {
            words.add(1, "--no-sandbox");
        }
        Installed shown =
                Installed.finish(Installed.command(directory, words.toArray())).ok();
        assertThat(shown.err().lines()).noneMatch(line -> line.contains("CONSOLE"));
        assertThat(shown.out().replaceFirst("(?s).*?<title>(.*?)</title>.*", "$1"))
                .isEqualTo(
                        "drawn true, sorted true, saved image/svg+xml,text/csv, numbers true, answers true, fits true, images 0");
    }
}
