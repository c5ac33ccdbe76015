package org.eyam.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The shape of {@code interpolate(ARRAY, FROM, TO, KIND)}: a function of time through evenly spaced knots, constant outside
 * them. Its node has the arguments time, FROM, TO and then the knots. Once for each set of parameters, {@link #tabulate} works
 * those into a table, from which a value costs the same for any number of knots.
 *
 * <p>The function is linear in its knots. The weight of one knot is a basis function, which has a closed form and so needs
 * neither the knots nor a table of them.
 *
 * @param array the name of the knots' array, or empty for a list
 * @param order which derivative by time it is, with 0 for the function itself
 * @param basis the knot whose weight it is, or -1 for the function through all of them
 */
public record Interpolation(Kind kind, int knots, String array, int order, int basis) {
    /** The position of the first knot among the node's arguments. */
    public static final int FIRST_KNOT = 3;

    /** A knot's weight in a spline falls by a factor of 3.7 with each piece, and is below 1e-17 this many pieces away. */
    private static final int REACH = 30;

    /** The powers of sqrt(3) - 2, from which the inverse of a spline's matrix is made. */
    private static final double[] DECAY = DoubleStream.iterate(1, power -> power * (Math.sqrt(3) - 2))
            .limit(REACH + 2)
            .toArray();

    /** One over the pivots of that matrix, which soon settle. */
    private static final double[] PIVOTS =
            DoubleStream.iterate(0, last -> 1 / (4 - last)).limit(REACH).toArray();

    /** How the function goes from knot to knot, in the order of the degrees 0, 1 and 3. */
    public enum Kind {
        STEP,
        LINEAR,
        /** A natural cubic spline. */
        SPLINE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The node of a call. */
    public static Expr of(Kind kind, String array, Expr from, Expr to, List<Expr> knots) {
        List<Expr> args = new ArrayList<>(List.of(Expr.TIME, from, to));
        args.addAll(knots);
        return Expr.interpolation(new Interpolation(kind, knots.size(), array, 0, -1), args);
    }

    /** Whether it is constant between its knots. */
    public boolean isStepwise() {
        return order == degree();
    }

    private int degree() {
        return kind == Kind.STEP || knots == 1 ? 0 : kind == Kind.LINEAR ? 1 : 3;
    }

    private int pieces() {
        return degree() == 0 ? knots : knots - 1;
    }

    /** Where a piece begins, put back on the decimal that it misses only by rounding, so that it meets rows and steps. */
    private double edge(int piece, double from, double to) {
        if (piece == 0 || piece == pieces()) {
            return piece == 0 ? from : to;
        }
        return MathFunctions.onDecimal(from + (to - from) * piece / pieces(), Math.max(Math.abs(from), Math.abs(to)));
    }

    /** The first edge of a piece after a time, or infinity. */
    public double nextBreak(double time, double from, double to) {
        if (!(time < to && from < to)) {
            return Double.POSITIVE_INFINITY;
        }
        int next = time < from ? 0 : Math.max(1, (int) ((time - from) / (to - from) * pieces()));
        while (edge(next, from, to) <= time) {
            next++;
        }
        return edge(next, from, to);
    }

    /** How many numbers its table has: FROM and TO, and for each edge its time, its value and a sixth of its curvature. */
    public int tableSize() {
        return basis >= 0 ? 2 : 2 + 3 * (pieces() + 1);
    }

    /**
     * Writes its table. A spline's curvatures come from Thomas's algorithm.
     *
     * @param arguments the node's, by their positions
     */
    public void tabulate(IntToDoubleFunction arguments, double[] table, int at) {
        table[at] = arguments.applyAsDouble(1);
        table[at + 1] = arguments.applyAsDouble(2);
        if (basis >= 0) {
            return;
        }
        for (int k = 0; k <= pieces(); k++) {
            table[row(at, k)] = edge(k, table[at], table[at + 1]);
            table[row(at, k) + 1] = arguments.applyAsDouble(FIRST_KNOT + Math.min(k, knots - 1));
            table[row(at, k) + 2] = 0;
        }
        for (int k = 1; k < pieces() && degree() == 3; k++) {
            double difference = table[row(at, k - 1) + 1] - 2 * table[row(at, k) + 1] + table[row(at, k + 1) + 1];
            table[row(at, k) + 2] = (difference - table[row(at, k - 1) + 2]) * PIVOTS[Math.min(k, REACH - 1)];
        }
        for (int k = pieces() - 2; k > 0 && degree() == 3; k--) {
            table[row(at, k) + 2] -= table[row(at, k + 1) + 2] * PIVOTS[Math.min(k, REACH - 1)];
        }
    }

    private static int row(int at, int edge) {
        return at + 2 + 3 * edge;
    }

    private double edge(int k, double[] table, int at) {
        return basis >= 0 ? edge(k, table[at], table[at + 1]) : table[row(at, k)];
    }

    private double height(int k, double[] table, int at) {
        return basis < 0 ? table[row(at, k) + 1] : basis == Math.min(k, knots - 1) ? 1 : 0;
    }

    private double curvature(int k, double[] table, int at) {
        return basis < 0 ? table[row(at, k) + 2] : unitCurvature(k, basis);
    }

    /** At an edge, where one knot is 1 and the others are 0. */
    private double unitCurvature(int edge, int knot) {
        return degree() < 3 ? 0 : inverse(edge, knot - 1) - 2 * inverse(edge, knot) + inverse(edge, knot + 1);
    }

    /** An element of the inverse of the matrix with rows 1, 4, 1 that joins the inner knots; 0 for any other. */
    private double inverse(int i, int j) {
        int both = 2 * pieces();
        if (Math.min(i, j) <= 0 || Math.max(i, j) >= pieces()) {
            return 0;
        }
        return (decay(Math.abs(i - j)) - decay(i + j) - decay(both - i - j) + decay(both - Math.abs(i - j)))
                / (2 * Math.sqrt(3) * (1 - decay(both)));
    }

    private static double decay(int power) {
        return power < DECAY.length ? DECAY[power] : 0;
    }

    /** The piece that holds a time from FROM up to TO. */
    private int piece(double time, double[] table, int at) {
        int piece = Math.min(pieces() - 1, (int) ((time - table[at]) / (table[at + 1] - table[at]) * pieces()));
        while (time < edge(piece, table, at)) {
            piece--;
        }
        while (time >= edge(piece + 1, table, at)) {
            piece++;
        }
        return piece;
    }

    /** Its value, which is undefined unless FROM is before TO. */
    public double at(double time, double[] table, int at) {
        double span = table[at + 1] - table[at];
        if (!(span > 0 && span < Double.POSITIVE_INFINITY) || Double.isNaN(time)) {
            return Double.NaN;
        }
        if (time < table[at] || time >= table[at + 1]) {
            return order > 0 ? 0 : height(time < table[at] ? 0 : pieces(), table, at);
        }
        int piece = piece(time, table, at);
        if (degree() == 0) {
            return height(piece, table, at);
        }
        double start = edge(piece, table, at);
        double width = edge(piece + 1, table, at) - start;
        double value = polynomial(order, (time - start) / width, piece, table, at);
        for (int k = 0; k < order; k++) {
            value /= width;
        }
        return value;
    }

    /** A derivative of a piece by x, which goes from 0 to 1 across it. */
    private double polynomial(int derivative, double x, int piece, double[] table, int at) {
        double height = height(piece, table, at);
        double left = curvature(piece, table, at);
        double right = curvature(piece + 1, table, at);
        double slope = height(piece + 1, table, at) - height - 2 * left - right;
        return switch (derivative) {
            case 0 -> height + x * (slope + x * (3 * left + x * (right - left)));
            case 1 -> slope + x * (6 * left + 3 * x * (right - left));
            case 2 -> 6 * (left + x * (right - left));
            case 3 -> 6 * (right - left);
            default -> 0;
        };
    }

    /** Bounds it over a span of time: by its values at the ends of each piece, and at a spline's turning points. */
    public void enclose(double first, double last, double[] table, int at, Interval bounds) {
        double value = at(first, table, at);
        bounds.set(value, value);
        bounds.include(at(last, table, at), 0);
        double from = Math.max(first, table[at]);
        while (first < last && from <= last && from < table[at + 1] && !Double.isNaN(value)) {
            int piece = piece(from, table, at);
            double start = edge(piece, table, at);
            double end = edge(piece + 1, table, at);
            double to = Math.min(last, Math.nextDown(end));
            double bend = Math.abs(curvature(piece, table, at)) + Math.abs(curvature(piece + 1, table, at));
            // Unlike a line, a cubic is not monotone to the last bit between its turning points.
            double rounding = bend == 0
                    ? 0
                    : 1e-14
                            * (bend + Math.abs(height(piece, table, at)) + Math.abs(height(piece + 1, table, at)))
                            / MathFunctions.pow(end - start, order);
            bounds.include(at(from, table, at), rounding);
            bounds.include(at(to, table, at), rounding);
            for (int root = 0; root < 2 && bend > 0; root++) {
                double turn = start + (end - start) * turningPoint(root, piece, table, at);
                bounds.include(at(turn > from && turn < to ? turn : from, table, at), rounding);
            }
            from = end;
        }
    }

    /** One of the two roots of the next derivative, by the quadratic formula that does not cancel; NaN if it is not real. */
    private double turningPoint(int root, int piece, double[] table, int at) {
        double a = polynomial(order + 3, 0, piece, table, at) / 2;
        double b = polynomial(order + 2, 0, piece, table, at);
        double c = polynomial(order + 1, 0, piece, table, at);
        double q = -(b + Math.copySign(Math.sqrt(b * b - 4 * a * c), b)) / 2;
        return root == 0 ? q / a : c / q;
    }

    /** How many knots can have a weight at one time. */
    public int bandwidth() {
        return Math.min(knots, degree() == 3 ? 2 * REACH + 2 : degree() + 1);
    }

    /**
     * Writes the weights at a time of {@link #bandwidth} neighbouring knots, which are the derivatives of the function by them.
     * All other knots have none.
     *
     * @param table of the function, or just FROM and TO for a basis function
     * @return the first of those knots
     */
    public int weights(double time, double[] table, int at, double[] out) {
        int piece = time < table[at] ? 0 : time < table[at + 1] ? piece(time, table, at) : knots - 1;
        int first = Math.max(0, Math.min(knots - bandwidth(), piece - (bandwidth() - 1) / 2));
        for (int k = 0; k < bandwidth(); k++) {
            out[k] = basis(first + k).at(time, table, at);
        }
        return first;
    }

    private Interpolation basis(int knot) {
        return new Interpolation(kind, knots, array, order, knot);
    }

    /** The weight of one of a node's knots, as an expression. */
    public static Expr weight(Expr node, int knot) {
        return Expr.interpolation(node.interpolation().basis(knot), node.args().subList(0, FIRST_KNOT));
    }

    /** The chain rule. Moving FROM or TO stretches the function in time. */
    static Expr derivative(Derivatives.Operands x) {
        Expr node = x.f();
        Interpolation shape = node.interpolation();
        List<Expr> terms = new ArrayList<>();
        Expr stretch = Algebra.over(Algebra.minus(x.d(2), x.d(1)), Algebra.minus(node.arg(2), node.arg(1)));
        terms.add(Algebra.times(-shape.order, Algebra.times(node, stretch)));
        if (!shape.isStepwise()) {
            Expr shift = Algebra.minus(
                    Algebra.minus(x.da(), x.d(1)), Algebra.times(Algebra.minus(x.a(), node.arg(1)), stretch));
            Interpolation slope = new Interpolation(shape.kind, shape.knots, shape.array, shape.order + 1, shape.basis);
            terms.add(shift.isNumber(0) ? shift : Algebra.times(Expr.interpolation(slope, node.args()), shift));
        }

        for (int position = FIRST_KNOT; position < node.args().size(); position++) {
            Expr change = x.d(position);
            if (!change.isNumber(0)) {
                terms.add(Algebra.times(weight(node, position - FIRST_KNOT), change));
            }
        }
        return Algebra.total(terms);
    }

    /** The function written out as a choice among its pieces, by halves. */
    static Expr piecewise(Expr node) {
        Interpolation shape = node.interpolation();
        List<Expr> knots = node.args().subList(FIRST_KNOT, node.args().size());
        Expr from = node.arg(1);
        Expr to = node.arg(2);
        List<Expr> edges = new ArrayList<>();
        List<Expr> curvatures = new ArrayList<>();
        for (int k = 0; k <= shape.pieces(); k++) {
            edges.add(
                    from.op() == Operator.NUMBER && to.op() == Operator.NUMBER
                            ? Expr.number(shape.edge(k, from.value(), to.value()))
                            : Algebra.plus(
                                    from,
                                    Algebra.over(
                                            Algebra.times(k, Algebra.minus(to, from)), Expr.number(shape.pieces()))));
            List<Expr> terms = new ArrayList<>();
            for (int j = Math.max(0, k - REACH); j < Math.min(shape.knots, k + REACH); j++) {
                terms.add(Algebra.times(shape.unitCurvature(k, j), knots.get(j)));
            }
            curvatures.add(Algebra.total(terms));
        }
        List<Expr> pieces = new ArrayList<>(List.of(knots.get(0)));
        for (int k = 0; k < shape.pieces(); k++) {
            Expr x = Algebra.over(
                    Algebra.minus(node.arg(0), edges.get(k)), Algebra.minus(edges.get(k + 1), edges.get(k)));
            Expr bend = Algebra.plus(
                    Algebra.times(Algebra.minus(Expr.number(2), x), curvatures.get(k)),
                    Algebra.times(Algebra.plus(Expr.ONE, x), curvatures.get(k + 1)));
            Expr slope = shape.degree() == 0
                    ? Expr.ZERO
                    : Algebra.minus(
                            Algebra.minus(knots.get(k + 1), knots.get(k)),
                            Algebra.times(Algebra.minus(Expr.ONE, x), bend));
            pieces.add(Algebra.plus(knots.get(k), Algebra.times(x, slope)));
        }
        pieces.add(knots.get(shape.knots - 1));
        return Algebra.piecewise(node.arg(0), edges, pieces);
    }
}
