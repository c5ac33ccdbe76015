package org.eyam.internal.kernel;

import org.eyam.internal.model.Series;

/** What {@link ScalarCompiler} generates. */
abstract class ScalarCode {
    /** The series that the code reads. They stay data, so that nothing of the user's enters the bytecode. */
    Series[] series = {};

    /** {@code values} holds the constant nodes, and those that pass from one generated method to the next. */
    abstract void run(double time, double[] state, double[] values, double[] out);
}
