package org.eyam.internal.model;

import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/**
 * SBML's constraints. Each is a {@code stop when} on a named expression, and its message is in the name, so that it is still
 * there when the model has been saved as text.
 */
public final class Constraints {
    private static final int LONGEST_MESSAGE = 300;

    private Constraints() {}

    /** The name of the expression that is true once the constraint of this number fails. */
    public static String name(int number, String message) {
        String line =
                message.replace('`', '\'').replaceAll("[\\p{C}\\p{Z}]+", " ").strip();
        boolean brief = line.codePointCount(0, line.length()) <= LONGEST_MESSAGE;
        return "constraint " + number + " fails: "
                + (brief ? line : line.substring(0, line.offsetByCodePoints(0, LONGEST_MESSAGE)) + "...");
    }

    public static boolean isConstraint(Expr stop) {
        return stop.op() == Operator.LET && stop.name().matches("constraint \\d+ fails: .*");
    }

    /**
     * The warning for a constraint's stop that a run has met.
     *
     * @param when such as "at time 3"
     */
    public static String warning(Expr stop, String when) {
        return stop.name().replaceFirst(":", " " + when + ", which ends the run:");
    }
}
