package org.eyam.internal.analyze.cycles;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.internal.analyze.arclength.Arc;
import org.eyam.internal.analyze.arclength.Bifurcation;
import org.eyam.internal.analyze.arclength.BranchPoint;
import org.eyam.internal.analyze.arclength.Branches;
import org.eyam.internal.analyze.arclength.Continuation;
import org.eyam.internal.analyze.arclength.CurvePoint;
import org.eyam.internal.analyze.arclength.ParameterRange;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.internal.analyze.equilibria.Equilibrium.Stability;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Follows branches of cycles, locates their bifurcations, and goes on along those of twice the period. For one thread. */
public final class CycleBranches {
    /**
     * Where a branch of cycles starts.
     *
     * @param direction the real part of the critical eigenvector
     */
    public record Hopf(Bifurcation bifurcation, double[] state, double[] direction) {}

    private static final double LONGEST_STEP = 0.3;

    /** The scaled distance from a bifurcation at which the new cycle is looked for, and at which an old one has ended. */
    private static final double FIRST_STEP = 0.005;

    /** A branch is left past this multiplier, or past the next if its period has doubled twice. */
    private static final long TOO_UNSTABLE = 1_000_000;

    private static final long TOO_UNSTABLE_IF_LONG = 1000;
    private static final int MOST_DOUBLINGS = 3;
    private static final int MOST_STEPS = 1000;
    private static final int MOST_BRANCHES = 50;
    /** Chaos is full of long cycles, so those of doubled period get only so many of the solver's steps in all. */
    private static final long DOUBLED_STEPS = 1_500_000;

    private static final long SEARCH_STEPS = 40_000;

    private final OrbitEquations equations;
    private final Segmentation segmentation;
    private final Branches found;
    private final ParameterRange range;
    private final List<Arc<Cycle>> arcs = new ArrayList<>();

    /** Cycles that lie on no arc, such as the members of families. */
    private final List<Cycle> single = new ArrayList<>();

    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private final Map<Double, List<Cycle>> landed = new HashMap<>();
    private int branches;
    private long doubledSteps;

    public CycleBranches(OrbitEquations equations, Branches found) {
        this.equations = equations;
        segmentation = new Segmentation(equations);
        this.found = found;
        range = found.range;
    }

    /** The cycles that are known at a value, by rising period. */
    public List<Cycle> at(double value) {
        return landed.computeIfAbsent(value, key -> {
            List<Cycle> cycles = new ArrayList<>();
            Stream.concat(
                            single.stream().filter(cycle -> cycle.value == value),
                            arcs.stream()
                                    .map(arc -> arc.at(value))
                                    .flatMap(point -> point == null ? Stream.empty() : Stream.of(point.solution())))
                    .forEach(cycle -> {
                        if (cycles.stream().noneMatch(cycle::isSame)) {
                            cycles.add(cycle);
                        }
                    });
            cycles.sort(Comparator.comparingDouble(Cycle::period));
            return cycles;
        });
    }

    /** Whether a branch of stable cycles passes a value. */
    public boolean hasStable(double value) {
        return arcs.stream().anyMatch(arc -> arc.spans(value) && arc.stability() == Stability.STABLE);
    }

    public boolean hasFamily() {
        return single.stream().anyMatch(cycle -> cycle.inFamily);
    }

    private boolean covers(Cycle cycle) {
        return arcs.stream().anyMatch(arc -> meets(arc, cycle))
                || single.stream().anyMatch(other -> other.value == cycle.value && other.isSame(cycle));
    }

    private static boolean meets(Arc<Cycle> arc, Cycle cycle) {
        double first = arc.from().solution().period / cycle.period;
        double last = arc.to().solution().period / cycle.period;
        CurvePoint<Cycle> point =
                Math.min(first, last) < 1.05 && Math.max(first, last) > 0.95 ? arc.at(cycle.value) : null;
        return point != null && point.solution().isSame(cycle);
    }

    /** Follows the cycle that the model's start leads to at a value. */
    public void fromStart(double value) {
        CycleSearch search = new CycleSearch(equations, value, SEARCH_STEPS, true);
        Cycle cycle = search.fromStart();
        followAll(search, cycle);
        if (equations.isForced()
                && (cycle == null || cycle.shooting.multiple > 1)
                && at(value).stream().noneMatch(known -> known.shooting.multiple == 1 && !known.isConstant())) {
            followAll(search, search.amidSamples());
        }
    }

    /** Follows the cycle that is reached from beside an unstable focus. */
    public void around(double value, Equilibrium focus, double[][] jacobian) {
        CycleSearch search = new CycleSearch(equations, value, SEARCH_STEPS, true);
        followAll(search, search.around(focus, jacobian));
    }

    private void followAll(CycleSearch search, @Nullable Cycle cycle) {
        String obstacle = search.obstacle();
        if (cycle == null && obstacle != null) {
            found.warnings.add("at " + range.describe(search.value) + " " + obstacle);
        }
        waiting.add(() -> follow(cycle));
        followTheRest();
    }

    private void followTheRest() {
        while (!waiting.isEmpty()) {
            waiting.remove().run();
        }
        landed.clear();
    }

    public void from(Hopf hopf) {
        BranchPoint point = hopf.bifurcation().point();
        if (hopf.bifurcation().criticality() == Bifurcation.Criticality.DEGENERATE) {
            found.remarks.add(
                    "No cycles are followed from the degenerate Hopf point at " + range.describe(point.value()) + ".");
            return;
        }
        double[] slots = equations.slots(hopf.state(), point.value());
        branchOff(point, slots, Arrays.copyOf(hopf.direction(), slots.length), 1);
        followTheRest();
    }

    /** Starts on the cycles that leave a bifurcation along a direction, with its period. */
    private void branchOff(BranchPoint origin, double[] slots, double[] direction, int multiple) {
        double largest = IntStream.of(equations.live)
                .mapToDouble(i -> Math.abs(direction[i]) / (slots[i] == 0 ? equations.typical[i] : Math.abs(slots[i])))
                .reduce(0, Math::max);
        double[] moved = slots.clone();
        Arrays.setAll(
                moved, i -> slots[i] == 0 && equations.positive.get(i) ? 0 : slots[i] + 1e-4 * direction[i] / largest);
        Shooting shooting =
                Shooting.along(equations, moved, origin.value(), origin.period(), segmentation.first(), multiple);
        double[] centre = shooting.unknowns(new double[][] {slots}, origin.period(), origin.value(), 0);
        double[] way = shooting.unknowns(new double[][] {moved}, origin.period(), origin.value(), 0);
        Arrays.setAll(way, i -> way[i] - centre[i]);
        double[] scales = shooting.scales(centre);
        double[] unit = Continuation.unit(way, scales);
        Continuation<Cycle> continuation = new Continuation<>(shooting, range);
        String failure = null;
        for (double step = FIRST_STEP; step > FIRST_STEP / 100; step /= 4) {
            double length = step;
            double[] guess = centre.clone();
            Arrays.setAll(guess, i -> centre[i] + length * unit[i] * scales[i]);
            CurvePoint<Cycle> start = continuation.correct(guess, way);
            failure = start == null && step == FIRST_STEP || failure != null && start == null
                    ? continuation.failure()
                    : null;
            // Newton's method may have come back to the old cycle, gone round twice.
            if (start != null
                    && start.solution().separation() > length / 10
                    && start.value() >= range.low()
                    && start.value() <= range.high()) {
                List<Arc<Cycle>> path = covers(start.solution()) || !hasRoom() ? List.of() : trace(start, length);
                if (!path.isEmpty()) {
                    found.pieces.add(new Branches.Piece(origin, start.solution().summary(), Branches.shown(path, 0)));
                }
                keep(path);
                return;
            }
        }
        if (failure != null) {
            found.stopped("cycles", origin.value(), failure);
        }
    }

    private boolean hasRoom() {
        if (++branches > MOST_BRANCHES) {
            found.warnings.add("only " + MOST_BRANCHES + " branches of cycles were followed");
        }
        return branches <= MOST_BRANCHES;
    }

    private void keep(List<Arc<Cycle>> path) {
        arcs.addAll(path);
        found.draw(path, Cycle::summary);
    }

    private void follow(@Nullable Cycle cycle) {
        if (cycle == null || cycle.inFamily && cycle.isConstant() || covers(cycle)) {
            return;
        }
        single.add(cycle);
        CurvePoint<Cycle> start = cycle.inFamily || range.low() == range.high() || !hasRoom()
                ? null
                : new Continuation<>(cycle.shooting, range).solve(cycle.unknowns);
        int before = arcs.size();
        if (start != null) {
            List<Arc<Cycle>> down = trace(start.reversed(), LONGEST_STEP / 4);
            keep(down);
            keep(trace(start, LONGEST_STEP / 4));
        }
        if (arcs.size() == before) {
            BranchPoint alone = cycle.summary();
            found.pieces.add(new Branches.Piece(alone, alone, cycle.stability()));
        }
    }

    /** Follows a branch one way. */
    private List<Arc<Cycle>> trace(CurvePoint<Cycle> start, double firstStep) {
        List<Arc<Cycle>> path = new ArrayList<>();
        CurvePoint<Cycle> at = start;
        Continuation<Cycle> continuation = new Continuation<>(start.solution().shooting, range);
        continuation.restart(firstStep);
        double longest = Math.min(LONGEST_STEP, 0.3 * start.solution().separation());
        int failures = 0;
        for (int steps = 0; steps < MOST_STEPS && !continuation.isLeaving(at, 0); steps++) {
            boolean doubled = at.solution().shooting.multiple > 1;
            if (doubled && doubledSteps > DOUBLED_STEPS) {
                found.stopped(
                        "cycles",
                        at.value(),
                        "those of doubled period have used up their share of the work; narrow the range");
                return path;
            }
            long before = equations.flow.steps();
            Arc<Cycle> arc = continuation.next(at, longest);
            doubledSteps += doubled ? equations.flow.steps() - before : 0;
            if (arc != null) {
                List<Arc.Crossing<Cycle>> crossings = arc.crossings();
                if (arc.isTooLongFor(crossings)) {
                    continuation.restart(arc.length() / 4);
                    continue;
                }
                crossings.forEach(this::classify);
                List<Arc<Cycle>> parts = arc.cutAt(crossings);
                path.addAll(parts);
                if (steps > 5 && parts.stream().anyMatch(part -> meets(part, start.solution()))
                        || covers(arc.to().solution())
                        || ends(arc, start.solution())) {
                    return path;
                }
                at = arc.to();
                double separation = at.solution().separation();
                longest = Math.min(
                        LONGEST_STEP, (separation < arc.from().solution().separation() ? 0.3 : 1) * separation);
                failures = arc.length() > 1e-3 ? 0 : failures;
            }
            String reason = continuation.failure();
            boolean crawls = arc == null || arc.length() < 0.02 * longest && steps % 8 == 7;
            failures += crawls ? 1 : 0;
            int segments = segmentation.suited(at.solution(), failures > 1);
            CurvePoint<Cycle> fresh = crawls
                            || segmentation.hasDrifted(at.solution())
                            || segments != at.solution().shooting.segments && steps % 4 == 3
                    ? segmentation.recast(at, segments)
                    : null;
            if (failures > 3 || arc == null && fresh == null && failures > 1) {
                if (!continuation.isLeaving(at, 1e-4)) {
                    found.stopped(
                            "cycles", at.value(), explain(at, arc == null ? reason : "its steps become too short"));
                }
                return path;
            }
            if (fresh != null) {
                at = fresh;
                continuation = new Continuation<>(at.solution().shooting, range);
            }
            if (fresh != null || arc == null) {
                continuation.restart(arc == null ? FIRST_STEP : 2 * arc.length());
            }
        }
        if (!continuation.isLeaving(at, 0)) {
            found.stopped("cycles", at.value(), "it has taken " + Numbers.count(MOST_STEPS) + " steps");
        }
        return path;
    }

    private String explain(CurvePoint<Cycle> last, String reason) {
        double[] tangent =
                Continuation.unit(last.tangent(), last.solution().shooting.scales(last.unknowns()));
        boolean steep = !equations.isForced() && Math.abs(tangent[tangent.length - 1]) < 0.01;
        return reason + ", at a period of " + Numbers.rounded(last.solution().period, 5)
                + (steep
                        ? "; the cycle changes very fast there, as near a homoclinic orbit or in a canard explosion"
                        : "");
    }

    /** Whether a branch has come to a natural end. It then goes on from whatever it has run into. */
    private boolean ends(Arc<Cycle> arc, Cycle start) {
        Cycle cycle = arc.to().solution();
        Cycle before = arc.from().solution();
        CycleSearch search = new CycleSearch(equations, cycle.value, 0, true);
        int multiple = cycle.shooting.multiple;
        if (cycle.separation() < FIRST_STEP && cycle.separation() < before.separation()) {
            if (equations.isForced() || cycle.extent() > 20 * FIRST_STEP) {
                waiting.add(() ->
                        follow(search.refine(cycle.nodes[0], cycle.period / 2, Math.max(1, multiple / 2), false)));
            }
            return true;
        }
        double[] highest = cycle.outline().highest;
        double[] earlier = before.outline().highest;
        double[] first = start.outline().highest;
        BitSet positive = StateSets.where(equations.states, i -> equations.positive.get(i) && highest[i] > 0);
        if (positive.stream()
                        .anyMatch(i -> equations.liveStates().get(i)
                                && highest[i] < 1e-4 * first[i]
                                && highest[i] < earlier[i])
                && steepness(arc) < 1e-3) {
            BitSet dying = StateSets.where(equations.states, i -> positive.get(i) && highest[i] < 1e-2 * first[i]);
            waiting.add(() ->
                    follow(search.refine(StateSets.zeroed(cycle.nodes[0], dying), cycle.period, multiple, false)));
            return true;
        }
        double[] growth = cycle.growth();
        long most = multiple > 2 ? TOO_UNSTABLE_IF_LONG : TOO_UNSTABLE;
        if (growth.length > 0 && growth[0] > StrictMath.log((double) most) && growth[0] > before.growth()[0]) {
            found.remarks.add("A branch of cycles with a period of " + Numbers.rounded(cycle.period, 5) + " is left at "
                    + range.describe(cycle.value) + ", where a multiplier is above "
                    + Numbers.count(most)
                    + ".");
            return true;
        }
        if (cycle.period > 2 * start.period
                && Math.abs(cycle.value - before.value)
                        < 1e-4 * range.scale(cycle.value) * StrictMath.log(cycle.period / before.period)
                && cycle.calmPace() < 0.05) {
            found.remarks.add("A branch of cycles ends near " + range.describe(cycle.value)
                    + ", where its period grows without bound, as at a homoclinic orbit.");
            return true;
        }
        return false;
    }

    /** The share of an arc's length that is a change in the varied value. */
    private double steepness(Arc<Cycle> arc) {
        return Math.abs(arc.to().value() - arc.from().value())
                / range.scale(arc.to().value())
                / arc.length();
    }

    private void classify(Arc.Crossing<Cycle> crossing) {
        Cycle cycle = crossing.point().solution();
        if (!crossing.smooth()) {
            found.jumped("cycles", cycle.value);
            return;
        }
        Eigenvalue critical = cycle.nontrivial().values().get(crossing.index());
        boolean complex = Math.abs(critical.imaginary()) > 1e-2;
        if (!complex && critical.real() < 0) {
            if (found.add(new Bifurcation(Bifurcation.Kind.PERIOD_DOUBLING, null, cycle.summary()))
                    && crossing.index() == 0) {
                waiting.add(() -> doublePeriod(cycle, critical));
            }
        } else if (crossing.turns() && !complex) {
            found.add(new Bifurcation(Bifurcation.Kind.CYCLE_FOLD, null, cycle.summary()));
        } else if (!crossing.fromNeutral()) {
            double[] vector = cycle.eigenvector(critical);
            int[] absent = Arrays.stream(equations.live)
                    .filter(i -> Arrays.binarySearch(cycle.shooting.present, i) < 0)
                    .filter(i -> Math.abs(vector[i]) > 1e-9 * equations.typical[i])
                    .toArray();
            Bifurcation.Kind kind = absent.length > 0
                    ? Bifurcation.Kind.TRANSCRITICAL
                    : complex ? Bifurcation.Kind.TORUS : Bifurcation.Kind.CYCLE_BRANCH;
            // An invader has no member below zero.
            if (absent.length == 0
                    || !complex && Arrays.stream(absent).allMatch(i -> vector[i] * vector[absent[0]] > 0)) {
                found.add(new Bifurcation(kind, null, cycle.summary()));
            }
        }
    }

    private void doublePeriod(Cycle cycle, Eigenvalue critical) {
        if (Integer.numberOfTrailingZeros(cycle.shooting.multiple) >= MOST_DOUBLINGS) {
            found.remarks.add(
                    "Cycles are followed through " + MOST_DOUBLINGS + " doublings of their period, and no more.");
            return;
        }
        if (doubledSteps > DOUBLED_STEPS) {
            found.warnings.add("not every period doubling was followed, since there are very many; narrow the range");
            return;
        }
        branchOff(
                cycle.summary().withPeriod(2 * cycle.period),
                cycle.nodes[0],
                cycle.eigenvector(critical),
                2 * cycle.shooting.multiple);
    }
}
