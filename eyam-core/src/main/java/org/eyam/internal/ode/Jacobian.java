package org.eyam.internal.ode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/**
 * The symbolic derivatives of a system that are not zero: entry k is d(slope rows[k]) / d(slot columns[k]), or by time where
 * the column is {@link Derivatives#TIME}.
 */
record Jacobian(int[] rows, int[] columns, Formulas entries) {
    private static final long MOST_TERMS = 5_000_000;

    static @Nullable Jacobian of(List<Expr> slopes) {
        Map<Expr, Integer> width = new HashMap<>();
        long terms = 0;
        for (Expr node : Expr.nodes(slopes)) {
            int reads = node.op() == Operator.STATE ? 1 : 0;
            for (Expr arg : node.args()) {
                reads += width.getOrDefault(arg, 0);
            }
            width.put(node, Math.min(reads, slopes.size()));
            terms += Math.min(reads, slopes.size());
        }
        if (terms > MOST_TERMS) {
            return null;
        }
        Derivatives derivatives = new Derivatives();
        List<Expr> entries = new ArrayList<>();
        for (Expr slope : slopes) {
            entries.addAll(derivatives.of(slope).values());
        }
        int[] rows = new int[entries.size()];
        int[] columns = new int[entries.size()];
        int k = 0;
        for (int row = 0; row < slopes.size(); row++) {
            for (int column : derivatives.of(slopes.get(row)).keySet()) {
                rows[k] = row;
                columns[k++] = column;
            }
        }
        return new Jacobian(rows, columns, Formulas.of(entries));
    }
}
