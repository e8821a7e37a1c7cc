package dev.rentbench.bench.cli;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** Which rentbench this is. */
final class Product implements IVersionProvider {
    static String version() {
        return Objects.requireNonNullElse(Product.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    @Override
    public String[] getVersion() {
        return new String[] {"rentbench " + version()};
    }
}
