package dev.rentbench.spark;

import dev.rentbench.bench.experiment.Job;
import dev.rentbench.bench.sweep.Workers;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.reports.text.FileErrors;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts Spark with all that its executors need to play a job. */
public final class SparkCluster implements Workers.Cluster {
    private static final String LOG_CONFIGURATION = "log4j2.configurationFile";

    @Override
    public Workers connect(String master, Job job) {
        // Under spark-submit, logging is the cluster's to set.
        if (System.getProperty(LOG_CONFIGURATION) == null && !Boolean.getBoolean("SPARK_SUBMIT")) {
            System.setProperty(LOG_CONFIGURATION, "classpath:dev/rentbench/spark/quiet-log4j2.properties");
        }
        SparkConf configuration = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "rentbench " + job.draft().title());
        if (master.startsWith("local")) {
            configuration.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
        }
        JavaSparkContext context;
        try {
            context = new JavaSparkContext(configuration);
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new BadInputException("--spark: cannot start on " + Spelling.quote(master) + ": "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
        Stream.concat(ownJars(), job.library().jars().stream())
                .forEach(jar -> context.addJar(jar.toAbsolutePath().toUri().toString()));
        return new SparkWorkers(context, job);
    }

    /** This jar, rentbench's, and the libraries beside that. */
    private static Stream<Path> ownJars() {
        Path product = jarOf(Job.class);
        try (Stream<Path> libraries = Files.list(product.resolveSibling("lib"))) {
            return Stream.concat(Stream.of(jarOf(SparkCluster.class), product), libraries.toList().stream());
        } catch (IOException e) {
            throw FileErrors.reading(product.resolveSibling("lib"), e);
        }
    }

    private static Path jarOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
