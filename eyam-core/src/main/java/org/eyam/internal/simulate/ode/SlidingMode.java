package org.eyam.internal.simulate.ode;

import static org.eyam.internal.expression.Algebra.minus;
import static org.eyam.internal.expression.Algebra.negate;
import static org.eyam.internal.expression.Algebra.over;
import static org.eyam.internal.expression.Algebra.plus;
import static org.eyam.internal.expression.Algebra.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.ode.OdeSystem;
import org.eyam.internal.simulate.step.ThresholdCrossings;

/**
 * The sliding mode along a threshold that the solution cannot leave (Filippov, 1960). With births into S and vaccination at
 * {@code if(S > 0, 1000, 0)}, S stays at zero and each newborn is vaccinated at once: the vector field is the convex combination
 * of those on the two sides that is tangent to the threshold.
 */
final class SlidingMode {
    private SlidingMode() {}

    /** The switches that have just turned: i + 1 for one whose gap rose, and its negative for one whose gap fell. */
    static List<Integer> sides(double[] before, double[] after) {
        List<Integer> sides = new ArrayList<>();
        for (int i = 0; i < before.length; i++) {
            if (Math.signum(before[i]) != Math.signum(after[i])) {
                sides.add(after[i] > before[i] ? i + 1 : -i - 1);
            }
        }
        return sides;
    }

    static OdeFlow.Shape along(OdeFlow.Shape from, List<Integer> sides) {
        List<Expr> slopes = from.equations.slopes();
        List<Expr> beyond = onSide(from, sides, 1).apply(slopes);
        List<Expr> behind = onSide(from, sides, -1).apply(slopes);
        int first = sides.get(0);
        Expr gap = times(Math.signum(first), ThresholdCrossings.gap(from.switches.get(Math.abs(first) - 1)));
        Expr back = negate(speed(gap, beyond));
        Expr forth = speed(gap, behind);
        // Kept within 0 and 1, the mix is still right in the step during which the flow leaves the threshold.
        Expr share = Expr.of(
                Operator.IF,
                Expr.of(Operator.LE, back, Expr.ZERO),
                Expr.ONE,
                Expr.of(
                        Operator.IF,
                        Expr.of(Operator.LE, forth, Expr.ZERO),
                        Expr.ZERO,
                        over(forth, plus(forth, back))));
        List<Expr> mixed = new ArrayList<>();
        for (int i = 0; i < slopes.size(); i++) {
            Expr rest = behind.get(i);
            mixed.add(rest == slopes.get(i) ? rest : plus(rest, times(share, minus(beyond.get(i), rest))));
        }
        List<Expr> switches = new ArrayList<>(from.switches);
        for (int side : sides) {
            switches.remove(from.switches.get(Math.abs(side) - 1));
        }
        List<Expr> slidingConditions = new ArrayList<>(from.slidingConditions);
        slidingConditions.addAll(List.of(back, forth));
        return new OdeFlow.Shape(new OdeSystem(mixed), switches, slidingConditions);
    }

    private static Rewriter onSide(OdeFlow.Shape from, List<Integer> sides, int direction) {
        Map<Expr, Expr> settled = new HashMap<>();
        for (int side : sides) {
            Expr comparison = from.switches.get(Math.abs(side) - 1);
            settled.put(comparison, Expr.number(comparison.op().apply(direction * side, 0, 0)));
        }
        return new Rewriter(node -> settled.getOrDefault(node, node));
    }

    private static Expr speed(Expr gap, List<Expr> slopes) {
        List<Expr> terms = new ArrayList<>();
        new Derivatives()
                .of(gap)
                .forEach((by, partial) -> terms.add(by == Derivatives.TIME ? partial : times(partial, slopes.get(by))));
        return Algebra.total(terms);
    }
}
