package org.eyam.internal.analyze.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.AnalysisReport;
import org.eyam.internal.analyze.arclength.Bifurcation;
import org.eyam.internal.analyze.arclength.Branches;
import org.eyam.internal.analyze.arclength.ParameterRange;
import org.eyam.internal.analyze.continuation.EquilibriaOnGrid.Slice;
import org.eyam.internal.analyze.cycles.CycleBranches;
import org.eyam.internal.analyze.cycles.CycleTables;
import org.eyam.internal.analyze.cycles.OrbitEquations;
import org.eyam.internal.analyze.equilibria.Equilibria;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.internal.analyze.equilibria.Equilibrium.Stability;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.field.Variables;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.analyze.sweep.ParameterGrid;
import org.eyam.internal.cluster.Cluster;
import org.eyam.internal.ensemble.PortableScenario;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.simulate.run.MethodWarnings;
import org.eyam.report.Progress;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The equilibria and the cycles along the values of one name, with the bifurcations between those values. For one thread. */
public final class BifurcationDiagram {
    public static final int MOST_POINTS = 10_000;

    /** Branches are looked for at about so many values: at further ones if the grid is coarse, and the model small. */
    private static final int LEAST_SEEDED = 9;

    private static final int MOST_SEEDED = 200;
    private static final int SMALL = 10;

    /** Cycles are looked for from the start at so many values, and at up to so many where nothing stable is known. */
    private static final int SEARCHES = 5;

    private static final int MOST_SEARCHES = 25;
    private static final int MOST_WARNINGS = 10;

    private final ParsedModel model;
    private final Scenario base;
    private final ParameterGrid grid;
    private final ParameterRange range;
    private final Progress progress;
    private final Branches branches;
    private final Variables variables;
    private final SortedMap<Double, List<Equilibrium>> equilibria = new TreeMap<>();
    private List<CycleBranches.Hopf> hopfPoints = List.of();
    private @Nullable EquilibriaOnGrid onGrid;
    private @Nullable CycleTables cycles;
    private BitSet live;

    public BifurcationDiagram(ParsedModel model, Scenario base, ParameterGrid grid, Progress progress) {
        this.model = model;
        this.base = base;
        this.grid = grid;
        this.progress = progress;
        double[] values = Arrays.stream(grid.values().get(0)).sorted().toArray();
        range = new ParameterRange(grid.names().get(0), values[0], values[values.length - 1]);
        branches = new Branches(range);
        variables = Variables.of(base.model());
        live = field(range.generic()).totals().live();
    }

    private VectorField field(double value) {
        return new VectorField(range.scenario(base, value));
    }

    /** Makes ready to follow cycles, or refuses the model. */
    public OrbitEquations orbitEquations(@Nullable Forcing forcing) {
        if (forcing != null) {
            DoubleStream.of(range.generic(), range.low(), range.high())
                    .forEach(value -> forcing.check(range.scenario(base, value)));
        }
        return new OrbitEquations(base, range, forcing);
    }

    /**
     * Finds the equilibria at each value, and follows their branches.
     *
     * @param cluster null for this machine
     */
    public void followEquilibria(int threads, @Nullable Cluster cluster) {
        String obstacle = AnalysisReport.obstacle(field(range.low()));
        if (obstacle != null && AnalysisReport.obstacle(field(range.high())) != null) {
            throw new InputException(obstacle);
        }
        int size = grid.size();
        EquilibriaOnGrid found = cluster == null
                ? EquilibriaOnGrid.of(model, base, grid, 0, size, threads, progress)
                : cluster.reduce(
                        new EquilibriaOnGrid.Finding(PortableScenario.of(model, base), grid),
                        done -> progress.update("points", done, size));
        onGrid = found;
        found.all().forEach(slice -> equilibria.put(grid.point(equilibria.size())[0], slice.equilibria()));
        SortedMap<Double, List<Equilibrium>> left = new TreeMap<>(equilibria);
        if (range.low() < range.high() && AnalysisReport.obstacle(field(range.generic())) == null) {
            continueFrom(left);
        }
        branches.pieces.addAll(new GridBranches(variables).join(left));
        if (left.values().stream().flatMap(List::stream).anyMatch(one -> one.kind() == Equilibrium.Kind.FAMILY)) {
            branches.remarks.add(
                    "Equilibria of kind `family` lie in a continuum, which has no branches to follow. They are"
                            + " joined from one value to the next, and their changes of stability are not located.");
        }
    }

    /** Takes out of some equilibria those that the branches pass through. */
    private void continueFrom(SortedMap<Double, List<Equilibrium>> left) {
        SortedMap<Double, List<Equilibrium>> seeds = new TreeMap<>();
        spread(List.copyOf(left.keySet()), MOST_SEEDED).forEach(value -> seeds.put(value, left.get(value)));
        for (int k = 1; k < LEAST_SEEDED - 1 && grid.size() < LEAST_SEEDED - 2 && live.cardinality() <= SMALL; k++) {
            double value = range.at((k + 0.0377) / (LEAST_SEEDED - 1));
            seeds.put(
                    value,
                    EquilibriaOnGrid.at(model, base, range.name(), value, failure -> {})
                            .equilibria());
        }
        EquilibriumBranches followed = new EquilibriumBranches(
                base,
                branches,
                seeds.values().stream()
                        .flatMap(List::stream)
                        .map(Equilibrium::state)
                        .toList());
        seeds.forEach((value, slice) -> slice.stream()
                .filter(one -> one.kind() != Equilibrium.Kind.FAMILY && one.kind() != Equilibrium.Kind.DEGENERATE)
                .forEach(one -> followed.follow(value, one.state())));
        followed.followTheRest();
        hopfPoints = followed.hopfPoints;
        left.replaceAll((value, slice) -> slice.stream()
                .filter(one -> !followed.covers(value, one.state()))
                .toList());
    }

    /** Up to so many, evenly spread and with both ends. */
    private static List<Double> spread(List<Double> values, int most) {
        return values.size() <= most
                ? values
                : IntStream.range(0, most)
                        .mapToObj(k -> values.get((int) ((long) k * (values.size() - 1) / (most - 1))))
                        .toList();
    }

    /** Follows the cycles from the Hopf points, and those that trajectories lead to at some of the values. */
    public void followCycles(OrbitEquations equations) {
        CycleBranches followed = new CycleBranches(equations, branches);
        List<Double> values =
                Arrays.stream(grid.values().get(0)).sorted().boxed().toList();
        List<Double> always = spread(values, SEARCHES);
        List<Double> tried = spread(values, MOST_SEARCHES);
        long total = hopfPoints.size() + 2L * values.size();
        long done = 0;
        for (CycleBranches.Hopf hopf : hopfPoints) {
            followed.from(hopf);
            progress.update("searches for cycles", ++done, total);
        }
        for (double value : values) {
            List<Equilibrium> there = equilibria.getOrDefault(value, List.of());
            boolean settled = there.stream().anyMatch(one -> one.stability() == Stability.STABLE);
            if (always.contains(value)
                    || followed.hasFamily()
                    || tried.contains(value) && !settled && !followed.hasStable(value)) {
                followed.fromStart(value);
            }
            for (Equilibrium one : there) {
                if (one.isUnstableFocus() && tried.contains(value) && !followed.hasStable(value)) {
                    followed.around(value, one, field(value).jacobian().at(one.state(), 0));
                }
            }
            progress.update("searches for cycles", ++done, total);
        }
        CycleTables tables = new CycleTables(equations);
        for (int point = 0; point < grid.size(); point++) {
            int index = point;
            tables.add(followed.at(grid.point(point)[0]), row -> grid.row(index, row));
            progress.update("searches for cycles", ++done, total);
        }
        cycles = tables;
        live = equations.liveStates();
        if (followed.hasFamily()) {
            branches.remarks.add(
                    "A neutral cycle is one of a family, so at each value it is the one that the start lies on.");
        }
        if (branches.pieces.stream().noneMatch(piece -> piece.to().isCycle())) {
            branches.remarks.add("No cycle was found.");
        }
    }

    /** Adds the tables of what has been followed, and {@code bifurcations}. */
    public void addTo(ReportBuilder report) {
        if (cycles != null) {
            report.table(cycles.cycles(grid::columns));
        }
        if (onGrid != null) {
            List<Slice> slices = List.copyOf(onGrid.all());
            List<List<@Nullable Object>> rows = new ArrayList<>();
            for (int point = 0; point < slices.size(); point++) {
                for (List<@Nullable Object> row : slices.get(point).rows()) {
                    rows.add(grid.row(point, row));
                }
            }
            report.table(ReportTables.of("sweep", grid.columns(Equilibria.columns(base.model())), rows))
                    .value("equilibria_complete", slices.stream().allMatch(Slice::complete))
                    .warnings(onGrid.failures.warnings(grid));
            if (!base.model().events().isEmpty()) {
                report.warning("equilibria ignore the model's events: they are those of the equations between events");
            }
        }
        report.table(bifurcations());
        if (cycles != null) {
            report.table(cycles.multipliers(grid::columns));
        }
        report.warnings(MethodWarnings.ofCentres(base.model(), "the analysis"))
                .warnings(branches.warnings.stream().limit(MOST_WARNINGS).toList());
        if (branches.warnings.size() > MOST_WARNINGS) {
            report.warning("and likewise at " + (branches.warnings.size() - MOST_WARNINGS) + " more places");
        }
        if (!branches.remarks.isEmpty()) {
            report.note("Branches", String.join("\n", branches.remarks));
        }
        List<Figure> figures = new BranchFigures(branches, grid.axis(0)).of(variables, live);
        report.figures(() -> figures);
    }

    private Table bifurcations() {
        List<String> own = List.of("kind", "criticality", "period");
        List<String> columns = new ArrayList<>(own.subList(0, 1));
        List<String> states = variables.names().subList(0, variables.populations());
        states.forEach(name -> columns.add(name + (own.contains(name) ? " (state)" : "")));
        columns.addAll(own.subList(1, own.size()));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Bifurcation one : branches.bifurcations()) {
            List<@Nullable Object> row = new ArrayList<>(
                    ReportTables.row(one.point().value(), one.kind().word()));
            for (int k = 0; k < states.size(); k++) {
                row.add(variables.isLive(k, live) ? one.point().mean()[k] + 0.0 : Double.NaN);
            }
            Bifurcation.Criticality criticality = one.criticality();
            row.add(criticality == null ? null : criticality.word());
            row.add(one.point().period());
            rows.add(Collections.unmodifiableList(row));
        }
        return ReportTables.of("bifurcations", grid.columns(columns), rows);
    }
}
