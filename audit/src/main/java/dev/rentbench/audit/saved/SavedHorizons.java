package dev.rentbench.audit.saved;

import dev.rentbench.audit.AuditSettings;
import dev.rentbench.audit.AuditSubject;
import dev.rentbench.audit.Finding;
import dev.rentbench.audit.FindingStore;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.plan.Population;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Keeps each finished horizon of an audit in a file of its own.
 *
 * <p>The file's name holds a digest of everything that the user chose and that affects the finding, so audits of other
 * learners or with other settings can share the directory. The file has two lines of JSON. The first gives the format's
 * version, a digest of the code that ran, and a checksum of the second line, which is the finding. A file that cannot
 * be used is reported, and replaced once the horizon has been audited again.
 */
public final class SavedHorizons implements FindingStore {
    /** The name of the directory that holds the files, within the audit's output directory. */
    public static final String DIRECTORY = "horizons";

    private static final int FORMAT_VERSION = 1;

    /** A file's name has this many hexadecimal digits of the digest, which hold 128 bits. */
    private static final int NAME_DIGITS = 32;

    private static final JsonMapper MAPPER = new JsonMapper();

    private record Header(int format, String code, String checksum) {}

    private final Path directory;
    private final Population population;
    private final String choices;
    private final String code;
    private final Consumer<String> warnings;

    /**
     * Prepares to keep an audit's horizons under {@code out}. Nothing is created until a horizon is saved.
     *
     * @param learnerCode a digest of any plug-in or program that the learner runs
     * @param warnings is told of a file that cannot be used or written
     */
    public SavedHorizons(
            Path out, AuditSubject subject, String learnerCode, AuditSettings settings, Consumer<String> warnings) {
        directory = out.resolve(DIRECTORY);
        population = subject.population();
        this.warnings = warnings;
        String types = population.byRank().stream()
                .map(type -> type.micros() + ":" + Double.toHexString(type.probability()))
                .collect(Collectors.joining(" "));
        choices = String.join(
                "\n",
                subject.learner().identity(),
                types,
                population.money().maxPrice().toString(),
                Integer.toString(subject.actions()),
                Double.toHexString(settings.effort()),
                Integer.toString(settings.replications().orElse(0)),
                Long.toString(settings.seed()));
        // Every plug-in counts, even for a built-in learner, because a plug-in may add attacks to the search.
        code = Digests.of(
                String.join("\n", ProductCode.DIGEST, subject.catalogs().digest(), learnerCode));
    }

    @Override
    public Optional<Finding> load(long horizon) {
        return read(
                horizon,
                problem -> warnings.accept(problem + ", so T = " + Numbers.brief(horizon) + " is audited again"));
    }

    @Override
    public boolean has(long horizon) {
        return read(horizon, problem -> {}).isPresent();
    }

    /** A failure to save is only a warning, because the audit can still finish and print its results. */
    @Override
    public void save(Finding finding) {
        String body = MAPPER.writeValueAsString(SavedFinding.of(finding)) + "\n";
        String header = MAPPER.writeValueAsString(new Header(FORMAT_VERSION, code, checksum(finding.horizon(), body)));
        try {
            OutputFile.createDirectory(directory);
            OutputFile.write(fileOf(finding.horizon()), out -> out.write(header + "\n" + body));
        } catch (BadInputException e) {
            warnings.accept(e.getMessage() + ", so T = " + Numbers.brief(finding.horizon()) + " is not saved");
        }
    }

    private Optional<Finding> read(long horizon, Consumer<String> problems) {
        Path file = fileOf(horizon);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try {
            String[] lines = new String(Files.readAllBytes(file), StandardCharsets.UTF_8).split("\n", 2);
            JsonNode header = MAPPER.readTree(lines[0]);
            JsonNode format = header.path("format");
            if (format.isInt() && format.intValue() != FORMAT_VERSION) {
                problems.accept(file + " is in the format of another version of rentbench");
            } else if (!format.isInt()
                    || lines.length < 2
                    || !header.path("checksum").asString("").equals(checksum(horizon, lines[1]))) {
                problems.accept(file + " is damaged");
            } else if (!header.path("code").asString("").equals(code)) {
                problems.accept(
                        "rentbench, a plug-in or the learner's program may have changed since " + file + " was saved");
            } else {
                return Optional.of(
                        MAPPER.readValue(lines[1], SavedFinding.class).restore(population));
            }
        } catch (JacksonException e) {
            problems.accept(file + " is damaged");
        } catch (IOException e) {
            problems.accept(String.valueOf(FileErrors.reading(file, e).getMessage()));
        }
        return Optional.empty();
    }

    /** The checksum covers the user's choices too, so a file that is copied under another file's name is refused. */
    private String checksum(long horizon, String body) {
        return Digests.of(choices + "\n" + horizon + "\n" + body);
    }

    private Path fileOf(long horizon) {
        return directory.resolve(horizon + "-" + Digests.of(choices).substring(0, NAME_DIGITS) + ".jsonl");
    }
}
