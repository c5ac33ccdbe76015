package org.eyam.internal.exact.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.exact.forward.ProbabilityAccumulator;
import org.eyam.internal.exact.forward.ProbabilityVector;
import org.eyam.internal.exact.forward.TransitionCache;
import org.eyam.internal.exact.markov.DenseRows;
import org.eyam.internal.exact.markov.Interruption;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The states of a Markov chain that have been found so far, and the transitions out of each under one method. For one thread. */
public final class StateSpace {
    /** Probabilities that should add up to 1 can pass it by rounding. */
    static final double CERTAIN = 1 + 1e-12;

    private static final int MOST_SEARCHED = 500_000;

    final StateTransitions rules;
    final StateIndex states;
    /** When the rates are read, and when a transition ends. */
    double time;

    double arrival;
    /** The timed events that are due when a transition ends. */
    BitSet due = new BitSet();
    /** The length of a step in discrete time. */
    double step;
    /** Outcomes of a step that are less likely than this may be left out. */
    double cutoff;
    /** If set, the weights of transitions are the steady parts of their rates. */
    @Nullable
    TimeVaryingRates varyingRates;
    /** Receives each state that a transition passes through or ends in. */
    Consumer<double[]> watcher = state -> {};
    /** Moves to the states that it rejects are discarded. */
    @Nullable
    Predicate<double[]> wanted;
    /** Whether the outcomes of a step that end in one state are told as one transition. */
    boolean merging = true;

    private final ChainSetup setup;
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final BinomialStep binomial;
    private final ProbabilityAccumulator merged = new ProbabilityAccumulator();
    private final double[] state;
    private final double[] next;
    private final double[] propensities;
    /** By state: one more than the state that follows it in a line of outcomes, or 0. It saves looking that one up. */
    private int[] following = new int[16];

    private long listed;

    StateSpace(ChainSetup setup, StateTransitions rules, double time) {
        this.setup = setup;
        this.rules = rules;
        this.time = time;
        arrival = time;
        step = setup.dt();
        states = rules.states(setup.maxStates());
        binomial = new BinomialStep(rules, warnings);
        state = rules.newState();
        next = rules.newState();
        propensities = new double[rules.propensities.size()];
    }

    public StateTransitions rules() {
        return rules;
    }

    public StateIndex states() {
        return states;
    }

    public Collection<String> warnings() {
        return Stream.concat(warnings.values().stream(), rules.failedConstraints().stream())
                .toList();
    }

    /** Lists the transitions out of a state: rates in continuous time, and otherwise probabilities, including that of staying. */
    void listTransitions(int number, TransitionCache.Sink sink) {
        states.read(number, state);
        watcher.accept(state);
        double total = 0;
        if (varyingRates == null) {
            total = rules.propensities(time, state, propensities);
        } else {
            varyingRates.weights(time, state, propensities);
        }
        if (setup.kind() == MarkovChain.BINOMIAL && propensities.length > 0) {
            listBinomialOutcomes(sink);
            return;
        }
        boolean discrete = setup.isDiscrete();
        if (discrete && total * step > CERTAIN) {
            throw tooLong(total);
        }
        for (int j = 0; j < propensities.length; j++) {
            if (propensities[j] != 0) {
                System.arraycopy(state, 0, next, 0, next.length);
                rules.stoichiometry.apply(j, 1, next);
                int target = settledIndex(next);
                if (discrete || target != number) {
                    sink.add(target, discrete ? propensities[j] * step : propensities[j], j);
                }
            }
        }
        if (discrete && total * step < 2 - CERTAIN) {
            sink.add(settledIndex(state), 1 - total * step, -1);
        }
    }

    private void listBinomialOutcomes(TransitionCache.Sink sink) {
        listed = 0;
        TransitionCache.Sink direct = !merging
                ? sink
                : (target, weight, transition) -> {
                    if (target >= 0) {
                        merged.add(target, weight);
                    } else {
                        sink.add(target, weight, transition);
                    }
                };
        double lost = binomial.list(
                state,
                propensities,
                step,
                cutoff,
                (first, j, chances, count) -> listLine(first, j, chances, count, direct));
        ProbabilityVector row = merged.take(false, 0, 0);
        for (int i = 0; i < row.size(); i++) {
            sink.add(row.states()[i], row.mass()[i], -1);
        }
        if (lost > 0) {
            sink.add(TransitionCache.LOST, lost, -1);
        }
    }

    private void listLine(double[] first, int transition, double[] chances, int count, TransitionCache.Sink sink) {
        Interruption.check();
        listed += count;
        if (listed > 10L * Math.max(setup.maxStates(), MOST_SEARCHED)) {
            throw new TooLarge("one step from one of its states has more than " + Numbers.count(listed)
                    + " outcomes, which is more than --max-states allows");
        }
        boolean plain = rules.conditions.isEmpty() && due.isEmpty() && wanted == null;
        int last = -1;
        for (int k = 0; k < count; k++) {
            int target = last >= 0 && last < following.length ? following[last] - 1 : -1;
            if (target < 0) {
                System.arraycopy(first, 0, next, 0, next.length);
                rules.stoichiometry.apply(transition, k, next);
                target = settledIndex(next);
                if (last >= 0) {
                    following = last < following.length ? following : Arrays.copyOf(following, 2 * last);
                    following[last] = target + 1;
                }
            }
            sink.add(target, chances[k], -1);
            last = plain ? target : -1;
        }
    }

    /** Runs the events in the state that a transition has led to, and returns the number of the result. */
    private int settledIndex(double[] reached) {
        rules.settle(arrival, reached, due, watcher);
        watcher.accept(reached);
        return wanted == null || wanted.test(reached) ? states.number(reached) : TransitionCache.DISCARDED;
    }

    /** Goes through the states that the same model can reach in continuous time, and returns their largest total rate. */
    private double largestTotalPropensity() {
        StateSpace all =
                new StateSpace(new ChainSetup(setup.scenario(), MarkovChain.CONTINUOUS, 1, MOST_SEARCHED), rules, time);
        all.states.number(states.read(0, rules.newState()));
        double most = 0;
        for (int number = 0; number < all.states.size(); number++) {
            all.listTransitions(number, (target, weight, transition) -> {});
            most = Math.max(most, DenseRows.sum(all.propensities));
        }
        return most;
    }

    private InputException tooLong(double total) {
        String problem = "with --dt " + Numbers.brief(setup.dt()) + " the probabilities of one step of dtmc add up to "
                + Numbers.brief(total * step) + " " + rules.dynamics.situation(time, state, Expr.ZERO);
        try {
            double most = Math.max(total, largestTotalPropensity());
            return new InputException(problem + "; the rates reach a total of " + Numbers.brief(most) + ", so use --dt "
                    + Numbers.brief(TimeGrid.roundDown(1 / most)));
        } catch (TooLarge | ComputationException endless) {
            return new InputException(problem + "; the rates may grow further, so try --dt "
                    + Numbers.brief(TimeGrid.roundDown(0.1 / total)) + ", or --method ssa, which needs no step");
        }
    }
}
