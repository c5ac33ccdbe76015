package org.eyam.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** What benchmarks are written with: baselines, processes, interleaved timing and targets. */
final class Bench {
    private static final long WARM_UP_NANOS = 5_000_000_000L;

    private final Path root;
    private final Path scratch;
    private boolean missed;

    Bench(Path root, Path scratch) {
        this.root = root;
        this.scratch = scratch;
        try (Stream<Path> models = Files.list(source("models"))) {
            for (Path model : models.toList()) {
                Files.copy(model, scratch.resolve(model.getFileName()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file in the scratch folder, where programs run and find the benchmarks' models. */
    Path file(String name) {
        return scratch.resolve(name);
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(file(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One of the baselines' sources. */
    Path source(String name) {
        return root.resolve("eyam-bench/src/main/resources/org/eyam/bench").resolve(name);
    }

    /** Compiles a C baseline as well as the machine allows, and returns the program. */
    String compile(String name, String... libraries) {
        String program = file(name + ".bin").toString();
        List<String> command = new ArrayList<>(List.of(
                "cc", "-O3", "-march=native", "-o", program, source(name).toString()));
        Collections.addAll(command, libraries);
        command.add("-lm");
        process(command.toArray(new String[0]));
        return program;
    }

    /** Runs a program, and returns what it printed. */
    String process(String... command) {
        return process(new ProcessBuilder(command));
    }

    String launcher() {
        return root.resolve("eyam").toString();
    }

    /** Runs the eyam command, its words separated by spaces, with further options for its JVM. */
    String eyam(String javaOptions, String words) {
        return eyam(Path.of(launcher()), javaOptions, words);
    }

    /** The same with another checkout's launcher. */
    String eyam(Path launcher, String javaOptions, String words) {
        ProcessBuilder builder = launching(words);
        builder.command().set(0, launcher.toString());
        builder.environment().merge("EYAM_JAVA_OPTS", javaOptions, (given, more) -> given + " " + more);
        return process(builder);
    }

    /** Runs the eyam command under another JDK. */
    String eyamUnder(String jdk, String words) {
        ProcessBuilder builder = launching(words);
        builder.environment().put("JAVA_HOME", jdk);
        return process(builder);
    }

    private ProcessBuilder launching(String words) {
        List<String> command = new ArrayList<>(List.of(launcher()));
        Collections.addAll(command, words.split(" ", -1));
        return new ProcessBuilder(command);
    }

    private String process(ProcessBuilder builder) {
        try {
            Path errors = file("errors.txt");
            Process process = builder.directory(scratch.toFile())
                    .redirectError(errors.toFile())
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(builder.command() + " failed: " + Files.readString(errors));
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Repeats a task for long enough that the JIT has compiled it, vector code included. */
    void warm(Runnable task) {
        for (long began = System.nanoTime(); System.nanoTime() - began < WARM_UP_NANOS; ) {
            task.run();
        }
    }

    /** Times the tasks in turn, round after round, so that a change in the machine's speed meets them all. */
    List<Timing> interleave(int rounds, Runnable... tasks) {
        return interleave(rounds, () -> (double) System.nanoTime() / 1e9, tasks);
    }

    /** The processor time of all the programs that have been run, as Linux counts it in hundredths of a second. */
    static double childrensSeconds() {
        try {
            String status = Files.readString(Path.of("/proc/self/stat"));
            String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ", -1);
            return (Double.parseDouble(fields[13]) + Double.parseDouble(fields[14])) / 100;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same by another clock, in seconds. */
    List<Timing> interleave(int rounds, DoubleSupplier clock, Runnable... tasks) {
        double[][] seconds = new double[tasks.length][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int task = 0; task < tasks.length; task++) {
                double began = clock.getAsDouble();
                tasks[task].run();
                seconds[task][round] = clock.getAsDouble() - began;
            }
        }
        List<Timing> timings = new ArrayList<>();
        for (double[] each : seconds) {
            Arrays.sort(each);
            timings.add(new Timing(each));
        }
        return timings;
    }

    /** A speed means nothing unless both sides got the same answer. */
    void agree(String what, double got, double wanted, double within) {
        if (!(Math.abs(got - wanted) <= within)) {
            throw new IllegalStateException(what + " is " + got + ", not " + wanted + " within " + within);
        }
    }

    void atLeast(String what, double value, double floor) {
        judge(what, value, "at least", floor, value >= floor);
    }

    void atMost(String what, double value, double ceiling) {
        judge(what, value, "at most", ceiling, value <= ceiling);
    }

    private void judge(String what, double value, String side, double target, boolean met) {
        missed |= !met;
        say("  %-6s %s: %.4g (%s %s)", met ? "met" : "MISSED", what, value, side, target);
    }

    boolean missed() {
        return missed;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
