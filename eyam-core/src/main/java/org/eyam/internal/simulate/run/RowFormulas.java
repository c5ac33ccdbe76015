package org.eyam.internal.simulate.run;

import java.util.Objects;
import java.util.stream.IntStream;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Expr;

/** Works out what a model shows in one row, the effective reproduction number included. For one thread. */
final class RowFormulas {
    private final CompiledModel compiled;
    private final Evaluator shown;

    /** The parameters as events have left them; none unless {@code rt} is shown. */
    private final Evaluator current;

    private final double[] parameters;

    RowFormulas(CompiledModel compiled) {
        this.compiled = compiled;
        shown = compiled.shown.evaluator();
        parameters = new double
                [compiled.rtColumn < 0
                        ? 0
                        : compiled.dynamics.model().parameters().size()];
        current = Formulas.of(compiled.dynamics.lower(IntStream.range(0, parameters.length)
                        .mapToObj(Expr::param)
                        .toList()))
                .evaluator();
    }

    void bind(double[] values) {
        shown.bind(values);
        current.bind(values);
    }

    void evaluate(double time, double[] slots, double[] row) {
        shown.evaluate(time, slots, row);
        if (compiled.rtColumn >= 0) {
            current.interpret(time, slots, parameters);
            row[compiled.rtColumn] =
                    Objects.requireNonNull(compiled.reproduction).rt(time, slots, parameters);
        }
    }
}
