package org.eyam;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.Epidemic;
import org.eyam.internal.analyze.Portrait;
import org.eyam.internal.analyze.Potential;
import org.eyam.internal.analyze.Study;
import org.eyam.internal.analyze.Writing;
import org.eyam.internal.analyze.field.Field;
import org.eyam.internal.language.Printer;
import org.eyam.internal.model.Population;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Spelling;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * What a model's text says about its behaviour: conservation laws, equilibria and their stability, R0, and the phase plane.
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

    private Analysis(
            Model model,
            List<Population> infected,
            List<Population> plane,
            @Nullable Population potential,
            List<double[]> orbits) {
        this.model = model;
        this.infected = infected;
        this.plane = plane;
        this.potential = potential;
        this.orbits = orbits;
    }

    /** With the infected states and the axes of the phase plane found from the model's structure. */
    public static Analysis of(Model model) {
        return new Analysis(model, List.of(), List.of(), null, List.of());
    }

    /** Takes these states as the infected ones. An array's name stands for all its elements. */
    public Analysis infected(String... states) {
        List<Population> all = new ArrayList<>();
        for (String name : states) {
            List<Population> elements = model.parsed().model().populations().stream()
                    .filter(one -> Field.array(one).equals(name))
                    .toList();
            all.addAll(elements.isEmpty() ? List.of(population(name, "--infected")) : elements);
        }
        return new Analysis(model, List.copyOf(all), plane, potential, orbits);
    }

    /** The two states of the phase plane. */
    public Analysis plane(String x, String y) {
        List<Population> axes = List.of(population(x, "--plane"), population(y, "--plane"));
        if (axes.get(0).equals(axes.get(1))) {
            throw new InputException("--plane needs two different states, but names `" + x + "` twice");
        }
        return new Analysis(model, infected, axes, potential, orbits);
    }

    /** The state in which the table {@code potential} is given, for a model with one free state. */
    public Analysis potential(String state) {
        return new Analysis(model, infected, plane, population(state, "--potential"), orbits);
    }

    /** Adds the orbit from a point of the phase plane. Other states follow by conservation, or start as in the model. */
    public Analysis orbit(double x, double y) {
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            throw new InputException("an orbit must start at two finite numbers");
        }
        List<double[]> more = new ArrayList<>(orbits);
        more.add(new double[] {x, y});
        return new Analysis(model, infected, plane, potential, List.copyOf(more));
    }

    private Population population(String typed, String option) {
        String name = model.parsed().settable(typed);
        return model.parsed().model().populations().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(option + " takes states, but `" + name
                        + "` is a parameter; the states are " + Spelling.list(model.states())));
    }

    private BitSet infectedStates() {
        BitSet states = new BitSet();
        infected.forEach(one -> states.or(Field.stages(one)));
        return states;
    }

    /** Does the whole analysis. */
    public Report run() {
        ReportBuilder report = model.report("analyze");
        Field field = new Field(model.scenario());
        Study study = new Study(field, infectedStates());
        study.addTo(report);
        Writing writing = new Writing(field);
        writing.addTo(report);
        Potential line = Potential.of(study, potential);
        if (line != null) {
            report.table(line.table());
        }
        return report.figures(() -> {
                    // A field is for one thread at a time.
                    synchronized (field) {
                        List<Figure> figures = new ArrayList<>(portrait(study, line));
                        figures.addAll(line == null ? List.of() : line.figures(() -> longRun(line.name())));
                        figures.add(writing.diagram());
                        return figures;
                    }
                })
                .build();
    }

    /**
     * Only the values about the infection, which is quick: {@code infected}, {@code r0}, {@code r_start},
     * {@code vaccination_threshold}, {@code peak}, {@code peak_time} and {@code final_size}. A model without one has none.
     */
    public Report thresholds() {
        ReportBuilder report = model.report("thresholds");
        Epidemic epidemic = Epidemic.of(new Field(model.scenario()), infectedStates());
        if (epidemic != null) {
            epidemic.addTo(report);
        }
        return report.build();
    }

    /**
     * Only the differential equations, as TeX: the tables {@code equations} (each state's rate of change) and
     * {@code definitions} (each {@code let}), both with the columns {@code name, symbol, tex}, and {@code changes}
     * ({@code transition, state, change}). Nothing is solved.
     */
    public Report equations() {
        return Equations.of(model);
    }

    /** Only the flow diagram, with the notes {@code Equations} and {@code Jacobian}. Nothing is solved. */
    public Report diagram() {
        ReportBuilder report = model.report("equations");
        Writing writing = new Writing(new Field(model.scenario()));
        writing.addTo(report);
        List<Figure> diagram = List.of(writing.diagram());
        return report.figures(() -> diagram).build();
    }

    /** Only the phase plane, or the phase line of a model with one free state, as the report's figure if there is one. */
    public Report phasePlane() {
        ReportBuilder report = model.report("phase plane");
        Study study = new Study(new Field(model.scenario()), infectedStates());
        List<Figure> figures = portrait(study, Potential.of(study, potential));
        return report.figures(() -> figures).build();
    }

    private List<Figure> portrait(Study study, @Nullable Potential line) {
        if (line != null && plane.isEmpty()) {
            return List.of(line.phaseLine());
        }
        return model.states().size() < 2 ? List.of() : List.of(Portrait.of(study, plane, orbits));
    }

    /** A state's exact law in the long run, where the model is a chain that is small enough. */
    private Map<String, Table> longRun(String state) {
        Exact exact = Exact.of(model).maxStates(MOST_EXACT_STATES);
        String text = state.endsWith("]") ? state : Printer.name(state);
        try {
            return Map.of(
                    "exact quasi-stationary law", exact.quasiStationaryLaw(text).table("distribution"));
        } catch (InputException | ComputationException neverAbsorbed) {
            try {
                return Map.of("exact stationary law", exact.stationaryLaw(text).table("distribution"));
            } catch (InputException | ComputationException unaffordable) {
                return Map.of();
            }
        }
    }
}
