package dev.rentbench.cli;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** Provides rentbench's version from the jar's manifest, for {@code --version} and for stored results. */
final class Version implements IVersionProvider {
    static String version() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    @Override
    public String[] getVersion() {
        return new String[] {"rentbench " + version()};
    }
}
