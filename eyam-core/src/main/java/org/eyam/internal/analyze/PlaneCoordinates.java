package org.eyam.internal.analyze;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.field.DependentStates;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.model.Population;
import org.jspecify.annotations.Nullable;

/**
 * Two populations as coordinates.
 *
 * @param rest the states that follow from the others by conservation
 * @param closed whether the two alone settle how they move, so that the plane has a direction field
 */
record PlaneCoordinates(VectorField field, Population x, Population y, DependentStates rest, boolean closed) {
    private static final int MOST_TRIED = 6;

    static PlaneCoordinates of(VectorField field, Population x, Population y) {
        BitSet own = StateSets.of(x.first(), y.first());
        DependentStates rest = field.totals()
                .solvedFor(IntStream.range(0, field.size())
                        .mapToDouble(i -> own.get(i) ? 0 : 1)
                        .toArray());
        BitSet needed = StateSets.read(
                List.of(field.drift().get(x.first()), field.drift().get(y.first())));
        BitSet solved = StateSets.both(needed, rest.states());
        rest.rows().forEach((state, weights) -> {
            if (solved.get(state)) {
                needed.or(StateSets.where(weights.length, i -> weights[i] != 0));
            }
        });
        boolean closed = field.isAutonomous()
                && x.stages() + y.stages() == 2
                && StateSets.within(needed, StateSets.union(own, rest.states()));
        return new PlaneCoordinates(field, x, y, rest, closed);
    }

    /** Susceptibles against cases, or else the first pair that has a direction field of its own. */
    static PlaneCoordinates natural(AnalysisReport analysis) {
        VectorField field = analysis.field;
        List<Population> order = new ArrayList<>(analysis.populationsByRelevance());
        if (analysis.infectionReport != null) {
            BitSet susceptible = analysis.infectionReport.infection.susceptible();
            order.stream()
                    .filter(one -> susceptible.get(one.first()))
                    .findFirst()
                    .ifPresent(first -> {
                        order.remove(first);
                        order.add(0, first);
                    });
        }
        int count = field.size() > 2 * MOST_TRIED ? 0 : Math.min(order.size(), MOST_TRIED);
        for (int b = 1; b < count; b++) {
            for (int a = b - 1; a >= 0; a--) {
                PlaneCoordinates plane = of(field, order.get(a), order.get(b));
                if (plane.closed
                        && plane.rest.rows().size() == field.totals().laws().size()) {
                    return plane;
                }
            }
        }
        return of(field, order.get(0), order.get(1));
    }

    /** The whole state at a point, with what the plane does not settle as at the start; null if the totals rule it out. */
    double @Nullable [] state(double across, double up) {
        double[] state = unchecked(across, up);
        return rest.states().stream().allMatch(i -> state[i] >= 0) ? state : null;
    }

    double[] unchecked(double across, double up) {
        double[] start = field.scenario().starts();
        double[] state = start.clone();
        state[x.first()] = across;
        state[y.first()] = up;
        rest.complete(state, start);
        return state;
    }
}
