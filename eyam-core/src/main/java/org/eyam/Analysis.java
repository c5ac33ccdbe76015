package org.eyam;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.AnalysisReport;
import org.eyam.internal.analyze.EffectivePotential;
import org.eyam.internal.analyze.EquationPrinter;
import org.eyam.internal.analyze.InfectionReport;
import org.eyam.internal.analyze.PhasePortrait;
import org.eyam.internal.analyze.arclength.ParameterRange;
import org.eyam.internal.analyze.cycles.OrbitEquations;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.model.Population;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Spelling;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * What a model's text says about its behaviour: conserved quantities, equilibria and their stability, cycles, R0, and the phase plane.
 * Immutable: each setting gives a new analysis.
 *
 * <pre>{@code
 * Report report = Analysis.of(Model.load("seir")).run();
 * double r0 = report.number("r0");
 * Table equilibria = report.table("equilibria");
 * }</pre>
 */
public final class Analysis {
    private static final int MOST_EXACT_STATES = 200_000;

    private final Model model;
    private final List<Population> infected;
    private final List<Population> plane;
    private final @Nullable Population potential;
    private final List<double[]> orbits;
    private final boolean cycles;
    private final @Nullable Forcing forcing;

    private Analysis(
            Model model,
            List<Population> infected,
            List<Population> plane,
            @Nullable Population potential,
            List<double[]> orbits,
            boolean cycles,
            @Nullable Forcing forcing) {
        this.model = model;
        this.infected = infected;
        this.plane = plane;
        this.potential = potential;
        this.orbits = orbits;
        this.cycles = cycles;
        this.forcing = forcing;
    }

    /** With the infected states and the axes of the phase plane found from the model's structure. */
    public static Analysis of(Model model) {
        return new Analysis(model, List.of(), List.of(), null, List.of(), false, null);
    }

    /** Takes these states as the infected ones. An array's name stands for all its elements. */
    public Analysis infected(String... states) {
        List<Population> all = new ArrayList<>();
        for (String name : states) {
            List<Population> elements = model.parsed().model().populations().stream()
                    .filter(one -> VectorField.array(one).equals(name))
                    .toList();
            all.addAll(elements.isEmpty() ? List.of(population(name, "--infected")) : elements);
        }
        return new Analysis(model, List.copyOf(all), plane, potential, orbits, cycles, forcing);
    }

    /** The two states of the phase plane. */
    public Analysis plane(String x, String y) {
        List<Population> axes = List.of(population(x, "--plane"), population(y, "--plane"));
        if (axes.get(0).equals(axes.get(1))) {
            throw new InputException("--plane needs two different states, but names `" + x + "` twice");
        }
        return new Analysis(model, infected, axes, potential, orbits, cycles, forcing);
    }

    /** The state in which the table {@code potential} is given, for a model with one free state. */
    public Analysis potential(String state) {
        return new Analysis(model, infected, plane, population(state, "--potential"), orbits, cycles, forcing);
    }

    /** Adds the orbit from a point of the phase plane. Other states follow by conservation, or start as in the model. */
    public Analysis orbit(double x, double y) {
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            throw new InputException("an orbit must start at two finite numbers");
        }
        List<double[]> more = new ArrayList<>(orbits);
        more.add(new double[] {x, y});
        return new Analysis(model, infected, plane, potential, List.copyOf(more), cycles, forcing);
    }

    /**
     * Also finds the periodic orbit that the start leads to or lies on, and those around unstable foci. They go into the tables
     * {@code cycles} and {@code multipliers}, and into the phase plane. A model that depends on time needs its {@link #forcing}.
     */
    public Analysis cycles() {
        return new Analysis(model, infected, plane, potential, orbits, true, forcing);
    }

    /**
     * Says that the rates and the events repeat with this period, which is checked. {@code r0} is then the threshold of the
     * periodic system, and the period of a cycle is a multiple of this one.
     */
    public Analysis forcing(double period) {
        return new Analysis(model, infected, plane, potential, orbits, cycles, new Forcing(period));
    }

    private Population population(String typed, String option) {
        String name = model.parsed().settable(typed);
        return model.parsed().model().populations().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(option + " takes states, but `" + name
                        + "` is a parameter; the states are " + Spelling.list(model.states())));
    }

    BitSet infectedStates() {
        BitSet states = new BitSet();
        infected.forEach(one -> states.or(VectorField.stages(one)));
        return states;
    }

    /** Does the whole analysis. */
    public Report run() {
        ReportBuilder report = model.report("analyze");
        VectorField field = new VectorField(model.scenario());
        AnalysisReport study = study(field, report);
        study.addTo(report, forcing);
        EquationPrinter printer = new EquationPrinter(field);
        printer.addTo(report);
        EffectivePotential line = line(study);
        if (line != null) {
            report.table(line.table());
        }
        return report.figures(() -> {
                    // A field is for one thread at a time.
                    synchronized (field) {
                        List<Figure> figures = new ArrayList<>(portrait(study, line));
                        figures.addAll(study.cycleFigures());
                        figures.addAll(line == null ? List.of() : line.figures(() -> longRun(line.name())));
                        figures.add(printer.diagram());
                        return figures;
                    }
                })
                .build();
    }

    /**
     * Only the values about the infection, which is quick: {@code infected}, {@code r0}, {@code r_control},
     * {@code r_start}, {@code vaccination_threshold}, {@code peak}, {@code peak_time} and {@code final_size}. The last three
     * are also in the tables {@code populations} and {@code species}, which keep hosts and vectors apart; the second has the
     * strata of each together, under its {@code infected} states. A model without an infection has none of these.
     */
    public Report thresholds() {
        ReportBuilder report = model.report("thresholds");
        VectorField field = new VectorField(model.scenario());
        checkForcing(field, report);
        InfectionReport epidemic = InfectionReport.of(field, infectedStates());
        if (epidemic != null) {
            epidemic.addTo(report, forcing);
            report.table(epidemic.populations()).table(epidemic.species());
        }
        return report.build();
    }

    /**
     * Only the differential equations, as TeX: the tables {@code equations} (each state's rate of change) and
     * {@code definitions} (each {@code let}), both with the columns {@code name, symbol, tex}; {@code changes}
     * ({@code transition, state, change}); and {@code observed} ({@code column, centre}), which has the expression that each column
     * of data is compared with. Nothing is solved.
     */
    public Report equations() {
        return TexEquations.of(model);
    }

    /** Only the flow diagram, with the notes {@code Equations} and {@code Jacobian}. Nothing is solved. */
    public Report diagram() {
        ReportBuilder report = model.report("equations");
        EquationPrinter printer = new EquationPrinter(new VectorField(model.scenario()));
        printer.addTo(report);
        List<Figure> diagram = List.of(printer.diagram());
        return report.figures(() -> diagram).build();
    }

    /** Only the phase plane, or the phase line of a model with one free state, as the report's figure if there is one. */
    public Report phasePlane() {
        ReportBuilder report = model.report("phase plane");
        AnalysisReport study = study(new VectorField(model.scenario()), report);
        List<Figure> figures = portrait(study, line(study));
        return report.figures(() -> figures).build();
    }

    private void checkForcing(VectorField field, ReportBuilder report) {
        if (forcing != null) {
            forcing.check(model.scenario());
            report.run("forcing", forcing.period());
            if (!OrbitEquations.dependsOnTime(field)) {
                report.warning(Forcing.UNUSED);
            }
        }
    }

    private AnalysisReport study(VectorField field, ReportBuilder report) {
        checkForcing(field, report);
        OrbitEquations equations = cycles ? new OrbitEquations(model.scenario(), ParameterRange.NONE, forcing) : null;
        AnalysisReport study = new AnalysisReport(field, infectedStates());
        if (equations != null) {
            study.findCycles(equations);
        }
        return study;
    }

    private boolean isDelayed() {
        return model.parsed().model().firstDelay() != null;
    }

    private @Nullable EffectivePotential line(AnalysisReport study) {
        return isDelayed() ? null : EffectivePotential.of(study, potential);
    }

    private List<Figure> portrait(AnalysisReport study, @Nullable EffectivePotential line) {
        if (line != null && plane.isEmpty()) {
            return List.of(line.phaseLine());
        }
        return model.states().size() < 2 || isDelayed() ? List.of() : List.of(PhasePortrait.of(study, plane, orbits));
    }

    /** A state's exact distribution in the long run, where the model is a chain that is small enough. */
    private Map<String, Table> longRun(String state) {
        Exact exact = Exact.of(model).maxStates(MOST_EXACT_STATES);
        String text = state.endsWith("]") ? state : ExpressionPrinter.name(state);
        try {
            return Map.of(
                    "exact quasi-stationary distribution",
                    exact.quasiStationaryLaw(text).table("distribution"));
        } catch (InputException | ComputationException neverAbsorbed) {
            try {
                return Map.of(
                        "exact stationary distribution",
                        exact.stationaryLaw(text).table("distribution"));
            } catch (InputException | ComputationException unaffordable) {
                return Map.of();
            }
        }
    }
}
