package org.eyam.internal.simulate.batch;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.eyam.internal.compile.ColumnEvaluator;
import org.eyam.internal.compile.Columns;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.simulate.step.MethodSettings;

/** Makes runs a {@link BinomialBatch} at a time, and hands them on as recordings. For one thread. */
final class BinomialRuns {
    /** The rows of a whole batch are held at once, in at most 16 MB. */
    private static final int MOST_CELLS = 1 << 21;

    private final CompiledModel compiled;
    private final BinomialBatch batch;
    private final double[] times;
    private final Recording recording;
    private final long[] numbers;

    /** The slots, with each running total replaced by its rise since its window opened. */
    private final double[][] windowed;

    private final double[][] totals;
    private final ColumnEvaluator shown;

    /** Not a power of two, or the cells of one run would all compete for the same place in the cache. */
    private final int stride;

    /** Row by row, then column by column, a stride for each. */
    private final double[] cells;

    private final double[] last;

    /** @param runs about how many it will make */
    BinomialRuns(CompiledModel compiled, MethodSettings settings, double[] times, long runs) {
        this.compiled = compiled;
        this.times = times;
        batch = new BinomialBatch(compiled, settings, Map.of());
        recording = new Recording(compiled, settings, times);
        numbers = new long[(int) Math.min(runs, size(compiled, times.length))];
        windowed = batch.slots().clone();
        totals = new double[windowed.length - compiled.dynamics.firstCounter()][BinomialBatch.SIZE];
        for (int slot = compiled.dynamics.firstCounter(); slot < windowed.length; slot++) {
            windowed[slot] = new double[BinomialBatch.SIZE];
        }
        shown = new ColumnEvaluator(compiled.shown, BinomialBatch.SIZE, windowed, Map.of());
        stride = numbers.length | 8;
        cells = new double[stride * times.length * compiled.columns()];
        last = new double[windowed.length];
    }

    private static int size(CompiledModel compiled, int rows) {
        return (int) Math.min(BinomialBatch.SIZE, MOST_CELLS / Math.max(1, (long) rows * compiled.columns()));
    }

    static boolean suit(CompiledModel compiled, int rows) {
        return BinomialBatch.suits(compiled)
                && compiled.shownDraws.isEmpty()
                && compiled.rtColumn < 0
                && size(compiled, rows) >= BinomialBatch.FEWEST;
    }

    /** Makes every run that the source gives. */
    void run(Scenario scenario, long seed, RunBlock.Source source, Consumer<Recording> sink) {
        recording.bind(scenario);
        batch.bind(scenario, times[times.length - 1]);
        shown.bind(compiled.dynamics.parameters(scenario));
        for (int count = numbers.length; count == numbers.length; ) {
            for (count = 0; count < numbers.length && (numbers[count] = source.next()) != 0; count++) {
                batch.seed(count, seed, numbers[count]);
            }
            if (count > 0) {
                follow(count);
                handOn(count, seed, sink);
            }
        }
    }

    private void follow(int count) {
        batch.start(count);
        for (double[] total : totals) {
            Arrays.fill(total, 0);
        }
        int cell = 0;
        for (double time : times) {
            batch.advance(time, count);
            for (int k = 0, slot = compiled.dynamics.firstCounter(); k < totals.length; k++, slot++) {
                Columns.addScaled(batch.slots()[slot], -1, totals[k], windowed[slot], count);
                if (compiled.dynamics.resets(slot, time)) {
                    System.arraycopy(batch.slots()[slot], 0, totals[k], 0, count);
                }
            }
            shown.evaluate(time, count);
            for (int column = 0; column < compiled.columns(); column++) {
                shown.copy(column, cells, stride * cell++, count);
            }
        }
        if (batch.time() < times[times.length - 1]) {
            batch.hold(times[times.length - 1], count);
        }
    }

    private void handOn(int count, long seed, Consumer<Recording> sink) {
        boolean plain = compiled.measures().isEmpty();
        for (int i = 0; i < count; i++) {
            plain &= batch.isSound(i);
        }
        if (plain
                && sink instanceof FinishedRuns.Sink bulk
                && bulk.acceptAll(new FinishedRuns(numbers, count, cells, stride))) {
            return;
        }
        for (int i = 0; i < count; i++) {
            if (batch.isSound(i)) {
                for (int slot = 0; slot < last.length; slot++) {
                    last[slot] = batch.slots()[slot][i];
                }
                sink.accept(recording.adoptRows(numbers[i], cells, i, stride, last, batch.measures(i)));
            } else {
                sink.accept(recording.record(seed, numbers[i]));
                batch.tolerate(recording.run.warnings().keySet());
            }
        }
    }
}
