package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.exact.markov.Interruption;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.jspecify.annotations.Nullable;

/** The symbolic Jacobian of some expressions, ready to evaluate. For one thread. */
public final class SymbolicJacobian {
    private final int rows;
    private final int columns;
    private final List<int[]> places = new ArrayList<>();
    private final List<Expr> entries = new ArrayList<>();
    private final Evaluator evaluator;
    private final double[] values;
    private @Nullable Formulas gross;
    private @Nullable Formulas plain;

    /** @param expressions of so many states, with no parameter and no time left in them */
    public SymbolicJacobian(List<Expr> expressions, int states) {
        rows = expressions.size();
        columns = states;
        Derivatives derivatives = new Derivatives();
        for (int i = 0; i < rows; i++) {
            Interruption.check();
            for (Map.Entry<Integer, Expr> entry :
                    derivatives.of(expressions.get(i)).entrySet()) {
                places.add(new int[] {i, entry.getKey()});
                entries.add(entry.getValue());
            }
        }
        evaluator = ConstantFolding.onBoundary(entries).evaluator();
        values = new double[entries.size()];
    }

    /** @param floor as in {@link ConstantFolding#onBoundary} */
    public double[][] at(double[] state, double floor) {
        evaluator.bind(new double[] {floor});
        evaluator.evaluate(0, state, values);
        double[][] matrix = new double[rows][columns];
        for (int k = 0; k < values.length; k++) {
            matrix[places.get(k)[0]][places.get(k)[1]] = values[k];
        }
        return matrix;
    }

    /** The same, with zero for each entry whose terms cancel to within a share of their size. */
    public double[][] cleaned(double[] state, double floor, double share) {
        double[][] matrix = at(state, floor);
        if (gross == null) {
            gross = ConstantFolding.onBoundary(ConstantFolding.gross(entries));
        }
        gross.evaluator(new double[] {floor}).evaluate(0, state, values);
        for (int k = 0; k < values.length; k++) {
            int[] place = places.get(k);
            if (Math.abs(matrix[place[0]][place[1]]) < share * values[k]) {
                matrix[place[0]][place[1]] = 0;
            }
        }
        return matrix;
    }

    /** Whether every entry has a value as it is written, with no 0 / 0. */
    public boolean existAt(double[] state) {
        if (plain == null) {
            plain = Formulas.of(entries);
        }
        plain.evaluator(new double[0]).evaluate(0, state, values);
        return Arrays.stream(values).allMatch(Double::isFinite);
    }
}
