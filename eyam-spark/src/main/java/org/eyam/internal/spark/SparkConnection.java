package org.eyam.internal.spark;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/** The Spark context of one command, started when it is first needed. */
final class SparkConnection implements AutoCloseable {
    /** How long a standalone master has to answer. */
    private static final int PATIENCE_SECONDS = 30;

    /** Executors come within moments of each other, so after this long without a new one the cluster's size is known. */
    private static final long SETTLING_MILLIS = 1000;

    private static final long POLL_MILLIS = 100;
    private static final String LOOPBACK = "127.0.0.1";
    private static final String LOCAL = "local(\\[(\\*|[1-9]\\d{0,3})(,\\s*[1-9]\\d?)?\\])?";
    private static final String STANDALONE = "spark://[^,/]+:\\d{1,5}(,[^,/]+:\\d{1,5})*";

    /** Vector code is slow until it is compiled, so it is compiled early. Spark 3 does not add the vector module by itself. */
    private static final String EXECUTOR_OPTIONS = "--add-modules=jdk.incubator.vector -XX:CompileCommand=quiet"
            + " -XX:CompileCommand=CompileThresholdScaling,org.eyam.internal.compile.LaneCode*::*,0.05 -Xss16m";

    private final String master;
    private final Consumer<String> warnings;
    private @Nullable JavaSparkContext context;

    SparkConnection(String master, Consumer<String> warnings) {
        if (!master.matches(LOCAL) && !master.matches(STANDALONE) && !master.matches("yarn|k8s://.+")) {
            throw new InputException("`--spark` needs a master such as 'local[2]', spark://HOST:7077, yarn or"
                    + " k8s://HOST:PORT, not `" + master + "`");
        }
        this.master = master;
        this.warnings = warnings;
    }

    JavaSparkContext context() {
        try {
            if (context == null) {
                context = start(settings());
                awaitExecutors(context);
            }
            return context;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** The user's own, from {@code spark-submit} or from system properties, with defaults for the rest. */
    private SparkConf settings() {
        SparkConf settings = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "eyam")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.driver.maxResultSize", "0")
                .set("spark.ui.showConsoleProgress", "false");
        if (master.matches(LOCAL)) {
            // The web interface would listen on every address.
            return settings.set("spark.driver.host", LOOPBACK)
                    .set("spark.driver.bindAddress", LOOPBACK)
                    .set("spark.ui.enabled", "false");
        }
        if (master.matches("spark://(localhost|127\\.0\\.0\\.1):\\d+")) {
            settings.setIfMissing("spark.driver.host", LOOPBACK);
        }
        String options = "spark.executor.extraJavaOptions";
        return settings.set(options, EXECUTOR_OPTIONS + " " + settings.get(options, ""))
                .set("spark.jars", withOwnJar(settings.get("spark.jars", "")));
    }

    /** Spark serves jars by their names, and {@code spark-submit} has already listed this one. */
    private static String withOwnJar(String listed) {
        String own = ownJar();
        boolean present = Arrays.stream(listed.split(",", -1))
                .anyMatch(jar -> fileName(jar.strip()).equals(fileName(own)));
        return present ? listed : listed.isBlank() ? own : listed + "," + own;
    }

    private static String fileName(String address) {
        return address.substring(address.lastIndexOf('/') + 1);
    }

    private static String ownJar() {
        try {
            URI jar = SparkConnection.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI();
            // Spark parts its list of jars at commas.
            return Path.of(jar).toUri().toString().replace(",", "%2C");
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private JavaSparkContext start(SparkConf settings) throws InterruptedException {
        FutureTask<JavaSparkContext> starting = new FutureTask<>(() -> new JavaSparkContext(settings));
        Thread thread = new Thread(starting, "eyam-spark-start");
        thread.setDaemon(true);
        thread.start();
        // The master is not asked before Spark has loaded, which is slow on a busy machine.
        while (SparkEnv.get() == null && !starting.isDone()) {
            Thread.sleep(POLL_MILLIS);
        }
        try {
            // Other managers keep a job in their queue for as long as they see fit.
            return master.matches(STANDALONE) ? starting.get(PATIENCE_SECONDS, TimeUnit.SECONDS) : starting.get();
        } catch (TimeoutException e) {
            throw new ComputationException("the Spark master " + master + " did not answer within " + PATIENCE_SECONDS
                    + " seconds; check its address and port, and that it is running");
        } catch (ExecutionException e) {
            boolean submitted =
                    master.matches(LOCAL) || master.matches(STANDALONE) || settings.contains("spark.app.submitTime");
            throw SparkErrors.of(
                    "Spark could not start on " + master + (submitted ? "" : ", which needs spark-submit"), e);
        }
    }

    private void awaitExecutors(JavaSparkContext spark) throws InterruptedException {
        if (spark.isLocal() || spark.getConf().getBoolean("spark.dynamicAllocation.enabled", false)) {
            return;
        }
        int known = 0;
        for (long waited = 0, quiet = 0; known == 0 || quiet < SETTLING_MILLIS; waited += POLL_MILLIS) {
            if (spark.sc().isStopped()) {
                throw new ComputationException("the Spark master " + master
                        + " ended the job before any executor started; its workers' logs say why");
            }
            if (known == 0 && waited == PATIENCE_SECONDS * 1000L) {
                warnings.accept(master + " has given no executor in " + PATIENCE_SECONDS
                        + " seconds; waiting for a worker with free cores and memory");
            }
            Thread.sleep(POLL_MILLIS);
            // The driver counts as one.
            int executors = Math.max(0, spark.sc().statusTracker().getExecutorInfos().length - 1);
            quiet = executors > known ? 0 : quiet + POLL_MILLIS;
            known = Math.max(known, executors);
        }
    }

    @Override
    public void close() {
        if (context != null) {
            context.stop();
        }
    }
}
