package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.algebra.Expansion;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.model.Algebra;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Rewriter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The right sides of a scenario's differential equations, with the parameters and the time as they are at the start.
 * What is costly is made on first use. For one thread.
 */
public final class Field {
    /** Sets of states are dense, so their memory grows with the square of this. */
    private static final int MOST_STATES = 5000;

    private static final int MOST_LISTED = 4;

    private final Scenario scenario;
    private final Rewriter freezing;
    private final List<Expr> written;
    private final List<Expr> drift;
    private final boolean autonomous;
    private @Nullable Formulas formulas;
    private @Nullable Evaluator values;
    private @Nullable Evaluator gross;
    private @Nullable Slopes slopes;
    private @Nullable Expansion expansion;
    private @Nullable Totals totals;
    private @Nullable List<Transition> flows;

    public Field(Scenario scenario) {
        this.scenario = scenario;
        if (scenario.starts().length > MOST_STATES) {
            throw new InputException("the model has " + Numbers.count(scenario.starts().length)
                    + " states, past the limit of " + Numbers.count(MOST_STATES)
                    + " for analysis; use fewer strata or stages");
        }
        UnaryOperator<Expr> numbers =
                leaf -> leaf.op() == Op.PARAM ? Expr.number(scenario.parameters()[leaf.index()]) : leaf;
        written = scenario.model().drift();
        freezing = Folding.replacing(
                leaf -> leaf.op() == Op.TIME ? Expr.number(scenario.startTime()) : numbers.apply(leaf));
        drift = freezing.apply(written);
        Rewriter timed = Folding.replacing(numbers);
        autonomous = written.stream()
                .noneMatch(slope -> slope.uses(Op.TIME) && timed.apply(slope).uses(Op.TIME));
    }

    public Scenario scenario() {
        return scenario;
    }

    public FlatModel model() {
        return scenario.model();
    }

    /** The number of states. */
    public int size() {
        return drift.size();
    }

    /** Whether the rates do not depend on time. */
    public boolean isAutonomous() {
        return autonomous;
    }

    /** The equations with the names of the parameters still in them. */
    public List<Expr> written() {
        return written;
    }

    /** The equations, {@link #frozen}. */
    public List<Expr> drift() {
        return drift;
    }

    /** An expression with numbers for the parameters and the time. */
    public Expr frozen(Expr expression) {
        return freezing.apply(expression);
    }

    public double[] at(double[] state) {
        if (values == null) {
            values = formulas().evaluator(new double[1]);
        }
        return evaluate(values, state);
    }

    /** The drift as the conditions in the rates have it just above zero. */
    public double[] justInside(double[] state) {
        return evaluate(formulas().evaluator(new double[] {Folding.JUST_ABOVE}), state);
    }

    /** Each state's gains plus its losses. */
    public double[] turnover(double[] state) {
        if (gross == null) {
            gross = Folding.onBoundary(Folding.gross(drift)).evaluator(new double[1]);
        }
        return evaluate(gross, state);
    }

    private Formulas formulas() {
        if (formulas == null) {
            formulas = Folding.onBoundary(drift);
        }
        return formulas;
    }

    private double[] evaluate(Evaluator evaluator, double[] state) {
        double[] out = new double[size()];
        evaluator.evaluate(0, state, out);
        return out;
    }

    public Slopes slopes() {
        if (slopes == null) {
            slopes = new Slopes(drift, size());
        }
        return slopes;
    }

    public Expansion expansion() {
        if (expansion == null) {
            expansion = new Expansion(scenario);
        }
        return expansion;
    }

    public Totals totals() {
        if (totals == null) {
            totals = Totals.of(this);
        }
        return totals;
    }

    /** The model's transitions, with a reversible one's net rate taken apart into its two directions. */
    private List<Transition> jumps() {
        List<Transition> jumps = new ArrayList<>();
        for (Transition one : model().transitions()) {
            if (!one.net()) {
                jumps.add(one);
                continue;
            }
            for (Summand raw : new Summand(false, Expr.ONE, one.rate(), 1).expanded(new HashMap<>())) {
                Summand term = raw.normal(scenario.parameters());
                jumps.add(new Transition(
                        one.name(),
                        term.negative() ? one.right() : one.left(),
                        term.negative() ? one.left() : one.right(),
                        Algebra.times(term.constant(), term.variable()),
                        one.place()));
            }
        }
        return jumps;
    }

    /** The model's transitions, each going one way, and those that its {@code dX/dt} lines amount to. */
    public List<Transition> flows() {
        if (flows == null) {
            flows = jumps();
            flows.addAll(new Transfers(this).all());
        }
        return flows;
    }

    /** A state of the start's size with every population present, and no coincidence among them. */
    public double[] typical() {
        double[] start = scenario.starts();
        double mean = Arrays.stream(start).map(Math::abs).average().orElse(0);
        return Arrays.stream(start)
                .map(size -> 0.5377 * Math.abs(size) + 0.3719 * (mean > 0 ? mean : 1))
                .toArray();
    }

    /** The time in which the quickest population turns over, at a state. */
    public double quickest(double[] state) {
        double[] turnover = turnover(state);
        return IntStream.range(0, size())
                .mapToDouble(i -> state[i] / turnover[i])
                .filter(time -> time > 0 && Double.isFinite(time))
                .min()
                .orElse(1);
    }

    /** The names of some states, with a whole run of stages under its population's, and a whole long array under its own. */
    public List<String> names(BitSet states) {
        Map<String, List<Population>> arrays = new LinkedHashMap<>();
        for (Population population : model().populations()) {
            arrays.computeIfAbsent(array(population), key -> new ArrayList<>()).add(population);
        }
        List<String> names = new ArrayList<>();
        arrays.forEach((array, elements) -> {
            if (elements.size() > MOST_LISTED && elements.stream().allMatch(one -> Sets.within(stages(one), states))) {
                names.add(array);
            } else {
                elements.forEach(one -> names.addAll(
                        Sets.within(stages(one), states)
                                ? List.of(one.name())
                                : Sets.both(states, stages(one)).stream()
                                        .mapToObj(i -> model().states().get(i).name())
                                        .toList()));
            }
        });
        return names;
    }

    /** The name of the array that a population is an element of, or else its own. */
    public static String array(Population population) {
        int bracket = population.name().endsWith("]") ? population.name().indexOf('[') : -1;
        return bracket > 0 ? population.name().substring(0, bracket) : population.name();
    }

    public static BitSet stages(Population population) {
        BitSet stages = new BitSet();
        stages.set(population.first(), population.first() + population.stages());
        return stages;
    }

    /** A population's size in a state. */
    public static double size(Population population, double[] state) {
        return Arrays.stream(state, population.first(), population.first() + population.stages())
                .sum();
    }
}
