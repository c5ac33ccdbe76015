package org.eyam.internal.simulate;

import java.util.BitSet;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.kernel.Formulas;

/** The rates of a run that counts individuals, which must be finite and not negative. For one thread. */
final class Rates {
    final double[] values;
    final Evaluator evaluator;
    private final RunState run;

    Rates(Formulas guarded, RunState run) {
        this.run = run;
        this.evaluator = guarded.evaluator();
        this.values = new double[guarded.size()];
    }

    /** Works out the rates, and returns their sum, taken in order. */
    double evaluate(double time, double[] state) {
        double total = tryEvaluate(time, state);
        return total >= 0 ? total : excuse(time, state);
    }

    /** The same, but NaN instead of a failure. */
    double tryEvaluate(double time, double[] state) {
        evaluator.evaluate(time, state, values);
        double total = 0;
        for (double rate : values) {
            total += rate >= 0 ? rate : Double.NaN;
        }
        return total < Double.POSITIVE_INFINITY ? total : Double.NaN;
    }

    /** A continuous state that dies away hovers around zero within the tolerance; a rate is judged with it at zero. */
    static double[] settled(RunState run, double[] state) {
        double[] settled = state.clone();
        BitSet continuous = run.dynamics.continuous();
        for (int i = continuous.nextSetBit(0); i >= 0; i = continuous.nextSetBit(i + 1)) {
            settled[i] = Math.abs(state[i]) <= 100 * run.tuning.tolerance().absolute() ? 0 : state[i];
        }
        return settled;
    }

    private double excuse(double time, double[] state) {
        double total = tryEvaluate(time, settled(run, state));
        if (total >= 0) {
            return total;
        }
        int worst = 0;
        for (int j = 0; j < values.length && values[worst] >= 0; j++) {
            worst = values[j] >= 0 && values[j] <= values[worst] ? worst : j;
        }
        throw run.dynamics.badRate(worst, values[worst], time, state);
    }

    /** The transition whose share of the running sum holds a point below the total. */
    int pick(double point) {
        return pick(values, point);
    }

    static int pick(double[] values, double point) {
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
