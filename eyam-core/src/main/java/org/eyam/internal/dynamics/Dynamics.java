package org.eyam.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.eyam.error.ComputationException;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.OpenWindows;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A model laid out for the engines. What can change in a run is one array of slots: the states, the parameters that events
 * set, a flag for each event that runs once, the {@link RandomSlots} and the {@link DelaySlots}, and last a running total
 * for each transition that is counted. Immutable.
 */
public final class Dynamics {
    public final RandomSlots random;
    public final DelaySlots delays;

    /** The states that are whole numbers under a method that counts individuals. */
    private final BitSet counted;

    private final FlatModel model;
    /** By parameter: its slot, or -1 if no event sets it. */
    private final int[] parameterSlots;
    /** The slot of each running total. A transition has one for each kind of window that it is counted over. */
    private final Map<Counter, Integer> counterSlots = new LinkedHashMap<>();

    /** By slot from the first counter on. */
    private final OpenWindows[] windows;

    private record Counter(int transition, OpenWindows windows) {}

    /** By event: the slot that is 1 once it is spent, or -1 if it may run again and again. */
    private final int[] spentSlots;

    private final @Nullable ToDoubleFunction<Scenario> r0;
    private final int firstCounter;
    private final int slots;
    private final @Nullable Expr[] followers;
    private final Rewriter lowering = new Rewriter(this::lowerNode);
    private final List<List<Transition.Term>> jumps = new ArrayList<>();

    /** @param alsoRead what a job will evaluate besides the model itself, so that its counts, lags and draws get slots */
    public Dynamics(Scenario scenario, List<Expr> alsoRead, Stepping stepping) {
        this(scenario, alsoRead, stepping, null);
    }

    /** @param r0 gives the basic reproduction number, if that is to follow the {@link #parameters} */
    public Dynamics(
            Scenario scenario, List<Expr> alsoRead, Stepping stepping, @Nullable ToDoubleFunction<Scenario> r0) {
        this.r0 = r0;
        model = scenario.model();
        counted = model.counted();
        parameterSlots = new int[model.parameters().size()];

        followers = new Expr[parameterSlots.length];
        Arrays.fill(parameterSlots, -1);

        int next = model.states().size();
        for (Event event : model.events()) {
            for (Event.Assignment assignment : event.assignments()) {
                Expr target = assignment.target();
                if (target.op() == Operator.PARAM && parameterSlots[target.index()] < 0) {
                    parameterSlots[target.index()] = next++;
                }
            }
        }
        spentSlots = new int[model.events().size()];
        for (int i = 0; i < spentSlots.length; i++) {
            spentSlots[i] = model.events().get(i).options().once() ? next++ : -1;
        }
        List<Expr> evaluated = model.expressions();
        evaluated.addAll(alsoRead);
        model.states().forEach(state -> evaluated.add(state.start()));
        evaluated.removeIf(expression -> !expression.isRandom() && !expression.isDelayed());
        List<Expr> nodes = Expr.nodes(evaluated);
        // An observation that is shown is drawn under any method.
        random = new RandomSlots(
                stepping == Stepping.STOCHASTIC
                        ? nodes
                        : alsoRead.stream()
                                .filter(shown -> shown.op() == Operator.DRAW)
                                .toList(),
                next);
        delays = new DelaySlots(model, nodes, stepping, random.end);
        next = delays.end;
        firstCounter = next;
        for (Expr node : Expr.nodes(alsoRead)) {
            if (node.op() == Operator.COUNT
                    && counterSlots.putIfAbsent(new Counter(node.index(), node.windows()), next) == null) {
                next++;
            }
        }
        slots = next;
        windows = counterSlots.keySet().stream().map(Counter::windows).toArray(OpenWindows[]::new);
        if (firstCounter > model.states().size()) {
            findFollowers(scenario.parameterOrder());
        }
        for (Transition transition : model.transitions()) {
            jumps.add(transition.changes());
        }
        for (Map.Entry<Counter, Integer> counter : counterSlots.entrySet()) {
            jumps.get(counter.getKey().transition()).add(new Transition.Term(counter.getValue(), 1));
        }
        delays.countEntries(jumps);
    }

    /** A parameter defined from one that an event sets changes with it, unless the user has given it a value. */
    private void findFollowers(int[] order) {
        for (int i : order) {
            Expr value = lower(model.parameters().get(i).value());
            if (parameterSlots[i] < 0 && value.uses(Operator.STATE)) {
                followers[i] = Expr.of(Operator.IF, Expr.param(order.length + i), Expr.param(i), value);
            }
        }
    }

    private Expr lowerNode(Expr node) {
        return switch (node.op()) {
            case COUNT ->
                Expr.state(Objects.requireNonNull(counterSlots.get(new Counter(node.index(), node.windows()))));
            case NOISE, DRAW -> random.lower(node);
            case STAY -> lowering.apply(delays.meaning(node));
            case LAG ->
                node.arg(1).op() == Operator.NUMBER && node.arg(1).value() > 0
                        ? delays.meaning(node)
                        : Operator.IF.of(Operator.GT.of(node.arg(1), Expr.ZERO), delays.meaning(node), node.arg(0));
            case PARAM ->
                parameterSlots[node.index()] >= 0
                        ? Expr.state(parameterSlots[node.index()])
                        : Objects.requireNonNullElse(followers[node.index()], node);
            default -> node;
        };
    }

    /** The same expression over slots, as {@link Formulas} need it. */
    public synchronized Expr lower(Expr expression) {
        return slots == model.states().size() && !expression.isRandom() ? expression : lowering.apply(expression);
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

    /** Whether a run has nothing random but its transitions, and remembers nothing of its past. */
    public boolean isPlain() {
        return random.isEmpty() && delays.isEmpty();
    }

    /** Whether a state is a whole number under a method that counts individuals. */
    public boolean isCounted(int state) {
        return counted.get(state);
    }

    /** The slots from here on are running totals. */
    public int firstCounter() {
        return firstCounter;
    }

    /** The slot that is 1 once an event with {@code once} is spent, or -1 for any other event. */
    public int spentSlot(int event) {
        return spentSlots[event];
    }

    /** The lowered condition of a {@code when}, as 0 or 1. That of a spent event never holds. */
    public Expr condition(int event) {
        Expr holds = indicator(lower(model.events().get(event).trigger()));
        return spentSlots[event] < 0
                ? holds
                : Expr.of(Operator.AND, holds, Expr.of(Operator.NOT, Expr.state(spentSlots[event])));
    }

    /** The lowered right sides of an event's assignments. */
    public List<Expr> assignedValues(Event event) {
        return lower(event.assignments().stream().map(Event.Assignment::value).toList());
    }

    /** A condition as 0 or 1. */
    public static Expr indicator(Expr condition) {
        Operator op = condition.op();
        if (op.isComparison() || op == Operator.AND || op == Operator.OR || op == Operator.NOT) {
            return condition;
        }
        return op == Operator.LET ? indicator(condition.arg(0)) : Expr.of(Operator.NE, condition, Expr.ZERO);
    }

    /** Whether a slot goes back to 0 at a row of this time, as a running total does unless its window stays open. */
    public boolean resets(int slot, double time) {
        return slot >= firstCounter && !windows[slot - firstCounter].isOpenAt(time);
    }

    /** The stoichiometry: what each transition adds to the slots. */
    public List<List<Transition.Term>> jumps() {
        return jumps;
    }

    /** The basic reproduction number, as a lowered expression. */
    public Expr r0() {
        return Expr.param(2 * parameterSlots.length);
    }

    /** What lowered expressions are bound to: the parameters, then whether each was set, and then any {@link #r0}. */
    public double[] parameters(Scenario scenario) {
        int count = parameterSlots.length;
        double[] parameters = Arrays.copyOf(scenario.parameters(), 2 * count + (r0 == null ? 0 : 1));
        if (r0 != null) {
            parameters[2 * count] = r0.applyAsDouble(scenario);
        }
        for (int i = 0; i < count; i++) {
            parameters[count + i] = scenario.isSet(i) ? 1 : 0;
        }
        return parameters;
    }

    /**
     * The slots at the start. The slot of the draw of a starting size holds whether that is still to be made.
     *
     * @param counting whether the method counts individuals, so that starts must be whole
     */
    public double[] start(Scenario scenario, boolean counting) {
        double[] start = Arrays.copyOf(scenario.starts(), slots);
        for (int i = 0; i < model.states().size(); i++) {
            State state = model.states().get(i);
            int draw = random.slot(state.start());
            if (draw >= 0 && !scenario.isStartSet(i)) {
                start[draw] = 1;
            } else if (counting && counted.get(i)) {
                start[i] = WholeCounts.whole(start[i], state.place(), "`" + state.name() + "` starts at ");
            } else if (counting && state.derivative() == null) {
                start[i] = WholeCounts.snapped(start[i]);
            }
        }
        for (int i = 0; i < parameterSlots.length; i++) {
            if (parameterSlots[i] >= 0) {
                start[parameterSlots[i]] = scenario.parameters()[i];
            }
        }
        for (Expr noise : random.noises) {
            start[random.slot(noise)] = noise.arg(0).value();
        }
        return start;
    }

    /**
     * The lowered propensities, which are the transitions' rates. If {@code guarded}, each is zero unless its reactants are
     * present.
     */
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
        return random.readAsIto(flows, this::lower);
    }

    /** The right side of every slot's differential equation, transitions included. */
    public List<Expr> drift() {
        List<Expr> drift = new ArrayList<>(lower(model.drift()));
        drift.addAll(Collections.nCopies(slots - drift.size(), Expr.ZERO));
        for (Map.Entry<Counter, Integer> counter : counterSlots.entrySet()) {
            drift.set(
                    counter.getValue(),
                    lower(model.transitions().get(counter.getKey().transition()).rate()));
        }
        for (DelaySlots.Stay stay : delays.stays) {
            drift.set(stay.tally(), lower(delays.tallySlope(stay)));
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

    /** The states that transitions change. */
    public BitSet jumping() {
        BitSet jumping = new BitSet();
        for (List<Transition.Term> jump : jumps) {
            for (Transition.Term term : jump) {
                jumping.set(term.state(), term.state() < model.states().size());
            }
        }
        return jumping;
    }

    /** The slots that can change between events. */
    public BitSet moving() {
        BitSet moving = continuous();
        for (List<Transition.Term> jump : jumps) {
            for (Transition.Term term : jump) {
                moving.set(term.state());
            }
        }
        delays.stays.forEach(stay -> moving.set(stay.tally()));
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
            if (node.op() == Operator.STATE && node.index() < count && shown.size() < 8) {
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
