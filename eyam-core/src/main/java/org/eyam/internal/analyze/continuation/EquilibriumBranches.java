package org.eyam.internal.analyze.continuation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.internal.analyze.arclength.Arc;
import org.eyam.internal.analyze.arclength.Bifurcation;
import org.eyam.internal.analyze.arclength.BranchPoint;
import org.eyam.internal.analyze.arclength.Branches;
import org.eyam.internal.analyze.arclength.Continuation;
import org.eyam.internal.analyze.arclength.CurvePoint;
import org.eyam.internal.analyze.arclength.ParameterRange;
import org.eyam.internal.analyze.arclength.VaryingTotals;
import org.eyam.internal.analyze.continuation.EquilibriumCurve.Steady;
import org.eyam.internal.analyze.cycles.CycleBranches;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;
import org.eyam.internal.analyze.field.ParametricField;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.Variables;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Follows branches of equilibria from some that are known, locates their bifurcations, and goes on along the branches that meet
 * them there. For one thread.
 */
final class EquilibriumBranches {
    private static final double LONGEST_STEP = 0.2;

    /** A branch ends at this scaled distance from where a state reaches zero. */
    private static final double BOUNDARY = 1e-3;

    /** The scaled distance from a branch point at which the other branch is looked for. */
    private static final double FIRST_STEP = 0.02;

    /** A state's changes count as relative down to this share of its greatest size. */
    private static final double FLOOR = 1e-3;

    private static final double UNBOUNDED = 1e9;
    private static final int MOST_STEPS = 3000;
    private static final int MOST_BRANCHES = 200;

    /** Where a branch starts, or is to be left for another along a direction. */
    private record Seed(double value, double[] state, double @Nullable [] direction) {}

    final List<CycleBranches.Hopf> hopfPoints = new ArrayList<>();
    private final Branches found;
    private final ParameterRange range;
    private final ParametricField field;
    private final VaryingTotals totals;
    private final Variables variables;
    private final double[] typical;
    private final double[] floors;
    private final boolean signed;

    /** What to add to the reason why a branch stops. */
    private final String kinks;

    private final Map<BitSet, List<Arc<Steady>>> arcs = new HashMap<>();
    private final Deque<Seed> waiting = new ArrayDeque<>();
    private int branches;

    /** @param known the states of the equilibria that will be followed, which tell how large each may be */
    EquilibriumBranches(Scenario base, Branches found, List<double[]> known) {
        this.found = found;
        range = found.range;
        VectorField generic = new VectorField(range.scenario(base, range.generic()));
        signed = Arrays.stream(generic.scenario().starts()).anyMatch(start -> start < 0);
        field = new ParametricField(generic, range.name(), signed);
        totals = new VaryingTotals(
                base, range, scenario -> VaryingTotals.Laws.of(new VectorField(scenario).totals(), generic.size()));
        variables = Variables.of(base.model());
        typical = generic.typical();
        boolean kinked = Stream.of(Operator.IF, Operator.MIN, Operator.MAX, Operator.ABS)
                .anyMatch(op -> generic.drift().stream().anyMatch(slope -> slope.uses(op)));
        kinks = kinked ? "; it may end or turn at a kink or a switch in the rates" : "";
        floors = new double[typical.length];
        Arrays.setAll(floors, i -> {
            double greatest = known.stream().mapToDouble(state -> state[i]).reduce(0, Math::max);
            return signed
                    ? 0.3 * typical[i]
                    : FLOOR * (greatest > 0 ? Math.min(greatest, 100 * typical[i]) : typical[i]);
        });
        if (signed) {
            // Those below zero are not among the known ones.
            DoubleStream.of(0, 0.25, 0.5, 0.75, 1)
                    .map(range::at)
                    .forEach(value -> waiting.add(
                            new Seed(value, range.scenario(base, value).starts(), null)));
        }
    }

    /** The live states but those that are zero and stay so. */
    private BitSet face(double[] state) {
        BitSet face = StateSets.where(state.length, i -> totals.live().get(i) && state[i] != 0);
        for (int before = -1; before != face.cardinality(); ) {
            before = face.cardinality();
            double[] probe = new double[state.length];
            face.stream().forEach(i -> probe[i] = typical[i] * (1 + 0.1 * StrictMath.sin(i + 1)));
            for (double share : new double[] {0.0137, 0.5377, 0.9871}) {
                double[] drift = field.at(probe, range.at(share));
                face.or(StateSets.where(state.length, i -> totals.live().get(i) && drift[i] != 0));
            }
        }
        return face;
    }

    private EquilibriumCurve curve(double[] state) {
        return new EquilibriumCurve(field, totals, range, face(state), floors, state, signed);
    }

    /** Whether an equilibrium is on a branch that has been followed. */
    boolean covers(double value, double[] state) {
        EquilibriumCurve curve = curve(state);
        return covers(curve, curve.unknowns(state, value), 3 * BOUNDARY);
    }

    private boolean covers(EquilibriumCurve curve, double[] unknowns, double slack) {
        return arcs.getOrDefault(curve.face, List.of()).stream().anyMatch(arc -> arc.contains(unknowns, slack));
    }

    /** Follows the branch through an equilibrium both ways, unless that has been done. */
    void follow(double value, double[] state) {
        EquilibriumCurve curve = curve(state);
        Continuation<Steady> continuation = new Continuation<>(curve, range);
        CurvePoint<Steady> start = covers(value, state) ? null : continuation.solve(curve.unknowns(state, value));
        if (start == null) {
            return;
        }
        double[] reached = start.solution().state;
        double[] cleared = StateSets.zeroed(
                reached, StateSets.where(reached.length, i -> Math.abs(reached[i]) < 1e-6 * Math.abs(state[i])));
        if (face(cleared).cardinality() < curve.present.length) {
            follow(value, cleared);
            return;
        }
        if (covers(value, reached) || !hasRoom()) {
            return;
        }
        List<Arc<Steady>> down = new ArrayList<>();
        boolean closed = trace(curve, continuation, start.reversed(), down);
        int first = found.pieces.size();
        found.draw(down, this::summary);
        List<Branches.Piece> drawn = found.pieces.subList(first, found.pieces.size());
        Collections.reverse(drawn);
        drawn.replaceAll(piece -> new Branches.Piece(piece.to(), piece.from(), piece.stability()));
        List<Arc<Steady>> up = new ArrayList<>();
        if (!closed) {
            trace(curve, continuation, start, up);
        }
        found.draw(up, this::summary);
        keep(curve, down);
        keep(curve, up);
    }

    private void keep(EquilibriumCurve curve, List<Arc<Steady>> more) {
        arcs.computeIfAbsent(curve.face, key -> new ArrayList<>()).addAll(more);
    }

    private boolean hasRoom() {
        if (++branches > MOST_BRANCHES) {
            found.warnings.add("only " + MOST_BRANCHES + " branches of equilibria were followed, so some bifurcations"
                    + " may be missing");
        }
        return branches <= MOST_BRANCHES;
    }

    /** Follows the branches that meet those followed so far. */
    void followTheRest() {
        while (!waiting.isEmpty() && branches <= MOST_BRANCHES) {
            Seed seed = waiting.remove();
            double[] direction = seed.direction();
            if (direction == null) {
                follow(seed.value(), seed.state());
            } else {
                switchBranch(seed, direction);
            }
        }
    }

    private void switchBranch(Seed seed, double[] direction) {
        int size = seed.state().length;
        double[] moved = seed.state().clone();
        Arrays.setAll(moved, i -> moved[i] == 0 && direction[i] != 0 ? Double.MIN_NORMAL : moved[i]);
        EquilibriumCurve curve = curve(moved);
        Continuation<Steady> continuation = new Continuation<>(curve, range);
        double[] guess = curve.unknowns(seed.state(), seed.value());
        double[] scales = curve.scales(guess);
        double[] way = curve.unknowns(direction, direction[size]);
        double[] unit = Continuation.unit(way, scales);
        Arrays.setAll(guess, i -> guess[i] + FIRST_STEP * unit[i] * scales[i]);
        CurvePoint<Steady> start = continuation.correct(guess, way);
        if (start == null
                || start.value() < range.low()
                || start.value() > range.high()
                || covers(curve, start.unknowns(), 3 * BOUNDARY)
                || !hasRoom()) {
            return;
        }
        List<Arc<Steady>> path = new ArrayList<>();
        trace(curve, continuation, start, path);
        if (!path.isEmpty()) {
            found.pieces.add(new Branches.Piece(
                    BranchPoint.steady(seed.value(), variables.in(seed.state())),
                    summary(start.solution()),
                    path.get(0).stability()));
        }
        found.draw(path, this::summary);
        keep(curve, path);
    }

    /** Follows a branch one way, and says whether it came back to its start. */
    private boolean trace(
            EquilibriumCurve curve,
            Continuation<Steady> continuation,
            CurvePoint<Steady> start,
            List<Arc<Steady>> path) {
        continuation.restart(FIRST_STEP);
        CurvePoint<Steady> at = start;
        double cautious = LONGEST_STEP;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double room = signed ? Double.POSITIVE_INFINITY : distanceToZero(curve, at);
            if (room < BOUNDARY) {
                endAtBoundary(curve, at, room);
                return false;
            }
            double[] state = at.solution().state;
            if (continuation.isLeaving(at, 0)
                    || curve.face.stream().anyMatch(i -> Math.abs(state[i]) > UNBOUNDED * floors[i] / FLOOR)) {
                return false;
            }
            Arc<Steady> arc = continuation.next(at, Math.min(cautious, 0.85 * room));
            if (arc == null) {
                // An equilibrium at an end of the range may exist there alone, as where a rate is zero.
                if (!continuation.isLeaving(at, 1e-4) && !continuation.isLeaving(at.reversed(), 0)) {
                    found.stopped("equilibria", at.value(), continuation.failure() + kinks);
                }
                return false;
            }
            if (arc.isVertical()) {
                return false;
            }
            List<Arc.Crossing<Steady>> crossings = arc.crossings();
            if (arc.isTooLongFor(crossings)) {
                continuation.restart(arc.length() / 4);
                continue;
            }
            crossings.forEach(crossing -> classify(curve, arc, crossing));
            path.addAll(arc.cutAt(crossings));
            if (steps > 5 && arc.contains(start.unknowns(), 1e-6)) {
                return true;
            }
            if (arc.length() > FIRST_STEP / 2 && covers(curve, arc.to().unknowns(), 1e-6)) {
                return false;
            }
            // Two crossings in one step would hide each other.
            cautious = Math.max(LONGEST_STEP / 10, Math.min(LONGEST_STEP, 1.2 * arc.distanceToCrossing()));
            at = arc.to();
        }
        found.stopped("equilibria", at.value(), "it has taken " + Numbers.count(MOST_STEPS) + " steps");
        return false;
    }

    /** The scaled distance along the tangent at which each state that is present would reach zero. */
    private static double[] distancesToZero(EquilibriumCurve curve, CurvePoint<Steady> point) {
        double[] scales = curve.scales(point.unknowns());
        double[] tangent = Continuation.unit(point.tangent(), scales);
        return IntStream.range(0, curve.present.length)
                .mapToDouble(k ->
                        tangent[k] < -1e-9 ? -point.unknowns()[k] / (tangent[k] * scales[k]) : Double.POSITIVE_INFINITY)
                .toArray();
    }

    private static double distanceToZero(EquilibriumCurve curve, CurvePoint<Steady> point) {
        return Arrays.stream(distancesToZero(curve, point)).reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    /** The bifurcation there is located on the branch of the smaller face, where the equations are regular. */
    private void endAtBoundary(EquilibriumCurve curve, CurvePoint<Steady> last, double room) {
        double[] distances = distancesToZero(curve, last);
        double[] end = last.unknowns().clone();
        for (int k = 0; k < distances.length; k++) {
            end[k] = distances[k] < 3 * room ? 0 : end[k];
        }
        if (!face(curve.state(end)).equals(curve.face)) {
            waiting.add(new Seed(last.value(), curve.state(end), null));
        }
    }

    private BranchPoint summary(Steady steady) {
        return BranchPoint.steady(steady.value, variables.in(steady.state));
    }

    private void classify(EquilibriumCurve curve, Arc<Steady> arc, Arc.Crossing<Steady> crossing) {
        Steady steady = crossing.point().solution();
        if (!crossing.smooth()) {
            found.jumped("equilibria", steady.value);
            return;
        }
        Eigenvalue critical = steady.eigenvalues().get(crossing.index());
        if (critical.imaginary() == 0 && crossing.turns()) {
            found.add(new Bifurcation(Bifurcation.Kind.FOLD, null, summary(steady)));
            return;
        }
        NormalForm form = new NormalForm(field, steady, critical, floors);
        BitSet absent = StateSets.minus(totals.live(), curve.face);
        boolean rises = form.moved(1, floors).intersects(absent);
        boolean falls = form.moved(-1, floors).intersects(absent);
        boolean invades = (rises || falls) && arePopulations(absent, steady.jacobian);
        if (invades && (rises && falls || critical.imaginary() != 0)) {
            // Only states below zero could branch off, as at the lesser eigenvalues of a contact matrix.
            return;
        }
        if (critical.imaginary() != 0) {
            BranchPoint point = summary(steady).withPeriod(2 * Math.PI / Math.abs(critical.imaginary()));
            Bifurcation hopf = new Bifurcation(Bifurcation.Kind.HOPF, form.ofHopf(), point);
            if (found.add(hopf)) {
                hopfPoints.add(new CycleBranches.Hopf(hopf, steady.state, form.direction()));
            }
            return;
        }
        int side = invades && falls ? -1 : 1;
        if (!found.add(branchPoint(form, side, invades, summary(steady)))) {
            return;
        }
        double[] direction = Arrays.copyOf(form.direction(), steady.state.length + 1);
        StateSets.minus(absent, StateSets.union(form.moved(1, floors), form.moved(-1, floors))).stream()
                .forEach(i -> direction[i] = 0);
        if (!rises && !falls) {
            leaveOutTangent(curve, arc, direction);
        }
        for (int sign : invades && !signed ? new int[] {side} : new int[] {1, -1}) {
            double[] way = Arrays.stream(direction).map(part -> sign * part).toArray();
            waiting.add(new Seed(steady.value, steady.state, way));
        }
    }

    /** Whether none of some absent states draws another below zero. */
    private static boolean arePopulations(BitSet absent, double[][] jacobian) {
        return absent.stream().allMatch(i -> absent.stream().allMatch(j -> i == j || jacobian[i][j] >= 0));
    }

    /** The direction of an invasion is that of Castillo-Chavez and Song (2004). */
    private static Bifurcation branchPoint(NormalForm form, int side, boolean invades, BranchPoint point) {
        double quadratic = form.quadratic(side);
        if (quadratic == 0) {
            // With no cubic term either, as in a linear model, the other branch is a continuum at this one value.
            Bifurcation.Criticality cubic = form.ofPitchfork();
            boolean flat = cubic == Bifurcation.Criticality.DEGENERATE;
            return new Bifurcation(flat ? Bifurcation.Kind.TRANSCRITICAL : Bifurcation.Kind.PITCHFORK, cubic, point);
        }
        Bifurcation.Criticality way =
                quadratic < 0 ? Bifurcation.Criticality.FORWARD : Bifurcation.Criticality.BACKWARD;
        return new Bifurcation(Bifurcation.Kind.TRANSCRITICAL, invades && !Double.isNaN(quadratic) ? way : null, point);
    }

    /** Makes a direction square to an arc, so that Newton's method across it cannot come back to that. */
    private static void leaveOutTangent(EquilibriumCurve curve, Arc<Steady> arc, double[] direction) {
        double[] scales = curve.scales(arc.from().unknowns());
        double[] chord = arc.to().unknowns().clone();
        Arrays.setAll(chord, i -> chord[i] - arc.from().unknowns()[i]);
        double[] tangent = Continuation.unit(chord, scales);
        double[] way = Continuation.unit(curve.unknowns(direction, 0), scales);
        double along = Continuation.dot(way, tangent);
        for (int k = 0; k < way.length; k++) {
            direction[k < curve.present.length ? curve.present[k] : direction.length - 1] =
                    (way[k] - along * tangent[k]) * scales[k];
        }
    }
}
