package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/** The right sides of autonomous equations as functions of the state and of one varied value. For one thread. */
public final class ParametricField {
    private final int size;

    /** The varied value stands in the place of the time, which these equations do not read. */
    private final List<Expr> drift;

    private final List<int[]> places = new ArrayList<>();
    private final Evaluator values;
    private final Evaluator gross;
    private final Evaluator slopes;
    private @Nullable Evaluator higher;

    /** @param signed whether states may be below zero, so that conditions must read them as they are */
    public ParametricField(VectorField field, String name, boolean signed) {
        Scenario scenario = field.scenario();
        size = field.size();
        Expr[] parameters = new Expr[scenario.parameters().length];
        Rewriter inlined = ConstantFolding.replacing(leaf -> switch (leaf.op()) {
            case PARAM -> parameters[leaf.index()];
            case TIME -> Expr.number(scenario.startTime());
            default -> leaf;
        });
        for (int i : scenario.parameterOrder()) {
            Parameter parameter = scenario.model().parameters().get(i);
            Expr value = parameter.name().equals(name)
                    ? Expr.TIME
                    : scenario.isSet(i) ? Expr.ZERO : inlined.apply(parameter.value());
            parameters[i] = value.uses(Operator.TIME) ? value : Expr.number(scenario.parameters()[i]);
        }
        drift = inlined.apply(field.written());
        List<Expr> entries = new ArrayList<>();
        Derivatives derivatives = new Derivatives();
        for (int i = 0; i < size; i++) {
            int row = i;
            derivatives.of(drift.get(i)).forEach((key, slope) -> {
                places.add(new int[] {row, key == Derivatives.TIME ? size : key});
                entries.add(slope);
            });
        }
        double[] floor = {signed ? Double.NEGATIVE_INFINITY : 0};
        values = ConstantFolding.onBoundary(drift).evaluator(floor);
        gross = ConstantFolding.onBoundary(ConstantFolding.gross(drift)).evaluator(floor);
        slopes = ConstantFolding.onBoundary(entries)
                .evaluator(signed ? floor : new double[] {ConstantFolding.JUST_ABOVE});
    }

    public double[] at(double[] state, double value) {
        double[] out = new double[size];
        values.evaluate(value, state, out);
        return out;
    }

    /** Each state's gains plus its losses. */
    public double[] turnover(double[] state, double value) {
        double[] out = new double[size];
        gross.evaluate(value, state, out);
        return out;
    }

    /** The Jacobian, with a last column for the varied value. */
    public double[][] jacobian(double[] state, double value) {
        double[] entries = new double[places.size()];
        slopes.evaluate(value, state, entries);
        double[][] matrix = new double[size][size + 1];
        for (int k = 0; k < entries.length; k++) {
            matrix[places.get(k)[0]][places.get(k)[1]] = entries[k];
        }
        return matrix;
    }

    /** The second and the third derivatives of the right sides along a direction, from the side that it points to. */
    public double[][] along(double[] state, double value, double[] direction) {
        if (higher == null) {
            Rewriter onLine = new Rewriter(node -> switch (node.op()) {
                case STATE ->
                    Algebra.plus(Expr.param(node.index()), Algebra.times(Expr.param(size + node.index()), Expr.TIME));
                case TIME -> Expr.param(2 * size);
                default -> node;
            });
            Derivatives derivatives = new Derivatives();
            UnaryOperator<Expr> derive = expression -> derivatives.of(expression, Derivatives.TIME);
            List<Expr> second =
                    onLine.apply(drift).stream().map(derive).map(derive).toList();
            higher = Formulas.of(Stream.concat(second.stream(), second.stream().map(derive))
                            .toList())
                    .evaluator();
        }
        double[] line = Arrays.copyOf(state, 2 * size + 1);
        System.arraycopy(direction, 0, line, size, size);
        line[2 * size] = value;
        double[] out = new double[2 * size];
        higher.bind(line);
        higher.evaluate(ConstantFolding.JUST_ABOVE, state, out);
        return new double[][] {Arrays.copyOf(out, size), Arrays.copyOfRange(out, size, 2 * size)};
    }
}
