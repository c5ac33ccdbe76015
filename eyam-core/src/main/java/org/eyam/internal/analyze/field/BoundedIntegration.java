package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.simulate.ode.Ode;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.Run;
import org.eyam.internal.simulate.step.MethodSettings;

/** Integrates ODEs from any state, with a limit on the number of steps. For one thread. */
public final class BoundedIntegration {
    private static final double PRECISION = 1e-11;
    private static final int MOST_STEPS = 30_000;

    private final Scenario scenario;
    private final Run run;

    private BoundedIntegration(Scenario scenario, List<Measure> measures, double smallest) {
        this.scenario = scenario;
        MethodSettings settings = new MethodSettings(
                Ode.METHOD, Double.NaN, new Tolerance(PRECISION, 1e-3 * PRECISION * smallest), MOST_STEPS);
        run = new Run(CompiledModel.of(scenario, Ode.METHOD, List.of(), measures), settings);
    }

    /**
     * The model as it is written, events and all, with further states that start at 0 and follow these slopes.
     *
     * @param followed the states that move; the rest stay as they start
     */
    public static BoundedIntegration ofModel(
            VectorField field, BitSet followed, List<Expr> tallies, List<Measure> measures) {
        FlatModel model = field.asWritten();
        List<State> states = new ArrayList<>();
        for (State state : model.states()) {
            double start = field.scenario().starts()[states.size()];
            Expr slope = followed.get(states.size()) ? state.derivative() : null;
            states.add(new State(state.name(), Expr.number(start), slope, state.place()));
        }
        List<Transition> transitions = model.transitions().stream()
                .map(one -> new Transition(
                        one.name(),
                        among(one.left(), followed),
                        among(one.right(), followed),
                        one.rate(),
                        one.place(),
                        one.net()))
                .filter(one -> !one.changes().isEmpty())
                .toList();
        tallies.forEach(slope ->
                states.add(new State("total", Expr.ZERO, slope, states.get(0).place())));
        Scenario plain = Scenario.of(new FlatModel(
                model.parameters(),
                states,
                model.populations(),
                model.lets(),
                transitions,
                model.events(),
                model.stops(),
                model.time(),
                null,
                List.of()));
        int[] set = IntStream.range(0, model.parameters().size())
                .filter(field.scenario()::isSet)
                .toArray();
        Scenario same = plain.with(
                Arrays.stream(set)
                        .mapToObj(i -> model.parameters().get(i).name())
                        .toList(),
                Arrays.stream(set)
                        .mapToDouble(i -> field.scenario().parameters()[i])
                        .toArray());
        return new BoundedIntegration(same, measures, smallest(field.scenario().starts(), followed));
    }

    private static List<Transition.Term> among(List<Transition.Term> side, BitSet states) {
        return side.stream().filter(term -> states.get(term.state())).toList();
    }

    /** The field alone, from time 0, with some states kept at zero. */
    public static BoundedIntegration ofField(VectorField field, BitSet absent) {
        double smallest = smallest(field.scenario().starts(), StateSets.where(field.size(), i -> true));
        return ofSlopes(field.model(), slopes(field, absent), 0, smallest);
    }

    static List<Expr> slopes(VectorField field, BitSet absent) {
        Rewriter emptied = ConstantFolding.without(absent);
        return IntStream.range(0, field.size())
                .mapToObj(i ->
                        absent.get(i) ? Expr.ZERO : emptied.apply(field.drift().get(i)))
                .toList();
    }

    /** Other equations for a model's states, in terms of so many parameters. */
    static BoundedIntegration ofSlopes(FlatModel model, List<Expr> slopes, int parameterCount, double smallest) {
        List<State> states = new ArrayList<>();
        for (State state : model.states()) {
            states.add(new State(state.name(), Expr.ZERO, slopes.get(states.size()), state.place()));
        }
        List<Parameter> parameters = IntStream.range(0, parameterCount)
                .mapToObj(i -> new Parameter(
                        "parameter " + i, Expr.ZERO, null, null, states.get(0).place()))
                .toList();
        FlatModel bare = new FlatModel(
                parameters, states, List.of(), List.of(), List.of(), List.of(), List.of(), null, null, List.of());
        return new BoundedIntegration(Scenario.of(bare), List.of(), smallest);
    }

    /** The least positive size among some states, or 1. */
    public static double smallest(double[] state, BitSet among) {
        return among.stream()
                .mapToDouble(i -> state[i])
                .filter(size -> size > 0)
                .min()
                .orElse(1);
    }

    /** Starts from the model's own start; it will not be followed past the horizon. */
    public Run start(double horizon) {
        run.bind(scenario, horizon);
        run.start(0, 1);
        return run;
    }

    /** Starts at time 0 from a state. */
    public Run start(double[] state, double horizon) {
        run.bind(scenario, horizon);
        run.resume(0, state, null);
        return run;
    }

    /** The same, with other values for all the parameters. */
    Run start(double[] parameters, double[] state, double horizon) {
        run.bind(scenario.with(List.copyOf(scenario.names()), parameters), horizon);
        run.resume(0, state, null);
        return run;
    }
}
