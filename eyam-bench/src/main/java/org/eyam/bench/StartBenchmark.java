package org.eyam.bench;

import java.nio.file.Path;
import java.util.List;

/** The smallest job against an empty Java program, as whole processes. */
final class StartBenchmark implements Benchmark {
    @Override
    public void run(Bench bench) {
        Path bin = Path.of(System.getProperty("java.home"), "bin");
        Path source = bench.write("Empty.java", "class Empty { public static void main(String[] args) {} }");
        bench.process(bin.resolve("javac").toString(), source.toString());
        List<Timing> timings = bench.interleave(
                21,
                () -> bench.process(
                        bin.resolve("java").toString(), "-cp", bench.file("").toString(), "Empty"),
                () -> bench.eyam("", "simulate sir"));
        bench.say("  an empty program: %s", timings.get(0));
        bench.say("  eyam simulate sir: %s", timings.get(1));
        bench.atMost(
                "times the empty program",
                timings.get(1).median() / timings.get(0).median(),
                6);
    }
}
