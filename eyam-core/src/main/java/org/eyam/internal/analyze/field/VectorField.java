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
import org.eyam.internal.analyze.algebra.PolynomialExpansion;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The right sides of a scenario's differential equations, with the parameters and the time as they are at the start.
 * What is costly is made on first use. For one thread.
 */
public final class VectorField {
    private static final double LARGEST_POWER = 1e100;

    /** Sets of states are dense, so their memory grows with the square of this. */
    private static final int MOST_STATES = 5000;

    private static final int MOST_LISTED = 4;

    private final FlatModel asWritten;
    private final @Nullable Expr delay;
    private final Scenario scenario;
    private final Rewriter freezing;
    private final List<Expr> written;
    private final List<Expr> drift;
    private final BitSet forced;
    private @Nullable Formulas formulas;
    private @Nullable Evaluator values;
    private @Nullable Evaluator gross;
    private @Nullable SymbolicJacobian jacobian;
    private @Nullable PolynomialExpansion expansion;
    private @Nullable ConservedTotals totals;
    private @Nullable List<Transition> flows;
    private @Nullable Scenario generic;
    private @Nullable Feedback feedback;

    /** A model with noise, draws or delays is taken as its {@link OrdinaryEquations}. */
    public VectorField(Scenario given) {
        asWritten = given.model();
        delay = asWritten.firstDelay();
        scenario = OrdinaryEquations.of(given);
        if (scenario.starts().length > MOST_STATES) {
            throw new InputException("the model has " + Numbers.count(scenario.starts().length)
                    + " states, past the limit of " + Numbers.count(MOST_STATES)
                    + " for analysis; use fewer strata or stages");
        }
        UnaryOperator<Expr> numbers =
                leaf -> leaf.op() == Operator.PARAM ? Expr.number(scenario.parameters()[leaf.index()]) : leaf;
        written = scenario.model().drift();
        freezing = ConstantFolding.replacing(
                leaf -> leaf.op() == Operator.TIME ? Expr.number(scenario.startTime()) : numbers.apply(leaf));
        drift = freezing.apply(written);
        Rewriter timed = ConstantFolding.replacing(numbers);
        forced = StateSets.where(
                written.size(),
                i -> written.get(i).uses(Operator.TIME)
                        && timed.apply(written.get(i)).uses(Operator.TIME));
    }

    public Scenario scenario() {
        return scenario;
    }

    public FlatModel model() {
        return scenario.model();
    }

    /** The model with its noise, draws and delays. */
    public FlatModel asWritten() {
        return asWritten;
    }

    /** A fixed stay or a lag of that model, if it has one. */
    public @Nullable Expr delay() {
        return delay;
    }

    /** Whether that model has a lag, which may stand for anything, so that its infection cannot be told from its structure. */
    public boolean hasLag() {
        return asWritten.expressions().stream().anyMatch(expression -> expression.uses(Operator.LAG));
    }

    /** The number of states. */
    public int size() {
        return drift.size();
    }

    /** Whether the rates do not depend on time. */
    public boolean isAutonomous() {
        return forced.isEmpty();
    }

    /** Whether the equations of some states do not depend on time. */
    public boolean isAutonomous(BitSet states) {
        return !forced.intersects(states);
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
        return evaluate(formulas().evaluator(new double[] {ConstantFolding.JUST_ABOVE}), state);
    }

    /** Each state's gains plus its losses. */
    public double[] turnover(double[] state) {
        if (gross == null) {
            gross = ConstantFolding.onBoundary(ConstantFolding.gross(drift)).evaluator(new double[1]);
        }
        return evaluate(gross, state);
    }

    private Formulas formulas() {
        if (formulas == null) {
            formulas = ConstantFolding.onBoundary(drift);
        }
        return formulas;
    }

    private double[] evaluate(Evaluator evaluator, double[] state) {
        double[] out = new double[size()];
        evaluator.evaluate(0, state, out);
        return out;
    }

    public SymbolicJacobian jacobian() {
        if (jacobian == null) {
            jacobian = new SymbolicJacobian(drift, size());
        }
        return jacobian;
    }

    public PolynomialExpansion expansion() {
        if (expansion == null) {
            expansion = new PolynomialExpansion(scenario);
        }
        return expansion;
    }

    public ConservedTotals totals() {
        if (totals == null) {
            totals = ConservedTotals.of(this);
        }
        return totals;
    }

    /** The scenario at {@link GenericValues}. */
    public Scenario generic() {
        if (generic == null) {
            generic = GenericValues.of(scenario);
        }
        return generic;
    }

    public Feedback feedback() {
        if (feedback == null) {
            feedback = new Feedback(this);
        }
        return feedback;
    }

    /** A transition whose rate is a net one, taken apart into flows that each go one way. */
    public List<Transition> directions(Transition net) {
        List<Transition> parts = new ArrayList<>();
        for (Summand written : Summand.written(net.rate())) {
            List<Summand> terms = written.expanded(new HashMap<>(), generic().parameters());
            boolean whole = !net.net() && !written.negative() && Summand.isCrowdedGain(terms);
            for (Summand term : whole ? List.of(written) : terms) {
                parts.add(new Transition(
                        net.name(),
                        term.negative() ? net.right() : net.left(),
                        term.negative() ? net.left() : net.right(),
                        term.value(),
                        net.place()));
            }
        }
        return parts;
    }

    /** The model's transitions, each going one way, and those that its {@code dX/dt} lines amount to. */
    public List<Transition> flows() {
        if (flows == null) {
            List<Transition> all = new ArrayList<>();
            model().transitions().forEach(one -> all.addAll(one.net() ? directions(one) : List.of(one)));
            all.addAll(impliedFlows());
            flows = all;
        }
        return flows;
    }

    /** The transitions that its {@code dX/dt} lines amount to. */
    public List<Transition> impliedFlows() {
        return model().states().stream().anyMatch(state -> state.derivative() != null)
                ? new ImpliedTransitions(this).all()
                : List.of();
    }

    /** A state of the start's size with every population present, and no coincidence among them. */
    public double[] typical() {
        return typical(StateSets.where(size(), i -> true));
    }

    /** The same, of the size of some of the states. */
    public double[] typical(BitSet among) {
        double[] start = scenario.starts();
        double mean =
                among.stream().mapToDouble(i -> Math.abs(start[i])).average().orElse(0);
        double[] typical = Arrays.stream(start)
                .map(size -> 0.5377 * Math.abs(size) + 0.3719 * (mean > 0 ? mean : 1))
                .toArray();
        // A state such as the logarithm of a rate overflows at the size of a population.
        for (Expr node : Expr.nodes(model().drift())) {
            if (node.op() == Operator.EXP
                    && node.evaluate(scenario.startTime(), typical, scenario.parameters()) > LARGEST_POWER) {
                Expr.nodes(node.args()).stream()
                        .filter(part -> part.op() == Operator.STATE
                                && model().states().get(part.index()).derivative() != null)
                        .forEach(part -> typical[part.index()] = 0.5377 * Math.abs(start[part.index()]) + 0.3719);
            }
        }
        return typical;
    }

    /** The shortest turnover time of any population, at a state. */
    public double shortestTimescale(double[] state) {
        return shortestTimescale(state, turnover(state));
    }

    static double shortestTimescale(double[] state, double[] turnover) {
        return IntStream.range(0, state.length)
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
            if (elements.size() > MOST_LISTED
                    && elements.stream().allMatch(one -> StateSets.within(stages(one), states))) {
                names.add(array);
            } else {
                elements.forEach(one -> names.addAll(
                        StateSets.within(stages(one), states)
                                ? List.of(one.name())
                                : StateSets.both(states, stages(one)).stream()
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

    /** Some states, with the later stages of each that is a first stage. */
    public static BitSet withStages(FlatModel model, BitSet states) {
        return model.populations().stream()
                .filter(one -> states.get(one.first()))
                .map(VectorField::stages)
                .reduce(states, StateSets::union);
    }

    /** A population's size in a state. */
    public static double size(Population population, double[] state) {
        return Arrays.stream(state, population.first(), population.first() + population.stages())
                .sum();
    }
}
