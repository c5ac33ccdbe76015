package org.eyam.internal.simulate;

import static org.eyam.internal.model.Algebra.minus;
import static org.eyam.internal.model.Algebra.negate;
import static org.eyam.internal.model.Algebra.over;
import static org.eyam.internal.model.Algebra.plus;
import static org.eyam.internal.model.Algebra.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.model.Algebra;
import org.eyam.internal.model.Derivatives;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Rewriter;

/**
 * The equations along a threshold that the flow cannot leave (Filippov, 1960). With births into S and vaccination at
 * {@code if(S > 0, 1000, 0)}, S stays at zero and each newborn is vaccinated at once: the flows of the two sides are mixed
 * in the one proportion that keeps to the threshold.
 */
final class Slide {
    private Slide() {}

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

    static Flow.Shape along(Flow.Shape from, List<Integer> sides) {
        List<Expr> slopes = from.equations.slopes();
        List<Expr> beyond = onSide(from, sides, 1).apply(slopes);
        List<Expr> behind = onSide(from, sides, -1).apply(slopes);
        int first = sides.get(0);
        Expr gap = times(Math.signum(first), Crossings.gap(from.switches.get(Math.abs(first) - 1)));
        Expr back = negate(speed(gap, beyond));
        Expr forth = speed(gap, behind);
        // Kept within 0 and 1, the mix is still right in the step during which the flow leaves the threshold.
        Expr share = Expr.of(
                Op.IF,
                Expr.of(Op.LE, back, Expr.ZERO),
                Expr.ONE,
                Expr.of(Op.IF, Expr.of(Op.LE, forth, Expr.ZERO), Expr.ZERO, over(forth, plus(forth, back))));
        List<Expr> mixed = new ArrayList<>();
        for (int i = 0; i < slopes.size(); i++) {
            Expr rest = behind.get(i);
            mixed.add(rest == slopes.get(i) ? rest : plus(rest, times(share, minus(beyond.get(i), rest))));
        }
        List<Expr> switches = new ArrayList<>(from.switches);
        for (int side : sides) {
            switches.remove(from.switches.get(Math.abs(side) - 1));
        }
        List<Expr> pressures = new ArrayList<>(from.pressures);
        pressures.addAll(List.of(back, forth));
        return new Flow.Shape(mixed, switches, pressures);
    }

    private static Rewriter onSide(Flow.Shape from, List<Integer> sides, int direction) {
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
