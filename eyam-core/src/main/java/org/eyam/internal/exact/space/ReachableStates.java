package org.eyam.internal.exact.space;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.compile.IntervalBounds;
import org.eyam.internal.exact.forward.ProbabilityVector;
import org.eyam.internal.exact.markov.SparseGenerator;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The time-homogeneous Markov chain that remains after a model's last timed event and break, explored breadth first from the
 * distribution at that time. A chain in discrete time becomes the generator (P − I)/dt.
 */
public final class ReachableStates {
    private static final int MOST_CHANGES = 20_000;
    private static final int MOVES_PER_STATE = 10;
    private static final double FOREVER = 1e300;

    /** A second or two. */
    private static final double LITTLE_WORK = 1e9;

    /** A question about the long run was asked of a model that never stops changing. */
    public static final class TimeInhomogeneous extends RuntimeException {
        TimeInhomogeneous(String cause) {
            super(cause);
        }
    }

    private final ChainSetup setup;
    private final StateSpace space;
    private final SparseGenerator graph = new SparseGenerator();
    private final ProbabilityVector start;
    private final double elapsed;
    private final List<String> earlierWarnings;
    /** The rates, then the conditions and what their events assign. */
    private final List<Expr> read;

    /** @param errorBudget for the error of the distribution at the last change */
    public ReachableStates(ChainSetup setup, StateTransitions rules, double errorBudget, double mostWork) {
        this.setup = setup;
        read = new ArrayList<>(rules.propensities);
        read.addAll(rules.conditions);
        for (Event event : setup.model().events()) {
            read.addAll(event.kind() == Event.Kind.WHEN ? rules.dynamics.assignedValues(event) : List.of());
        }
        MasterEquation equation = passChanges(rules, errorBudget, mostWork);
        elapsed = equation.time - setup.scenario().startTime();
        earlierWarnings = List.copyOf(equation.space.warnings());
        space = new StateSpace(setup, rules, equation.time);
        ProbabilityVector distribution = equation.distribution;
        for (int number : distribution.states()) {
            space.states.number(equation.space.states.read(number, rules.newState()));
        }
        start = new ProbabilityVector(
                IntStream.range(0, distribution.size()).toArray(),
                distribution.mass(),
                distribution.idle(),
                distribution.error());
        if (equation.timetable.timed) {
            IntervalBounds future = future(rules);
            space.watcher = met -> {
                String cause = inhomogeneity(rules, future, space.time, met);
                if (cause != null) {
                    throw new TimeInhomogeneous(cause);
                }
            };
        }
    }

    private MasterEquation passChanges(StateTransitions rules, double errorBudget, double mostWork) {
        if (setup.model().events().stream().anyMatch(event -> event.kind() == Event.Kind.EVERY)) {
            throw new TimeInhomogeneous("its `every` event never ends");
        }
        EventTimetable timetable = new EventTimetable(rules, setup);
        double first = setup.scenario().startTime();
        double[] initial = rules.start(setup.scenario());
        rules.settle(first, initial, timetable.due(first), passed -> {});
        List<Double> changes = new ArrayList<>();
        for (double time = first; time < Double.POSITIVE_INFINITY; ) {
            if (changes.size() > MOST_CHANGES) {
                throw new TimeInhomogeneous("its rates or conditions go on switching with the time `t`");
            }
            changes.add(time);
            time = Math.min(timetable.nextEvent(time), timetable.nextBreak(time, initial));
        }
        // If the rates of one run never become constant, there is an answer only when nearly all runs have ended by
        // then, which is worth little work.
        String cause = timetable.timed ? inhomogeneityWithoutTransitions(rules, timetable, changes, initial) : null;
        MasterEquation equation = new MasterEquation(setup, rules, true, cause == null ? mostWork : LITTLE_WORK);
        try {
            follow(equation, changes.size(), errorBudget);
        } catch (TooLarge tooLarge) {
            throw cause == null ? tooLarge : new TimeInhomogeneous(cause);
        }
        return equation;
    }

    private void follow(MasterEquation equation, int changes, double errorBudget) {
        for (int passed = 0; equation.nextChange() < Double.POSITIVE_INFINITY; passed++) {
            if (passed > MOST_CHANGES) {
                throw new TimeInhomogeneous("its rates or conditions go on switching with the time `t`");
            }
            double next = equation.nextChange();
            equation.advance(next, next, left(errorBudget, equation) / Math.max(changes - passed, passed + 2));
        }
        if (setup.isDiscrete()) {
            double first = setup.scenario().startTime();
            double next = TimeGrid.at(
                    first, setup.dt(), TimeGrid.firstAfter(first, setup.dt(), Math.nextDown(equation.time)));
            equation.advance(next, next, left(errorBudget, equation) / 2);
        }
    }

    /** Rates that change smoothly are followed only to about 1e-16, which may have overspent the error budget. */
    private static double left(double errorBudget, MasterEquation equation) {
        return Math.max(errorBudget - equation.distribution.error(), errorBudget / 1000);
    }

    /** What goes on changing after the last of some times, in the run in which no transition fires. */
    private @Nullable String inhomogeneityWithoutTransitions(
            StateTransitions rules, EventTimetable timetable, List<Double> times, double[] slots) {
        try {
            for (double time : times.subList(1, times.size())) {
                rules.settle(time, slots, timetable.due(time), passed -> {});
            }
        } catch (InputException | ComputationException badEvent) {
            // It is an error only if the job itself gets to that state.
            return null;
        }
        return inhomogeneity(rules, future(rules), times.get(times.size() - 1), slots);
    }

    private IntervalBounds future(StateTransitions rules) {
        IntervalBounds future = new IntervalBounds(Formulas.of(read));
        future.bind(rules.parameters);
        return future;
    }

    /** What goes on changing in a state after a time, or null if nothing does. */
    private @Nullable String inhomogeneity(StateTransitions rules, IntervalBounds future, double time, double[] met) {
        future.enclose(time, FOREVER, met);
        int propensities = rules.propensities.size();
        for (int i = rules.hasEnded(met) ? propensities : 0; i < read.size(); i++) {
            if (future.lower(i) < future.upper(i)) {
                return i < propensities
                        ? "the rate of `" + setup.model().transitions().get(i).name()
                                + "` never stops changing with the time `t`"
                        : "a condition or an event never stops depending on the time `t`";
            }
        }
        return null;
    }

    /** Gives rows to the states in the order in which they were met, until so many have one or all do. */
    public void expand(int count) {
        long heap = Runtime.getRuntime().maxMemory();
        long mostMoves =
                Math.min(Math.min(1 << 30, heap / 45), MOVES_PER_STATE * Math.max(setup.maxStates(), 100_000L));
        while (graph.size() < Math.min(count, space.states.size())) {
            space.listTransitions(graph.size(), (target, weight, transition) -> {
                if (target >= 0) {
                    graph.add(target, weight / setup.dt());
                }
            });
            graph.endRow();
            if (graph.edges() > mostMoves) {
                throw new TooLarge("it has more than " + Numbers.count(space.states.size()) + " states, with more moves"
                        + " between them than the " + Numbers.count(mostMoves) + " that --max-states and memory allow");
            }
        }
    }

    /** A state's probability of staying put for a step in discrete time. */
    public double staying(int number) {
        double[] chance = new double[1];
        space.listTransitions(number, (target, weight, transition) -> chance[0] += target == number ? weight : 0);
        return chance[0];
    }

    /** Whether every state that can be reached has its row. */
    public boolean isComplete() {
        return graph.size() == space.states.size();
    }

    /** The rows so far, whose edges may lead to states that have none yet. */
    public SparseGenerator graph() {
        return graph;
    }

    public StateSpace space() {
        return space;
    }

    /** The distribution at the last change, which is on the first states. */
    public ProbabilityVector start() {
        return start;
    }

    /** The time from the model's start to its last change. */
    public double elapsed() {
        return elapsed;
    }

    public List<String> warnings() {
        List<String> all = new ArrayList<>(earlierWarnings);
        all.addAll(space.warnings());
        return all;
    }

    /** Whether runs that leave one cut at a mean state, and a later cut at another, go on growing for ever. */
    public boolean driftsAway(double[] near, double[] far) {
        return new MeanDrift(space.rules, space.time).escapes(near, far);
    }
}
