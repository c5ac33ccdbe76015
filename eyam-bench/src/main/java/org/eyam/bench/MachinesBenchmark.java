package org.eyam.bench;

import java.util.List;

/**
 * The same bytes with AVX2 only and without vector code, and under the JDK that {@code -Djdk=FOLDER} names. Each job is long
 * enough to turn to lanes on the way.
 */
final class MachinesBenchmark implements Benchmark {
    private static final List<String> JOBS = List.of(
            "simulate sir --method ssa --runs 2e5 --measure max(I) --table summary --seed 1",
            "simulate lotka-volterra --method ssa --runs 1e5 --until 10 --seed 1",
            "simulate flu-1978 --method chain-binomial --dt 1 --every 1 --runs 5e6 --seed 1",
            "sweep flu-1978 --score --vary beta=0.002..0.0024:1000 --vary gamma=0.4..0.48:800",
            "exact transient flu-1978 --times 14 --error 1e-8",
            "score eyam-1666 --method ssa --seed 1",
            "score flu-1978 --method euler-binomial --dt 0.25 --likelihood particle --particles 1e6 --seed 1");

    @Override
    public void run(Bench bench) {
        String jdk = System.getProperty("jdk");
        for (String job : JOBS) {
            String usual = bench.eyam("", job);
            for (String options : List.of("-XX:UseAVX=2", "-Deyam.vector=false")) {
                bench.agree(
                        job + " under " + options + ", less the usual,",
                        bench.eyam(options, job).compareTo(usual),
                        0,
                        0);
            }
            if (jdk != null) {
                bench.agree(
                        job + " under " + jdk + ", less the usual,",
                        bench.eyamUnder(jdk, job).compareTo(usual),
                        0,
                        0);
            }
            bench.say("  the same %,d bytes: %s", usual.length(), job);
        }
    }
}
