package org.eyam.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.Exact;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.bench.Workload.Result;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.report.Table;

/** The seven workloads, each sized to take a good part of a second on either side. */
final class Workloads {
    private static final String[] GSL = {"-lgsl", "-lgslcblas"};

    private final Bench bench;
    private final Model flu = Model.load("flu-1978");
    private final Data inBed = flu.data(DataOptions.none());

    Workloads(Bench bench) {
        this.bench = bench;
    }

    List<Workload> all() {
        Simulation sir = alone(Model.load("sir").with("S", 9990))
                .method(Method.SSA)
                .until(200)
                .every(1);
        Simulation predators =
                alone(Model.load("lotka-volterra")).method(Method.SSA).until(10).every(0.1);
        return List.of(
                exactRuns("W1 ssa, SIR", 5, "sir.c", 3000, sir, 1),
                exactRuns("W2 ssa, predators and prey", 4, "predators.c", 20_000, predators, 2),
                dailyChain(),
                grid(),
                exactDistribution(),
                exactLikelihood(),
                filter());
    }

    private static Simulation alone(Model model) {
        return Simulation.of(model).seed(1).threads(1);
    }

    private double[] numbers(String... command) {
        return Arrays.stream(bench.process(command).strip().split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** A cell of a summary, counted from its end. */
    private static Result cell(Simulation job, int runs, int fromEnd) {
        Table summary = job.runs(runs).run().table("summary");
        int row = (int) summary.size() - fromEnd;
        return Result.sampled(runs, summary.numbers("mean")[row], summary.numbers("sd")[row]);
    }

    /** @param fromEnd the cell of the summary that the baseline prints */
    private Workload exactRuns(String name, double floor, String source, int runs, Simulation job, int fromEnd) {
        String program = bench.compile(source);
        return new Workload(
                name,
                "run",
                floor,
                () -> {
                    double[] printed = numbers(program, Integer.toString(runs));
                    return Result.sampled(runs, printed[1], printed[2]);
                },
                () -> cell(job, 8 * runs, fromEnd));
    }

    private Workload dailyChain() {
        String program = bench.compile("daily.c", GSL);
        Simulation job = alone(flu).method(Method.CHAIN_BINOMIAL).dt(1).every(1);
        int daySeven = 7 * 3 + 2;
        return new Workload(
                "W3 chain-binomial",
                "run",
                4,
                () -> {
                    double[] printed = numbers(program, "400000");
                    return Result.sampled(400_000, printed[0], printed[1]);
                },
                () -> cell(job, 1_000_000, daySeven));
    }

    private Workload grid() {
        String program = bench.compile("grid.cpp", "-lstdc++");
        Sweep job = Sweep.of(alone(flu))
                .vary("beta", 0.9 * 0.00218, 1.1 * 0.00218, 100)
                .vary("gamma", 0.9 * 0.4404, 1.1 * 0.4404, 100);
        int passes = 15;
        return new Workload(
                "W4 ode sweep",
                "solve",
                2,
                () -> new Result(passes * 1e4, numbers(program, Integer.toString(passes))[0], 1e-5),
                () -> {
                    for (int pass = 1; pass < passes; pass++) {
                        job.score(inBed);
                    }
                    return new Result(
                            passes * 1e4,
                            Arrays.stream(job.score(inBed).table("sweep").numbers("mean"))
                                            .sum()
                                    / 1e4,
                            1e-5);
                });
    }

    private Workload exactDistribution() {
        String program = bench.compile("uniformisation.c");
        double error = 1e-8;
        Exact job = Exact.of(flu).error(error).times(14);
        return new Workload(
                "W5 exact distribution",
                "distribution",
                2,
                () -> new Result(1, numbers(program)[0], 763 * error),
                () -> new Result(1, job.transientLaw("I").table("summary").numbers("mean")[0], 763 * error));
    }

    private Workload exactLikelihood() {
        Model plague = Model.load("eyam-1666");
        Score job = Score.of(alone(plague).method(Method.SSA)).data(plague.data(DataOptions.none()));
        return new Workload(
                "W6 exact likelihood",
                "likelihood",
                20,
                () -> {
                    double[] printed = numbers(
                            "/usr/bin/python3", bench.source("likelihood.py").toString(), "5");
                    return new Result(5, printed[0], 1e-6, printed[1]);
                },
                () -> new Result(
                        100,
                        IntStream.range(0, 100)
                                        .mapToDouble(pass -> job.logLikelihood())
                                        .sum()
                                / 100,
                        1e-6));
    }

    /** One pass has a standard deviation of about 0.4. */
    private Workload filter() {
        String program = bench.compile("filter.c", GSL);
        Simulation job = alone(flu).method(Method.EULER_BINOMIAL).dt(0.25);
        return new Workload(
                "W7 particle filter", "pass", 3, () -> Result.sampled(10, numbers(program, "10")[0], 0.4), () -> {
                    double sum = IntStream.range(0, 25)
                            .mapToDouble(pass -> Score.of(job.seed(pass))
                                    .data(inBed)
                                    .likelihood(Score.Likelihood.PARTICLE)
                                    .particles(10_000)
                                    .logLikelihood())
                            .sum();
                    return Result.sampled(25, sum / 25, 0.4);
                });
    }
}
