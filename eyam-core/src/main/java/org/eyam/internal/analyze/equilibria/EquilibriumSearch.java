package org.eyam.internal.analyze.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.algebra.PolynomialElimination;
import org.eyam.internal.analyze.equilibria.Equilibrium.Kind;
import org.eyam.internal.analyze.field.Newton;
import org.eyam.internal.analyze.field.Relaxation;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.exact.markov.Interruption;
import org.eyam.internal.random.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches each face of the orthant for equilibria: by exact elimination where that works, and otherwise by multistart Newton.
 */
final class EquilibriumSearch {
    private static final int MOST_EXACT = 10;
    private static final int MOST_CORNERS = 4;
    private static final int MOST_PER_FACE = 32;
    private static final double EXACT = 1e-13;

    /** Newton's method finds a double root only to the square root of the rounding error. */
    private static final double NUMERICAL = 1e-7;

    /** How far apart, as a share, two members of a continuum are looked for. */
    private static final double PERTURBATION = 0.02;

    private final VectorField field;
    private final double @Nullable [] diseaseFree;
    private final BitSet live;
    private final double[] typical;
    private final OrthantFaces faces;
    private final Newton newton;
    private final List<Equilibrium> isolated = new ArrayList<>();

    /** Members of a continuum that are alone on their face, and those that are not. */
    private final List<Equilibrium> corners = new ArrayList<>();

    private final List<Equilibrium> inner = new ArrayList<>();
    private final List<BitSet> resting = new ArrayList<>();
    private boolean complete;

    EquilibriumSearch(VectorField field, double @Nullable [] diseaseFree) {
        this.field = field;
        this.diseaseFree = diseaseFree;
        live = field.totals().live();
        typical = field.typical();
        faces = new OrthantFaces(field);
        newton = new Newton(field);
    }

    Equilibria result() {
        int size = live.cardinality();
        if (size == 0) {
            return new Equilibria(List.of(), false, List.of());
        }
        if (size <= MOST_EXACT) {
            solveEveryFace();
        } else {
            BitSet least = diseaseFree == null ? new BitSet() : support(diseaseFree);
            int cube = size * size * size;
            for (BitSet face : faces.closedAbove(least, Math.max(1, Math.min(128, 1_000_000 / cube)))) {
                search(face, Math.min(6, 2_000_000 / cube));
            }
        }
        List<Equilibrium> members =
                complete && corners.isEmpty() && inner.isEmpty() ? new ArrayList<>() : simulatedEquilibria();
        if (corners.size() <= MOST_CORNERS && size <= MOST_EXACT) {
            corners.forEach(corner -> addNew(members, corner));
        }
        for (Equilibrium one : inner) {
            BitSet face = one.support();
            if (isWidest(face, inner.stream().map(Equilibrium::support).toList())
                    && members.stream()
                                    .filter(member -> StateSets.within(member.support(), face))
                                    .count()
                            < 2
                    && (size <= MOST_EXACT || members.isEmpty())) {
                addNew(members, one);
            }
        }
        if (members.isEmpty()) {
            corners.stream().limit(MOST_CORNERS).forEach(members::add);
        }
        members.addAll(isolated);
        members.sort(Comparator.comparingInt((Equilibrium one) -> one.support().cardinality())
                .thenComparing(one -> one.support().stream().toArray(), Arrays::compare)
                .thenComparing(Equilibrium::state, Arrays::compare));
        return new Equilibria(
                members,
                complete,
                resting.stream()
                        .filter(face -> isWidest(face, resting))
                        .map(face -> StateSets.minus(live, face))
                        .toList());
    }

    private static boolean isWidest(BitSet face, List<BitSet> all) {
        return all.stream().noneMatch(other -> !other.equals(face) && StateSets.within(face, other));
    }

    private BitSet support(double[] state) {
        return StateSets.where(state.length, i -> live.get(i) && state[i] > 0);
    }

    private void solveEveryFace() {
        PolynomialElimination exact = new PolynomialElimination(
                field.expansion(),
                live.stream()
                        .mapToObj(i -> field.expansion().of(field.written().get(i)))
                        .toList(),
                field.totals().laws(),
                field.scenario().starts());
        complete = true;
        int size = live.cardinality();
        for (BitSet face : faces.all()) {
            Interruption.check();
            PolynomialElimination.Solution solution = exact.solve(face);
            switch (solution.verdict()) {
                case SOLVED ->
                    solution.points().forEach(point -> {
                        Equilibrium found = classify(point, EXACT);
                        (found.kind() == Kind.FAMILY ? corners : isolated).add(found);
                    });
                case AT_REST -> {
                    resting.add(face);
                    search(face, 1);
                }
                case UNKNOWN -> {
                    complete = false;
                    if (size <= 3 || faces.mayHold(face)) {
                        search(face, size <= 3 ? 160 : size <= 6 ? 60 : 20);
                    }
                }
            }
        }
    }

    /** Adds the disease-free equilibrium and the steady state that the start leads to. Returns those that lie in a continuum. */
    private List<Equilibrium> simulatedEquilibria() {
        List<Equilibrium> members = new ArrayList<>();
        double[] end = Relaxation.steadyState(field, field.scenario().starts(), new BitSet());
        for (double[] guess : Arrays.asList(diseaseFree, end)) {
            double[] point = guess == null ? null : polish(guess);
            if (point != null) {
                Equilibrium found = classify(point, NUMERICAL);
                if (found.kind() == Kind.FAMILY || !complete) {
                    addNew(found.kind() == Kind.FAMILY ? members : isolated, found);
                }
            }
        }
        return members;
    }

    /** Refines a guess by Newton's method: as it is, and failing that with its tiny states set to zero. */
    private double @Nullable [] polish(double[] guess) {
        for (double trace : new double[] {0, 1e-8}) {
            double[] point = newton.solve(
                    StateSets.zeroed(
                            guess, StateSets.where(guess.length, i -> !live.get(i) || guess[i] < trace * typical[i])),
                    false);
            if (point != null && !isSpurious(point)) {
                return point;
            }
        }
        return null;
    }

    private void search(BitSet face, int tries) {
        RandomStream random = new RandomStream(1, face.cardinality());
        List<double[]> seen = new ArrayList<>();
        for (int k = 0; k < (face.isEmpty() ? 1 : tries) && seen.size() < MOST_PER_FACE; k++) {
            double[] guess = faces.typical(face);
            // Near the start's size at first, then ever farther from it, together and apart.
            double decades = k < 2 ? 0 : k % 3 == 0 ? 2 : 14.0 * k / tries;
            double shared = decades * (2 * random.uniform() - 1);
            for (int i : face.stream().toArray()) {
                guess[i] *= StrictMath.pow(10, shared + Math.min(decades, 4) * (random.uniform() - 0.5));
                guess[i] = Math.min(
                        guess[i], field.totals().bound(i, field.scenario().starts()) * (1 - random.uniform() / 2));
            }
            double[] point = newton.solve(guess, k % 2 == 1);
            if (point == null
                    || !support(point).equals(face)
                    || isSpurious(point)
                    || seen.stream().anyMatch(other -> alike(point, other))) {
                continue;
            }
            seen.add(point);
            Equilibrium found = classify(point, NUMERICAL);
            if (found.kind() == Kind.FAMILY && hasNeighbour(point, face)) {
                inner.add(found);
                return;
            }
            addNew(found.kind() == Kind.FAMILY ? corners : isolated, found);
        }
    }

    /** Whether a point is only an inexact copy of an equilibrium on a smaller face, as happens at a bifurcation. */
    private boolean isSpurious(double[] point) {
        BitSet traces = StateSets.where(point.length, i -> point[i] > 0 && point[i] < 1e-7 * typical[i]);
        double[] halved = point.clone();
        traces.stream().forEach(i -> halved[i] /= 2);
        return !traces.isEmpty()
                && newton.isEquilibrium(halved)
                && newton.isEquilibrium(StateSets.zeroed(point, traces));
    }

    private Equilibrium classify(double[] point, double precision) {
        Equilibrium found = Equilibrium.at(field, point, precision);
        if (found.kind() != Kind.DEGENERATE) {
            return found;
        }
        BitSet face = support(point);
        boolean inContinuum = hasNeighbour(point, face)
                || StateSets.minus(live, face).stream()
                        .mapToObj(i -> faces.closure(StateSets.union(face, StateSets.of(i))))
                        .distinct()
                        .sorted(Comparator.comparingInt(BitSet::cardinality))
                        .limit(MOST_EXACT)
                        .anyMatch(larger -> hasNeighbour(point, larger));
        return inContinuum ? found.inFamily() : found;
    }

    /** Whether Newton's method from a perturbed point finds another equilibrium about that far away, as in a continuum. */
    private boolean hasNeighbour(double[] point, BitSet face) {
        RandomStream random = new RandomStream(2, 1);
        double[] scale = new double[point.length];
        double[] guess = point.clone();
        for (int i : face.stream().toArray()) {
            scale[i] = point[i] > 0
                    ? point[i]
                    : Math.min(
                            typical[i], field.totals().bound(i, field.scenario().starts()));
            guess[i] += PERTURBATION * scale[i] * (0.2 + random.uniform()) * (point[i] > 0 && i % 2 == 0 ? -1 : 1);
        }
        double[] other = newton.solve(guess, false);
        double distance = other == null
                ? 0
                : face.stream()
                        .filter(i -> scale[i] > 0)
                        .mapToDouble(i -> Math.abs(other[i] - point[i]) / scale[i])
                        .max()
                        .orElse(0);
        return distance > PERTURBATION / 100 && distance < PERTURBATION * 25;
    }

    private static boolean alike(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(i -> Math.abs(a[i] - b[i]) <= 1e-5 * a[i]);
    }

    private static void addNew(List<Equilibrium> list, Equilibrium one) {
        if (list.stream().noneMatch(other -> alike(one.state(), other.state()))) {
            list.add(one);
        }
    }
}
