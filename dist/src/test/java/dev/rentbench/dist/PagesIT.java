package dev.rentbench.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.counting.Counts;
import dev.rentbench.bench.counting.WorkCase;
import dev.rentbench.bench.profile.CollapsedStacks;
import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.bench.profile.Profile;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.work.WorkComparison;
import dev.rentbench.bench.work.WorkFile;
import dev.rentbench.bench.work.WorkRun;
import dev.rentbench.reports.bench.ComparisonReport;
import dev.rentbench.reports.bench.WorkComparisonReport;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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

    private static final String WORKS =
            "drawn true, sorted true, saved image/svg+xml,text/csv, numbers true, answers true, fits true, images 0";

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

    /**
     * Points at the first box of the flame graph's third row, clicks it, zooms out, and switches the widths to the
     * other revision. It writes what it saw into the title.
     */
    private static final String EXERCISE_FLAME_GRAPH = """
            <script>
            const figure = document.querySelector("figure.flame");
            const host = figure.querySelector("[role=img]");
            const boxes = () => [...host.querySelectorAll("svg path")];
            const topOf = (element) => element.getBoundingClientRect().top;
            const rowOf = (box) => Math.round((topOf(box) - topOf(host)) / 22);
            const thirdRow = () => boxes().filter((box) => rowOf(box) === 2)
              .map((box) => Math.round((10 * box.getBoundingClientRect().width) / host.clientWidth) * 10).join("+");
            const redraw = () => echarts.getInstanceByDom(host).getZr().flush();
            const mouse = (type) => {
              const { left, top } = host.getBoundingClientRect();
              const where = { clientX: left + 9, clientY: top + 55, bubbles: true };
              host.firstChild.dispatchEvent(new MouseEvent(type, where));
              redraw();
            };
            const colours = new Set(boxes().map((box) => box.getAttribute("fill")));
            const seen = [`opens ${thirdRow()}`, `colours ${colours.size}`];
            mouse("mousemove");
            seen.push(`tooltip ${encodeURIComponent(host.querySelector("strong")?.textContent)}`);
            ["mousedown", "mouseup", "click"].forEach(mouse);
            seen.push(`zoomed ${thirdRow()}`);
            figure.querySelector(".controls button").click();
            redraw();
            seen.push(`reset ${thirdRow()}`);
            Object.assign(figure.querySelector("select"), { selectedIndex: 0 }).onchange();
            redraw();
            seen.push(`before ${thirdRow()}`, `keys ${figure.querySelectorAll(".legend i").length}`);
            document.title = `${seen.join(", ")}, images ${document.images.length}`;
            </script>
            """;

    /** A method's name that is markup, both in HTML and in ECharts' rich text. The JVM allows all of its characters. */
    private static final String HOSTILE_METHOD = "A.<img src=x onerror=alert(1)>{a|b}";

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
                                2,
                                "--forks",
                                0)),
                Arguments.of(
                        "compare.html",
                        List.of("compare", examples.resolve("before.json"), examples.resolve("before.json"))),
                Arguments.of("history.html", List.of("history", examples)),
                Arguments.of("work.html", List.of("bench", "--work", "learner=ucb principal=menu")),
                Arguments.of(
                        "profile.html",
                        List.of(
                                "profile",
                                "--learners",
                                "se,{name: exp3, label: '" + HOSTILE + "'}",
                                "--principals",
                                "myerson",
                                "--horizons",
                                "1e4,1e6")));
    }

    @Test
    @Tag("thorough")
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

    /** Six runs of one benchmark, whose allocation halves at the fourth. */
    @Test
    @Tag("thorough")
    void thePagesOfASecondaryMetricWork() throws IOException {
        Path runs = Files.createDirectory(directory.resolve("runs"));
        for (int run = 0; run < 6; run++) {
            Files.writeString(runs.resolve(run + ".json"), """
                    [{"benchmark": "a.B.run", "mode": "avgt", "threads": 1, "params": {"x": "%s"},
                      "primaryMetric": {"score": 10, "scoreUnit": "ns/op", "rawData": [[9.9], [10], [10.1]]},
                      "secondaryMetrics": {"gc.alloc.rate.norm":
                        {"score": %2$s, "scoreUnit": "B/op", "rawData": [[%2$s], [%2$s], [%2$s]]}}}]
                    """.formatted(HOSTILE, run < 3 ? 800 : 400));
        }

        assertWorks(
                "compare.html",
                List.of("compare", runs.resolve("0.json"), runs.resolve("5.json"), "--metric", "gc.alloc.rate.norm"));
        assertWorks("history.html", List.of("history", runs, "--metric", "gc.alloc.rate.norm"));
    }

    @Test
    @Tag("thorough")
    void thePagesOfAChangeInWorkWork() throws IOException {
        Path runs = Files.createDirectory(directory.resolve("runs"));
        for (int run = 0; run < 3; run++) {
            Instant time = Instant.ofEpochSecond(run);
            Provenance commit = new Provenance("v" + run, time, run + 1, time, "", "", 0, "", "", 1, false);
            WorkFile.save(work(run < 2 ? 100 : 900), commit, runs.resolve(run + ".json"));
        }
        Path page = directory.resolve("work.html");
        new WorkComparisonReport(WorkComparison.of(work(100), work(900), 0.01), Set.of(), List.of(HOSTILE))
                .page("v1", HOSTILE, "a command")
                .write(page);

        assertThat(titleAfter(EXERCISE, page)).isEqualTo(WORKS);
        assertWorks("history.html", List.of("history", runs));
    }

    private static WorkRun work(long inHostileMethod) {
        Map<String, Counts> methods = Map.of(
                HOSTILE_METHOD,
                new Counts(inHostileMethod, 0, 0, 0),
                "B.act",
                new Counts(1000 - inHostileMethod / 2, 0, 0, 0));
        Map<String, CaseResult> cases = new TreeMap<>();
        for (String horizon : List.of("1e4", "1e8", "1e12")) {
            cases.put(
                    new WorkCase(HOSTILE, "menu", "leap", 3, "0.4", horizon).name(),
                    new CaseResult(true, "", Map.of(), methods));
        }
        return new WorkRun(cases, List.copyOf(cases.keySet()), List.of());
    }

    /** The hostile method goes from 20% to 80% of the samples, and the other one from 80% to 20%. */
    @Test
    @Tag("thorough")
    void aDifferentialFlameGraphDrawsAndZooms() throws IOException {
        Path examples = Installed.HOME.resolve("examples/jmh");
        Comparison comparison = Comparison.of(
                JmhFile.read(examples.resolve("before.json")), JmhFile.read(examples.resolve("after.json")), 0.05);
        Explanation explanation = new Explanation(
                HOSTILE,
                side(100, 20),
                side(400, 80),
                List.of(new Explanation.MovedMethod(HOSTILE_METHOD, 20, 320, 290, 310, Optional.of(HOSTILE))),
                "");
        Path page = directory.resolve("compare.html");
        new ComparisonReport(comparison, Set.of(), List.of(explanation))
                .page("a command")
                .write(page);

        assertThat(titleAfter(EXERCISE, page)).isEqualTo(WORKS);
        assertThat(URLDecoder.decode(titleAfter(EXERCISE_FLAME_GRAPH, page).replace("+", " and "), UTF_8))
                .isEqualTo("opens 80 and 20, colours 3, tooltip " + HOSTILE_METHOD
                        + ", zoomed 100, reset 80 and 20, before 20 and 80, keys 5, images 0");
    }

    private static Explanation.Side side(double nanos, int percentInHostileMethod) {
        String stacks = "a/Loop.play;a/" + HOSTILE_METHOD + ";java/lang/Math.log " + percentInHostileMethod
                + "\na/Loop.play;a/B.act;a/C.draw " + (100 - percentInHostileMethod);
        return new Explanation.Side(nanos, Profile.ofJvm(CollapsedStacks.parse(stacks)), 4, HOSTILE, "a file " + nanos);
    }

    /** Its charts draw and its tables sort, with no error and no request. */
    private void assertWorks(String name, List<Object> command) throws IOException {
        browser();
        Installed written = Installed.rentbench(
                directory,
                Stream.concat(command.stream(), Stream.of("--out", ".")).toArray());
        // The two learners differ.
        assertThat(written.status()).as(written.err()).isEqualTo(name.equals("versus.html") ? 1 : 0);
        assertThat(titleAfter(EXERCISE, directory.resolve(name))).isEqualTo(WORKS);
    }

    /** Returns the browser's program, or skips the test if there is none. */
    private static Path browser() {
        Optional<Path> browser = Stream.of("chromium", "chromium-browser", "google-chrome")
                .flatMap(program -> Installed.onPath(program).stream())
                .findFirst();
        if (browser.isEmpty()) {
            System.out.println("Skipped a browser test: Chromium is not on the PATH");
            Assumptions.abort("Chromium is not on the PATH");
        }
        return browser.orElseThrow();
    }

    /** Opens the page with the script added, checks that the console stays empty, and returns the page's title. */
    private String titleAfter(String script, Path original) throws IOException {
        Path page = Files.writeString(directory.resolve("exercised.html"), Files.readString(original) + script);
        List<Object> words = new ArrayList<>(List.of(
                browser(),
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
        return shown.out().replaceFirst("(?s).*?<title>(.*?)</title>.*", "$1");
    }
}
