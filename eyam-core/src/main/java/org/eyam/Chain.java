package org.eyam;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.TableReader;
import org.eyam.internal.exact.chain.ChainReport;
import org.eyam.internal.exact.chain.ChainTransient;
import org.eyam.internal.exact.chain.LabelledChain;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.simulate.run.MethodWarnings;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * A Markov chain, from a square table or a small model: its classes, periods, stationary distributions, absorption, eigenvalues
 * and course. Immutable: each setting gives a new job.
 *
 * <pre>{@code
 * double[][] weather = {{0.9, 0.1}, {0.5, 0.5}};
 * Report report = Chain.of(List.of("dry", "wet"), weather).start("wet").steps(7).run();
 * double[] longRun = report.table("stationary").numbers("probability");
 * }</pre>
 *
 * <p>Rows are "from" and columns "to". Rows that add up to 1 are probabilities, and rows that add up to 0 are a
 * generator. If only the columns do, the table is read transposed, with a warning; any other is an {@link InputException}.
 */
public final class Chain {
    private final LabelledChain chain;
    private final Supplier<ReportBuilder> heading;
    private final @Nullable String start;
    private final OutputTimes times;
    private final long steps;
    private final List<String> path;

    private Chain(
            LabelledChain chain,
            Supplier<ReportBuilder> heading,
            @Nullable String start,
            OutputTimes times,
            long steps,
            List<String> path) {
        this.chain = chain;
        this.heading = heading;
        this.start = start;
        this.times = times;
        this.steps = steps;
        this.path = path;
    }

    private static Chain of(LabelledChain chain, Supplier<ReportBuilder> heading) {
        return new Chain(chain, heading, null, OutputTimes.DEFAULT, -1, List.of());
    }

    private static Chain of(Matrix table) {
        return of(
                LabelledChain.of(table),
                () -> new ReportBuilder(table.source() + ": Markov chain").warnings(table.warnings()));
    }

    /** Reads a table from a file, with or without labels. This needs the module {@code eyam-files}. */
    public static Chain read(Path file) {
        return read(Folder.of(Path.of("")), file.toString());
    }

    /** The same, for a file that a folder holds. */
    public static Chain read(Folder folder, String name) {
        return of(TableReader.find().matrix(folder::open, name, ReadingOptions.NONE));
    }

    /** The chain of a table. With no names, the states are 1, 2 and so on. */
    public static Chain of(List<String> states, double[][] table) {
        return of(new Matrix("the table", states, states, table, List.of()));
    }

    /** A model's chain in continuous time, on the states that it can reach, which are named like {@code S=2 I=1}. */
    public static Chain of(Model model) {
        return of(model, ChainChoice.CONTINUOUS);
    }

    /** A model's chain in discrete time, under {@code DTMC} or {@code CHAIN_BINOMIAL}. */
    public static Chain of(Model model, Method method, double dt) {
        return of(model, ChainChoice.CONTINUOUS.withMethod(method).withDt(dt));
    }

    private static Chain of(Model model, ChainChoice stepping) {
        return of(
                LabelledChain.of(stepping.setup(model, LabelledChain.MOST_STATES)),
                () -> model.report("Markov chain").warnings(MethodWarnings.ofUnits(model.scenario(), model.text())));
    }

    /** Where the table {@code distribution} starts: by default in the first state, or at a model's own start. */
    public Chain start(String state) {
        return new Chain(chain, heading, state, times, steps, path);
    }

    /** Asks for the distribution after each of so many steps of a chain in discrete time. */
    public Chain steps(long count) {
        if (count < 0 || count > 1L << 53) {
            throw new InputException("--steps must be a whole number from 0 to 2^53");
        }
        return new Chain(chain, heading, start, times, count, path);
    }

    /** Asks for the distribution up to a time. */
    public Chain until(double time) {
        return new Chain(chain, heading, start, times.withUntil(time), steps, path);
    }

    /** The time between rows of the distribution. */
    public Chain every(double step) {
        return new Chain(chain, heading, start, times.withEvery(step), steps, path);
    }

    /** Asks for the distribution at exactly these times. */
    public Chain times(double... rows) {
        return new Chain(chain, heading, start, times.withTimes(rows), steps, path);
    }

    /** Asks for the {@code path_probability} of these states, given the first; for a generator, in its jump chain. */
    public Chain path(String... states) {
        return new Chain(chain, heading, start, times, steps, List.of(states));
    }

    /**
     * The tables {@code states}, {@code stationary}, {@code absorption}, {@code matrix} and {@code eigenvalues}, with
     * {@code distribution} if it was asked for and {@code embedded} for a generator; and the values {@code kind},
     * {@code irreducible}, {@code regular} and {@code doubly_stochastic}.
     */
    public Report run() {
        if (steps >= 0 && (!Double.isNaN(times.until()) || times.listed().length > 0)) {
            throw new InputException("--steps says when to end, so leave out --until and --times");
        }
        if (times.listed().length > 0 && !(Double.isNaN(times.until()) && Double.isNaN(times.every()))) {
            throw new InputException("--times lists every row, so leave out --until and --every");
        }
        ReportBuilder report = heading.get();
        ChainTransient course = null;
        if (start != null || steps >= 0 || !times.isDefault()) {
            double[] rows = times.listed().length > 0
                    ? times.listed()
                    : ChainTransient.rows(chain, steps, times.until(), times.every());
            course = new ChainTransient(chain, start == null ? chain.start() : chain.find(start, "--start"), rows);
        }
        new ChainReport(chain).write(report, course, path);
        return report.build();
    }
}
