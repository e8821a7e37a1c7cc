package dev.rentbench.spark;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.sweep.Workers;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts a Spark context, and sends its executors the jars that they need to play an experiment. */
public final class SparkCluster implements Workers.Cluster {
    private static final String LOG_CONFIGURATION = "log4j2.configurationFile";

    @Override
    public Workers connect(String master, PreparedExperiment prepared) {
        // Spark's logging would bury the progress bar, so it is switched off, unless the user configured it or
        // spark-submit started this JVM.
        if (System.getProperty(LOG_CONFIGURATION) == null && !Boolean.getBoolean("SPARK_SUBMIT")) {
            System.setProperty(LOG_CONFIGURATION, "classpath:dev/rentbench/spark/quiet-log4j2.properties");
        }
        SparkConf configuration = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "rentbench " + prepared.source().title());
        if (master.startsWith("local")) {
            configuration.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
        }
        JavaSparkContext context;
        try {
            context = new JavaSparkContext(configuration);
        } catch (Exception e) {
            // Spark is written in Scala, which throws checked exceptions without declaring them, so all are caught.
            throw new BadInputException("--spark: cannot start on " + Spelling.quote(master) + ": "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
        Stream.concat(ownJars(), prepared.catalogs().jars().stream())
                .forEach(jar -> context.addJar(jar.toAbsolutePath().toUri().toString()));
        return new SparkWorkers(context, prepared);
    }

    /** Returns the jar of this Spark module, and every file in rentbench's {@code lib} directory. */
    private static Stream<Path> ownJars() {
        Path directory = jarOf(PreparedExperiment.class).resolveSibling("");
        try (Stream<Path> libraries = Files.list(directory)) {
            return Stream.concat(Stream.of(jarOf(SparkCluster.class)), libraries.toList().stream());
        } catch (IOException e) {
            throw FileErrors.reading(directory, e);
        }
    }

    private static Path jarOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
