package org.eyam.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * Whole jobs of ordinary size, in the processor time of the whole process on one thread, with AVX2. {@code -Djobs=age,ring}
 * picks some, and {@code -Drelease=FOLDER} names a checkout of the first release for the rows that are beside it.
 */
final class JobsBenchmark implements Benchmark {
    private static final String SIR = "simulate sir --set S=9990 --method ssa --until 200 --every 1 --runs ";
    private static final String TOTALS = " --every 1 --show sum(I) --show sum(R)";
    private static final String ALONE = " --seed 1 --threads 1";
    private static final String AVX2 = "-XX:UseAVX=2";

    private final int rounds = Integer.getInteger("rounds", 3);
    private final String chosen = System.getProperty("jobs", "");
    private final String release = System.getProperty("release", "");

    @Override
    public void run(Bench bench) {
        if (isChosen("sir")) {
            sir(bench);
        }
        strata(bench, "age", "age16", 200, 0.9, "ssa_dense.c", "-DG=16");
        strata(bench, "gravity", "patches_gravity", 100, 1, "ssa_dense.c", "-DG=100");
        strata(bench, "ring", "patches_ring", 200, 0.9, "ssa_ring.c");
        if (isChosen("measles")) {
            measles(bench);
        }
        besideRelease(
                bench,
                "binomial",
                "simulate age16.eyam --set people=6e7 --method euler-binomial --dt 0.25 --runs 2000" + TOTALS,
                2);
        besideRelease(bench, "seasonal", "score seasonal.eyam --method euler-binomial --dt 1 --particles 2000", 4);
        besideRelease(bench, "front", "sweep front.eyam --vary r=0.5..1.5:100 --measure final(sum(U))", 3);
        if (isChosen("weekly")) {
            String job = ".eyam --estimate beta,seed,spread --sampler metropolis --by posterior --draws 200 --chains 2"
                    + ALONE;
            compare(
                    bench,
                    "weekly, a posterior, beside weekly_events",
                    () -> bench.eyam(AVX2, "fit weekly_events" + job),
                    () -> bench.eyam(AVX2, "fit weekly" + job),
                    1,
                    0.9);
        }
    }

    private boolean isChosen(String name) {
        return chosen.isEmpty() || List.of(chosen.split(",", -1)).contains(name);
    }

    /** @param scale how many times as much work Eyam's side does */
    private void compare(Bench bench, String what, Runnable theirs, Runnable ours, double scale, double floor) {
        List<Timing> timings = bench.interleave(rounds, Bench::childrensSeconds, theirs, ours);
        bench.say("  %s: baseline %s, Eyam %s", what, timings.get(0), timings.get(1));
        bench.atLeast(
                "times the baseline's speed",
                scale * timings.get(0).median() / timings.get(1).median(),
                floor);
    }

    private static double[] numbers(String printed) {
        return Arrays.stream(printed.strip().split("\\s+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The mean in the last row of a summary. */
    private static double lastMean(String csv) {
        return Double.parseDouble(csv.substring(csv.strip().lastIndexOf('\n')).split(",", -1)[2]);
    }

    private void sir(Bench bench) {
        String program = bench.compile("sir.c", "-march=haswell");
        String[] printed = new String[2];
        Runnable loop = () -> printed[0] = bench.process(program, "10000");
        for (int runs : new int[] {10_000, 300_000}) {
            compare(
                    bench,
                    String.format(Locale.ROOT, "SIR of 10,000, ssa, %,d runs, beside 10,000 in C", runs),
                    loop,
                    () -> printed[1] = bench.eyam(AVX2, SIR + runs + ALONE),
                    runs / 1e4,
                    runs == 10_000 ? 1 : 4);
            bench.agree(
                    "the mean final size", lastMean(printed[1]), numbers(printed[0])[1], numbers(printed[0])[2] / 10);
        }
        // A longer job less a shorter one leaves out the start.
        List<Timing> timings = bench.interleave(
                rounds,
                Bench::childrensSeconds,
                loop,
                () -> bench.eyam("-Deyam.vector=false " + AVX2, SIR + 2000 + ALONE),
                () -> bench.eyam("-Deyam.vector=false " + AVX2, SIR + 12_000 + ALONE));
        bench.atLeast(
                "scalar code alone, warm, times the speed of C",
                timings.get(0).median()
                        / (timings.get(2).median() - timings.get(1).median()),
                1);
    }

    private void strata(
            Bench bench, String name, String model, int runs, double floor, String source, String... flags) {
        if (!isChosen(name)) {
            return;
        }
        List<String> all = new ArrayList<>(List.of("-march=haswell", "-fopenmp-simd"));
        Collections.addAll(all, flags);
        String program = bench.compile(source, all.toArray(new String[0]));
        String[] printed = new String[2];
        compare(
                bench,
                model + ", ssa, " + runs + " runs",
                () -> printed[0] = bench.process(program, Integer.toString(runs)),
                () -> printed[1] =
                        bench.eyam(AVX2, "simulate " + model + ".eyam --method ssa --runs " + runs + TOTALS + ALONE),
                1,
                floor);
        bench.agree("the mean final size", lastMean(printed[1]), numbers(printed[0])[2], 8 * numbers(printed[0])[3]);
    }

    /** The city has a steady size and birth rate, with a long summer holiday and two short ones. */
    private void measles(Bench bench) {
        StringBuilder covariates = new StringBuilder("time,pop,births,term,entry\n");
        for (int day = 0; day <= 5110; day++) {
            double inYear = day % 365.25;
            boolean holiday =
                    inYear < 7 || inYear > 100 && inYear < 115 || inYear > 199 && inYear < 252 || inYear > 353;
            covariates.append(day + ",3300000,52000," + (holiday ? 0 : 1) + "," + ((int) inYear == 251 ? 1 : 0) + "\n");
        }
        bench.write("covariates.csv", covariates.toString());
        String how = " measles.eyam --method euler-binomial --dt 1";
        bench.write(
                "cases.csv",
                bench.eyam("", "simulate" + how + " --observe --every 7 --seed 2")
                        .replaceFirst("\n0,0\n", "\n"));
        String program = bench.compile("measles.c", "-march=haswell", "-lgsl", "-lgslcblas");
        String[] printed = new String[2];
        compare(
                bench,
                "measles, a score with 2,000 particles",
                () -> printed[0] = bench.process(program, "covariates.csv", "cases.csv"),
                () -> printed[1] = bench.eyam(AVX2, "score" + how + " --particles 2000" + ALONE),
                1,
                1);
        double ours = Double.parseDouble(printed[1].replaceFirst("(?s).*log_likelihood,([^\n]*).*", "$1"));
        bench.agree("the log-likelihood", ours, numbers(printed[0])[0], 12);
    }

    private void besideRelease(Bench bench, String name, String job, double floor) {
        if (!isChosen(name)) {
            return;
        }
        if (release.isEmpty()) {
            bench.say("  %s is left out, for want of -Drelease=FOLDER", name);
            return;
        }
        Path launcher = Path.of(release, "eyam").toAbsolutePath();
        // The first use builds it.
        bench.eyam(launcher, AVX2, "--version");
        compare(
                bench,
                job,
                () -> bench.eyam(launcher, AVX2, job + ALONE),
                () -> bench.eyam(AVX2, job + ALONE),
                1,
                floor);
    }
}
