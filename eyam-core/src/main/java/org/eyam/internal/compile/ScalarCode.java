package org.eyam.internal.compile;

/** What {@link ScalarCompiler} and {@link StrataCompiler} generate. */
abstract class ScalarCode {
    /** The series and interpolations that the code reads. They stay data, so that nothing of the user's enters the bytecode. */
    Object[] curves = {};

    // For code in loops: the indices of operands, and the formulas that are not worked out but copied from these nodes.
    int[] indices = {};
    int[] copied = {};
    Instruction[] sources = {};

    final void copy(double time, double[] state, double[] values, double[] out) {
        for (int i = 0; i < copied.length; i++) {
            Instruction source = sources[i];
            out[copied[i]] = source.kind == Opcode.LOAD
                    ? state[(int) source.literal]
                    : source.kind == Opcode.TIME ? time : values[source.id];
        }
    }

    /** {@code values} holds the constant nodes, and those that pass from one generated method to the next. */
    abstract void run(double time, double[] state, double[] values, double[] out);
}
