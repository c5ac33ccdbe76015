package org.eyam.internal.exact;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.exact.forward.ProbabilityVector;
import org.eyam.internal.exact.markov.AbsorptionSolver;
import org.eyam.internal.exact.markov.CommunicatingClasses;
import org.eyam.internal.exact.markov.SparseGenerator;
import org.eyam.internal.exact.space.ReachableStates;
import org.eyam.internal.exact.space.StateTransitions;

/**
 * Absorption probabilities and expected sojourn times of a Markov chain: the whole of a finite one, or its finite state
 * projection (Munsky and Khammash, 2006), in which the states beyond the truncation are absorbing.
 */
final class Absorption {
    final ReachableStates reachable;
    final StateTransitions rules;
    final CommunicatingClasses classes;
    final AbsorptionSolver solver;
    /** By state: the mean time spent there if it is transient, and otherwise the probability of entering its class there. */
    final double[] visits;
    /** How many states are kept; those with higher numbers lie beyond the truncation. */
    final int retained;
    /** The probability of leaving the retained states. */
    final double leak;
    /** Whether a class that reaches the truncation was treated as closed, because it is almost never at the boundary. */
    boolean trimmed;
    /** Whether a run that leaves the retained states is assumed never to return. */
    boolean escapes;

    private final double[] slots;

    /** @param negligible how little of its time a class may spend at the truncation to count as closed */
    Absorption(ReachableStates reachable, int retained, double negligible) {
        this.reachable = reachable;
        this.retained = retained;
        rules = reachable.space().rules();
        slots = rules.newState();
        SparseGenerator all = reachable.graph();
        classes =
                new CommunicatingClasses(reachable.isComplete() && retained == all.size() ? all : cut(all, negligible));
        solver = new AbsorptionSolver(classes);
        visits = start();
        solver.forward(visits);
        leak = Arrays.stream(visits, retained, visits.length).sum();
    }

    private SparseGenerator cut(SparseGenerator all, double negligible) {
        SparseGenerator kept = new SparseGenerator();
        int size = retained;
        for (int state = 0; state < retained; state++) {
            for (int edge = all.first(state); edge < all.end(state); edge++) {
                size = Math.max(size, all.target(edge) + 1);
                kept.add(all.target(edge), all.target(edge) < retained ? all.rate(edge) : 0);
            }
            kept.endRow();
        }
        CommunicatingClasses inner = new CommunicatingClasses(kept);
        BitSet closed = closedByTrimming(all, inner, size, negligible);
        trimmed = !closed.isEmpty();
        SparseGenerator graph = new SparseGenerator();
        for (int state = 0; state < size; state++) {
            for (int edge = state < retained ? all.first(state) : 0;
                    state < retained && edge < all.end(state);
                    edge++) {
                int target = all.target(edge);
                if (!closed.get(inner.of(state)) || target < retained && inner.of(target) == inner.of(state)) {
                    graph.add(target, all.rate(edge));
                }
            }
            graph.endRow();
        }
        return graph;
    }

    /**
     * The classes whose only exits lead past the truncation, to larger populations, from states of negligible stationary
     * probability.
     */
    private BitSet closedByTrimming(SparseGenerator all, CommunicatingClasses inner, int size, double negligible) {
        double lowestBeyond = IntStream.range(retained, size)
                .mapToDouble(this::population)
                .min()
                .orElse(0);
        BitSet closed = new BitSet();
        BitSet leaking = new BitSet();
        for (int group = 0; group < inner.count(); group++) {
            BitSet atBoundary = new BitSet();
            boolean hasExit = false;
            double lowest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < inner.size(group); i++) {
                int state = inner.member(group, i);
                lowest = Math.min(lowest, population(state));
                for (int edge = all.first(state); edge < all.end(state); edge++) {
                    int target = all.target(edge);
                    if (target >= retained || leaking.get(inner.of(target))) {
                        atBoundary.set(i);
                    } else {
                        hasExit |= inner.of(target) != group;
                    }
                }
            }
            if (!hasExit && !atBoundary.isEmpty()) {
                double atCut = 1;
                if (inner.size(group) > 1 && lowest < lowestBeyond) {
                    double[] distribution = new AbsorptionSolver(inner).stationary(group);
                    atCut = atBoundary.stream()
                            .mapToDouble(i -> distribution[i])
                            .sum();
                }
                (atCut <= negligible ? closed : leaking).set(group);
            }
        }
        return closed;
    }

    private double population(int state) {
        return Arrays.stream(slots(state), 0, rules.populationSlots()).sum();
    }

    /** The starting distribution, by state. */
    double[] start() {
        ProbabilityVector start = reachable.start();
        return Arrays.copyOf(start.mass(), classes.graph().size());
    }

    /** A state's slots, in an array that the next call reuses. */
    double[] slots(int state) {
        return reachable.space().states().read(state, slots);
    }

    boolean isAbsorbing(int state) {
        return state < retained
                && classes.graph().first(state) == classes.graph().end(state);
    }

    /** The mean state on leaving the retained states. */
    double[] exit() {
        double[] mean = rules.newState();
        for (int state = retained; state < visits.length && leak > 0; state++) {
            slots(state);
            for (int slot = 0; slot < mean.length; slot++) {
                mean[slot] += slots[slot] * (visits[state] / leak);
            }
        }
        return mean;
    }

    /** The expected time up to the model's last change, less the time that runs had already spent absorbed in some states. */
    double timeBefore(IntPredicate resting, double probability) {
        ProbabilityVector start = reachable.start();
        double time = reachable.elapsed() * probability;
        for (int state = 0; state < start.size(); state++) {
            time -= resting.test(state) ? start.idle()[state] : 0;
        }
        return Math.max(0, time);
    }

    /** The distribution of a quantity, given a probability for each state. */
    MarginalDistribution marginal(Quantity quantity, IntToDoubleFunction probability) {
        Evaluator evaluator = rules.evaluator(List.of(quantity.expression()));
        MarginalDistribution.Builder distribution = new MarginalDistribution.Builder();
        double[] value = new double[1];
        for (int state = 0; state < retained; state++) {
            double mass = probability.applyAsDouble(state);
            if (mass > 0) {
                evaluator.evaluate(Double.NaN, slots(state), value);
                distribution.add(value[0], mass);
            }
        }
        return distribution.build();
    }
}
