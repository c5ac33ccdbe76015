package org.eyam.internal.analyze.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.arclength.BranchPoint;
import org.eyam.internal.analyze.equilibria.Equilibrium.Stability;
import org.eyam.internal.analyze.field.DependentStates;
import org.eyam.internal.analyze.field.Eigenvalues;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;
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

    /** The derivative of the slots after a period by those at the first node. */
    final double[][] monodromy;

    /** Whether it is one of a continuum of cycles, as in a model that conserves some function of the state. */
    boolean inFamily;

    private final OrbitEquations equations;
    private @Nullable List<Eigenvalue> nontrivial;
    private @Nullable OrbitOutline outline;
    private double[] halfway = {};

    Cycle(Shooting shooting, double[] unknowns, double[][] monodromy) {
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
        List<Eigenvalue> all = new ArrayList<>(nontrivial());
        if (!equations.isForced()) {
            all.add(new Eigenvalue(1, 0));
        }
        return byModulus(all);
    }

    /** Those without the 1 that a shift along an autonomous orbit has. */
    List<Eigenvalue> nontrivial() {
        if (nontrivial == null) {
            nontrivial = among(equations.live);
        }
        return nontrivial;
    }

    /** The largest modulus among them, for perturbations that bring in no absent state. */
    double largestWithinFace() {
        List<Eigenvalue> within =
                shooting.present.length == equations.live.length ? nontrivial() : among(shooting.present);
        return within.isEmpty() ? 0 : within.get(0).modulus();
    }

    private List<Eigenvalue> among(int[] slots) {
        DependentStates dependent = equations.totals.at(value, shooting.preference).dependent;
        // A parameter that an event sets afresh has no memory, and no multiplier.
        int[] free = Arrays.stream(slots)
                .filter(i -> !dependent.rows().containsKey(i))
                .filter(i -> i < equations.states || Arrays.stream(monodromy[i]).anyMatch(slope -> slope != 0))
                .toArray();
        double[][] matrix = dependent.reduce(monodromy, free);
        return byModulus(Eigenvalues.of(equations.isForced() ? matrix : deflated(matrix, free)));
    }

    /** The map of perturbations modulo shifts along the orbit. A second multiplier of 1 would otherwise lose half its digits. */
    private double[][] deflated(double[][] matrix, int[] free) {
        equations.bind(value);
        double[] velocity = equations.flow.velocity(equations.origin, nodes[0]);
        int pivot = IntStream.range(0, free.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> Math.abs(velocity[free[k]]) / shooting.size(free[k], nodes[0])))
                .orElse(0);
        int[] rest = IntStream.range(0, free.length).filter(k -> k != pivot).toArray();
        double[][] quotient = new double[rest.length][rest.length];
        for (int i = 0; i < rest.length; i++) {
            double share = velocity[free[rest[i]]] / velocity[free[pivot]];
            for (int j = 0; j < rest.length; j++) {
                quotient[i][j] = matrix[rest[i]][rest[j]] - share * matrix[pivot][rest[j]];
            }
        }
        return quotient;
    }

    private static List<Eigenvalue> byModulus(List<Eigenvalue> values) {
        return values.stream()
                .sorted(Comparator.comparingDouble(Eigenvalue::modulus).reversed())
                .toList();
    }

    /** The logarithms of the moduli of the {@link #nontrivial} multipliers. */
    double[] growth() {
        return nontrivial().stream()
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

    /** Shows a visitor the whole orbit. */
    private void follow(FlowMap.StepVisitor visitor) {
        equations.bind(value);
        for (int k = 0; k < nodes.length; k++) {
            equations.flow.follow(shooting.time(k, period), nodes[k], shooting.time(k + 1, period), visitor);
        }
    }

    OrbitOutline outline() {
        if (outline == null) {
            OrbitOutline made = new OrbitOutline(equations.variables, nodes[0].length);
            double middle = equations.origin + period / 2;
            follow((from, to, solution) -> {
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
        return Arrays.stream(shooting.present)
                .filter(i -> i < equations.states)
                .mapToDouble(i -> (range.highest[i] - range.lowest[i]) / shooting.size(i, range.highest))
                .reduce(0, Math::max);
    }

    /** Whether it does not move, as a forced model may not when the infection is gone. */
    public boolean isConstant() {
        return extent() < 1e-7;
    }

    /**
     * The scaled distance between two points that are half a period apart. It vanishes where the cycle shrinks to a point, or to
     * a cycle of half its period.
     */
    double separation() {
        if (equations.isForced() && shooting.multiple % 2 == 1) {
            return Double.POSITIVE_INFINITY;
        }
        outline();
        return shooting.distance(nodes[0], halfway);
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
                points.add(solution.at(time).clone());
            }
            return ++steps[0] > 0;
        });
        return points;
    }
}
