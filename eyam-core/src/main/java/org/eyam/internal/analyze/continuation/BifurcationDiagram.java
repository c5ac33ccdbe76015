package org.eyam.internal.analyze.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.AnalysisReport;
import org.eyam.internal.analyze.continuation.EquilibriaOnGrid.Slice;
import org.eyam.internal.analyze.equilibria.Equilibria;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.analyze.sweep.ParameterGrid;
import org.eyam.internal.analyze.sweep.PointFailures;
import org.eyam.internal.cluster.Cluster;
import org.eyam.internal.ensemble.PortableScenario;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.simulate.run.MethodWarnings;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** The equilibria at each value of one name. */
public final class BifurcationDiagram {
    public static final int MOST_POINTS = 10_000;
    private static final int MOST_FIGURES = 6;

    /** A figure bisects so many times at each of so many bifurcations, so that its branches meet. */
    private static final int HALVINGS = 10;

    private static final int MOST_REFINED = 12;

    private final ParsedModel model;
    private final Scenario base;
    private final ParameterGrid grid;
    private final Slice[] slices;
    private final PointFailures failures;

    /** @param cluster null for this machine */
    public BifurcationDiagram(
            ParsedModel model,
            Scenario base,
            ParameterGrid grid,
            int threads,
            Progress progress,
            @Nullable Cluster cluster) {
        this.model = model;
        this.base = base;
        this.grid = grid;
        int size = grid.size();
        String obstacle = AnalysisReport.obstacle(new VectorField(base.with(grid.names(), grid.point(0))));
        if (obstacle != null
                && AnalysisReport.obstacle(new VectorField(base.with(grid.names(), grid.point(size - 1)))) != null) {
            throw new InputException(obstacle);
        }
        EquilibriaOnGrid found = cluster == null
                ? EquilibriaOnGrid.of(model, base, grid, 0, size, threads, progress)
                : cluster.reduce(
                        new EquilibriaOnGrid.Finding(PortableScenario.of(model, base), grid),
                        done -> progress.update("points", done, size));
        slices = found.all().toArray(new Slice[0]);
        failures = found.failures;
    }

    public void addTo(ReportBuilder report) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int point = 0; point < slices.length; point++) {
            for (List<@Nullable Object> row : slices[point].rows()) {
                rows.add(grid.row(point, row));
            }
        }
        report.table(ReportTables.of("sweep", grid.columns(Equilibria.columns(base.model())), rows))
                .value("equilibria_complete", Arrays.stream(slices).allMatch(Slice::complete))
                .warnings(failures.warnings(grid))
                .figures(this::figures);
        report.warnings(MethodWarnings.ofCentres(base.model(), "the analysis"));
        if (!base.model().events().isEmpty()) {
            report.warning("equilibria ignore the model's events: they are those of the equations between events");
        }
    }

    private static List<Equilibrium.Stability> pattern(List<Equilibrium> equilibria) {
        return equilibria.stream().map(Equilibrium::stability).toList();
    }

    /** Bisects for the bifurcation between two values, and keeps the equilibria that it finds on the way. */
    private void refine(Map.Entry<Double, List<Equilibrium>> from, double to, Map<Double, List<Equilibrium>> found) {
        double low = from.getKey();
        double high = to;
        for (int k = 0; k < HALVINGS; k++) {
            double middle = (low + high) / 2;
            List<Equilibrium> there = EquilibriaOnGrid.at(
                            model, base, grid.names().get(0), middle, failure -> {})
                    .equilibria();
            found.put(middle, there);
            boolean same = pattern(there).equals(pattern(from.getValue()));
            low = same ? middle : low;
            high = same ? high : middle;
        }
    }

    private List<Figure> figures() {
        Map<Double, List<Equilibrium>> found = new TreeMap<>();
        for (int point = 0; point < slices.length; point++) {
            found.put(grid.point(point)[0], slices[point].equilibria());
        }
        List<Map.Entry<Double, List<Equilibrium>>> coarse = List.copyOf(new TreeMap<>(found).entrySet());
        IntStream.range(1, coarse.size())
                .filter(k -> !pattern(coarse.get(k - 1).getValue())
                        .equals(pattern(coarse.get(k).getValue())))
                .limit(MOST_REFINED)
                .forEach(k -> refine(coarse.get(k - 1), coarse.get(k).getKey(), found));
        Branches branches =
                new Branches(found.keySet().stream().mapToDouble(at -> at).toArray(), List.copyOf(found.values()));
        BitSet live = new VectorField(base).totals().live();
        return base.model().populations().stream()
                .filter(one -> live.get(one.first()))
                .limit(MOST_FIGURES)
                .map(one -> new Figure(
                        "Bifurcation diagram: equilibria of " + one.name() + " against "
                                + grid.names().get(0),
                        grid.axis(0),
                        Figure.Axis.of(one.name()),
                        branches.layers(one)))
                .toList();
    }
}
