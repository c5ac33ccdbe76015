package org.eyam.internal.analyze;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.internal.analyze.field.ConstantFolding;
import org.eyam.internal.analyze.field.DependentStates;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.model.Transition;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Stroke;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * The effective potential of a model with one free state: minus the integral of its drift, and zero at the lowest stable
 * equilibrium. With the variance there it gives the Boltzmann approximation of the stationary distribution.
 */
public final class EffectivePotential {
    private static final int MOST_ROWS = 20_000;

    /** Three-point Gauss–Legendre quadrature on [0, 1]. */
    private static final double[] NODES = {0.1127016653792583, 0.5, 0.8872983346207417};

    private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    private final AnalysisReport analysis;
    private final VectorField field;
    private final Population of;
    private final DependentStates rest;
    private final Evaluator noise;
    private final double[] value;
    private final double[] drift;
    private final double[] variance;
    private final double[] potential;
    private final double[] probability;

    private EffectivePotential(AnalysisReport analysis, Population of) {
        this.analysis = analysis;
        this.field = analysis.field;
        this.of = of;
        rest = others(field, of);
        List<Expr> terms = new ArrayList<>();
        for (Transition transition : field.model().transitions()) {
            // A net rate says nothing of the noise.
            Expr rate = transition.net() ? Expr.number(Double.NaN) : field.frozen(transition.rate());
            transition.changes().stream()
                    .filter(change -> change.state() == of.first())
                    .forEach(change -> terms.add(Algebra.times(change.count() * change.count(), rate)));
        }
        noise = ConstantFolding.onBoundary(List.of(Algebra.total(terms))).evaluator(new double[1]);
        value = values();
        drift = Arrays.stream(value).map(this::drift).toArray();
        variance = Arrays.stream(value).map(this::variance).toArray();
        double[] integral = new double[value.length];
        for (int k = 1; k < value.length; k++) {
            integral[k] = integral[k - 1] + rise(value[k - 1], value[k]);
        }
        DoubleUnaryOperator height = at -> {
            int found = Arrays.binarySearch(value, at);
            int below = found >= 0 ? found : Math.max(0, -found - 2);
            return integral[below] + rise(value[below], at);
        };
        double bottom = analysis.equilibria.all().stream()
                .filter(one -> one.stability() == Equilibrium.Stability.STABLE)
                .map(one -> one.state()[of.first()])
                .min(Comparator.comparingDouble(height::applyAsDouble))
                .orElse(Double.NaN);
        double base = Double.isNaN(bottom) ? 0 : height.applyAsDouble(bottom);
        potential = Arrays.stream(integral).map(level -> level - base).toArray();
        double temperature = Double.isNaN(bottom) || variance(bottom) <= 0 ? Double.NaN : variance(bottom) / 2;
        double least = Arrays.stream(potential).min().orElseThrow();
        double[] weights = Arrays.stream(potential)
                .map(level -> StrictMath.exp((least - level) / temperature))
                .toArray();
        double total = Arrays.stream(weights).sum();
        probability = Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /**
     * @param chosen the state to use, if the user has named one
     * @return null if none was named and the model has not just one free state
     */
    public static @Nullable EffectivePotential of(AnalysisReport analysis, @Nullable Population chosen) {
        VectorField field = analysis.field;
        int free = field.totals().dimension();
        Population found = !field.isAutonomous() || free != 1
                ? null
                : (chosen == null ? analysis.populationsByRelevance() : List.of(chosen))
                        .stream()
                                .filter(one -> one.stages() == 1
                                        && field.totals().live().get(one.first()))
                                .filter(one -> others(field, one).rows().size()
                                        == field.totals().laws().size())
                                .findFirst()
                                .orElse(null);
        if (found == null && chosen != null) {
            throw new InputException("there is no potential in `" + chosen.name() + "`: "
                    + (!field.isAutonomous()
                            ? "the rates depend on time"
                            : free != 1
                                    ? "that needs a model with one free state, such as `sis`, and this one has " + free
                                    : "it is not the state that is free to move")
                    + "; leave out --potential");
        }
        return found == null ? null : new EffectivePotential(analysis, found);
    }

    private static DependentStates others(VectorField field, Population of) {
        return field.totals()
                .solvedFor(IntStream.range(0, field.size())
                        .mapToDouble(i -> i == of.first() ? 0 : 1)
                        .toArray());
    }

    public String name() {
        return of.name();
    }

    private double[] state(double at) {
        double[] start = field.scenario().starts();
        double[] state = start.clone();
        state[of.first()] = at;
        rest.complete(state, start);
        return state;
    }

    private double drift(double at) {
        return field.at(state(at))[of.first()] + 0.0;
    }

    private double variance(double at) {
        double[] out = new double[1];
        noise.evaluate(0, state(at), out);
        return out[0];
    }

    private double rise(double from, double to) {
        double rise = 0;
        for (int k = 0; k < NODES.length; k++) {
            rise -= WEIGHTS[k] * (to - from) * drift(from + NODES[k] * (to - from));
        }
        return rise;
    }

    /** The grid of values: all that the conserved totals allow, or well past the start and the equilibria. */
    private double[] values() {
        double start = field.scenario().starts()[of.first()];
        double[] empty = state(0);
        double from = 0;
        double to = Double.POSITIVE_INFINITY;
        for (Map.Entry<Integer, double[]> law : rest.rows().entrySet()) {
            double weight = law.getValue()[of.first()];
            from = weight < 0 ? Math.max(from, empty[law.getKey()] / weight) : from;
            to = weight > 0 ? Math.min(to, empty[law.getKey()] / weight) : to;
        }
        boolean counted = field.model().states().get(of.first()).derivative() == null && start == Math.rint(start);
        if (Double.isInfinite(to)) {
            double far = analysis.equilibria.all().stream()
                    .mapToDouble(one -> one.state()[of.first()])
                    .reduce(start, Math::max);
            to = counted ? Math.max(2 * far, far + 10 * Math.sqrt(far) + 10) : far > 0 ? 1.5 * far : 1;
        }
        if (!(to > from)) {
            return new double[] {from};
        }
        if (counted && to - from >= 2) {
            double step = to - from <= MOST_ROWS ? 1 : TimeGrid.roundDown((to - from) / MOST_ROWS * 2.5);
            return TimeGrid.every(Math.ceil(from), Math.floor(to), step);
        }
        return TimeGrid.every(from, to, TimeGrid.roundStep(to - from));
    }

    public Table table() {
        return ReportTables.computed(
                "potential",
                List.of("value", "drift", "variance", "potential", "probability"),
                value.length,
                k -> ReportTables.row(value[k], drift[k], variance[k], potential[k], probability[k]));
    }

    /** The drift against the state, which is the phase portrait of such a model. */
    public Figure phaseLine() {
        List<Figure.Layer> layers = new ArrayList<>();
        layers.add(new Figure.Line("", Figure.GREY, Stroke.SOLID, value, new double[value.length]));
        layers.add(new Figure.Line("drift", 0, Stroke.SOLID, value, drift));
        if (Arrays.stream(variance).anyMatch(one -> one > 0)) {
            layers.add(new Figure.Line("variance", 1, Stroke.DASHED, value, variance));
        }
        layers.addAll(analysis.marks(state -> state[of.first()], state -> 0));
        return new Figure(
                "phase line", "Phase line of " + name(), Axis.of(name()), Axis.of("change per unit of time"), layers);
    }

    /**
     * @param exact the exact stationary or quasi-stationary distributions, if any, as tables of value and probability by their
     *     names
     */
    public List<Figure> figures(Supplier<Map<String, Table>> exact) {
        Figure landscape = new Figure(
                "effective potential",
                "Effective potential of " + name(),
                Axis.of(name()),
                Axis.of("potential"),
                List.of(new Figure.Line("", 0, Stroke.SOLID, value, potential)));
        if (Double.isNaN(probability[0])) {
            return List.of(landscape);
        }
        // Each row stands for as many whole numbers as the step is long.
        double step = value.length > 1 ? value[1] - value[0] : 1;
        List<Figure.Layer> layers = new ArrayList<>();
        exact.get()
                .forEach((label, table) ->
                        layers.add(new Figure.Bars(label, 0, 1, table.numbers("value"), table.numbers("probability"))));
        layers.add(new Figure.Line(
                "Boltzmann approximation",
                1,
                Stroke.SOLID,
                value,
                Arrays.stream(probability).map(p -> p / step).toArray()));
        double top = Arrays.stream(probability).max().orElseThrow();
        int[] likely = IntStream.range(0, value.length)
                .filter(k -> probability[k] > 1e-7 * top)
                .toArray();
        Axis across = Axis.of(name(), value[likely[0]] - step / 2, value[likely[likely.length - 1]] + step / 2);
        return List.of(
                landscape,
                new Figure(
                        "steady-state distribution",
                        "Long-run distribution of " + name(),
                        across,
                        Axis.of("probability"),
                        layers));
    }
}
