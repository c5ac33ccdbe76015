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
import org.eyam.internal.analyze.field.Dependence;
import org.eyam.internal.analyze.field.Field;
import org.eyam.internal.analyze.field.Folding;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.model.Algebra;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Times;
import org.eyam.internal.model.Transition;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Stroke;
import org.eyam.internal.report.Tables;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * A model with one free state, as a ball in a landscape. The potential falls as the drift pushes and is zero at the lowest
 * stable point; with the variance there, it gives Boltzmann's approximation of the state's law.
 */
public final class Potential {
    private static final int MOST_ROWS = 20_000;

    /** Three-point Gauss–Legendre quadrature on [0, 1]. */
    private static final double[] NODES = {0.1127016653792583, 0.5, 0.8872983346207417};

    private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    private final Study study;
    private final Field field;
    private final Population of;
    private final Dependence rest;
    private final Evaluator noise;
    private final double[] value;
    private final double[] drift;
    private final double[] variance;
    private final double[] potential;
    private final double[] probability;

    private Potential(Study study, Population of) {
        this.study = study;
        this.field = study.field;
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
        noise = Folding.onBoundary(List.of(Algebra.total(terms))).evaluator(new double[1]);
        value = values();
        drift = Arrays.stream(value).map(this::drift).toArray();
        variance = Arrays.stream(value).map(this::variance).toArray();
        double[] climb = new double[value.length];
        for (int k = 1; k < value.length; k++) {
            climb[k] = climb[k - 1] + rise(value[k - 1], value[k]);
        }
        DoubleUnaryOperator height = at -> {
            int found = Arrays.binarySearch(value, at);
            int below = found >= 0 ? found : Math.max(0, -found - 2);
            return climb[below] + rise(value[below], at);
        };
        double bottom = study.equilibria.all().stream()
                .filter(one -> one.stability() == Equilibrium.Stability.STABLE)
                .map(one -> one.state()[of.first()])
                .min(Comparator.comparingDouble(height::applyAsDouble))
                .orElse(Double.NaN);
        double base = Double.isNaN(bottom) ? 0 : height.applyAsDouble(bottom);
        potential = Arrays.stream(climb).map(level -> level - base).toArray();
        double heat = Double.isNaN(bottom) || variance(bottom) <= 0 ? Double.NaN : variance(bottom) / 2;
        double least = Arrays.stream(potential).min().orElseThrow();
        double[] weights = Arrays.stream(potential)
                .map(level -> StrictMath.exp((least - level) / heat))
                .toArray();
        double total = Arrays.stream(weights).sum();
        probability = Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /**
     * @param chosen the state to use, if the user has named one
     * @return null if none was named and the model has not just one free state
     */
    public static @Nullable Potential of(Study study, @Nullable Population chosen) {
        Field field = study.field;
        int free = field.totals().dimension();
        Population found = !field.isAutonomous() || free != 1
                ? null
                : (chosen == null ? study.telling() : List.of(chosen))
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
        return found == null ? null : new Potential(study, found);
    }

    private static Dependence others(Field field, Population of) {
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

    /** All that the totals allow, or well past the start and the equilibria; whole numbers where individuals are counted. */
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
            double far = study.equilibria.all().stream()
                    .mapToDouble(one -> one.state()[of.first()])
                    .reduce(start, Math::max);
            to = counted ? Math.max(2 * far, far + 10 * Math.sqrt(far) + 10) : far > 0 ? 1.5 * far : 1;
        }
        if (!(to > from)) {
            return new double[] {from};
        }
        if (counted && to - from >= 2) {
            double step = to - from <= MOST_ROWS ? 1 : Times.roundDown((to - from) / MOST_ROWS * 2.5);
            return Times.every(Math.ceil(from), Math.floor(to), step);
        }
        return Times.every(from, to, Times.roundStep(to - from));
    }

    public Table table() {
        return Tables.computed(
                "potential",
                List.of("value", "drift", "variance", "potential", "probability"),
                value.length,
                k -> Tables.row(value[k], drift[k], variance[k], potential[k], probability[k]));
    }

    /** The drift against the state, which is the phase portrait of such a model. */
    public Figure phaseLine() {
        List<Figure.Layer> layers = new ArrayList<>();
        layers.add(new Figure.Line("", Figure.GREY, Stroke.SOLID, value, new double[value.length]));
        layers.add(new Figure.Line("drift", 0, Stroke.SOLID, value, drift));
        if (Arrays.stream(variance).anyMatch(one -> one > 0)) {
            layers.add(new Figure.Line("variance", 1, Stroke.DASHED, value, variance));
        }
        layers.addAll(study.marks(state -> state[of.first()], state -> 0));
        return new Figure("Phase line", Axis.of(name()), Axis.of("per unit of time"), layers);
    }

    /** @param exact the exact long-run laws that can be had, as tables of value and probability by their names */
    public List<Figure> figures(Supplier<Map<String, Table>> exact) {
        Figure landscape = new Figure(
                "Effective potential",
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
                .forEach((label, law) ->
                        layers.add(new Figure.Bars(label, 0, 1, law.numbers("value"), law.numbers("probability"))));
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
        return List.of(landscape, new Figure("The law in the long run", across, Axis.of("probability"), layers));
    }
}
