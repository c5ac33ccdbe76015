package org.eyam.internal.analyze.arclength;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.equilibria.Equilibrium.Stability;

/** What continuation has found so far. For one thread. */
public final class Branches {
    /** A short part of a branch. One whose ends are the same stands alone. */
    public record Piece(BranchPoint from, BranchPoint to, Stability stability) {}

    /** Bifurcations that are nearer than this share of their sizes are one. */
    private static final double SAME = 1e-5;

    private static final double SHORT = 0.02;

    public final ParameterRange range;
    public final List<Piece> pieces = new ArrayList<>();
    public final Set<String> warnings = new LinkedHashSet<>();
    public final Set<String> remarks = new LinkedHashSet<>();
    private final List<Bifurcation> bifurcations = new ArrayList<>();

    public Branches(ParameterRange range) {
        this.range = range;
    }

    /** Adds a bifurcation unless it has been met on another branch, and says whether it is new. */
    public boolean add(Bifurcation found) {
        boolean fresh = bifurcations.stream().noneMatch(known -> known.kind() == found.kind() && isSame(known, found));
        if (fresh) {
            bifurcations.add(found);
        }
        return fresh;
    }

    private boolean isSame(Bifurcation one, Bifurcation other) {
        BranchPoint a = one.point();
        BranchPoint b = other.point();
        double largest = Arrays.stream(a.greatest()).map(Math::abs).reduce(0, Math::max);
        return Math.abs(a.value() - b.value()) <= SAME * range.scale(a.value())
                && !(Math.abs(a.period() - b.period()) > 100 * SAME * a.period())
                && IntStream.range(0, a.mean().length)
                        .allMatch(k -> Math.abs(a.greatest()[k] - b.greatest()[k])
                                <= 100 * SAME * Math.abs(a.greatest()[k]) + 1e-3 * SAME * largest);
    }

    /** By rising value. */
    public List<Bifurcation> bifurcations() {
        return bifurcations.stream()
                .sorted(Comparator.comparingDouble(one -> one.point().value()))
                .toList();
    }

    /** Adds some arcs that follow one another. */
    public <T> void draw(List<Arc<T>> arcs, Function<T, BranchPoint> summary) {
        for (int k = 0; k < arcs.size(); k++) {
            Arc<T> arc = arcs.get(k);
            pieces.add(new Piece(
                    summary.apply(arc.from().solution()), summary.apply(arc.to().solution()), shown(arcs, k)));
        }
    }

    /** A cycle that has just been born is too small for its stability to be told, and is drawn with that which follows. */
    public static <T> Stability shown(List<Arc<T>> arcs, int index) {
        return arcs.subList(index, arcs.size()).stream()
                .filter(arc -> arc.stability() != Stability.NEUTRAL || arc.length() > SHORT)
                .findFirst()
                .orElse(arcs.get(index))
                .stability();
    }

    /** Warns that a branch could not be followed. */
    public void stopped(String what, double value, String reason) {
        warnings.add("a branch of " + what + " could not be followed past " + range.describe(value) + ": " + reason);
    }

    /** Warns of a change of stability that is none of the smooth bifurcations. */
    public void jumped(String what, double value) {
        warnings.add("the stability of a branch of " + what + " changes near " + range.describe(value)
                + ", but too abruptly for a bifurcation to be located, as it may at a switch in the rates");
    }
}
