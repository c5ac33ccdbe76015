package org.eyam.internal.analyze;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.cycles.Cycle;
import org.eyam.internal.analyze.cycles.CycleReport;
import org.eyam.internal.analyze.cycles.OrbitEquations;
import org.eyam.internal.analyze.equilibria.Equilibria;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.FixedDelays;
import org.eyam.internal.model.Population;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Marker;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.simulate.run.MethodWarnings;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** A model's infection and equilibria, and the report that is made of them. For one thread. */
public final class AnalysisReport {
    final VectorField field;
    final @Nullable InfectionReport infectionReport;
    final Equilibria equilibria;

    private @Nullable CycleReport cycleReport;

    /** @param infected the infected states, or none if they are to be found */
    public AnalysisReport(VectorField field, BitSet infected) {
        this.field = field;
        infectionReport = InfectionReport.of(field, infected);
        equilibria = obstacle(field) != null
                ? new Equilibria(List.of(), false, List.of())
                : Equilibria.of(field, infectionReport == null ? null : infectionReport.diseaseFree());
    }

    /** Why equilibria are not looked for, if they are not. */
    public static @Nullable String obstacle(VectorField field) {
        Expr delay = field.delay();
        if (delay != null) {
            return (field.hasLag() ? "R0, conservation laws, equilibria" : "equilibria")
                    + " and the phase plane are not worked out for a model with "
                    + (field.hasLag() ? "`lag`" : FixedDelays.name(delay))
                    + ", whose stability is not that of ordinary equations; "
                    + FixedDelays.standIn(delay);
        }
        if (!field.isAutonomous()) {
            return "the rates depend on time, so the model has no equilibria (steady states); set the time-varying terms"
                    + " to 0 to see those of the model without them, or, if they repeat, give --forcing and --cycles";
        }
        return field.size() > Equilibria.MOST_STATES
                ? "equilibria are left out: the model has " + Numbers.count(field.size()) + " states, and the limit is "
                        + Equilibria.MOST_STATES
                : null;
    }

    /** Looks for cycles too. */
    public void findCycles(OrbitEquations equations) {
        cycleReport = new CycleReport(field, equations, equilibria.all());
    }

    /** The most telling population through one period, if there is a cycle. */
    public List<Figure> cycleFigures() {
        return cycleReport == null || cycles().isEmpty()
                ? List.of()
                : List.of(cycleReport.course(
                        populationsByRelevance().get(0), field.scenario().startTime()));
    }

    List<Cycle> cycles() {
        return cycleReport == null ? List.of() : cycleReport.cycles();
    }

    public Equilibria equilibria() {
        return equilibria;
    }

    /** Adds the infection, the tables {@code equilibria}, {@code eigenvalues}, {@code conservation} and {@code populations}, and their notes. */
    public void addTo(ReportBuilder report, @Nullable Forcing forcing) {
        if (cycleReport != null) {
            cycleReport.addTo(report);
        }
        String obstacle = obstacle(field);
        // Whoever gives the period of the rates knows that they depend on time.
        if (obstacle != null && (forcing == null || field.isAutonomous() || field.delay() != null)) {
            report.warning(obstacle);
        }
        report.warnings(MethodWarnings.ofCentres(field.asWritten(), "the analysis"));
        if (infectionReport != null) {
            infectionReport.addTo(report, forcing);
        }
        List<List<@Nullable Object>> eigenvalues = new ArrayList<>();
        long row = 0;
        for (Equilibrium one : equilibria.all()) {
            long number = ++row;
            one.eigenvalues()
                    .forEach(value -> eigenvalues.add(ReportTables.row(number, value.real(), value.imaginary())));
        }
        report.table(ReportTables.of("equilibria", Equilibria.columns(field.model()), equilibria.rows(field)))
                .table(ReportTables.of("eigenvalues", List.of("equilibrium", "real", "imaginary"), eigenvalues))
                .table(new EquationPrinter(field).conservation());
        if (infectionReport != null) {
            report.table(infectionReport.populations());
        }
        if (obstacle == null) {
            report.value("equilibria_complete", equilibria.complete()).note("Equilibria", remarks());
        }
        if (!field.model().events().isEmpty()) {
            report.warning(
                    "equilibria and conservation laws ignore the model's events: they are those of the equations between"
                            + " events, with the parameters as at the start");
        }
        if (!field.totals().complete()) {
            report.warning("only the conservation laws that follow from the stoichiometry alone were looked for");
        }
    }

    private String remarks() {
        StringJoiner text = new StringJoiner("\n");
        text.add(
                equilibria.complete()
                        ? "The list is complete: exact algebra shows that there is no other non-negative equilibrium (steady"
                                + " state) with these conserved totals."
                        : "The list comes from a numerical search, and is not known to be complete.");
        for (BitSet zeros : equilibria.resting()) {
            text.add(
                    zeros.isEmpty()
                            ? "Every state is an equilibrium."
                            : "Every state with " + String.join(" = ", field.names(zeros)) + " = 0 is an equilibrium.");
        }
        if (equilibria.all().stream().anyMatch(one -> one.kind() == Equilibrium.Kind.FAMILY)) {
            text.add("A row of kind `family` is one of a continuum of equilibria, along which stability may change.");
        }
        if (equilibria.all().stream().anyMatch(one -> !one.smooth())) {
            text.add("The rates are not smooth at row "
                    + IntStream.range(0, equilibria.all().size())
                            .filter(k -> !equilibria.all().get(k).smooth())
                            .mapToObj(k -> Integer.toString(k + 1))
                            .collect(Collectors.joining(", "))
                    + " (a jump, or 0 / 0), so the eigenvalues there are only a guide.");
        }
        BitSet counters =
                StateSets.where(field.size(), i -> !field.totals().live().get(i));
        if (!counters.isEmpty()) {
            text.add("Left out, since no rate depends on them and they need not reach a steady state: "
                    + Spelling.list(field.names(counters)) + ".");
        }
        return text.toString();
    }

    /** The populations: first the infectious, then the susceptible, then the others, and counters last. */
    List<Population> populationsByRelevance() {
        BitSet infectious = infectionReport == null ? new BitSet() : infectionReport.infection.infectious();
        BitSet susceptible = infectionReport == null ? new BitSet() : infectionReport.infection.susceptible();
        return field.model().populations().stream()
                .sorted(Comparator.comparingInt(one -> VectorField.stages(one).intersects(infectious)
                        ? 0
                        : VectorField.stages(one).intersects(susceptible)
                                ? 1
                                : field.totals().live().get(one.first()) ? 2 : 3))
                .toList();
    }

    /** The equilibria as points, marked by their stability. */
    List<Figure.Layer> marks(ToDoubleFunction<double[]> x, ToDoubleFunction<double[]> y) {
        List<Figure.Layer> layers = new ArrayList<>();
        for (Equilibrium.Stability stability : Equilibrium.Stability.values()) {
            List<double[]> states = equilibria.all().stream()
                    .filter(one -> one.stability() == stability)
                    .map(Equilibrium::state)
                    .toList();
            Marker marker = switch (stability) {
                case STABLE -> Marker.FILLED;
                case UNSTABLE -> Marker.OPEN;
                case NEUTRAL -> Marker.DIAMOND;
            };
            if (!states.isEmpty()) {
                layers.add(new Figure.Points(
                        stability.name().toLowerCase(Locale.ROOT),
                        Figure.INK,
                        marker,
                        states.stream().mapToDouble(x).toArray(),
                        states.stream().mapToDouble(y).toArray()));
            }
        }
        return layers;
    }
}
