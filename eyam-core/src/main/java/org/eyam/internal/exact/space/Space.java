package org.eyam.internal.exact.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.exact.forward.Gatherer;
import org.eyam.internal.exact.forward.Law;
import org.eyam.internal.exact.forward.Moves;
import org.eyam.internal.exact.markov.Dense;
import org.eyam.internal.exact.markov.Interruption;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Times;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The states of a chain that have been met so far, and the moves from each under one method. For one thread. */
public final class Space {
    /** Probabilities that should add up to 1 can pass it by rounding. */
    static final double CERTAIN = 1 + 1e-12;

    private static final int MOST_SURVEYED = 500_000;

    final Rules rules;
    final States states;
    /** When the rates are read, and when a move ends. */
    double time;

    double arrival;
    /** The timed events that are due when a move ends. */
    BitSet due = new BitSet();
    /** The length of a step in discrete time. */
    double step;
    /** Outcomes of a step that are less likely than this may be left out. */
    double cutoff;
    /** If set, the weights of moves are the steady parts of their rates. */
    @Nullable
    Forcing forcing;
    /** Hears each state that a move passes through or ends in. */
    Consumer<double[]> watcher = state -> {};
    /** Moves to the states that it rejects are discarded. */
    @Nullable
    Predicate<double[]> wanted;
    /** Whether the outcomes of a step that end in one state are told as one move. */
    boolean merging = true;

    private final Setup setup;
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final BinomialStep binomial;
    private final Gatherer merged = new Gatherer();
    private final double[] state;
    private final double[] next;
    private final double[] rates;
    /** By state: one more than the state that follows it in a line of outcomes, or 0. It saves looking that one up. */
    private int[] following = new int[16];

    private long listed;

    Space(Setup setup, Rules rules, double time) {
        this.setup = setup;
        this.rules = rules;
        this.time = time;
        arrival = time;
        step = setup.dt();
        states = rules.states(setup.maxStates());
        binomial = new BinomialStep(rules, warnings);
        state = rules.blank();
        next = rules.blank();
        rates = new double[rules.rates.size()];
    }

    public Rules rules() {
        return rules;
    }

    public States states() {
        return states;
    }

    public Collection<String> warnings() {
        return warnings.values();
    }

    /** Tells a state's moves: rates in continuous time, and otherwise probabilities, that of staying among them. */
    void tell(int number, Moves.Sink sink) {
        states.read(number, state);
        watcher.accept(state);
        double total = 0;
        if (forcing == null) {
            total = rules.rates(time, state, rates);
        } else {
            forcing.weights(time, state, rates);
        }
        if (setup.kind() == Setup.Kind.BINOMIAL && rates.length > 0) {
            tellBinomial(sink);
            return;
        }
        boolean discrete = setup.isDiscrete();
        if (discrete && total * step > CERTAIN) {
            throw tooLong(total);
        }
        for (int j = 0; j < rates.length; j++) {
            if (rates[j] != 0) {
                System.arraycopy(state, 0, next, 0, next.length);
                rules.jump(j, 1, next);
                int target = land(next);
                if (discrete || target != number) {
                    sink.add(target, discrete ? rates[j] * step : rates[j], j);
                }
            }
        }
        if (discrete && total * step < 2 - CERTAIN) {
            sink.add(land(state), 1 - total * step, -1);
        }
    }

    private void tellBinomial(Moves.Sink sink) {
        listed = 0;
        Moves.Sink direct = !merging
                ? sink
                : (target, weight, transition) -> {
                    if (target >= 0) {
                        merged.add(target, weight);
                    } else {
                        sink.add(target, weight, transition);
                    }
                };
        double lost = binomial.list(
                state, rates, step, cutoff, (first, j, chances, count) -> tellLine(first, j, chances, count, direct));
        Law row = merged.take(false, 0, 0);
        for (int i = 0; i < row.size(); i++) {
            sink.add(row.states()[i], row.mass()[i], -1);
        }
        if (lost > 0) {
            sink.add(Moves.LOST, lost, -1);
        }
    }

    private void tellLine(double[] first, int transition, double[] chances, int count, Moves.Sink sink) {
        Interruption.check();
        listed += count;
        if (listed > 10L * Math.max(setup.maxStates(), MOST_SURVEYED)) {
            throw new TooLarge("one step from one of its states has more than " + Numbers.count(listed)
                    + " outcomes, which is more than --max-states allows");
        }
        boolean plain = rules.conditions.isEmpty() && due.isEmpty() && wanted == null;
        int last = -1;
        for (int k = 0; k < count; k++) {
            int target = last >= 0 && last < following.length ? following[last] - 1 : -1;
            if (target < 0) {
                System.arraycopy(first, 0, next, 0, next.length);
                rules.jump(transition, k, next);
                target = land(next);
                if (last >= 0) {
                    following = last < following.length ? following : Arrays.copyOf(following, 2 * last);
                    following[last] = target + 1;
                }
            }
            sink.add(target, chances[k], -1);
            last = plain ? target : -1;
        }
    }

    /** Settles the state that a move has led to, and returns its number. */
    private int land(double[] reached) {
        rules.settle(arrival, reached, due, watcher);
        watcher.accept(reached);
        return wanted == null || wanted.test(reached) ? states.number(reached) : Moves.DISCARDED;
    }

    /** Goes through the states that the same model can reach in continuous time, and returns their largest total rate. */
    private double survey() {
        Space all = new Space(new Setup(setup.scenario(), Setup.Kind.CONTINUOUS, 1, MOST_SURVEYED), rules, time);
        all.states.number(states.read(0, rules.blank()));
        double most = 0;
        for (int number = 0; number < all.states.size(); number++) {
            all.tell(number, (target, weight, transition) -> {});
            most = Math.max(most, Dense.sum(all.rates));
        }
        return most;
    }

    private InputException tooLong(double total) {
        String problem = "with --dt " + Numbers.brief(setup.dt()) + " the probabilities of one step of dtmc add up to "
                + Numbers.brief(total * step) + " " + rules.dynamics.situation(time, state, Expr.ZERO);
        try {
            double most = Math.max(total, survey());
            return new InputException(problem + "; the rates reach a total of " + Numbers.brief(most) + ", so use --dt "
                    + Numbers.brief(Times.roundDown(1 / most)));
        } catch (TooLarge | ComputationException endless) {
            return new InputException(problem + "; the rates may grow further, so try --dt "
                    + Numbers.brief(Times.roundDown(0.1 / total)) + ", or --method ssa, which needs no step");
        }
    }
}
