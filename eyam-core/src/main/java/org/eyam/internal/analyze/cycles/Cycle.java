package org.eyam.internal.analyze.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.arclength.BranchPoint;
import org.eyam.internal.analyze.arclength.Continuation;
import org.eyam.internal.analyze.equilibria.Equilibrium.Stability;
import org.eyam.internal.analyze.field.DependentStates;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;
import org.eyam.internal.analyze.field.Eigenvectors;
import org.eyam.internal.gradient.FlowMap;
import org.jspecify.annotations.Nullable;

/** A periodic orbit. What is costly is worked out on first use. For one thread. */
public final class Cycle {
    /** The logarithm of a multiplier's modulus cannot be told from 0 below this. */
    static final double NEUTRAL = 1e-6;

    final Shooting shooting;
    final double[] unknowns;
    final double value;
    final double period;

    /** The slots at evenly spaced times. */
    final double[][] nodes;

    final Monodromy monodromy;

    /** Whether it is one of a continuum of cycles, as in a model that conserves some function of the state. */
    boolean inFamily;

    private final OrbitEquations equations;
    private Monodromy.@Nullable Multipliers nontrivial;
    private @Nullable OrbitOutline outline;
    private double[] halfway = {};
    private double miss;

    Cycle(Shooting shooting, double[] unknowns, Monodromy monodromy) {
        this.shooting = shooting;
        this.unknowns = unknowns;
        this.monodromy = monodromy;
        equations = shooting.equations;
        value = unknowns[unknowns.length - 1];
        period = shooting.period(unknowns);
        nodes = shooting.nodes(unknowns);
    }

    public double period() {
        return period;
    }

    /** The Floquet multipliers by falling modulus, with the conserved directions removed. */
    public List<Eigenvalue> multipliers() {
        List<Eigenvalue> all = new ArrayList<>(nontrivial().values());
        if (!equations.isForced()) {
            all.add(new Eigenvalue(1, 0));
        }
        return Monodromy.byModulus(all);
    }

    /** Those without the 1 that a shift along an autonomous orbit has. */
    Monodromy.Multipliers nontrivial() {
        if (nontrivial == null) {
            nontrivial = among(equations.live);
        }
        return nontrivial;
    }

    /** The largest modulus among them, for perturbations that bring in no absent state. */
    double largestWithinFace() {
        return (shooting.present.length == equations.live.length ? nontrivial() : among(shooting.present)).largest();
    }

    private Monodromy.Multipliers among(int[] slots) {
        DependentStates dependent = equations.totals.at(value, shooting.preference).dependent;
        // A parameter that an event sets afresh has no memory, and no multiplier.
        int[] free = Arrays.stream(slots)
                .filter(i -> !dependent.rows().containsKey(i))
                .filter(i -> i < equations.states
                        || Arrays.stream(monodromy.product()[i]).anyMatch(slope -> slope != 0))
                .toArray();
        return equations.isForced()
                ? monodromy.forced(dependent, free)
                : monodromy.autonomous(
                        dependent,
                        free,
                        Arrays.stream(nodes).map(shooting::sizes).toArray(double[][]::new));
    }

    /** The real part of a multiplier's eigenvector, by slot. */
    double[] eigenvector(Eigenvalue multiplier) {
        double[] sizes = shooting.sizes(nodes[0]);
        return Continuation.times(sizes, Eigenvectors.of(Eigenvectors.scaled(monodromy.product(), sizes), multiplier));
    }

    /** The most by which a period magnifies a relative change in a state that is present. */
    double magnification() {
        double[][] product = Eigenvectors.scaled(monodromy.product(), shooting.sizes(nodes[0]));
        return Arrays.stream(shooting.present)
                .mapToDouble(i -> Arrays.stream(shooting.present)
                        .mapToDouble(j -> Math.abs(product[i][j]))
                        .reduce(0, Math::max))
                .reduce(0, Math::max);
    }

    /** How far it would go in a period at its speed at the first node, relative to the sizes of the states. */
    double paceAtStart() {
        return pace(nodes[0], monodromy.velocities()[0]);
    }

    /** The same where it is calmest, which is little if it passes close to an equilibrium. */
    double calmPace() {
        double[] calm = outline().calmSlots;
        equations.bind(value);
        return pace(calm, equations.flow.velocity(equations.origin, calm));
    }

    private double pace(double[] slots, double[] velocity) {
        double[] sizes = shooting.sizes(slots);
        return period
                * Arrays.stream(shooting.present)
                        .mapToDouble(i -> Math.abs(velocity[i]) / sizes[i])
                        .reduce(0, Math::max);
    }

    /** The logarithms of the moduli of the {@link #nontrivial} multipliers. */
    double[] growth() {
        return nontrivial().values().stream()
                .mapToDouble(one -> StrictMath.log(Math.max(1e-10, one.modulus())))
                .toArray();
    }

    public Stability stability() {
        double growth = Arrays.stream(growth()).reduce(-1, Math::max);
        if (growth > (inFamily ? 1000 * NEUTRAL : NEUTRAL)) {
            return Stability.UNSTABLE;
        }
        return inFamily || growth >= -NEUTRAL ? Stability.NEUTRAL : Stability.STABLE;
    }

    /** Shows a visitor the whole orbit, and returns the most by which a segment misses the next node. */
    private double follow(FlowMap.StepVisitor visitor) {
        equations.bind(value);
        double worst = 0;
        for (int k = 0; k < nodes.length; k++) {
            double[] end =
                    equations.flow.follow(shooting.time(k, period), nodes[k], shooting.time(k + 1, period), visitor);
            worst = Math.max(worst, shooting.distance(nodes[(k + 1) % nodes.length], end));
        }
        return worst;
    }

    /** Whether the orbit does close. Where it is very sensitive, a short step of Newton's method does not prove that. */
    boolean closes() {
        outline();
        return miss < 1e-4;
    }

    OrbitOutline outline() {
        if (outline == null) {
            OrbitOutline made = new OrbitOutline(equations.variables, nodes[0].length);
            double middle = equations.origin + period / 2;
            miss = follow((from, to, solution) -> {
                halfway = from <= middle && middle <= to ? solution.at(middle).clone() : halfway;
                return made.visit(from, to, solution);
            });
            outline = made;
        }
        return outline;
    }

    /** Its period, and the range and the mean of each variable. */
    public BranchPoint summary() {
        return outline().summary(value, period);
    }

    /** The widest range of a state, as a share of its size. */
    double extent() {
        OrbitOutline range = outline();
        double[] sizes = shooting.sizes(range.highest);
        return Arrays.stream(shooting.present)
                .filter(i -> i < equations.states)
                .mapToDouble(i -> (range.highest[i] - range.lowest[i]) / sizes[i])
                .reduce(0, Math::max);
    }

    /** Whether it does not move, as a forced model may not when the infection is gone. */
    public boolean isConstant() {
        return extent() < 1e-7;
    }

    /**
     * The scaled distance between points that are half a period apart. It vanishes where the cycle shrinks to a point, or to
     * a cycle of half its period.
     */
    double separation() {
        if (equations.isForced() && shooting.multiple % 2 == 1) {
            return Double.POSITIVE_INFINITY;
        }
        outline();
        int half = nodes.length / 2;
        return half == 0
                ? shooting.distance(nodes[0], halfway)
                : Math.sqrt(IntStream.range(0, half)
                        .mapToDouble(k -> shooting.distance(nodes[k], nodes[k + half]))
                        .reduce(0, (sum, gap) -> sum + gap * gap / half));
    }

    /** Whether another is the same orbit, at whatever phase. */
    public boolean isSame(Cycle other) {
        BranchPoint a = summary();
        BranchPoint b = other.summary();
        return Math.abs(period - other.period) < 1e-4 * period
                && IntStream.range(0, a.mean().length)
                        .filter(k -> equations.variables.isLive(k, equations.liveStates()))
                        .allMatch(k -> Math.abs(a.greatest()[k] - b.greatest()[k]) + Math.abs(a.mean()[k] - b.mean()[k])
                                <= 1e-3 * (a.greatest()[k] - a.least()[k]) + 1e-6 * Math.abs(a.greatest()[k]));
    }

    /** Points along it, close enough to be joined by straight lines. */
    public List<double[]> points() {
        return points(time -> {});
    }

    /** @param times is given the time of each */
    List<double[]> points(DoubleConsumer times) {
        List<double[]> points = new ArrayList<>();
        int[] steps = {0};
        follow((from, to, solution) -> ++steps[0] > 0);
        int stride = 1 + steps[0] / 1500;
        int parts = Math.max(1, 300 / steps[0]);
        int last = steps[0];
        steps[0] = 0;
        follow((from, to, solution) -> {
            for (int k = 0; k <= parts && (steps[0] % stride == 0 || steps[0] == last - 1); k++) {
                double time = k == parts ? to : from + (to - from) * k / parts;
                times.accept(time);
                points.add(solution.at(time).clone());
            }
            return ++steps[0] > 0;
        });
        return points;
    }
}
