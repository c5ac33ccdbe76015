package org.eyam.internal.compile;

import java.util.BitSet;
import java.util.List;
import org.eyam.internal.expression.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A list of expressions of time, state and parameters, ready to evaluate. Parameters are data: one instance serves every
 * thread and every set of parameters, through an {@link Evaluator} for each.
 *
 * <p>It is interpreted at first and compiled to bytecode once it has been used enough to repay that.
 */
public final class Formulas {
    /** Past this many instructions the JIT would take longer than it saves, and a class's constants would overflow. */
    private static final int MOST_COMPILED = 15_000;

    /** Up to this many, code without loops is quicker by more than the JIT takes over it. */
    private static final int MOST_WITHOUT_LOOPS = 400;

    final List<Instruction> nodes;
    final int[] outputs;
    final Interpreter interpreter;
    private @Nullable ScalarCode code;
    private boolean tried;

    private Formulas(List<Expr> expressions) {
        Tape tape = new Tape();
        outputs = new int[expressions.size()];
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = tape.value(expressions.get(i)).id;
        }
        nodes = tape.nodes;
        interpreter = new Interpreter(nodes);
    }

    /** A {@code STATE} node reads the slot of that index, and a {@code COUNT} must have been lowered to one. */
    public static Formulas of(List<Expr> expressions) {
        return new Formulas(expressions);
    }

    /** How many values it gives. */
    public int size() {
        return outputs.length;
    }

    /** How many instructions one evaluation takes. */
    public int cost() {
        return interpreter.variables().length;
    }

    public Evaluator evaluator() {
        return new Evaluator(this);
    }

    public Evaluator evaluator(double[] parameters) {
        Evaluator evaluator = evaluator();
        evaluator.bind(parameters);
        return evaluator;
    }

    /** The bytecode, or null if there would be too much of it. */
    synchronized @Nullable ScalarCode compiled() {
        if (!tried) {
            tried = true;
            int length = cost() + size();
            StrataLoops strata = length > MOST_WITHOUT_LOOPS ? new StrataLoops(nodes, outputs) : null;
            if (strata != null
                    && strata.size() <= MOST_COMPILED / 2
                    && (3 * strata.size() < length || length > MOST_COMPILED)) {
                code = new StrataCompiler(strata).generate(nodes, outputs);
            } else if (length <= MOST_COMPILED) {
                code = ScalarCompiler.compile(nodes, outputs);
            }
        }
        return code;
    }

    /** The indices of the parameters that it reads. */
    public BitSet parametersRead() {
        BitSet read = new BitSet();
        for (Instruction node : nodes) {
            if (node.kind == Opcode.PARAM) {
                read.set((int) node.literal);
            }
        }
        return read;
    }
}
