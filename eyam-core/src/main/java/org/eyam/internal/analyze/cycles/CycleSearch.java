package org.eyam.internal.analyze.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.arclength.Continuation;
import org.eyam.internal.analyze.arclength.Curve;
import org.eyam.internal.analyze.arclength.CurvePoint;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.internal.analyze.equilibria.Equilibrium.Stability;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;
import org.eyam.internal.analyze.field.Eigenvectors;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.exact.markov.Interruption;
import org.eyam.internal.simulate.step.RootSearch;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cycle that a start leads to or lies on. It follows the trajectory in ever longer rounds, and shoots from each point to
 * which it nearly returns. For one thread.
 */
final class CycleSearch {
    /** How a search ended without a cycle. */
    enum Ending {
        RESTS("comes to rest at a steady state"),
        FAILS("cannot be followed for long; it may grow without bound"),
        VANISHES("takes a state too near to zero to be followed"),
        UNCLOSED("repeats, but its orbit cannot be closed"),
        WANDERS("does not settle on one; it may be chaotic or quasi-periodic, or settle very slowly");

        final String words;

        Ending(String words) {
            this.words = words;
        }
    }

    /** The longest cycle that is looked for, in periods of the forcing or in turns. */
    static final int MOST_TURNS = 32;

    private static final int MOST_SHOTS_IN_ROUND = 3;

    /** A state that has fallen to this share of its greatest size, and is still falling, is taken to die out. */
    private static final double FADED = 1e-6;

    private static final double FOREVER = 1e30;

    final double value;
    private final OrbitEquations equations;
    private final long mostSteps;
    private final boolean anyCycle;
    private double[] greatest = {};
    private long steps;
    private int turns;
    private Ending ending = Ending.WANDERS;
    private @Nullable Cycle approached;
    private double lastDistance;
    private int approaches;

    /** The states that have been too small to keep their digits, so that rounding may have taken them below zero. */
    private final BitSet underflown = new BitSet();

    private List<double[]> samples = List.of();
    private @Nullable String obstacle;

    /** @param anyCycle whether a cycle that the trajectory only passes will do */
    CycleSearch(OrbitEquations equations, double value, long mostSteps, boolean anyCycle) {
        this.equations = equations;
        this.value = value;
        this.mostSteps = mostSteps;
        this.anyCycle = anyCycle;
    }

    Ending ending() {
        return ending;
    }

    /** What kept it from closing an orbit that the trajectory does repeat, if anything did. */
    @Nullable
    String obstacle() {
        return obstacle;
    }

    /** The cycle with the period of the forcing, stable or not, that the trajectory's last samples lie around. */
    @Nullable
    Cycle amidSamples() {
        Forcing forcing = equations.forcing;
        if (forcing == null || samples.isEmpty()) {
            return null;
        }
        double[] middle = new double[greatest.length];
        Arrays.setAll(
                middle,
                i -> samples.stream().mapToDouble(slots -> slots[i]).average().orElseThrow());
        return refine(middle, forcing.period(), 1, false);
    }

    /** From the model's own start. */
    @Nullable
    Cycle fromStart() {
        return from(() -> equations.start(value));
    }

    /** From beside an equilibrium, if that is an unstable focus. */
    @Nullable
    Cycle around(Equilibrium equilibrium, double[][] jacobian) {
        Eigenvalue spiral = equilibrium.eigenvalues().stream()
                .filter(one -> one.real() > 0 && one.imaginary() > 0)
                .findFirst()
                .orElse(null);
        if (spiral == null || equations.isForced()) {
            return null;
        }
        double[] state = equilibrium.state().clone();
        double[] scales = new double[state.length];
        Arrays.setAll(scales, i -> state[i] > 0 ? state[i] : equations.typical[i]);
        double[] vector = Eigenvectors.of(Eigenvectors.scaled(jacobian, scales), spiral);
        for (int i = 0; i < state.length; i++) {
            state[i] += state[i] == 0 && equations.positive.get(i) ? 0 : 0.05 * vector[i] * scales[i];
        }
        return from(() -> equations.slots(state, value));
    }

    private @Nullable Cycle from(Supplier<double[]> start) {
        try {
            double[] state = start.get();
            if (equations.live.length == 0) {
                ending = Ending.RESTS;
                return null;
            }
            greatest = Arrays.stream(state).map(Math::abs).toArray();
            // A stiff orbit takes many steps for its first few turns.
            for (int round = 0; steps < mostSteps || turns < 8 && steps < 10 * mostSteps; round++) {
                Interruption.check();
                Window window = new Window(state, 4 << Math.min(round, 6), 2000L << Math.min(round, 20));
                if (underflown.stream().anyMatch(i -> window.lowest[i] < -FADED * greatest[i])) {
                    ending = Ending.VANISHES;
                    return null;
                }
                samples = window.returns;
                Cycle cycle = shoot(window, round == 0);
                if (cycle != null) {
                    return cycle;
                }
                if (obstacle != null) {
                    ending = Ending.UNCLOSED;
                    return null;
                }
                double recovering = window.rests() ? window.leastRecovering() : 1;
                if (recovering < Shooting.SMALLEST || recovering == Double.POSITIVE_INFINITY) {
                    ending = recovering < Shooting.SMALLEST ? Ending.VANISHES : Ending.RESTS;
                    return null;
                }
                state = window.calmPointAfter();
            }
            return null;
        } catch (ComputationException | InputException explodes) {
            ending = Ending.FAILS;
            return null;
        }
    }

    /** A stretch of the trajectory, with its returns to a Poincaré section through its start. */
    private final class Window {
        final double[] start;
        final double[] end;
        final double[] lowest;
        final double[] highest;
        final List<double[]> returns = new ArrayList<>();
        final List<Double> times = new ArrayList<>();
        private long taken;
        private double reached;

        Window(double[] start, int mostReturns, long mostTaken) {
            this.start = start;
            lowest = start.clone();
            highest = start.clone();
            equations.bind(value);
            Forcing forcing = equations.forcing;
            end = forcing == null ? toSection(mostReturns, mostTaken) : strobe(forcing, mostReturns);
            steps += taken;
            turns += returns.size();
            Arrays.setAll(greatest, i -> Math.max(greatest[i], Math.max(-lowest[i], highest[i])));
        }

        private boolean include(double[] slots) {
            for (int i = 0; i < slots.length; i++) {
                lowest[i] = Math.min(lowest[i], slots[i]);
                highest[i] = Math.max(highest[i], slots[i]);
                if (slots[i] != 0 && Math.abs(slots[i]) < Shooting.SMALLEST && equations.positive.get(i)) {
                    underflown.set(i);
                }
            }
            return ++taken > 0;
        }

        private double[] strobe(Forcing forcing, int count) {
            double[] state = start;
            for (int k = 1; k <= count; k++) {
                state = equations.flow.follow(
                        equations.origin,
                        state,
                        equations.origin + forcing.period(),
                        (from, to, solution) -> include(solution.at(to)));
                returns.add(state);
                times.add(k * forcing.period());
            }
            return state;
        }

        private double[] toSection(int mostReturns, long mostTaken) {
            double[] velocity = equations.flow.velocity(equations.origin, start);
            double[] normal = new double[start.length];
            for (int i : equations.live) {
                double scale = Math.abs(start[i]) + (equations.positive.get(i) ? 1e-3 : 1) * size(i);
                normal[i] = velocity[i] / scale / scale;
            }
            ToDoubleFunction<double[]> side = slots -> {
                double sum = 0;
                for (int i : equations.live) {
                    sum += normal[i] * (slots[i] - start[i]);
                }
                return sum;
            };
            return equations.flow.follow(equations.origin, start, Double.MAX_VALUE, (from, to, solution) -> {
                if (side.applyAsDouble(solution.at(to)) >= 0 && side.applyAsDouble(solution.at(from)) < 0) {
                    double time = RootSearch.first(from, to, at -> side.applyAsDouble(solution.at(at)) >= 0);
                    returns.add(solution.at(time).clone());
                    times.add(time - equations.origin);
                }
                reached = to;
                return include(solution.at(to)) && returns.size() < mostReturns && taken < mostTaken && to < FOREVER;
            });
        }

        private double size(int slot) {
            return greatest[slot] > 0 ? greatest[slot] : equations.typical[slot];
        }

        boolean fades(int slot) {
            return equations.positive.get(slot)
                    && highest[slot] != 0
                    && (highest[slot] < FADED * greatest[slot] && end[slot] < start[slot] / 2
                            || highest[slot] < Shooting.SMALLEST);
        }

        /** The greatest relative difference in a state that does not fade. */
        double gap(double[] a, double[] b) {
            double gap = 0;
            for (int i : equations.live) {
                double own = equations.positive.get(i) && lowest[i] > 0
                        ? StrictMath.log(a[i] / b[i])
                        : (a[i] - b[i]) / size(i);
                gap = fades(i) ? gap : Math.max(gap, Math.abs(own));
            }
            return gap;
        }

        /** Under forcing a state at rest is a periodic solution like any other. */
        boolean rests() {
            if (reached >= FOREVER
                    && Arrays.stream(equations.live).anyMatch(i -> Math.abs(end[i]) > 1e15 * equations.typical[i])) {
                throw new ComputationException("the trajectory grows without bound");
            }
            return reached >= FOREVER
                    || !equations.isForced()
                            && Arrays.stream(equations.live)
                                    .allMatch(i -> highest[i] - lowest[i] <= 1e-6 * size(i)
                                            && !(equations.positive.get(i) && end[i] > 1.5 * start[i]));
        }

        /** The least of the states that are all but gone and would grow again, as beside a saddle; or infinity. */
        double leastRecovering() {
            equations.bind(value);
            return equations.positive.stream()
                    .filter(i -> greatest[i] > 0 && end[i] < FADED * greatest[i])
                    .filter(i -> {
                        double[] doubled = end.clone();
                        doubled[i] = 2 * Math.max(end[i], Shooting.SMALLEST);
                        return equations.flow.velocity(equations.origin, doubled)[i] * (reached - equations.origin)
                                > 1e-6 * doubled[i];
                    })
                    .mapToDouble(i -> end[i])
                    .reduce(Double.POSITIVE_INFINITY, Math::min);
        }

        /** The middle of the longest step in the next turn, where a section is crossed slowly and far from any event. */
        double[] calmPointAfter() {
            if (equations.isForced()) {
                return end;
            }
            long[] left = {returns.isEmpty() ? taken / 2 : taken / returns.size()};
            double[] longest = {0};
            double[] calm = end.clone();
            steps += left[0];
            equations.bind(value);
            equations.flow.follow(equations.origin, end, Double.MAX_VALUE, (from, to, solution) -> {
                if (to - from > longest[0]) {
                    longest[0] = to - from;
                    System.arraycopy(solution.at((from + to) / 2), 0, calm, 0, calm.length);
                }
                return --left[0] > 0 && to < FOREVER;
            });
            return calm;
        }
    }

    private @Nullable Cycle shoot(Window window, boolean atStart) {
        double extent = equations.isForced() ? 1 : Math.min(1, window.gap(window.highest, window.lowest));
        double best = 0.6 * extent;
        int shots = 0;
        for (int k = 0; k < Math.min(MOST_TURNS, window.returns.size()) && shots < MOST_SHOTS_IN_ROUND; k++) {
            double gap = window.gap(window.returns.get(k), window.start);
            // A long cycle is dear, and a chaotic trajectory comes near many.
            if (gap < best / 2 && (k < 2 || gap < 0.02 * extent)) {
                best = gap;
                shots++;
                BitSet faded = StateSets.where(equations.states, window::fades);
                double[] guess = StateSets.zeroed(window.start, faded);
                Cycle cycle = refine(guess, window.times.get(k), k + 1, gap < 1e-6 * extent);
                if (cycle != null && isReached(cycle, guess, !faded.isEmpty(), extent, atStart)) {
                    return cycle;
                }
            }
        }
        return null;
    }

    private boolean isReached(Cycle cycle, double[] from, boolean faded, double extent, boolean atStart) {
        double distance = cycle.shooting.distance(cycle.nodes[0], from);
        boolean attracts = faded
                ? cycle.stability() != Stability.UNSTABLE
                : cycle.inFamily || cycle.largestWithinFace() < 1 + Cycle.NEUTRAL;
        if (!attracts) {
            return atStart && !faded && distance < 1e-6;
        }
        // Near a bifurcation the approach is too slow to wait for.
        boolean nearer = approached != null && approached.isSame(cycle) && distance < lastDistance;
        approaches = nearer ? approaches + 1 : 0;
        approached = cycle;
        lastDistance = distance;
        return anyCycle || distance < 1e-3 * extent || approaches >= 3;
    }

    /**
     * The cycle that Newton's method reaches from a guess, with its least period.
     *
     * @param closes whether the guess returns to itself, so that it may be one of a family
     */
    @Nullable
    Cycle refine(double[] guess, double period, int count, boolean closes) {
        try {
            Shooting shooting = Shooting.along(equations, guess, value, period, 1, equations.isForced() ? count : 1);
            double[] unknowns = shooting.unknowns(new double[][] {guess}, period, value, 0);
            Cycle member = closes ? memberOfFamily(shooting, unknowns) : null;
            CurvePoint<Cycle> point =
                    member == null ? new Continuation<>(shooting, equations.range).solve(unknowns) : null;
            Cycle cycle = point == null ? member : point.solution();
            for (int parts = count; cycle != null && parts > 1; parts--) {
                if (count % parts == 0 || !equations.isForced()) {
                    double shorter = cycle.period / parts;
                    double[] later =
                            equations.flow.follow(equations.origin, cycle.nodes[0], equations.origin + shorter);
                    if (shooting.distance(cycle.nodes[0], later) < 1e-4 * Math.min(1, cycle.extent() + 1e-2)) {
                        return refine(cycle.nodes[0], shorter, Math.max(1, count / parts), closes);
                    }
                }
            }
            return cycle;
        } catch (ComputationException | InputException diverges) {
            if (closes && obstacle == null) {
                obstacle = "a trajectory repeats with a period of about " + Numbers.rounded(period, 5)
                        + ", but shooting cannot close its orbit: " + diverges.getMessage();
            }
            return null;
        }
    }

    /** In a family Newton's method has no one solution to converge to. */
    private static @Nullable Cycle memberOfFamily(Shooting shooting, double[] unknowns) {
        Curve.Linearisation<Cycle> near = shooting.at(unknowns);
        Cycle cycle = near.solution().apply(unknowns);
        if (shooting.objection(cycle) != null) {
            return null;
        }
        double[] scales = shooting.scales(unknowns);
        double miss = IntStream.range(0, shooting.present.length)
                .mapToDouble(i -> Math.min(1e-6, Math.abs(near.residuals()[i]) / scales[i]))
                .reduce(0, Math::max);
        cycle.inFamily = cycle.nontrivial().values().stream()
                .anyMatch(one -> StrictMath.hypot(one.real() - 1, one.imaginary()) < Cycle.NEUTRAL + 30 * miss);
        return cycle.inFamily ? cycle : null;
    }
}
