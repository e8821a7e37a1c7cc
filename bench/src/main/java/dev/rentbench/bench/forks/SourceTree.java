package dev.rentbench.bench.forks;

import dev.rentbench.experiments.files.OutputFile;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * A directory with the source of some revision of rentbench. It is built by its own launcher script, since the way to
 * build differs between revisions.
 */
record SourceTree(Path root) {
    private static final String LAUNCHER = "rentbench";

    /** The script that the launcher runs after it has built the jars, in every revision. */
    private static final String START_SCRIPT = "dist/src/main/bin/rentbench";

    private static final Pattern NOT_BUILT =
            Pattern.compile("(?s)(?!.*pom\\.xml$)((docs|examples|released|\\.ci)/.*|[^/]+/src/test/.*|[^/]+\\.md)");

    private static final Pattern COMPILER_ERROR = Pattern.compile(".*ERROR.*\\.java:\\[\\d+.*");

    /** Returns whether a change to the file with this path in git could change the jars. */
    static boolean isBuilt(String path) {
        return !NOT_BUILT.matcher(path).matches();
    }

    boolean exists() {
        return Stream.of(LAUNCHER, "pom.xml", "bench/pom.xml")
                .map(root::resolve)
                .allMatch(Files::isRegularFile);
    }

    /** Returns the JDK that last built this tree, as its launcher recorded it, or else the one that is running. */
    Jdk jdk() {
        return Jdk.namedIn(output().resolve("jdk")).orElseGet(Jdk::running);
    }

    /** Builds the tree, unless this version of the JDK has built its present source, and returns the runnable jar. */
    Path build(Jdk jdk) throws BuildFailure, InterruptedException {
        Path jar = output().resolve("rentbench.jar");
        // The launcher builds again whenever its stamp file is missing. A jar without a stamp may be incomplete.
        Path stamp = output().resolve("stamp");
        if (Files.exists(stamp)
                && Files.exists(jar)
                && !Jdk.versionThatBuilt(jar).orElse(jdk.version()).equals(jdk.version())) {
            FileUtils.deleteQuietly(stamp.toFile());
        }
        Subprocess launcher = Subprocess.run(root, List.of("sh", "./" + LAUNCHER, "--version"), jdk.environment());
        if (launcher.failed() || !Files.exists(jar)) {
            throw new BuildFailure(cause(launcher));
        }
        return jar;
    }

    /**
     * Empties the start script of a tree that is about to be built and then deleted. The script's first run spends
     * seconds on a class-data archive that nothing would use.
     */
    void disableStartScript() {
        if (Files.exists(root.resolve(START_SCRIPT))) {
            OutputFile.write(root.resolve(START_SCRIPT), out -> {});
        }
    }

    /** Returns the directory of the runnable jar. The first release had no {@code cli} module. */
    private Path output() {
        String module = Files.exists(root.resolve("cli/pom.xml")) ? "cli" : "bench";
        return root.resolve(Path.of(module, "target", "launcher"));
    }

    private String cause(Subprocess launcher) {
        return launcher.errors()
                .lines()
                .filter(COMPILER_ERROR.asMatchPredicate())
                .findFirst()
                .orElseGet(launcher::errorLine)
                .replaceAll("\\e\\[[\\d;]*m|\\[ERROR] ", "")
                .replace(root.toAbsolutePath() + File.separator, "");
    }
}
