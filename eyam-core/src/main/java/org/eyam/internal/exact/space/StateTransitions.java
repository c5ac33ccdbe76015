package org.eyam.internal.exact.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.Stepping;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.model.Constraints;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FixedDelays;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.simulate.events.CompiledEvents;
import org.eyam.internal.simulate.events.EventExecutor;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What a model's transitions, events and stops do to one state. To make the process Markov, the slots of {@link Dynamics} are
 * followed by the previous value of each {@code when}'s condition, and then by whether the run has ended. For one thread.
 */
public final class StateTransitions implements EventExecutor.Host {
    private static final double STOPPED = 1;
    private static final double HIT = 2;

    final Dynamics dynamics;
    /** The {@code when}s, the stops and the target, each as 0 or 1. */
    final List<Expr> conditions = new ArrayList<>();

    final List<Expr> propensities;
    final Stoichiometry stoichiometry;
    final boolean hasTarget;
    final double[] parameters;

    private final FlatModel model;
    private final int[] whens;
    private final EventExecutor events;
    private final Evaluator propensityEvaluator;
    private final Evaluator conditionEvaluator;
    private final double[] conditionValues;

    /** The stops that have been met in any state. */
    private final BitSet met = new BitSet();

    private final int width;

    private Consumer<double[]> beforeEvent = state -> {};

    /**
     * @param alsoRead what the job will evaluate, so that its counts get slots
     * @param target the condition of a first passage, which ends the run
     */
    public StateTransitions(Scenario scenario, List<Expr> alsoRead, @Nullable Expr target) {
        model = scenario.model();
        for (State state : model.states()) {
            if (state.derivative() != null) {
                throw new InputException(
                        state.place(),
                        "`d" + state.name() + "/dt` makes `" + state.name()
                                + "` continuous, so the model is not a Markov chain"
                                + " on whole numbers; write its changes as transitions, or use `eyam simulate`");
            }
        }
        WholeCounts.requireWholeJumps(model);
        requireMarkov(scenario, alsoRead, target);
        dynamics = new Dynamics(scenario, alsoRead, Stepping.CURVE);
        parameters = dynamics.parameters(scenario);
        model.events().forEach(this::requirePlain);
        CompiledEvents compiled = new CompiledEvents(dynamics);
        whens = compiled.whens;
        // Priorities have been refused, so there are no ties to break.
        events = new EventExecutor(compiled, this, true, () -> 0);
        events.bind(parameters);
        conditions.addAll(compiled.conditions.expressions);
        hasTarget = target != null;
        if (target != null) {
            conditions.add(dynamics.lower(Dynamics.indicator(target)));
        }
        propensities = dynamics.rates(true);
        propensityEvaluator = Formulas.of(propensities).evaluator(parameters);
        conditionEvaluator = Formulas.of(conditions).evaluator(parameters);
        conditionValues = new double[conditions.size()];
        width = dynamics.slots() + (conditions.isEmpty() ? 0 : whens.length + 1);
        stoichiometry = new Stoichiometry(dynamics);
    }

    /** Refuses what would make the future depend on more than the counts, and any chance but that of the transitions. */
    private void requireMarkov(Scenario scenario, List<Expr> alsoRead, @Nullable Expr target) {
        List<Expr> read = model.expressions();
        read.addAll(alsoRead);
        read.add(target == null ? Expr.ZERO : target);
        for (int i = 0; i < model.states().size(); i++) {
            read.add(scenario.isStartSet(i) ? Expr.ZERO : model.states().get(i).start());
        }
        read.removeIf(expression -> !expression.isRandom() && !expression.isDelayed());
        for (Expr node : Expr.nodes(read)) {
            if (node.op() == Operator.LAG || node.op() == Operator.STAY) {
                throw new InputException(
                        node.kind(Place.class),
                        "the exact solver does not support " + FixedDelays.name(node)
                                + ", with which the model is not a Markov chain; " + FixedDelays.standIn(node)
                                + ", or use `eyam simulate`");
            }
            if (node.op() == Operator.NOISE || node.op() == Operator.DRAW) {
                throw new InputException("the exact solver does not support "
                        + (node.op() == Operator.NOISE ? "`noise`" : "a value that is drawn") + ", as in `~ "
                        + ExpressionPrinter.of(model).brief(node)
                        + "`; put a number in its place, or use `eyam simulate`");
            }
        }
    }

    /** The chain's states hold no events that are waiting to run. */
    private void requirePlain(Event event) {
        List<String> options = event.options().words(ExpressionPrinter.of(model)::brief);
        options.removeAll(List.of("from start", "once"));
        if (!options.isEmpty()) {
            throw new InputException(
                    event.place(),
                    "the exact solver does not support an event with `" + options.get(0) + "`; use `eyam simulate`");
        }
    }

    /** Evaluates expressions of the model on this chain's states. */
    public Evaluator evaluator(List<Expr> expressions) {
        return Formulas.of(dynamics.lower(expressions)).evaluator(parameters);
    }

    /** How many of the first slots hold populations. */
    public int populationSlots() {
        return model.states().size();
    }

    /** Whether transitions alone change the state, once the timed events are over, and no count grows with a cycle. */
    public boolean changesOnlyByTransitions() {
        return whens.length == 0 && dynamics.firstCounter() == dynamics.slots();
    }

    /** Whether any rate, condition or event depends on the time. */
    public boolean readsTime() {
        return Expr.sum(propensities).uses(Operator.TIME)
                || Expr.sum(conditions).uses(Operator.TIME)
                || model.events().stream()
                        .anyMatch(event -> event.kind() != Event.Kind.WHEN
                                || Expr.sum(dynamics.assignedValues(event)).uses(Operator.TIME));
    }

    /** An array for one state. */
    public double[] newState() {
        return new double[width];
    }

    StateIndex states(int limit) {
        boolean[] coded = new boolean[width];
        for (int slot = 0; slot < dynamics.firstCounter(); slot++) {
            coded[slot] = slot >= model.states().size() || !dynamics.isCounted(slot);
        }
        return new StateIndex(coded, limit);
    }

    /** The state before anything that is due at the start. */
    double[] start(Scenario scenario) {
        double[] state = Arrays.copyOf(dynamics.start(scenario, true), width);
        events.start(scenario.startTime(), state);
        System.arraycopy(events.previous, 0, state, dynamics.slots(), whens.length);
        return state;
    }

    boolean hasEnded(double[] state) {
        return conditionValues.length > 0 && state[width - 1] != 0;
    }

    /** Whether the run has met the target. */
    public boolean hasHit(double[] state) {
        return hasTarget && state[width - 1] == HIT;
    }

    /** Evaluates the propensities, and returns their sum. */
    double propensities(double time, double[] state, double[] out) {
        if (hasEnded(state)) {
            Arrays.fill(out, 0);
            return 0;
        }
        propensityEvaluator.evaluate(time, state, out);
        double total = 0;
        for (int j = 0; j < out.length; j++) {
            if (!(out[j] >= 0 && out[j] < Double.POSITIVE_INFINITY)) {
                throw dynamics.badRate(j, out[j], time, state);
            }
            total += out[j];
        }
        return total;
    }

    /**
     * Runs the timed events that are due and all that they or the last transition trigger, and marks whether the run has ended.
     * The target is looked for before the events and after them.
     *
     * @param watcher receives each state that an event is about to change
     */
    void settle(double time, double[] state, BitSet due, Consumer<double[]> watcher) {
        if (conditionValues.length == 0 && due.isEmpty() || meetsTarget(time, state) || hasEnded(state)) {
            return;
        }
        events.clear();
        events.triggered.or(due);
        System.arraycopy(state, dynamics.slots(), events.previous, 0, whens.length);
        if (events.isDue(conditionValues)) {
            beforeEvent = watcher;
            boolean stops = events.fire(time, state);
            if (!meetsTarget(time, state) && stops) {
                state[width - 1] = STOPPED;
                met.or(events.stopsMet);
            }
        }
        System.arraycopy(events.previous, 0, state, dynamics.slots(), whens.length);
    }

    /** Evaluates the conditions, and marks the state if the target is among those that hold. */
    private boolean meetsTarget(double time, double[] state) {
        conditions(time, state);
        if (hasTarget && conditionValues[conditionValues.length - 1] != 0) {
            state[width - 1] = HIT;
        }
        return hasHit(state);
    }

    @Override
    public double[] conditions(double time, double[] state) {
        conditionEvaluator.evaluate(time, state, conditionValues);
        return conditionValues;
    }

    @Override
    public void beforeFiring(int event, double[] state) {
        beforeEvent.accept(state);
    }

    /** A warning for each of SBML's constraints that has failed in a state so far. */
    List<String> failedConstraints() {
        return met.stream()
                .mapToObj(model.stops()::get)
                .filter(Constraints::isConstraint)
                .map(stop -> Constraints.warning(stop, "in a state that can be reached"))
                .toList();
    }

    /** A state as users read it, such as "S=5 I=0", with any parameters that events set, and the numbers of the events that are spent. */
    public String describe(double[] state) {
        StringJoiner text = new StringJoiner(" ");
        for (Population population : model.populations()) {
            StringJoiner stages = new StringJoiner("+");
            for (int stage = 0; stage < population.stages(); stage++) {
                stages.add(Numbers.exact(state[population.first() + stage]));
            }
            text.add(population.name() + "=" + stages);
        }
        for (int i = 0; i < model.parameters().size(); i++) {
            Expr slot = dynamics.lower(Expr.param(i));
            if (slot.op() == Operator.STATE) {
                text.add(model.parameters().get(i).name() + "=" + Numbers.exact(state[slot.index()]));
            }
        }
        StringJoiner spent = new StringJoiner("+", " fired=", "").setEmptyValue("");
        for (int event : whens) {
            if (dynamics.spentSlot(event) >= 0 && state[dynamics.spentSlot(event)] != 0) {
                spent.add(String.valueOf(event + 1));
            }
        }
        return text.toString() + spent;
    }
}
