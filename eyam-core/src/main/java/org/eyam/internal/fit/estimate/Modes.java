package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.Minimiser;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.fit.optimise.SearchResult;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.text.Numbers;

/** Tells whether a fit has separate modes, and where they lie. */
final class Modes {
    /** A mode this much lower in its logarithm than the best holds too little of a posterior to matter. */
    static final double MINOR = 6;

    private static final int MOST_NAMED = 6;

    private Modes() {}

    /** Whether the objective rises well above two minima on the line between them. */
    static boolean areSeparate(Objective objective, SearchResult one, SearchResult other) {
        double[] gap = Matrices.minus(other.z(), one.z());
        double ridge = Math.max(one.value(), other.value()) + 1;
        return DoubleStream.of(0.5, 0.25, 0.75)
                .anyMatch(share -> objective.at(Matrices.plus(one.z(), share, gap)) > ridge);
    }

    /**
     * The best of some minima, and those within a margin of it that a ridge parts from it. The ridge must remain when all but the
     * unknown that differs most are free, or the two lie in one bent valley.
     *
     * @param minima the lowest first
     */
    static List<SearchResult> separate(Minimiser minimiser, List<SearchResult> minima, double margin) {
        List<SearchResult> modes = new ArrayList<>();
        for (SearchResult point : minima) {
            if (point.value() < minima.get(0).value() + margin
                    && modes.stream()
                            .allMatch(other -> areSeparate(minimiser.objective(), other, point)
                                    && !shareValley(minimiser, other, point))) {
                modes.add(point);
            }
        }
        return modes;
    }

    private static boolean shareValley(Minimiser minimiser, SearchResult one, SearchResult other) {
        double[] gap = Matrices.minus(other.z(), one.z());
        int widest = IntStream.range(0, gap.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(gap[i])))
                .orElseThrow();
        return DoubleStream.of(0.5, 0.25, 0.75)
                .allMatch(share -> minimiser
                                .minimise(Matrices.plus(one.z(), share, gap), widest, 1e-3)
                                .value()
                        < Math.max(one.value(), other.value()) + 1);
    }

    /** "one at a = 1, b = 2; another at a = 3, b = 1", by the unknowns that differ most among them. */
    static String places(Unknowns unknowns, List<SearchResult> modes) {
        double[] spread = new double[unknowns.size()];
        for (SearchResult mode : modes) {
            Arrays.setAll(
                    spread,
                    i -> Math.max(spread[i], Math.abs(mode.z()[i] - modes.get(0).z()[i])));
        }
        List<Integer> named = IntStream.range(0, spread.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -spread[i]))
                .limit(MOST_NAMED)
                .sorted()
                .toList();
        StringJoiner text = new StringJoiner("; another at ", "one at ", "");
        for (SearchResult mode : modes) {
            text.add(named.stream()
                    .map(i -> unknowns.names.get(i) + " = " + Numbers.rounded(unknowns.natural(i, mode.z()[i]), 4))
                    .collect(Collectors.joining(", ")));
        }
        return text.toString();
    }
}
