package org.eyam.internal.exact.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.kernel.Counts;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.kernel.EventRules;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.language.Printer;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What a model's transitions, events and stops do to one state. So that the state alone decides what comes next, the
 * slots of {@link Dynamics} are followed by what each {@code when} was when last seen, and then by whether the run has
 * ended. For one thread.
 */
public final class Rules {
    private static final double STOPPED = 1;
    private static final double HIT = 2;

    final Dynamics dynamics;
    /** The {@code when}s, the stops and the target, each as 0 or 1. */
    final List<Expr> conditions = new ArrayList<>();

    final List<Expr> rates;
    /** By transition: the slots that it changes, and by how much. */
    final int[][] changed;

    final double[][] amounts;
    final boolean hasTarget;
    final double[] parameters;

    private final FlatModel model;
    private final List<Integer> whens = new ArrayList<>();
    private final List<Evaluator> assignments = new ArrayList<>();
    private final Evaluator rateEvaluator;
    private final Evaluator conditionEvaluator;
    private final double[] truths;
    private final BitSet pending = new BitSet();
    private final int width;

    /**
     * @param alsoRead what the job will evaluate, so that its counts get slots
     * @param target the condition of a first passage, which ends the run
     */
    public Rules(Scenario scenario, List<Expr> alsoRead, @Nullable Expr target) {
        model = scenario.model();
        for (State state : model.states()) {
            if (state.derivative() != null) {
                throw new InputException(
                        state.place(),
                        "`d" + state.name() + "/dt` makes `" + state.name() + "` continuous, so the model is no chain"
                                + " on whole numbers; write its changes as transitions, or use `eyam simulate`");
            }
        }
        Counts.requireWholeJumps(model);
        dynamics = new Dynamics(scenario, alsoRead);
        parameters = dynamics.parameters(scenario);
        for (Event event : model.events()) {
            if (event.kind() == Event.Kind.WHEN) {
                requirePlain(event);
                whens.add(assignments.size());
                addCondition(event.trigger());
            }
            assignments.add(Formulas.of(values(event)).evaluator(parameters));
        }
        model.stops().forEach(this::addCondition);
        hasTarget = target != null;
        if (target != null) {
            addCondition(target);
        }
        rates = dynamics.rates(true);
        rateEvaluator = Formulas.of(rates).evaluator(parameters);
        conditionEvaluator = Formulas.of(conditions).evaluator(parameters);
        truths = new double[conditions.size()];
        width = dynamics.slots() + (conditions.isEmpty() ? 0 : whens.size() + 1);
        changed = new int[rates.size()][];
        amounts = new double[rates.size()][];
        for (int j = 0; j < changed.length; j++) {
            List<Transition.Term> jump = dynamics.jumps().get(j);
            changed[j] = jump.stream().mapToInt(Transition.Term::state).toArray();
            amounts[j] = jump.stream().mapToDouble(Transition.Term::count).toArray();
        }
    }

    /** The chain's states hold no events that are waiting to run. */
    private void requirePlain(Event event) {
        List<String> options = event.options().words(Printer.of(model)::brief);
        options.remove("from start");
        if (!options.isEmpty()) {
            throw new InputException(
                    event.place(),
                    "exact laws do not support an event with `" + options.get(0) + "`; use `eyam simulate`");
        }
    }

    private void addCondition(Expr condition) {
        conditions.add(dynamics.lower(EventRules.truth(condition)));
    }

    /** The right sides of an event, over slots. */
    List<Expr> values(Event event) {
        return dynamics.lower(
                event.assignments().stream().map(Event.Assignment::value).toList());
    }

    /** Evaluates expressions of the model on this chain's states. */
    public Evaluator evaluator(List<Expr> expressions) {
        return Formulas.of(dynamics.lower(expressions)).evaluator(parameters);
    }

    /** How many of the first slots hold populations. */
    public int populationSlots() {
        return model.states().size();
    }

    /** Whether jumps alone change the state, once the timed events are over, and no count grows with a cycle. */
    public boolean isBoundedByJumps() {
        return whens.isEmpty() && dynamics.firstCounter() == dynamics.slots();
    }

    /** Whether any rate, condition or event depends on the time. */
    public boolean readsTime() {
        return Expr.sum(rates).uses(Op.TIME)
                || Expr.sum(conditions).uses(Op.TIME)
                || model.events().stream()
                        .anyMatch(event -> event.kind() != Event.Kind.WHEN
                                || Expr.sum(values(event)).uses(Op.TIME));
    }

    /** An array for one state. */
    public double[] blank() {
        return new double[width];
    }

    States states(int limit) {
        return new States(width, model.states().size(), dynamics.firstCounter(), limit);
    }

    /** The state before anything that is due at the start. A {@code when} that already holds has not turned, unless it says so. */
    double[] start(Scenario scenario) {
        double[] state = Arrays.copyOf(dynamics.start(scenario, true), width);
        conditionEvaluator.evaluate(scenario.startTime(), state, truths);
        for (int i = 0; i < whens.size(); i++) {
            state[dynamics.slots() + i] =
                    model.events().get(whens.get(i)).options().fromStart() ? 0 : truths[i];
        }
        return state;
    }

    boolean hasEnded(double[] state) {
        return truths.length > 0 && state[width - 1] != 0;
    }

    /** Whether the run has met the target. */
    public boolean hasHit(double[] state) {
        return hasTarget && state[width - 1] == HIT;
    }

    /** Works out the rates, and returns their sum. */
    double rates(double time, double[] state, double[] out) {
        if (hasEnded(state)) {
            Arrays.fill(out, 0);
            return 0;
        }
        rateEvaluator.evaluate(time, state, out);
        double total = 0;
        for (int j = 0; j < out.length; j++) {
            if (!(out[j] >= 0 && out[j] < Double.POSITIVE_INFINITY)) {
                throw dynamics.badRate(j, out[j], time, state);
            }
            total += out[j];
        }
        return total;
    }

    void jump(int transition, double times, double[] state) {
        int[] slots = changed[transition];
        for (int k = 0; k < slots.length; k++) {
            state[slots[k]] += times * amounts[transition][k];
        }
    }

    /**
     * Runs the timed events that are due and all that they or the last jump set off, in the order of the text, and then
     * sees whether the run ends.
     *
     * @param passed hears each state that an event is about to change
     */
    void settle(double time, double[] state, BitSet due, Consumer<double[]> passed) {
        if (truths.length == 0 && due.isEmpty()) {
            return;
        }
        pending.clear();
        pending.or(due);
        if (look(time, state) || hasEnded(state)) {
            return;
        }
        int fired = 0;
        for (int event = pending.nextSetBit(0); event >= 0; event = pending.nextSetBit(0)) {
            if (++fired > EventRules.mostAtOnce(model)) {
                throw new ComputationException(
                        model.events().get(event).place(),
                        "events set each other off without end " + dynamics.situation(time, state, Expr.ZERO)
                                + "; leave a gap between their thresholds");
            }
            pending.clear(event);
            passed.accept(state);
            assign(event, time, state);
            conditionEvaluator.evaluate(time, state, truths);
            notice(state);
        }
        if (fired == 0 || !look(time, state)) {
            for (int i = 0; i < model.stops().size(); i++) {
                if (truths[whens.size() + i] != 0) {
                    state[width - 1] = STOPPED;
                }
            }
        }
    }

    /** Evaluates the conditions, and says whether the target is met. */
    private boolean look(double time, double[] state) {
        conditionEvaluator.evaluate(time, state, truths);
        if (hasTarget && truths[truths.length - 1] != 0) {
            state[width - 1] = HIT;
        } else if (!hasEnded(state)) {
            notice(state);
        }
        return hasHit(state);
    }

    private void notice(double[] state) {
        for (int i = 0; i < whens.size(); i++) {
            if (truths[i] > state[dynamics.slots() + i]) {
                pending.set(whens.get(i));
            }
            state[dynamics.slots() + i] = truths[i];
        }
    }

    private void assign(int index, double time, double[] state) {
        Event event = model.events().get(index);
        double[] results = new double[event.assignments().size()];
        assignments.get(index).evaluate(time, state, results);
        for (int k = 0; k < results.length; k++) {
            Expr target = event.assignments().get(k).target();
            // Adding 0 turns -0 into 0, which would otherwise be a state of its own.
            state[dynamics.lower(target).index()] = EventRules.assigned(model, event, k, results[k], true, time) + 0.0;
        }
    }

    /** A state as users read it, such as "S=5 I=0", with any parameters that events set. */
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
            if (slot.op() == Op.STATE) {
                text.add(model.parameters().get(i).name() + "=" + Numbers.exact(state[slot.index()]));
            }
        }
        return text.toString();
    }
}
