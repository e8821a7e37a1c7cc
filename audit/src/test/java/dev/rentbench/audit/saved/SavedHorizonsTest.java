package dev.rentbench.audit.saved;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.audit.AuditSettings;
import dev.rentbench.audit.AuditSubject;
import dev.rentbench.audit.Finding;
import dev.rentbench.audit.Games;
import dev.rentbench.audit.Told;
import dev.rentbench.audit.WorstRegret;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.principals.Principals;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedHorizonsTest {
    private static final long HORIZON = 100;
    private static final Population USUAL = Games.population(Games.USUAL);
    private static final AuditSubject SUBJECT = subject("exp3", USUAL, 3, "");
    private static final AuditSettings SETTINGS = settings(1, OptionalInt.empty(), 1);
    private static final Finding FINDING = finding();

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path out;

    @BeforeEach
    void save() {
        store(SUBJECT, "", SETTINGS).save(FINDING);
    }

    @Test
    void aFindingComesBackUnchangedWhateverTheThreadsAndBudget() {
        AuditSettings hurried = new AuditSettings(1, Optional.of(1.0), OptionalInt.empty(), 1, 7);

        assertThat(store(SUBJECT, "", hurried).load(HORIZON)).contains(FINDING);
        assertThat(warnings).isEmpty();
    }

    @Test
    void anyOtherChoiceIsAnotherAudit() {
        Population otherPrior = Games.population(new Market(new long[] {200_000, 400_000}, new double[] {0.7, 0.3}));
        Population otherTypes = Games.population(new Market(new long[] {200_000, 400_001}, new double[] {0.6, 0.4}));
        Population otherCurrency = new Population(new Money(BigDecimal.TEN), USUAL.types(), USUAL.market());

        assertThat(List.of(
                        store(subject("ucb", USUAL, 3, ""), "", SETTINGS),
                        store(subject("exp3", otherPrior, 3, ""), "", SETTINGS),
                        store(subject("exp3", otherTypes, 3, ""), "", SETTINGS),
                        store(subject("exp3", otherCurrency, 3, ""), "", SETTINGS),
                        store(subject("exp3", USUAL, 4, ""), "", SETTINGS),
                        store(SUBJECT, "", settings(2, OptionalInt.empty(), 1)),
                        store(SUBJECT, "", settings(1, OptionalInt.of(3), 1)),
                        store(SUBJECT, "", settings(1, OptionalInt.empty(), 2))))
                .allMatch(store -> store.load(HORIZON).isEmpty());
        assertThat(store(SUBJECT, "", SETTINGS).load(HORIZON + 1)).isEmpty();
        assertThat(warnings).isEmpty();
    }

    @Test
    void otherCodeOrAnotherFormatIsReportedAndNotReused() throws IOException {
        assertThat(store(subject("exp3", USUAL, 3, "a plug-in"), "", SETTINGS).load(HORIZON))
                .isEmpty();
        assertThat(store(SUBJECT, "a program", SETTINGS).load(HORIZON)).isEmpty();
        Files.writeString(file(), Files.readString(file()).replace("\"format\":1", "\"format\":2"));
        assertThat(store(SUBJECT, "", SETTINGS).load(HORIZON)).isEmpty();

        assertThat(warnings)
                .satisfiesExactly(
                        plugIn -> assertThat(plugIn).contains("may have changed"),
                        program -> assertThat(program).contains("may have changed"),
                        format -> assertThat(format).contains("another version", "T = 100 is audited again"));
    }

    @Test
    void aDamagedFileIsReportedAndNeverGivesOtherFigures() throws IOException {
        Path file = file();
        byte[] whole = Files.readAllBytes(file);
        List<byte[]> damaged = new ArrayList<>();
        Stream.of("", "null", "[]\n[]", "{\"format\":{}}\n", "{\"format\":1e99,\"checksum\":[]}\n{}")
                .forEach(text -> damaged.add(text.getBytes(StandardCharsets.UTF_8)));
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 50; i++) {
            damaged.add(Arrays.copyOf(whole, random.nextInt(whole.length)));
            byte[] flipped = whole.clone();
            flipped[random.nextInt(i % 2 == 0 ? whole.length : 170)] ^= (byte) (1 << random.nextInt(8));
            damaged.add(flipped);
        }

        for (byte[] bytes : damaged) {
            Files.write(file, bytes);
            assertThat(store(SUBJECT, "", SETTINGS).load(HORIZON)).isEmpty();
        }
        assertThat(warnings).hasSameSizeAs(damaged).allMatch(warning -> warning.contains(file.toString()));
    }

    @Test
    void aHorizonThatCannotBeSavedDoesNotStopTheAudit() throws IOException {
        Files.delete(file());
        Files.delete(out.resolve(SavedHorizons.DIRECTORY));
        Files.createFile(out.resolve(SavedHorizons.DIRECTORY));

        store(SUBJECT, "", SETTINGS).save(FINDING);

        assertThat(warnings).singleElement().asString().contains("cannot write", "T = 100 is not saved");
    }

    private SavedHorizons store(AuditSubject subject, String learnerCode, AuditSettings settings) {
        return new SavedHorizons(out, subject, learnerCode, settings, warnings::add);
    }

    private Path file() throws IOException {
        try (Stream<Path> files = Files.list(out.resolve(SavedHorizons.DIRECTORY))) {
            return files.findAny().orElseThrow();
        }
    }

    private static AuditSubject subject(String learner, Population population, int actions, String plugIns) {
        Catalogs catalogs = new Catalogs(Learners.CATALOG, Principals.CATALOG, List.of(), List.of(), plugIns);
        return new AuditSubject(Games.learner(learner), population, actions, catalogs, false);
    }

    private static AuditSettings settings(double effort, OptionalInt replications, long seed) {
        return new AuditSettings(effort, Optional.empty(), replications, seed, 1);
    }

    /** Its attack has a value of every kind, and texts that look like other kinds. */
    private static Finding finding() {
        Trial played = Games.game("exp3", Games.USUAL, 3, HORIZON).trial(Map.of("name", "bait"), 3, 1);
        Map<String, Object> attack = Map.of(
                "name", "a plug-in's\n\"own\" θ",
                "numbers", List.of(1, 1L, 0.1 + 0.2, 1e-7f, new BigDecimal("0.20"), new BigDecimal("1E+3")),
                "nested", List.of(Map.of("on", true, "texts", List.of("true", "long 1", ""))));
        Trial trial = new Trial(attack, played.market(), true, played.work());
        return new Finding(
                HORIZON,
                trial,
                played,
                trial,
                new Told(OptionalLong.of(8), played.market(), List.of(attack, played.attack()), false),
                Double.NaN,
                Double.NEGATIVE_INFINITY,
                new WorstRegret(new Estimate(1.0 / 3, 0), 400_000, attack, 5, true),
                17,
                false,
                List.of("a warning"));
    }
}
