package org.eyam;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.exact.FirstPassage;
import org.eyam.internal.exact.LimitingDistribution;
import org.eyam.internal.exact.Quantity;
import org.eyam.internal.exact.TransientDistribution;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.ChainSetup;
import org.eyam.internal.exact.space.ChainStructure;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.simulate.run.MethodWarnings;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;
import org.eyam.report.Report;
import org.eyam.report.Table;

/**
 * The distribution that {@link Simulation} samples, computed from the master equation without sampling. Immutable: each setting gives a new job.
 *
 * <pre>{@code
 * Exact sir = Exact.of(Model.load("sir"));
 * double highPeak = sir.hitting("I >= 30").number("probability");
 * Table finalSize = sir.finalLaw("R").table("distribution");
 * Report course = sir.until(20).every(1).transientLaw("I");
 * }</pre>
 *
 * <p>A chain that is too large, and a question that has no answer, are each an {@link InputException}.
 */
public final class Exact {
    private static final int MOST_STATES = 500_000_000;

    private final Model model;
    private final ChainChoice stepping;
    private final OutputTimes times;
    private final double error;
    private final int maxStates;
    private final Progress progress;

    private Exact(
            Model model, ChainChoice stepping, OutputTimes times, double error, int maxStates, Progress progress) {
        this.model = model;
        this.stepping = stepping;
        this.times = times;
        this.error = error;
        this.maxStates = maxStates;
        this.progress = progress;
    }

    /** The model's chain in continuous time. */
    public static Exact of(Model model) {
        return new Exact(model, ChainChoice.CONTINUOUS, OutputTimes.DEFAULT, 1e-9, 20_000_000, Progress.NONE);
    }

    /** {@code SSA} (the default), or with a {@link #dt} {@code DTMC} or {@code CHAIN_BINOMIAL}. */
    public Exact method(Method method) {
        return new Exact(model, stepping.withMethod(method), times, error, maxStates, progress);
    }

    /** The step of a method in discrete time. */
    public Exact dt(double step) {
        return new Exact(model, stepping.withDt(step), times, error, maxStates, progress);
    }

    /** The time of the last row, instead of the end of the model's span. */
    public Exact until(double time) {
        return new Exact(model, stepping, times.withUntil(time), error, maxStates, progress);
    }

    /** The date of the last row, on the model's calendar. */
    public Exact until(LocalDate date) {
        return until(model.time(date));
    }

    /** Rows at exactly these dates. */
    public Exact dates(LocalDate... dates) {
        return new Exact(model, stepping, times.withDates(List.of(dates)).on(model), error, maxStates, progress);
    }

    /** The time between rows. */
    public Exact every(double step) {
        return new Exact(model, stepping, times.withEvery(step), error, maxStates, progress);
    }

    /** Rows at exactly these times. */
    public Exact times(double... rows) {
        return new Exact(model, stepping, times.withTimes(rows), error, maxStates, progress);
    }

    /** The most probability that may be lost over time, or by cutting off a chain with no bound; 1e-9 by default. */
    public Exact error(double bound) {
        if (!(bound >= 1e-250 && bound <= 0.1)) {
            throw new InputException("--error must be from 1e-250 to 0.1, not " + Numbers.brief(bound));
        }
        return new Exact(model, stepping, times, bound, maxStates, progress);
    }

    /** The size past which a chain is refused; 20 million states by default. The work allowed grows with it. */
    public Exact maxStates(long count) {
        if (count < 1 || count > MOST_STATES) {
            throw new InputException("--max-states must be from 1 to " + Numbers.count(MOST_STATES));
        }
        return new Exact(model, stepping, times, error, (int) count, progress);
    }

    /** The listener that receives progress updates. */
    public Exact progress(Progress listener) {
        return new Exact(model, stepping, times, error, maxStates, listener);
    }

    /** Every state's distribution at each row: the table {@code summary}, and the values {@code error_bound} and {@code states}. */
    public Report transientLaw() {
        return transientLaw(Quantity.populations(model.scenario().model()), false);
    }

    /** The same for one expression, which may use {@code count}, with its whole distribution in the table {@code distribution}. */
    public Report transientLaw(String expression) {
        return transientLaw(List.of(new Quantity(expression, model.parsed().expression(expression, "--of"))), true);
    }

    private Report transientLaw(List<Quantity> quantities, boolean whole) {
        return run("exact transient distribution", "", (setup, report) -> {
            boolean counted = quantities.get(0).expression().uses(Operator.COUNT);
            double[] rows = counted
                    ? times.resolveForCounts(model.scenario(), stepping.dt(), report)
                    : times.resolve(model.scenario());
            if (counted && !Double.isNaN(stepping.dt())) {
                TimeGrid.requireWholeSteps(
                        model.scenario().startTime(),
                        stepping.dt(),
                        rows,
                        rows.length - (times.listed().length > 0 ? 0 : 1),
                        stepping.method().toString());
            }
            new TransientDistribution(setup, quantities, rows, error, progress)
                    .report(report, whole, () -> curves(quantities, rows, whole));
        });
    }

    /**
     * The distribution of an expression once the chain is absorbed: the table {@code distribution}, and the values {@code mean},
     * {@code sd} and {@code mean_time}. A {@code count} is taken over the whole run.
     */
    public Report finalLaw(String expression) {
        Quantity quantity = new Quantity(expression, model.parsed().expression(expression, "--of"));
        return longRun("final distribution", quantity, setup -> LimitingDistribution.absorbed(setup, quantity, error));
    }

    /** The distribution of an expression in the long run from this start: {@code distribution}, {@code mean} and {@code sd}. */
    public Report stationaryLaw(String expression) {
        Quantity quantity = ofStates(expression, "--of");
        return longRun(
                "stationary distribution", quantity, setup -> LimitingDistribution.stationary(setup, quantity, error));
    }

    /** As {@link #stationaryLaw}, but given no absorption yet, and with the {@code mean_time} to absorption from that distribution. */
    public Report quasiStationaryLaw(String expression) {
        Quantity quantity = ofStates(expression, "--of");
        return longRun(
                "quasi-stationary distribution",
                quantity,
                setup -> LimitingDistribution.quasiStationary(setup, quantity, error));
    }

    /**
     * The first time at which a condition holds: the table {@code cdf}, the {@code probability} that it ever does, and the
     * {@code mean_time} from the start given that it does.
     */
    public Report hitting(String condition) {
        Quantity target = ofStates(condition, "--when");
        boolean open = times.isDefault() && Double.isNaN(times.end(model.scenario()));
        double[] rows = open ? new double[0] : times.resolve(model.scenario());
        return run(
                "first passage",
                "first_time(" + condition + ")",
                (setup, report) -> new FirstPassage(setup, target, error).report(report, rows, progress));
    }

    private Quantity ofStates(String text, String option) {
        return new Quantity(text, model.parsed().stateExpression(text, option));
    }

    private Report longRun(String distribution, Quantity quantity, Function<ChainSetup, LimitingDistribution> solver) {
        if (!times.isDefault()) {
            throw new InputException(
                    "the " + distribution + " is that of the long run, so leave out --until, --every and --times;"
                            + " `exact transient` gives the distribution at a time");
        }
        return run(
                distribution,
                "final(" + quantity.name() + ")",
                (setup, report) ->
                        solver.apply(setup).report(report, "The " + distribution + " of " + quantity.name()));
    }

    /** @param measure what {@code simulate} would measure instead, if anything */
    private Report run(String job, String measure, BiConsumer<ChainSetup, ReportBuilder> work) {
        ReportBuilder report = model.report(job).run("method", stepping.method().toString());
        ChainSetup setup = stepping.setup(model, maxStates);
        report.warnings(MethodWarnings.ofUnits(setup.scenario(), model.text()));
        progress.suggest("sample the chain with `eyam simulate " + stepping.options() + " --runs 1000`");
        try {
            work.accept(setup, report);
        } catch (TooLarge large) {
            throw refusal(setup, String.valueOf(large.getMessage()), measure);
        } catch (OutOfMemoryError full) {
            throw refusal(
                    setup, "its states do not fit in the memory that Java has, whatever --max-states allows", measure);
        }
        return report.build();
    }

    private InputException refusal(ChainSetup setup, String reason, String measure) {
        double size = ChainStructure.size(setup.scenario());
        List<Path> files = model.files();
        boolean own =
                !files.isEmpty() && String.valueOf(files.get(0).getFileName()).startsWith(model.name() + ".");
        return new InputException("this chain is too large to solve exactly: " + reason
                + (size < Double.MAX_VALUE
                        ? " (its conserved totals allow "
                                + (size < 1e12 ? Numbers.count(Math.round(size)) : Numbers.rounded(size, 2))
                                + " states)"
                        : "")
                + "; sample it instead, with the same --set and times: `eyam simulate "
                + (own ? files.get(0).getFileName() : model.name()) + " " + stepping.options() + " --runs 1000"
                + (measure.isEmpty() ? "" : " --measure \"" + measure + "\"") + "`");
    }

    /** The deterministic value of each quantity at each row, or none if the differential equations cannot be followed. */
    private List<double[]> curves(List<Quantity> quantities, double[] rows, boolean typed) {
        Simulation curve = Simulation.of(model).times(rows);
        try {
            Table path =
                    (typed ? curve.show(quantities.get(0).name()) : curve).run().table("path");
            return path.columns().stream()
                    .skip(1)
                    .limit(quantities.size())
                    .map(path::numbers)
                    .toList();
        } catch (InputException | ComputationException unsolved) {
            return List.of();
        }
    }
}
