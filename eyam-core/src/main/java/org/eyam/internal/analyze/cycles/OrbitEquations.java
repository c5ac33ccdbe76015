package org.eyam.internal.analyze.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.arclength.Continuation;
import org.eyam.internal.analyze.arclength.ParameterRange;
import org.eyam.internal.analyze.arclength.VaryingTotals;
import org.eyam.internal.analyze.field.BoundedIntegration;
import org.eyam.internal.analyze.field.ConstantFolding;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.Variables;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.DiscontinuityFinder;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.gradient.FlowMap;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FixedDelays;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.ode.ProportionalLosses;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** A model made ready for shooting, at any value of what is varied. For one thread. */
public final class OrbitEquations {
    /** Each state has a derivative by each other. */
    public static final int MOST_STATES = 200;

    private static final double PRECISION = 1e-10;
    private static final int SAMPLES = 61;
    private static final int MOST_PERIODS = 256;

    public final Variables variables;
    final FlowMap flow;
    final ParameterRange range;
    final VaryingTotals totals;

    /** Null if the equations are autonomous. */
    final @Nullable Forcing forcing;

    /** The time at which every orbit starts. */
    final double origin;

    /** The slots that must repeat: the states but for counters, and the parameters that events set. */
    final int[] live;

    /** The slots that stay above zero, and whose logarithms can be followed. */
    final BitSet positive;

    final double[] typical;
    final int states;

    /** Whether events fire at thresholds of the state, so that their times move with an orbit. */
    final boolean hasThresholds;

    private final Scenario base;
    private double bound = Double.NaN;

    /** @param given the period of the rates, which has been checked; it is dropped if the model does not depend on time */
    public OrbitEquations(Scenario scenario, ParameterRange range, @Nullable Forcing given) {
        this.range = range;
        VectorField field = new VectorField(range.scenario(scenario, range.generic()));
        refuseUnfit(field, given);
        forcing = dependsOnTime(field) ? given : null;
        FlatModel model = field.model();
        // A run that stops is no cycle, and so a stop is left out as it is for equilibria.
        base = field.scenario()
                .on(new FlatModel(
                        model.parameters(),
                        model.states(),
                        model.populations(),
                        model.lets(),
                        model.transitions(),
                        model.events(),
                        List.of(),
                        model.time(),
                        null,
                        List.of()));
        origin = forcing == null
                ? base.startTime()
                : Math.max(
                        forcing.origin(range.scenario(base, range.low())),
                        forcing.origin(range.scenario(base, range.high())));
        states = field.size();
        variables = Variables.of(model);
        hasThresholds =
                model.events().stream().anyMatch(event -> event.trigger().uses(Operator.STATE));
        BitSet proportional = ProportionalLosses.of(model.drift());
        double smallest = BoundedIntegration.smallest(base.starts(), StateSets.where(states, i -> true));
        // A state that has every loss in proportion to itself keeps its digits through the deepest trough.
        double absolute = (proportional.cardinality() == states ? 1e-9 : 1e-3) * PRECISION * smallest;
        flow = new FlowMap(
                base,
                range.name().isEmpty() ? List.of() : List.of(range.name()),
                new Tolerance(PRECISION, absolute),
                forcing == null ? Double.MAX_VALUE : origin + MOST_PERIODS * forcing.period());
        positive = proportional;
        double[] start = flow.dynamics().start(base, false);
        typical = Arrays.copyOf(field.typical(), start.length);
        for (int i = states; i < start.length; i++) {
            typical[i] = start[i] == 0 ? 1 : Math.abs(start[i]);
        }
        totals = new VaryingTotals(base, range, this::laws);
        live = IntStream.range(0, start.length)
                .filter(i -> i >= states || totals.live().get(i))
                .toArray();
    }

    /** Whether the rates or the events do. */
    public static boolean dependsOnTime(VectorField field) {
        return !field.isAutonomous()
                || field.model().events().stream()
                        .anyMatch(event -> event.kind() != Event.Kind.WHEN
                                || event.trigger().uses(Operator.TIME)
                                || event.assignments().stream()
                                        .anyMatch(one -> one.value().uses(Operator.TIME)));
    }

    private static void refuseUnfit(VectorField field, @Nullable Forcing forcing) {
        Expr delay = field.delay();
        if (delay != null) {
            throw new InputException("--cycles cannot shoot for the orbits of a model with "
                    + (field.hasLag() ? "`lag`" : FixedDelays.name(delay)) + ", whose state includes its past; "
                    + FixedDelays.standIn(delay));
        }
        for (Event event : field.model().events()) {
            Event.Options options = event.options();
            String word = event.kind() == Event.Kind.AT
                    ? "at"
                    : options.once()
                            ? "once"
                            : options.delay() != null ? "after" : options.triggerValues() ? "trigger values" : null;
            if (word != null) {
                throw new InputException(
                        event.place(),
                        "--cycles cannot follow an event with `" + word + "`; leave that out, or look at the orbit with"
                                + " `simulate`");
            }
        }
        if (forcing == null && dependsOnTime(field)) {
            throw new InputException("the rates or the events depend on time, so --cycles needs the period with which"
                    + " they repeat, as in --forcing 365");
        }
        if (field.size() > MOST_STATES) {
            throw new InputException("the model has " + Numbers.count(field.size()) + " states, past the limit of "
                    + MOST_STATES + " for --cycles; use fewer strata or stages");
        }
    }

    /** The laws of the equations at the start, less what events or other seasons break. */
    private VaryingTotals.Laws laws(Scenario scenario) {
        VectorField field = new VectorField(scenario);
        int slots = typical.length;
        if (forcing == null && scenario.model().events().isEmpty()) {
            return VaryingTotals.Laws.of(field.totals(), slots);
        }
        List<double[]> weights = new ArrayList<>();
        field.totals().all().forEach(law -> weights.add(law.weights(slots)));
        changes(scenario).forEach(change -> keepUnchanged(weights, change));
        Dynamics dynamics = flow.dynamics();
        double[] parameters = dynamics.parameters(scenario);
        Rewriter known = ConstantFolding.replacing(
                leaf -> leaf.op() == Operator.PARAM ? Expr.number(parameters[leaf.index()]) : leaf);
        List<Expr> read = new ArrayList<>(dynamics.drift());
        for (Event event : scenario.model().events()) {
            read.add(dynamics.lower(event.trigger()));
            // A counter's own value, as in `C = C + 1`, does not count as read.
            for (Event.Assignment one : event.assignments()) {
                int target = dynamics.lower(one.target()).index();
                boolean adds = new Derivatives()
                        .of(dynamics.lower(one.value()), target)
                        .isNumber(1);
                BitSet own = adds ? StateSets.of(target) : new BitSet();
                read.add(ConstantFolding.without(own).apply(dynamics.lower(one.value())));
            }
        }
        BitSet needed = StateSets.read(known.apply(read));
        weights.stream()
                .filter(law -> Arrays.stream(law).allMatch(weight -> weight >= 0))
                .forEach(law -> needed.or(StateSets.where(slots, i -> law[i] != 0)));
        for (int i = needed.nextClearBit(0); i < states; i = needed.nextClearBit(i + 1)) {
            double[] counter = new double[slots];
            counter[i] = 1;
            keepUnchanged(weights, counter);
        }
        return new VaryingTotals.Laws(needed.get(0, states), weights);
    }

    /** The velocity in each season and the jump of each event, at a state with no coincidence in it. */
    private List<double[]> changes(Scenario scenario) {
        Dynamics dynamics = flow.dynamics();
        double[] parameters = dynamics.parameters(scenario);
        double[] state = new double[typical.length];
        Arrays.setAll(state, i -> typical[i] * (1 + 0.1 * StrictMath.sin(i + 1)));
        List<Expr> drift = dynamics.drift();
        Evaluator velocity = Formulas.of(drift).evaluator(parameters);
        DiscontinuityFinder breaks = new TimeDependence(drift, dynamics.moving()).discontinuities();
        breaks.bind(parameters);
        double period = forcing == null ? 0 : forcing.period();
        List<double[]> changes = new ArrayList<>();
        double time = origin;
        do {
            double next = Math.min(time + period / SAMPLES, breaks.nextBreak(time, state));
            double[] change = new double[state.length];
            velocity.evaluate((time + next) / 2, state, change);
            changes.add(change);
            time = next;
        } while (time < origin + period);
        for (Event event : scenario.model().events()) {
            double[] change = new double[state.length];
            for (Event.Assignment one : event.assignments()) {
                int slot = dynamics.lower(one.target()).index();
                change[slot] = dynamics.lower(one.value()).evaluate(origin, state, parameters) - state[slot];
            }
            changes.add(change);
        }
        return changes;
    }

    /** Replaces some laws by those combinations of them that a change leaves as they are. */
    private static void keepUnchanged(List<double[]> laws, double[] change) {
        double[] broken = null;
        for (double[] law : List.copyOf(laws)) {
            double miss = Continuation.dot(law, change);
            double gross = Arrays.stream(Continuation.times(law, change))
                    .map(Math::abs)
                    .sum();
            if (!(Math.abs(miss) > 1e-9 * gross)) {
                continue;
            }
            if (broken == null) {
                broken = law;
                laws.remove(law);
            } else {
                double factor = miss / Continuation.dot(broken, change);
                for (int i = 0; i < law.length; i++) {
                    double weight = law[i] - factor * broken[i];
                    law[i] = Math.abs(weight) < 1e-9 * Math.abs(law[i]) ? 0 : weight;
                }
            }
        }
    }

    /** The states that are no mere counters. */
    public BitSet liveStates() {
        return totals.live();
    }

    /** Whether periods are multiples of that of the rates. */
    public boolean isForced() {
        return forcing != null;
    }

    /** Takes a value of what is varied for the trajectories to come. */
    void bind(double value) {
        if (value != bound) {
            bound = Double.NaN;
            flow.bind(range.scenario(base, value));
            bound = value;
        }
    }

    /** Where the model's own start has come by the origin. */
    double[] start(double value) {
        bind(value);
        return flow.fromStart(origin);
    }

    /** A state, with the parameters that events set as they start. */
    double[] slots(double[] state, double value) {
        double[] slots = flow.dynamics().start(range.scenario(base, value), false);
        System.arraycopy(state, 0, slots, 0, states);
        return slots;
    }
}
