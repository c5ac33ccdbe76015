package org.eyam.internal.analyze.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.internal.analyze.equilibria.Equilibrium.Stability;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.model.Population;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;

/** The cycle that a model's start leads to or lies on, and those around its unstable foci. For one thread. */
public final class CycleReport {
    private static final long MOST_STEPS = 600_000;
    private static final int MOST_FOCI = 20;

    private final OrbitEquations equations;
    private final List<Cycle> cycles = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final StringJoiner note = new StringJoiner("\n");

    /** @param equations in which nothing is varied */
    public CycleReport(VectorField field, OrbitEquations equations, List<Equilibrium> equilibria) {
        this.equations = equations;
        CycleSearch search = new CycleSearch(equations, 0, MOST_STEPS, false);
        Cycle own = search.fromStart();
        Optional.ofNullable(search.obstacle()).ifPresent(warnings::add);
        if (own == null || own.isConstant()) {
            note.add("No cycle was found from the start: its trajectory "
                    + (own == null ? search.ending() : CycleSearch.Ending.RESTS).words + ".");
        } else {
            cycles.add(own);
            note.add("Cycle 1 is the one that the start leads to or lies on.");
        }
        int[] foci = IntStream.range(0, equilibria.size())
                .filter(k -> equilibria.get(k).isUnstableFocus() && !equations.isForced())
                .limit(MOST_FOCI)
                .toArray();
        for (int k : foci) {
            Equilibrium focus = equilibria.get(k);
            search = new CycleSearch(equations, 0, MOST_STEPS / 2, true);
            Cycle cycle = search.around(focus, field.jacobian().at(focus.state(), 0));
            Optional.ofNullable(search.obstacle()).ifPresent(warnings::add);
            if (cycle != null && cycles.stream().noneMatch(cycle::isSame)) {
                cycles.add(cycle);
                note.add("Cycle " + cycles.size() + " is reached from beside equilibrium " + (k + 1) + ".");
            } else if (cycle == null) {
                note.add("No cycle was found around equilibrium " + (k + 1) + ": the trajectory from beside it "
                        + search.ending().words + ".");
            }
        }
        if (cycles.stream().anyMatch(cycle -> cycle.inFamily)) {
            note.add("A neutral cycle is one of a family, and another start lies on another.");
        }
    }

    public List<Cycle> cycles() {
        return cycles;
    }

    /** A population through one period of each cycle. Under forcing the times are those of the seasons. */
    public Figure course(Population population, double startTime) {
        List<Figure.Layer> layers = new ArrayList<>();
        for (Cycle cycle : cycles) {
            DoubleStream.Builder when = DoubleStream.builder();
            List<double[]> points = cycle.points(when);
            double[] times = when.build().map(time -> time - startTime).toArray();
            double laps = Math.floor(times[0] / cycle.period) * cycle.period;
            // What lies past the end of a period is drawn at its beginning.
            int past = (int) Arrays.stream(times)
                    .filter(time -> time - laps <= cycle.period)
                    .count();
            int[] order = IntStream.range(0, times.length)
                    .map(k -> (k + past) % times.length)
                    .toArray();
            layers.add(new Figure.Line(
                    cycles.size() > 1 ? "cycle " + (layers.size() + 1) : "",
                    layers.size(),
                    cycle.stability() == Stability.UNSTABLE ? Figure.Stroke.DASHED : Figure.Stroke.SOLID,
                    Arrays.stream(order)
                            .mapToDouble(k -> times[k] - laps - (k < past ? 0 : cycle.period))
                            .toArray(),
                    Arrays.stream(order)
                            .mapToDouble(k -> VectorField.size(population, points.get(k)))
                            .toArray()));
        }
        return new Figure(
                "cycle",
                population.name() + " through one cycle",
                Figure.Axis.of("time within the cycle"),
                Figure.Axis.of(population.name()),
                layers);
    }

    /** Adds the tables {@code cycles} and {@code multipliers}, and the note {@code Cycles}. */
    public void addTo(ReportBuilder report) {
        CycleTables tables = new CycleTables(equations);
        tables.add(cycles, UnaryOperator.identity());
        report.table(tables.cycles(UnaryOperator.identity()))
                .table(tables.multipliers(UnaryOperator.identity()))
                .warnings(warnings)
                .note("Cycles", note.toString());
    }
}
