package org.eyam.internal.kernel;

import java.util.List;
import org.eyam.internal.model.Expr;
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

    final List<Node> nodes;
    final int[] outputs;
    final Interpreter interpreter;
    private @Nullable ScalarCode code;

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
        if (code == null && cost() + size() <= MOST_COMPILED) {
            code = ScalarCompiler.compile(nodes, outputs);
        }
        return code;
    }
}
