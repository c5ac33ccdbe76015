package org.eyam.internal.analyze.continuation;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.AnalysisReport;
import org.eyam.internal.analyze.equilibria.Equilibria;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.analyze.sweep.ParameterGrid;
import org.eyam.internal.analyze.sweep.PointFailures;
import org.eyam.internal.analyze.sweep.PointScheduler;
import org.eyam.internal.cluster.Reducible;
import org.eyam.internal.ensemble.PortableScenario;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** The equilibria at some of the values of one name. */
final class EquilibriaOnGrid implements Serializable {
    final PointFailures failures = new PointFailures();
    private final SortedMap<Integer, Slice> byPoint = new TreeMap<>();

    /** What is kept of one point. */
    record Slice(List<Equilibrium> equilibria, List<List<@Nullable Object>> rows, boolean complete) {}

    /** Finds those from one point up to another. */
    static EquilibriaOnGrid of(
            ParsedModel model, Scenario base, ParameterGrid grid, int from, int to, int threads, Progress progress) {
        EquilibriaOnGrid slices = new EquilibriaOnGrid();
        PointScheduler.share(from, to, threads, progress, () -> point -> {
            Consumer<RuntimeException> failed = failure -> slices.failures.failed(point, failure);
            slices.put(point, at(model, base, grid.names().get(0), grid.point(point)[0], failed));
        });
        return slices;
    }

    static Slice at(ParsedModel model, Scenario base, String name, double value, Consumer<RuntimeException> failed) {
        try {
            Scenario scenario = base.with(name, value);
            model.check(scenario);
            VectorField field = new VectorField(scenario);
            String obstacle = AnalysisReport.obstacle(field);
            if (obstacle != null) {
                throw new InputException(obstacle);
            }
            Equilibria found = new AnalysisReport(field, new BitSet()).equilibria();
            return new Slice(List.copyOf(found.all()), List.copyOf(found.rows(field)), found.complete());
        } catch (InputException | ComputationException failure) {
            failed.accept(failure);
            Object[] empty = new Object[Equilibria.columns(base.model()).size()];
            return new Slice(List.of(), List.of(ReportTables.row(empty)), false);
        }
    }

    private synchronized void put(int point, Slice slice) {
        byPoint.put(point, slice);
    }

    /** In the order of their points. */
    Collection<Slice> all() {
        return byPoint.values();
    }

    /** The same on a cluster. */
    record Finding(PortableScenario base, ParameterGrid grid) implements Reducible<EquilibriaOnGrid> {
        @Override
        public long size() {
            return grid.size();
        }

        @Override
        public EquilibriaOnGrid block(long from, long to, int threads) {
            ParsedModel model = base.model().open();
            return of(model, base.in(model), grid, (int) from, (int) to, threads, Progress.NONE);
        }

        @Override
        public EquilibriaOnGrid merge(EquilibriaOnGrid some, EquilibriaOnGrid more) {
            some.byPoint.putAll(more.byPoint);
            some.failures.merge(more.failures);
            return some;
        }
    }
}
