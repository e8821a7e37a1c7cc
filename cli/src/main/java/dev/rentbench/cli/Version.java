package dev.rentbench.cli;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** Which rentbench this is. */
final class Version implements IVersionProvider {
    static String version() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    @Override
    public String[] getVersion() {
        return new String[] {"rentbench " + version()};
    }
}
