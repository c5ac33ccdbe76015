package org.eyam.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eyam.Exact;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.SbmlExport;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.api.LinearMeans.Values;
import org.eyam.api.LinearModel.Kind;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.gradient.AdjointMode;
import org.eyam.internal.gradient.Sensitivities;
import org.eyam.internal.gradient.SensitivityEquations;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.ode.Ode;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random mixtures of calendars, inputs, noise, draws, delays, strata, events and scenarios under every job, against {@link
 * LinearMeans}. A sampled mean may miss by 5.5 standard errors besides the method's own bias, so all the comparisons of one
 * model raise a false alarm less than once in 10,000 seeds. {@code -Deyam.models=N} tries N models.
 */
class CrossedFeaturesTest {
    private static final double[] TIMES = {1.375, 3, 4.125, 5.875};
    private static final int RUNS = Integer.getInteger("eyam.runs", 150);
    private static final List<Method> STOCHASTIC =
            List.of(Method.SSA, Method.EULER_BINOMIAL, Method.TAU, Method.CHAIN_BINOMIAL, Method.HYBRID, Method.SDE);

    static LongStream seeds() {
        long first = Long.getLong("eyam.firstModel", 0);
        return LongStream.range(first, first + Long.getLong("eyam.models", 2));
    }

    private static Method stochastic(long seed) {
        return STOCHASTIC.get((int) (seed % STOCHASTIC.size()));
    }

    private static String[] columns(LinearModel random) {
        return LinearMeans.COLUMNS.stream()
                .limit(random.reservoir ? 6 : 5)
                .map(random::last)
                .toArray(String[]::new);
    }

    /** The diffusion is held at zero, which biases small populations, so it has large ones. */
    private static Values values(Method method) {
        return new Values(method == Method.SDE ? 2000 : method == Method.HYBRID ? 60 : 8, 0.4, 1, false);
    }

    private static Simulation by(LinearModel random, Method method, String... more) {
        Simulation job = Simulation.of(
                        random.parse(more).with("n", values(method).n()))
                .method(method)
                .seed(1)
                .threads(1);
        return method.needsStep() || random.noisy && method.isStochastic() ? job.dt(1.0 / 64) : job;
    }

    private static Simulation rows(LinearModel random, Method method) {
        return by(random, method).times(TIMES).show(columns(random)).runs(method.isStochastic() ? RUNS : 2);
    }

    private static double bias(Method method) {
        return method == Method.ODE || method == Method.RK4 || method == Method.SSA ? 1e-4 : 0.03;
    }

    /** Compares the rows of a summary from one on, which go by time and then by column. */
    private static void assertMeans(
            LinearModel random, Values values, Method method, Table summary, int from, int runs) {
        double[][] truth = LinearMeans.of(random, values, TIMES);
        String[] columns = columns(random);
        double[] means = summary.numbers("mean");
        double[] sds = summary.numbers("sd");
        for (int cell = 0; cell < TIMES.length * columns.length; cell++) {
            double wanted = truth[cell / columns.length][cell % columns.length];
            assertEquals(
                    wanted,
                    means[from + cell],
                    5.5 * (sds[from + cell] + (method.isStochastic() ? 0.3 : 0)) / Math.sqrt(runs)
                            + bias(method) * (wanted + values.n() / 2),
                    method + " " + values + " " + columns[cell % columns.length] + " at " + TIMES[cell / columns.length]
                            + "\n" + random);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyMethodHasTheMean(long seed) {
        LinearModel random = new LinearModel(seed, false);
        for (Method method : List.of(Method.ODE, Method.RK4, Method.EULER, stochastic(seed), stochastic(seed + 4))) {
            assertMeans(
                    random, values(method), method, rows(random, method).run().table("summary"), 0, RUNS);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void soHasEachScenario(long seed) {
        LinearModel random = new LinearModel(seed + 1000, false);
        int cells = TIMES.length * columns(random).length;
        for (Method method : List.of(Method.ODE, stochastic(seed))) {
            double n = values(method).n();
            Table summary = rows(random, method)
                    .scenarios("later", "faster")
                    .vary("tau", 1.5)
                    .run()
                    .table("summary");
            assertMeans(random, values(method), method, summary, 0, RUNS);
            assertMeans(random, new Values(n, 0.4, 1, true), method, summary, cells, RUNS);
            assertMeans(random, new Values(n, 0.6, 1, false), method, summary, 2 * cells, RUNS);
            assertMeans(random, new Values(n, 0.4, 1.5, false), method, summary, 3 * cells, RUNS);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSweepGivesEachPointItsOwnDelays(long seed) {
        LinearModel random = new LinearModel(seed + 2000, false);
        for (Method method : List.of(Method.ODE, stochastic(seed + 2))) {
            Simulation job = by(random, method).until(5.875).measure(random.last("final(B#)"));
            double[] taus = {1.5, 0.5, 1};
            Table sweep = Sweep.of(method.isStochastic() ? job.runs(RUNS) : job)
                    .varyOver("tau", taus)
                    .run()
                    .table("sweep");
            for (int k = 0; k < taus.length; k++) {
                double n = values(method).n();
                double wanted = LinearMeans.of(random, new Values(n, 0.4, taus[k], false), TIMES)[3][1];
                double error = method.isStochastic() ? sweep.numbers("se")[k] + 0.02 : 0;
                assertEquals(
                        wanted,
                        sweep.numbers("mean")[k],
                        5.5 * error + bias(method) * (wanted + n),
                        method + "\n" + random);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void runsAreTheSameWhateverMakesThem(long seed) {
        LinearModel random = new LinearModel(seed + 3000, seed % 4 < 2);
        Method method = seed % 2 == 0 ? Method.SSA : stochastic(seed / 2);
        List<List<List<Object>>> results = new ArrayList<>();
        for (String setting : List.of("false", "always")) {
            System.setProperty("eyam.vector", setting);
            System.setProperty("eyam.fused", setting);
            try {
                List<List<Object>> rows = new ArrayList<>();
                by(random, method)
                        .times(TIMES)
                        .measure(random.last("max(B#)"), random.last("total(move#)"))
                        .runs(40)
                        .threads(results.size() + 1)
                        .run()
                        .tables()
                        .forEach(table -> table.forEach(rows::add));
                results.add(rows);
            } finally {
                System.clearProperty("eyam.vector");
                System.clearProperty("eyam.fused");
            }
        }
        assertEquals(results.get(0), results.get(1), method + "\n" + random);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void sbmlCarriesTheMeanBothWaysOrNamesTheStay(long seed, @TempDir Path folder) throws IOException {
        LinearModel random = new LinearModel(seed + 4000, false);
        if (random.has(Kind.STAY)) {
            String refusal = assertThrows(
                            InputException.class,
                            () -> SbmlExport.of(random.parse()).xml())
                    .getMessage();
            assertTrue(refusal.contains("fixed stay"), refusal);
            return;
        }
        Model written = random.parse(random.last("let first = A#\nlet second = lag(B# + 0 * joined, 0.75)"));
        Model read = Model.load(Files.writeString(
                folder.resolve("m.xml"), SbmlExport.of(written).xml()));
        Report report = Simulation.of(read.with("b", 0.6).with("tau", 1.5))
                .times(TIMES)
                .show("first", "second")
                .run();
        double[][] truth = LinearMeans.of(random, new Values(8, 0.6, 1.5, false), TIMES);
        for (int row = 0; row < TIMES.length; row++) {
            assertEquals(
                    truth[row][0],
                    report.trajectory().values("first")[row],
                    1e-3 * (1 + truth[row][0]),
                    random.toString());
            assertEquals(
                    truth[row][4],
                    report.trajectory().values("second")[row],
                    1e-3 * (1 + truth[row][4]),
                    random.toString());
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theExactSolverHasTheMean(long seed) {
        LinearModel random = new LinearModel(seed + 5000, true);
        double[] times = Arrays.copyOf(TIMES, 2);
        Table summary = Exact.of(random.parse().with("n", 1))
                .times(times)
                .error(1e-5)
                .transientLaw("count(move)")
                .table("summary");
        double[][] truth = LinearMeans.of(random, new Values(1, 0.4, 1, false), times);
        for (int row = 0; row < times.length; row++) {
            assertEquals(truth[row][3], summary.numbers("mean")[row], 1e-3, random.toString());
        }
    }

    /** The likelihood is the mean, over plain runs, of the data's density. The data are weak, so that this mean is sharp. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aFilterHasTheLikelihoodOfPlainRuns(long seed) {
        LinearModel random = new LinearModel(seed + 6000, false);
        Method method = stochastic(seed);
        double n = values(method).n();
        double sd = 4 * Math.sqrt(n) + (random.noisy ? n / 4 : 0);
        String seen = List.of("B# + C#", "count(move#)", "lag(B#, 0.75)").get((int) (seed / 6 + seed) % 3);
        Simulation job = by(random, method, "observe y$ ~ normal(" + seen + ", " + sd + ")");
        String[] shown = IntStream.rangeClosed(1, random.strata)
                .mapToObj(a -> seen.replace("#", random.strata > 1 ? "[" + a + "]" : ""))
                .toArray(String[]::new);
        // Rows within a step, where the method allows them.
        double[] times = method == Method.CHAIN_BINOMIAL ? TIMES : new double[] {1.3, 2.6, 3.9, 5.2};
        Report sample = job.times(times).show(shown).seed(2).run();
        Data data = Data.at(times);
        for (int a = 0; a < shown.length; a++) {
            data = data.with(
                    random.strata > 1 ? "y[" + (a + 1) + "]" : "y",
                    sample.trajectory().values(shown[a]));
        }
        DoubleSummaryStatistics densities = new DoubleSummaryStatistics();
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        job.times(times).show(shown).runs(2 * RUNS).forEachRun(run -> {
            double density = 1;
            for (String column : shown) {
                for (int row = 0; row < times.length; row++) {
                    double z = (run.values(column)[row] - sample.trajectory().values(column)[row]) / sd;
                    density *= Math.exp(-z * z / 2) / (sd * Math.sqrt(2 * Math.PI));
                }
            }
            densities.accept(density);
            squares.accept(density * density);
        });
        double error = Math.sqrt((squares.getAverage() / Math.pow(densities.getAverage(), 2) - 1) / RUNS);
        assertEquals(
                Math.log(densities.getAverage()),
                Score.of(job).data(data).particles(2 * RUNS).logLikelihood(),
                5.5 * error + 0.02,
                method + " " + seen + "\n" + random);
    }

    /** Data that say nothing leave the hidden trajectory as it was. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theAncestriesOfParticlesHaveTheMean(long seed) {
        LinearModel random = new LinearModel(seed + 7000, false);
        Method method = stochastic(seed % 2);
        Simulation job = by(random, method, random.last("observe y ~ normal(A#, 1e9)"))
                .show(columns(random))
                .runs(2);
        Report score = Score.of(job)
                .data(Data.at(TIMES).with("y", 0, 0, 0, 0))
                .particles(3)
                .run();
        // Each of the 100 filters gives the ancestries of its 3 particles.
        assertMeans(random, values(method), method, score.table("trajectory"), 0, 200);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aGradientIsRightOrLeftToDifferences(long seed) {
        for (long own = 9000 + 8 * seed; own < 9008 + 8 * seed; own++) {
            LinearModel random = new LinearModel(own, false);
            ParsedModel model = ParsedModel.parse(random.toString(), "random", random.folder());
            List<String> names = List.of("b", "n", "tau");
            double[] at = {0.4, 8, 1};
            Scenario scenario = model.scenario().with(names, at);
            List<Expr> shown = List.of(model.expression(random.last("B# + 2 * C# + count(move#)"), "--show"));
            CompiledModel plan = CompiledModel.of(scenario, Ode.METHOD, shown, List.of());
            SensitivityEquations equations = SensitivityEquations.of(plan, shown, scenario, names);
            boolean waits = random.has(Kind.STAY)
                    || random.has(Kind.LAGGED_BIRTH)
                    || random.toString().contains(", after");
            assertEquals(waits, equations == null, random.toString());
            if (equations == null) {
                continue;
            }
            Sensitivities solver = new Sensitivities(equations, MethodSettings.of(Ode.METHOD, Double.NaN), TIMES);
            AdjointMode adjoint = new AdjointMode(solver.registers());
            assertNotNull(solver.solve(scenario, adjoint), random.toString());
            adjoint.seed(equations.register(TIMES.length - 1), 1);
            double[] gradient = new double[at.length];
            adjoint.reverse(gradient);
            for (int i = 0; i < at.length; i++) {
                double difference = 0;
                for (int sign : new int[] {1, -1}) {
                    double[] near = at.clone();
                    near[i] += sign * 1e-3;
                    double[] row = LinearMeans.of(random, new Values(near[1], near[0], near[2], false), TIMES)[
                            TIMES.length - 1];
                    difference += sign * (row[1] + 2 * row[2] + row[3]) / 2e-3;
                }
                assertEquals(difference, gradient[i], 1e-3 * (1 + Math.abs(difference)), names.get(i) + "\n" + random);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aFitFindsTheValuesBehindTheMeanAndForecastsEachScenario(long seed) {
        LinearModel random = new LinearModel(seed + 8000, false);
        double[] times = {0.625, 1.125, 1.625, 2.125, 2.625, 3.125, 5.625};
        double[][] truth = LinearMeans.of(random, new Values(8, 0.5, 1, false), times);
        Data data = Data.at(Arrays.copyOf(times, 5));
        List<String> lines = new ArrayList<>();
        for (int column = 0; column < 5; column++) {
            int own = column;
            lines.add(random.last("observe y" + column + " ~ normal(" + LinearMeans.COLUMNS.get(column) + ", 0.001)"));
            data = data.with(
                    "y" + column,
                    IntStream.range(0, 5)
                            .mapToDouble(row -> row == 0 && own == 3 ? Double.NaN : truth[row][own])
                            .toArray());
        }
        Simulation job = by(random, Method.ODE, lines.toArray(String[]::new));
        Report fit = Fit.of(job.scenarios("later").times(5.625))
                .forecast(5.625)
                .data(data)
                .estimate("b", "n")
                .starts(1)
                .intervals(Fit.Intervals.NONE)
                .run();
        assertEquals(0.5, fit.estimate("b").value(), 1e-3, random.toString());
        assertEquals(8, fit.estimate("n").value(), 1e-2, random.toString());
        double[] forecast = fit.table("forecast").numbers("mean");
        double[] changed = LinearMeans.of(random, new Values(8, 0.5, 1, true), times)[6];
        for (int column : new int[] {0, 1, 2, 4}) {
            assertEquals(truth[6][column], forecast[column], 2e-3 * (1 + truth[6][column]), random.toString());
            assertEquals(changed[column], forecast[5 + column], 2e-3 * (1 + changed[column]), random.toString());
        }
    }
}
