package org.eyam.internal.analyze.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.internal.analyze.arclength.Curve;
import org.eyam.internal.analyze.arclength.VaryingTotals;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.gradient.FlowMap;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The equations of multiple shooting for a periodic orbit. The unknowns are the slots at evenly spaced nodes, the logarithm of the
 * period unless a forcing sets it, and the varied value. A population enters by its logarithm, which keeps Newton's method sound
 * in deep troughs. For one thread.
 */
final class Shooting implements Curve<Cycle> {
    /** The solver no longer keeps the digits of a state near this. */
    static final double SMALLEST = 1e-50;

    /** An autonomous orbit whose states vary by less than this share is an equilibrium. */
    private static final double POINT = 1e-5;

    final OrbitEquations equations;

    /** The live slots but those that stay at zero. */
    final int[] present;

    /** One, or an even number. */
    final int segments;

    /** How many periods of the forcing it takes; or without one, 2 to the power of the doublings that led to it. */
    final int multiple;

    /** Which states to solve for by conservation. */
    final double[] preference;

    private final BitSet logarithmic = new BitSet();
    private final double[] sizes;
    private final double[] floors;

    /**
     * Chooses the unknowns to suit an orbit.
     *
     * @param outline of a trajectory that is much like it
     */
    Shooting(OrbitEquations equations, OrbitOutline outline, BitSet absent, int segments, int multiple) {
        this.equations = equations;
        this.segments = segments;
        this.multiple = multiple;
        present = Arrays.stream(equations.live).filter(i -> !absent.get(i)).toArray();
        sizes = equations.typical.clone();
        floors = equations.typical.clone();
        preference = OrbitOutline.filled(sizes.length, Double.MIN_NORMAL);
        for (int i : present) {
            double reach = Math.max(Math.abs(outline.lowest[i]), Math.abs(outline.highest[i]));
            logarithmic.set(i, equations.positive.get(i) && outline.lowest[i] > 0);
            sizes[i] = logarithmic.get(i) ? reach : Math.max(reach, (outline.lowest[i] > 0 ? 0.01 : 0.3) * sizes[i]);
            floors[i] = logarithmic.get(i) ? Double.MIN_NORMAL : sizes[i];
            preference[i] = Math.max(outline.lowest[i], 1e-9 * sizes[i]);
        }
    }

    /** The unknowns that suit the trajectory from some slots. */
    static Shooting along(
            OrbitEquations equations, double[] slots, double value, double period, int segments, int multiple) {
        equations.bind(value);
        OrbitOutline outline = new OrbitOutline(equations.variables, slots.length);
        equations.flow.follow(equations.origin, slots, equations.origin + period, outline);
        return along(equations, outline, slots, period, segments, multiple);
    }

    static Shooting along(
            OrbitEquations equations, OrbitOutline outline, double[] slots, double period, int segments, int multiple) {
        BitSet absent = StateSets.where(equations.states, i -> outline.lowest[i] == 0 && outline.highest[i] == 0);
        if (!absent.isEmpty()) {
            // A state may be absent at one value alone, as the vaccinated are when nobody is vaccinated.
            equations.bind(equations.range.generic());
            double[] later = equations.flow.follow(equations.origin, slots, equations.origin + period);
            absent.and(StateSets.where(equations.states, i -> later[i] == 0));
        }
        return new Shooting(equations, outline, absent, segments, multiple);
    }

    /** The size of each slot against which its changes are judged. */
    double[] sizes(double[] slots) {
        return IntStream.range(0, slots.length)
                .mapToDouble(i -> Math.abs(slots[i]) + floors[i])
                .toArray();
    }

    private double coordinate(int slot, double size) {
        return logarithmic.get(slot) ? StrictMath.log(size) : size;
    }

    /** The derivative of a slot by its unknown. */
    private double stretch(int slot, double[] slots) {
        return logarithmic.get(slot) ? slots[slot] : 1;
    }

    private double scale(int slot, double coordinate) {
        return logarithmic.get(slot)
                ? 1 + 0.25 * Math.abs(coordinate - StrictMath.log(sizes[slot]))
                : Math.max(sizes[slot], Math.abs(coordinate));
    }

    /** The root mean square, so that a model with many strata takes no more steps than one without. */
    private double spread() {
        return Math.sqrt(Math.max(1, present.length / 2.0));
    }

    /** The scaled distance between two points. */
    double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i : present) {
            double gap = (coordinate(i, a[i]) - coordinate(i, b[i])) / scale(i, coordinate(i, a[i]));
            sum += gap * gap;
        }
        return Math.sqrt(sum) / spread();
    }

    double period(double[] unknowns) {
        Forcing forcing = equations.forcing;
        return forcing == null ? StrictMath.exp(unknowns[unknowns.length - 2]) : multiple * forcing.period();
    }

    double time(int node, double period) {
        return equations.origin + period * node / segments;
    }

    double[][] nodes(double[] unknowns) {
        double[][] nodes = new double[segments][sizes.length];
        for (int k = 0; k < segments * present.length; k++) {
            int slot = present[k % present.length];
            nodes[k / present.length][slot] = logarithmic.get(slot) ? StrictMath.exp(unknowns[k]) : unknowns[k];
        }
        return nodes;
    }

    /**
     * The unknowns of a trajectory.
     *
     * @param known its slots at some evenly spaced times, from the origin on
     * @param shift the share of the period by which the first node is to come later
     */
    double[] unknowns(double[][] known, double period, double value, double shift) {
        equations.bind(value);
        DoubleStream.Builder unknowns = DoubleStream.builder();
        for (int k = 0; k < segments; k++) {
            double phase = (shift + (double) k / segments) % 1;
            int before = Math.min(known.length - 1, (int) (phase * known.length + 1e-9));
            double from = equations.origin + period * before / known.length;
            double to = equations.origin + period * phase;
            double[] slots = to > from ? equations.flow.follow(from, known[before], to) : known[before];
            Arrays.stream(present).forEach(i -> unknowns.add(coordinate(i, slots[i])));
        }
        if (!equations.isForced()) {
            unknowns.add(StrictMath.log(period));
        }
        return unknowns.add(value).build().toArray();
    }

    @Override
    public Linearisation<Cycle> at(double[] unknowns) {
        int last = unknowns.length - 1;
        int width = present.length;
        double period = period(unknowns);
        double[][] nodes = nodes(unknowns);
        double[] residuals = new double[last];
        double[][] jacobian = new double[last][last + 1];
        double[] scales = scales(unknowns);
        int[] live = equations.live;
        Monodromy monodromy = new Monodromy(new ArrayList<>(), new double[segments][]);
        equations.bind(unknowns[last]);
        for (int k = 0; k < segments; k++) {
            FlowMap.End end =
                    equations.flow.differentiate(time(k, period), nodes[k], time(k + 1, period), live, floors);
            double[] velocity = equations.flow.velocity(equations.origin, end.slots());
            double[][] factor = new double[sizes.length][sizes.length];
            for (int j = 0; j < live.length * live.length; j++) {
                int slot = live[j / live.length];
                factor[slot][live[j % live.length]] = end.byStart()[slot][j % live.length];
            }
            monodromy.factors().add(factor);
            monodromy.velocities()[(k + 1) % segments] = velocity;
            int next = (k + 1) % segments * width;
            for (int i = 0; i < width; i++) {
                int slot = present[i];
                double[] row = jacobian[k * width + i];
                double stretch = stretch(slot, end.slots());
                if (!(stretch > SMALLEST)) {
                    throw new ComputationException(tooSmall());
                }
                residuals[k * width + i] = coordinate(slot, end.slots()[slot]) - unknowns[next + i];
                for (int j = 0; j < width; j++) {
                    row[k * width + j] = factor[slot][present[j]] * stretch(present[j], nodes[k]) / stretch;
                }
                row[next + i] -= 1;
                row[last] = end.byParameter()[slot] / stretch;
                if (!equations.isForced()) {
                    row[last - 1] = velocity[slot] * period / segments / stretch;
                    // The phase condition: no step of Newton's method moves the nodes along the orbit.
                    jacobian[last - 1][next + i] = velocity[slot] / stretch / (scales[next + i] * scales[next + i]);
                }
            }
        }
        conserve(nodes[0], unknowns[last], residuals, jacobian);
        return new Linearisation<>(residuals, jacobian, false, found -> new Cycle(this, found, monodromy));
    }

    private static String tooSmall() {
        return "a state falls below " + Numbers.brief(SMALLEST) + " on the orbit";
    }

    /** A state that the others give by conservation closes by itself, so its last equation is replaced by the law. */
    private void conserve(double[] first, double value, double[] residuals, double[][] jacobian) {
        VaryingTotals.Constraints laws = equations.totals.at(value, preference);
        for (int i = 0; i < present.length; i++) {
            double[] weights = laws.dependent.rows().get(present[i]);
            if (weights != null) {
                int equation = (segments - 1) * present.length + i;
                double[] row = jacobian[equation];
                Arrays.setAll(row, j -> j < present.length ? weights[present[j]] * stretch(present[j], first) : 0);
                row[row.length - 1] = laws.slope(present[i], first);
                residuals[equation] = laws.residual(present[i], first);
            }
        }
    }

    @Override
    public double[] scales(double[] unknowns) {
        double[] scales = OrbitOutline.filled(unknowns.length, 1);
        for (int k = 0; k < segments * present.length; k++) {
            scales[k] = scale(present[k % present.length], unknowns[k]) * spread() * Math.sqrt(segments);
        }
        scales[scales.length - 1] = equations.range.scale(unknowns[scales.length - 1]);
        return scales;
    }

    @Override
    public double tolerance() {
        return 1e-7;
    }

    @Override
    public @Nullable String objection(Cycle cycle) {
        OrbitOutline outline = cycle.outline();
        if (logarithmic.stream().anyMatch(i -> outline.lowest[i] < SMALLEST)) {
            return tooSmall();
        }
        if (Arrays.stream(equations.live)
                .anyMatch(i -> Arrays.binarySearch(present, i) < 0 && outline.highest[i] != outline.lowest[i])) {
            return "a state that was absent begins to grow there";
        }
        if (!Arrays.stream(cycle.monodromy.product())
                .flatMapToDouble(Arrays::stream)
                .allMatch(Double::isFinite)) {
            return "a multiplier is too large to hold";
        }
        if (!equations.isForced() && cycle.extent() < POINT) {
            return "the cycle shrinks to a point";
        }
        if (!cycle.closes()) {
            return "the orbit is too sensitive to be closed";
        }
        Monodromy.Multipliers multipliers = cycle.nontrivial();
        return multipliers.error() < 0.01 * Math.max(1, multipliers.largest())
                ? null
                : "the orbit is so sensitive that its multipliers cannot be worked out";
    }

    @Override
    public double[] growth(Cycle cycle) {
        return cycle.growth();
    }

    @Override
    public double neutral() {
        return Cycle.NEUTRAL;
    }
}
