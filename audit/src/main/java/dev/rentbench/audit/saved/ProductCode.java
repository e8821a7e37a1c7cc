package dev.rentbench.audit.saved;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.audit.Audit;
import dev.rentbench.core.Game;
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.principals.Principals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Identifies the build of rentbench that is running. Almost any change to the search changes what an audit finds, so a
 * revision number that must be raised by hand would soon be wrong. The digest is taken from the code itself.
 */
final class ProductCode {
    /** The digest of the jars or directories that hold the modules which an audit runs. */
    static final String DIGEST = Stream.of(Game.class, Learners.class, Principals.class, Catalogs.class, Audit.class)
            .map(ProductCode::digestOfSource)
            .collect(Collectors.joining(" "));

    private ProductCode() {}

    /** If the code cannot be read, the result is random, so that nothing saved by an earlier run is reused. */
    private static String digestOfSource(Class<?> member) {
        CodeSource source = member.getProtectionDomain().getCodeSource();
        if (source == null || !source.getLocation().getProtocol().equals("file")) {
            return UUID.randomUUID().toString();
        }
        try (Stream<Path> files =
                Files.walk(Path.of(source.getLocation().toURI()).toRealPath())) {
            return Digests.of(
                    files.filter(Files::isRegularFile).sorted().map(Digests::of).collect(Collectors.joining()));
        } catch (IOException | UncheckedIOException | URISyntaxException unreadable) {
            return UUID.randomUUID().toString();
        }
    }
}
