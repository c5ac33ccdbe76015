package org.eyam.internal.gradient;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;

/** Some expressions and their sparse Jacobian by the slots, the varying parameters and perhaps the time, compiled. Immutable. */
public final class Partials {
    /** For {@code time}: the expressions are not differentiated by it. */
    static final int NO_TIME = -1;

    private final int rows;

    /** By row, where its entries begin; and then their number. */
    private final int[] starts;

    /** By entry, a register, or the complement of a slot. */
    private final int[] columns;

    private final int[] rowOf;

    /** The entries that are slopes of expression i by slot i. */
    private final int[] diagonal;

    /** The expressions, and then the entries. */
    private final Formulas formulas;

    /** @param time the register of the time's own derivative */
    Partials(List<Expr> expressions, ParameterDerivatives parameters, int time) {
        rows = expressions.size();
        starts = new int[rows + 1];
        List<Expr> all = new ArrayList<>(expressions);
        IntStream.Builder found = IntStream.builder();
        Derivatives derivatives = new Derivatives(parameters.varying);
        for (int row = 0; row < rows; row++) {
            derivatives.of(expressions.get(row)).forEach((key, slope) -> {
                if (key != Derivatives.TIME || time != NO_TIME) {
                    all.add(slope);
                    found.add(
                            key >= 0
                                    ? ~key
                                    : key == Derivatives.TIME ? time : parameters.register(Derivatives.parameter(key)));
                }
            });
            starts[row + 1] = all.size() - rows;
        }
        columns = found.build().toArray();
        rowOf = new int[columns.length];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(rowOf, starts[row], starts[row + 1], row);
        }
        diagonal = IntStream.range(0, columns.length)
                .filter(entry -> columns[entry] == ~rowOf[entry])
                .toArray();
        formulas = Formulas.of(all);
    }

    /** Is shown the entries of a Jacobian. */
    interface SlopeVisitor {
        void visit(int row, int slot, double slope);
    }

    public Values values() {
        return new Values();
    }

    /** Their numbers at one point at a time. For one thread. */
    public final class Values {
        private final Evaluator evaluator = formulas.evaluator();

        /** The expressions come first. */
        public final double[] out = new double[formulas.size()];

        public void bind(double[] parameters) {
            evaluator.bind(parameters);
        }

        public void evaluate(double time, double[] slots) {
            evaluator.evaluate(time, slots, out);
        }

        /**
         * Sets consecutive registers to the derivatives of the expressions, by the chain rule.
         *
         * @param slots the register of the first slot
         */
        public void chain(LinearOperations sweep, int target, int slots) {
            sweep.clear(target, rows);
            for (int entry = 0; entry < columns.length; entry++) {
                double slope = out[rows + entry];
                if (slope != 0) {
                    int column = columns[entry];
                    sweep.add(target + rowOf[entry], slope, column < 0 ? slots + ~column : column, 1);
                }
            }
        }

        /** The slopes of one expression that are not zero, by register. */
        SortedMap<Integer, Double> slopes(int row, int slots) {
            SortedMap<Integer, Double> slopes = new TreeMap<>();
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                if (out[rows + entry] != 0) {
                    slopes.put(columns[entry] < 0 ? slots + ~columns[entry] : columns[entry], out[rows + entry]);
                }
            }
            return slopes;
        }

        /** How fast one expression changes along a trajectory with this velocity, given the register of the time. */
        double rate(int row, double[] velocity, int time) {
            double rate = 0;
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                int column = columns[entry];
                rate += column < 0 ? out[rows + entry] * velocity[~column] : column == time ? out[rows + entry] : 0;
            }
            return rate;
        }

        /** Gives every slope by a slot. */
        void forEachSlope(SlopeVisitor visitor) {
            for (int entry = 0; entry < columns.length; entry++) {
                if (columns[entry] < 0) {
                    visitor.visit(rowOf[entry], ~columns[entry], out[rows + entry]);
                }
            }
        }

        double largestDiagonal() {
            double largest = 0;
            for (int entry : diagonal) {
                largest = Math.max(largest, Math.abs(out[rows + entry]));
            }
            return largest;
        }
    }
}
