package org.eyam.internal.spark;

import java.net.URI;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.spark.SparkConf;
import org.eyam.internal.cluster.CurrentCluster;
import org.eyam.internal.cluster.SparkService;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** The {@code eyam} command as a Spark driver. */
public final class SparkDriver implements SparkService {
    @Override
    public Report run(String master, @Nullable String pathsFolder, Consumer<String> warnings, Supplier<Report> job) {
        quietenLogging();
        try (SparkConnection connection = new SparkConnection(master, warnings)) {
            Report report = CurrentCluster.on(new SparkCluster(connection::context, pathsFolder, warnings), job);
            // A job of one run has no tasks, but a wrong master should not wait for a larger job to show.
            connection.context();
            return report;
        }
    }

    /** Unless the user has a Log4j configuration, or is looking for a fault. */
    private static void quietenLogging() {
        String given = System.getProperty("log4j2.configurationFile", System.getProperty("log4j.configurationFile"));
        if (given == null) {
            System.setProperty("eyam.spark.log", "1".equals(System.getenv("EYAM_DEBUG")) ? "info" : "off");
            String own = Objects.requireNonNull(SparkDriver.class.getResource("logging.properties"))
                    .toString();
            System.setProperty("log4j2.configurationFile", own);
            // Under spark-submit, Spark puts back its own configuration when it first logs, so that must come before
            // ours.
            boolean silently = true;
            new SparkConf().initializeLogIfNecessary(false, silently);
            if (LogManager.getContext(SparkConf.class.getClassLoader(), false) instanceof LoggerContext logging) {
                logging.setConfigLocation(URI.create(own));
            }
        }
    }
}
