package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.dynamics.Reproduction;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.OpenWindows;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.simulate.noise.CompiledDraws;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.step.MethodDescription;
import org.jspecify.annotations.Nullable;

/**
 * The output columns and measures as text, from which each machine of a cluster compiles the same code.
 *
 * @param names of the columns, as {@code rows} reads them
 * @param windows for observed columns, how long the counts of each stay open
 */
public record OutputRequest(
        MethodDescription method,
        Rows rows,
        List<String> names,
        List<String> measures,
        List<OpenWindows> windows,
        Reproduction.@Nullable Source reproduction) {
    public OutputRequest(
            MethodDescription method,
            Rows rows,
            List<String> names,
            List<String> measures,
            Reproduction.Source reproduction) {
        this(method, rows, names, measures, List.of(), reproduction);
    }

    /** Shows the predictions of the observed columns. */
    public static OutputRequest predicting(MethodDescription method, ObservedData observed) {
        return new OutputRequest(method, Rows.OBSERVED, observed.names(), List.of(), observed.windows(), null);
    }
    /** What a run's rows hold. */
    public enum Rows {
        NOTHING,
        /** The named expressions, or without any the populations. */
        SHOWN,
        /** The same, and then the totals of their {@link ShownColumns arrays}. */
        TOTALLED,
        /** A draw of each of the {@link #drawnColumns}, and then the named expressions. */
        DRAWN,
        /** The predictions of the named columns of data. */
        OBSERVED
    }

    /** The same output from runs that are paired with others of the same numbers. */
    public OutputRequest paired() {
        return new OutputRequest(method.forPairs(), rows, names, measures, windows, reproduction);
    }

    /** The same output with totals, if some columns have any. */
    public OutputRequest totalled(ShownColumns columns) {
        return columns.totalled().isEmpty()
                ? this
                : new OutputRequest(method, Rows.TOTALLED, names, measures, windows, reproduction);
    }

    /** What each column shows. */
    public List<Expr> columns(ParsedModel model) {
        return switch (rows) {
            case NOTHING -> List.of();
            case SHOWN -> shown(model);
            case TOTALLED -> withTotals(model);
            case DRAWN -> drawn(model);
            case OBSERVED -> observed(model.model());
        };
    }

    public CompiledModel plan(ParsedModel model) {
        return plan(model, model.scenario(), List.of());
    }

    /** For the model with more events, which a key stands for. */
    public CompiledModel plan(ParsedModel model, Scenario scenario, List<Object> key) {
        List<Expr> columns = columns(model);
        List<Measure> taken = new ArrayList<>();
        for (String text : measures) {
            taken.add(model.measure(text));
        }
        return CompiledModelCache.of(
                model, scenario, method, List.of(rows, List.copyOf(names), windows, key), columns, taken, reproduction);
    }

    private List<Expr> shown(ParsedModel model) {
        List<Expr> columns = new ArrayList<>();
        for (String text : names) {
            columns.add(column(model, text));
        }
        if (names.isEmpty()) {
            for (Population population : model.model().populations()) {
                columns.add(population.size());
            }
        }
        return columns;
    }

    private List<Expr> withTotals(ParsedModel model) {
        List<Expr> columns = shown(model);
        List<String> all = names.isEmpty()
                ? model.model().populations().stream().map(Population::name).toList()
                : names;
        for (ShownColumns.ShownArray array :
                ShownColumns.of("", model, all, true).totalled()) {
            columns.add(Expr.sum(columns.subList(array.first(), array.first() + array.size())));
        }
        return columns;
    }

    /** What {@code --show} means by a text. An observed column stands for its prediction, unless the model has the name too. */
    public static Expr column(ParsedModel model, String text) {
        String name = text.strip().replace("`", "");
        String stem = name.split("\\[", -1)[0];
        for (Observation observation : model.model().observations()) {
            if (!observation.isSingle() && observation.column().equals(name) && model.isUndefinedName(stem, stem)) {
                if (observation.distribution().family().isDensityOnly()) {
                    throw new InputException(
                            observation.place(),
                            "--show has no expected value for `" + name
                                    + "`, since a `logdensity` gives none; show an expression of the states");
                }
                return observation.distribution().centre();
            }
        }
        return model.isUndefinedName(text, "rt") ? Reproduction.RT : model.expression(text, "--show");
    }

    /** The columns of data that a model can make. */
    public static List<String> drawnColumns(FlatModel model) {
        List<String> columns = new ArrayList<>();
        for (Observation observation : model.observations()) {
            if (!observation.isSingle() && observation.distribution().family().isDensityOnly()) {
                throw new InputException(
                        observation.place(),
                        "--observe cannot draw `" + observation.column()
                                + "` from a `logdensity`; use a named distribution");
            }
            if (!observation.isSingle()) {
                columns.add(observation.column());
            }
        }
        if (columns.isEmpty()) {
            throw new InputException(
                    "--observe draws the columns of the model's `observe` lines, and it has none; add one, as in `observe cases ~ poisson(I)`");
        }
        return columns;
    }

    private List<Expr> drawn(ParsedModel model) {
        List<Expr> columns = new ArrayList<>();
        for (int i = 0; i < model.model().observations().size(); i++) {
            if (!model.model().observations().get(i).isSingle()) {
                columns.add(CompiledDraws.observation(model.model(), i));
            }
        }
        for (String name : drawnColumns(model.model())) {
            if (names.contains(name) && model.isUndefinedName(name, name)) {
                throw new InputException("--observe already makes the column `" + name
                        + "`; leave out --observe for its expected value, or --show for its draws");
            }
        }
        columns.addAll(names.isEmpty() ? List.of() : shown(model));
        return columns;
    }

    private List<Expr> observed(FlatModel model) {
        List<Expr> columns = new ArrayList<>();
        for (Observation observation : ObservedData.observations(model, names::contains)) {
            columns.add(windows.get(columns.size())
                    .applyTo(observation.distribution().centre()));
        }
        return columns;
    }
}
