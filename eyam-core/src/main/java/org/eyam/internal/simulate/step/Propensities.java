package org.eyam.internal.simulate.step;

import java.util.BitSet;
import java.util.function.Supplier;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.jspecify.annotations.Nullable;

/** The propensities of a stochastic run: the rates of its transitions, which must be finite and not negative. For one thread. */
public final class Propensities {
    public final double[] values;
    private final Evaluator evaluator;
    private final @Nullable Supplier<Formulas> asWritten;
    private final RunState run;
    private double[] parameters = {};
    private @Nullable Evaluator writtenRates;

    public Propensities(Formulas guarded, RunState run) {
        this(guarded, null, run);
    }

    /** @param asWritten decides wherever the rates, which have been rearranged for speed, seem to be unsound */
    public Propensities(Formulas rearranged, @Nullable Supplier<Formulas> asWritten, RunState run) {
        this.run = run;
        this.asWritten = asWritten;
        this.evaluator = rearranged.evaluator();
        this.values = new double[rearranged.size()];
    }

    public void bind(double[] newParameters) {
        parameters = newParameters;
        writtenRates = null;
        evaluator.bind(newParameters);
    }

    /** Updates the propensities, and returns their sum, taken in order. */
    public double evaluate(double time, double[] state) {
        double total = tryEvaluate(time, state);
        return total >= 0 ? total : retryOrFail(time, state);
    }

    /** The same, but NaN instead of a failure. */
    public double tryEvaluate(double time, double[] state) {
        evaluator.evaluate(time, state, values);
        double total = total();
        if (total >= 0 || asWritten == null) {
            return total;
        }
        if (writtenRates == null) {
            writtenRates = asWritten.get().evaluator(parameters);
        }
        double[] written = new double[values.length];
        writtenRates.evaluate(time, state, written);
        for (int j = 0; j < values.length; j++) {
            values[j] = values[j] >= 0 && values[j] < Double.POSITIVE_INFINITY ? values[j] : written[j];
        }
        return total();
    }

    /** Takes values that were evaluated earlier, and returns their sum. */
    public double restore(double[] saved) {
        System.arraycopy(saved, 0, values, 0, values.length);
        return total();
    }

    private double total() {
        double total = 0;
        for (double rate : values) {
            total += rate >= 0 ? rate : Double.NaN;
        }
        return total < Double.POSITIVE_INFINITY ? total : Double.NaN;
    }

    /** A continuous state that dies away hovers around zero within the tolerance; a rate is judged with it at zero. */
    public static double[] settled(RunState run, double[] state) {
        double[] settled = state.clone();
        BitSet continuous = run.dynamics.continuous();
        for (int i = continuous.nextSetBit(0); i >= 0; i = continuous.nextSetBit(i + 1)) {
            settled[i] = Math.abs(state[i]) <= 100 * run.settings.tolerance().absolute() ? 0 : state[i];
        }
        return settled;
    }

    private double retryOrFail(double time, double[] state) {
        double total = tryEvaluate(time, settled(run, state));
        if (total >= 0) {
            return total;
        }
        int worst = 0;
        for (int j = 0; j < values.length && values[worst] >= 0; j++) {
            worst = values[j] >= 0 && values[j] <= values[worst] ? worst : j;
        }
        double rate = run.dynamics.rates(true).get(worst).evaluate(time, state, parameters);
        throw run.dynamics.badRate(worst, rate, time, state);
    }

    /** Selects the next transition by linear search, as in Gillespie's direct method, given a point below the total. */
    public int pick(double point) {
        return pick(values, point);
    }

    public static int pick(double[] values, double point) {
        int passed = 0;
        double sum = 0;
        for (int j = 0; j < values.length - 1; j++) {
            sum += values[j];
            // The sign bit, where a comparison would be a branch that cannot be predicted.
            passed += (int) (~Double.doubleToRawLongBits(point - sum) >>> 63);
        }
        return passed;
    }
}
