package org.eyam.internal.compile;

import org.jspecify.annotations.Nullable;

/** Evaluates {@link Formulas} for one set of parameters at a time. For one thread. */
public final class Evaluator {
    /** About a millisecond of interpreting, which is what a short job should never spend on compiling. */
    private static final int WORK_BEFORE_COMPILING = 100_000;

    private final Formulas formulas;
    private final double[] values;
    private @Nullable ScalarCode code;
    private int patience;

    Evaluator(Formulas formulas) {
        this.formulas = formulas;
        this.values = new double[formulas.nodes.size()];
        this.patience = Math.max(20, WORK_BEFORE_COMPILING / (formulas.cost() + 10));
    }

    /** Takes new parameters, and works out all that depends on them alone. */
    public void bind(double[] parameters) {
        formulas.interpreter.bind(parameters, values);
    }

    /** Writes each formula's value to {@code out}, which must not be {@code state}. */
    public void evaluate(double time, double[] state, double[] out) {
        ScalarCode compiled = code;
        if (compiled != null) {
            compiled.run(time, state, values, out);
        } else {
            interpret(time, state, out);
            if (--patience == 0) {
                compile();
            }
        }
    }

    public void compile() {
        code = formulas.compiled();
    }

    /** The same as {@link #evaluate}, but never by compiled code. */
    public void interpret(double time, double[] state, double[] out) {
        int[] variables = formulas.interpreter.variables();
        formulas.interpreter.run(variables, 0, variables.length, time, state, values);
        int[] outputs = formulas.outputs;
        for (int i = 0; i < outputs.length; i++) {
            out[i] = values[outputs[i]];
        }
    }
}
