package org.eyam.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Hard fits, in the processor time of the whole process on one thread. {@code -Dstudies=FOLDER} names the published models with
 * their data, which are not part of Eyam; {@code -Dseeds=N} is for {@code consett}; and {@code -Djobs} and {@code -Drelease} are as
 * in {@link JobsBenchmark}. {@code measles} takes a quarter of an hour, and is run only if it is named.
 */
final class InferenceBenchmark implements Benchmark {
    private static final String ALONE = " --threads 1 --seed ";

    private final List<String> chosen =
            List.of(System.getProperty("jobs", "weekly,knots,lagos,consett").split(",", -1));
    private final String release = System.getProperty("release", "");
    private final String studies = System.getProperty("studies", "");

    /** What a process printed, and what it took. */
    private record Timed(String printed, double seconds) {
        static Timed of(Supplier<String> process) {
            double before = Bench.childrensSeconds();
            return new Timed(process.get(), Bench.childrensSeconds() - before);
        }

        double value(String name) {
            return Double.parseDouble(printed.replaceFirst("(?s).*?\"" + name + "\": *([^,\\s]*).*", "$1"));
        }

        /** Of the table of estimates as CSV. */
        double leastEss() {
            return printed.lines()
                    .skip(1)
                    .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[6]))
                    .min()
                    .orElseThrow();
        }
    }

    @Override
    public void run(Bench bench) {
        if (chosen.contains("weekly") && !release.isEmpty()) {
            String job = ".eyam --estimate beta,seed,spread --by posterior" + ALONE + 1;
            Path launcher = Path.of(release, "eyam").toAbsolutePath();
            bench.eyam(launcher, "", "--version");
            Timed theirs = Timed.of(() -> bench.eyam(launcher, "", "fit weekly_events" + job + " --draws 8000"));
            Timed ours = Timed.of(() -> bench.eyam("", "fit weekly" + job));
            bench.say(
                    "  weekly: %.0f effective draws in %.1f s; the release, %.0f in %.1f s",
                    ours.leastEss(), ours.seconds, theirs.leastEss(), theirs.seconds);
            bench.atLeast(
                    "times the release's effective draws a second",
                    ours.leastEss() / ours.seconds / (theirs.leastEss() / theirs.seconds),
                    2.5);
        }
        if (chosen.contains("knots")) {
            knots(bench);
        }
        if (studies.isEmpty()) {
            bench.say("  the published studies are left out, for want of -Dstudies=FOLDER");
        } else {
            published(bench);
        }
    }

    private static void knots(Bench bench) {
        bench.write("knots.eyam", """
                dim k = 1 .. 150
                param b[i in k] = 0 in -50 .. 50 ~ normal(if(i == 1, 0, b[i - 1]), 0.5)
                state X = 0
                observe y ~ normal(interpolate(b, 0.5, 150.5, step), 1)
                """);
        StringBuilder data = new StringBuilder("time,y\n");
        Random random = new Random(1);
        for (int t = 1; t <= 150; t++) {
            data.append(t + "," + (3 * Math.sin(t / 9.0) + random.nextGaussian()) + "\n");
        }
        bench.write("knots.csv", data.toString());
        Timed fit = Timed.of(
                () -> bench.eyam("", "fit knots.eyam --data knots.csv --estimate b --by posterior" + ALONE + 1));
        bench.atLeast("150 knots, the least effective sample size", fit.leastEss(), 1000);
        bench.atMost("150 knots, seconds", fit.seconds, 60);
    }

    private void published(Bench bench) {
        if (chosen.contains("lagos")) {
            String unknowns =
                    "beta,alpha,sigma,nu,gamma_a,gamma_i,gamma_d,psi,theta,death_i,death_d,E0,A0,I0,sd_total,sd_active";
            Timed fit = Timed.of(() -> bench.eyam("", fit("lagos", unknowns) + " --format json" + ALONE + 1));
            // The best of 200 starts of SciPy's L-BFGS-B, drawn evenly over the logarithms of the ranges.
            bench.atLeast("lagos, the log-likelihood", fit.value("log_likelihood"), -376.7);
            bench.atMost("lagos, seconds", fit.seconds, 60);
        }
        int seeds = chosen.contains("consett") ? Integer.getInteger("seeds", 20) : 0;
        int reached = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            String how = " --method euler-binomial --dt 1/7" + ALONE + seed;
            Timed fit =
                    Timed.of(() -> bench.eyam("", fit("consett", "beta,gamma,rho,k,eta") + how + " --out fitted.eyam"));
            double score = score(bench, how + " --particles 50000");
            reached += score > -104 ? 1 : 0;
            bench.atMost(String.format(Locale.ROOT, "consett reached %.2f, in seconds", score), fit.seconds, 30);
        }
        if (seeds > 0) {
            bench.atLeast("consett, % of seeds above -104", 100.0 * reached / seeds, 95);
        }
        if (chosen.contains("measles")) {
            String how = " --method euler-binomial --dt 1 --seed 1";
            String start = " --set R0=30 --set rho=0.4 --set amplitude=0.3 --set psi=0.2 --set intensity=1";
            long began = System.nanoTime();
            bench.eyam(
                    "",
                    fit("measles", "R0,rho,amplitude,psi,intensity") + start + how + " --threads 2 --out fitted.eyam");
            bench.atMost("measles, minutes on two cores", (System.nanoTime() - began) / 6e10, 20);
            // He, Ionides and King (2010) give -3804.9.
            bench.atLeast("measles, the log-likelihood", score(bench, how), -3809.9);
        }
    }

    private String fit(String model, String unknowns) {
        return "fit " + Path.of(studies, model + ".eyam").toAbsolutePath() + " --intervals none --estimate " + unknowns;
    }

    private static double score(Bench bench, String how) {
        return Timed.of(() -> bench.eyam("", "score fitted.eyam --format json" + how))
                .value("log_likelihood");
    }
}
