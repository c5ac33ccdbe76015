package org.eyam.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.eyam.error.ComputationException;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Rewriter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A model laid out for the engines. All that can change in a run is one array of slots: the states, then the parameters
 * that events set, then a running total for each transition that is counted. Immutable.
 */
public final class Dynamics {
    private final FlatModel model;
    /** By parameter: its slot, or -1 if no event sets it. */
    private final int[] parameterSlots;
    /** By transition: the slot of its running total, or -1. */
    private final int[] counterSlots;

    private final int firstCounter;
    private final int slots;
    private final @Nullable Expr[] followers;
    private final Rewriter lowering = new Rewriter(this::lowerNode);
    private final List<List<Transition.Term>> jumps = new ArrayList<>();

    /** @param alsoRead what a job will evaluate besides the model itself, so that its counts get slots */
    public Dynamics(Scenario scenario, List<Expr> alsoRead) {
        model = scenario.model();
        parameterSlots = new int[model.parameters().size()];
        counterSlots = new int[model.transitions().size()];
        followers = new Expr[parameterSlots.length];
        Arrays.fill(parameterSlots, -1);
        Arrays.fill(counterSlots, -1);
        int next = model.states().size();
        for (Event event : model.events()) {
            for (Event.Assignment assignment : event.assignments()) {
                Expr target = assignment.target();
                if (target.op() == Op.PARAM && parameterSlots[target.index()] < 0) {
                    parameterSlots[target.index()] = next++;
                }
            }
        }
        firstCounter = next;
        for (Expr node : Expr.nodes(alsoRead)) {
            if (node.op() == Op.COUNT && counterSlots[node.index()] < 0) {
                counterSlots[node.index()] = next++;
            }
        }
        slots = next;
        if (firstCounter > model.states().size()) {
            findFollowers(scenario.parameterOrder());
        }
        for (int j = 0; j < counterSlots.length; j++) {
            List<Transition.Term> jump = model.transitions().get(j).changes();
            if (counterSlots[j] >= 0) {
                jump.add(new Transition.Term(counterSlots[j], 1));
            }
            jumps.add(jump);
        }
    }

    /** A parameter made from one that an event sets follows it, unless the user has given it a value. */
    private void findFollowers(int[] order) {
        for (int i : order) {
            Expr value = lower(model.parameters().get(i).value());
            if (parameterSlots[i] < 0 && value.uses(Op.STATE)) {
                followers[i] = Expr.of(Op.IF, Expr.param(order.length + i), Expr.param(i), value);
            }
        }
    }

    private Expr lowerNode(Expr node) {
        if (node.op() == Op.COUNT) {
            return Expr.state(counterSlots[node.index()]);
        }
        if (node.op() != Op.PARAM) {
            return node;
        }
        int slot = parameterSlots[node.index()];
        return slot >= 0 ? Expr.state(slot) : Objects.requireNonNullElse(followers[node.index()], node);
    }

    /** The same expression over slots, as {@link Formulas} need it. */
    public synchronized Expr lower(Expr expression) {
        return slots == model.states().size() ? expression : lowering.apply(expression);
    }

    public List<Expr> lower(List<Expr> expressions) {
        List<Expr> lowered = new ArrayList<>(expressions.size());
        for (Expr expression : expressions) {
            lowered.add(lower(expression));
        }
        return lowered;
    }

    public FlatModel model() {
        return model;
    }

    public int slots() {
        return slots;
    }

    /** The slots from here on are running totals. */
    public int firstCounter() {
        return firstCounter;
    }

    /** What each transition adds to the slots. */
    public List<List<Transition.Term>> jumps() {
        return jumps;
    }

    /** What lowered expressions are bound to: the parameters, then whether each was set. */
    public double[] parameters(Scenario scenario) {
        int count = parameterSlots.length;
        double[] parameters = Arrays.copyOf(scenario.parameters(), 2 * count);
        for (int i = 0; i < count; i++) {
            parameters[count + i] = scenario.isSet(i) ? 1 : 0;
        }
        return parameters;
    }

    /**
     * The slots at the start.
     *
     * @param counting whether the method counts individuals, so that starts must be whole
     */
    public double[] start(Scenario scenario, boolean counting) {
        double[] start = Arrays.copyOf(scenario.starts(), slots);
        for (int i = 0; i < model.states().size(); i++) {
            State state = model.states().get(i);
            if (counting && state.derivative() == null) {
                start[i] = Counts.whole(start[i], state.place(), "`" + state.name() + "` starts at ");
            }
        }
        for (int i = 0; i < parameterSlots.length; i++) {
            if (parameterSlots[i] >= 0) {
                start[parameterSlots[i]] = scenario.parameters()[i];
            }
        }
        return start;
    }

    /** The lowered rates; if {@code guarded}, each is zero unless its left side is there. */
    public List<Expr> rates(boolean guarded) {
        List<Expr> rates = new ArrayList<>();
        for (Transition transition : model.transitions()) {
            rates.add(lower(guarded ? transition.guardedRate() : transition.rate()));
        }
        return rates;
    }

    /** The lowered {@code dX/dt} of every slot, zero where there is none. */
    public List<Expr> flows() {
        List<Expr> flows = new ArrayList<>(Collections.nCopies(slots, Expr.ZERO));
        for (int i = 0; i < model.states().size(); i++) {
            flows.set(i, lower(Objects.requireNonNullElse(model.states().get(i).derivative(), Expr.ZERO)));
        }
        return flows;
    }

    /** The right side of every slot's differential equation, transitions included. */
    public List<Expr> drift() {
        List<Expr> drift = new ArrayList<>(lower(model.drift()));
        drift.addAll(Collections.nCopies(slots - drift.size(), Expr.ZERO));
        for (int j = 0; j < counterSlots.length; j++) {
            if (counterSlots[j] >= 0) {
                drift.set(counterSlots[j], lower(model.transitions().get(j).rate()));
            }
        }
        return drift;
    }

    /** The slots that have a {@code dX/dt}. */
    public BitSet continuous() {
        BitSet continuous = new BitSet();
        for (int i = 0; i < model.states().size(); i++) {
            continuous.set(i, model.states().get(i).derivative() != null);
        }
        return continuous;
    }

    /** The slots that can change between events. */
    public BitSet moving() {
        BitSet moving = continuous();
        for (List<Transition.Term> jump : jumps) {
            for (Transition.Term term : jump) {
                moving.set(term.state());
            }
        }
        return moving;
    }

    /** "at time 2, where S = 5, I = 0", for a message about an expression; a large model shows only what that reads. */
    public String situation(double time, double[] state, Expr about) {
        int count = model.states().size();
        Set<Integer> shown = new TreeSet<>();
        for (int i = 0; i < count && count <= 8; i++) {
            shown.add(i);
        }
        for (Expr node : Expr.nodes(List.of(about))) {
            if (node.op() == Op.STATE && node.index() < count && shown.size() < 8) {
                shown.add(node.index());
            }
        }
        StringJoiner text = new StringJoiner(", ", ", where ", "").setEmptyValue("");
        for (int i : shown) {
            text.add(model.states().get(i).name() + " = " + Numbers.brief(state[i]));
        }
        return "at time " + Numbers.brief(time) + text;
    }

    /** The failure for a rate that is negative, NaN or infinite. */
    public ComputationException badRate(int transition, double rate, double time, double[] state) {
        Transition bad = model.transitions().get(transition);
        String mend = Double.isFinite(rate)
                ? "a rate counts events, so keep it from going below zero with max(0, ...), or write the reverse as a transition of its own"
                : "look for a division by zero, or the logarithm or root of a negative number, and guard it with if(...)";
        return new ComputationException(
                bad.place(),
                "the rate of `" + bad.name() + "` is " + (Double.isInfinite(rate) ? "infinite" : Numbers.brief(rate))
                        + (rate < 0 ? " (negative) " : " ") + situation(time, state, bad.rate()) + "; " + mend);
    }
}
