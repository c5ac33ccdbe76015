package org.eyam.internal.exact;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eyam.internal.exact.forward.Law;
import org.eyam.internal.exact.markov.Classes;
import org.eyam.internal.exact.markov.Graph;
import org.eyam.internal.exact.markov.Passage;
import org.eyam.internal.exact.space.Exploration;
import org.eyam.internal.exact.space.Rules;
import org.eyam.internal.kernel.Evaluator;

/** Where a chain ends up: all of a finite one, or the first so many states of another, with those beyond made absorbing. */
final class Fate {
    final Exploration exploration;
    final Rules rules;
    final Classes classes;
    final Passage passage;
    /** By state: the mean time spent there if it is transient, and otherwise the chance of entering its class there. */
    final double[] visits;
    /** The states from here on lie beyond the cut. */
    final int inside;
    /** The chance of passing the cut. */
    final double leak;
    /** Whether a class that reaches the cut was taken to be closed, because it hardly ever goes there. */
    boolean trimmed;
    /** Whether what passes the cut is taken never to come back. */
    boolean escapes;

    private final double[] slots;

    /** @param negligible how little of its time a class may spend at the cut to count as closed */
    Fate(Exploration exploration, int inside, double negligible) {
        this.exploration = exploration;
        this.inside = inside;
        rules = exploration.space().rules();
        slots = rules.blank();
        Graph all = exploration.graph();
        classes = new Classes(exploration.isComplete() && inside == all.size() ? all : cut(all, negligible));
        passage = new Passage(classes);
        visits = start();
        passage.forward(visits);
        leak = Arrays.stream(visits, inside, visits.length).sum();
    }

    private Graph cut(Graph all, double negligible) {
        Graph kept = new Graph();
        int size = inside;
        for (int state = 0; state < inside; state++) {
            for (int edge = all.first(state); edge < all.end(state); edge++) {
                size = Math.max(size, all.target(edge) + 1);
                kept.add(all.target(edge), all.target(edge) < inside ? all.rate(edge) : 0);
            }
            kept.endRow();
        }
        Classes inner = new Classes(kept);
        BitSet closed = closedByTrimming(all, inner, size, negligible);
        trimmed = !closed.isEmpty();
        Graph graph = new Graph();
        for (int state = 0; state < size; state++) {
            for (int edge = state < inside ? all.first(state) : 0; state < inside && edge < all.end(state); edge++) {
                int target = all.target(edge);
                if (!closed.get(inner.of(state)) || target < inside && inner.of(target) == inner.of(state)) {
                    graph.add(target, all.rate(edge));
                }
            }
            graph.endRow();
        }
        return graph;
    }

    /** The classes whose only ways out lead beyond the cut, upwards, from states that their own law hardly visits. */
    private BitSet closedByTrimming(Graph all, Classes inner, int size, double negligible) {
        double lowestBeyond = IntStream.range(inside, size)
                .mapToDouble(this::population)
                .min()
                .orElse(0);
        BitSet closed = new BitSet();
        BitSet doomed = new BitSet();
        for (int group = 0; group < inner.count(); group++) {
            BitSet edgy = new BitSet();
            boolean wayOut = false;
            double lowest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < inner.size(group); i++) {
                int state = inner.member(group, i);
                lowest = Math.min(lowest, population(state));
                for (int edge = all.first(state); edge < all.end(state); edge++) {
                    int target = all.target(edge);
                    if (target >= inside || doomed.get(inner.of(target))) {
                        edgy.set(i);
                    } else {
                        wayOut |= inner.of(target) != group;
                    }
                }
            }
            if (!wayOut && !edgy.isEmpty()) {
                double atCut = 1;
                if (inner.size(group) > 1 && lowest < lowestBeyond) {
                    double[] law = new Passage(inner).invariant(group);
                    atCut = edgy.stream().mapToDouble(i -> law[i]).sum();
                }
                (atCut <= negligible ? closed : doomed).set(group);
            }
        }
        return closed;
    }

    private double population(int state) {
        return Arrays.stream(slots(state), 0, rules.populationSlots()).sum();
    }

    /** The starting law, by state. */
    double[] start() {
        Law start = exploration.start();
        return Arrays.copyOf(start.mass(), classes.graph().size());
    }

    /** A state's slots, in an array that the next call reuses. */
    double[] slots(int state) {
        return exploration.space().states().read(state, slots);
    }

    boolean isAbsorbing(int state) {
        return state < inside && classes.graph().first(state) == classes.graph().end(state);
    }

    /** The mean of the slots where the cut is passed. */
    double[] exit() {
        double[] mean = rules.blank();
        for (int state = inside; state < visits.length && leak > 0; state++) {
            slots(state);
            for (int slot = 0; slot < mean.length; slot++) {
                mean[slot] += slots[slot] * (visits[state] / leak);
            }
        }
        return mean;
    }

    /** The time from the model's start to the last change, less what runs that had come to rest in some states waited. */
    double timeBefore(IntPredicate resting, double probability) {
        Law start = exploration.start();
        double time = exploration.elapsed() * probability;
        for (int state = 0; state < start.size(); state++) {
            time -= resting.test(state) ? start.idle()[state] : 0;
        }
        return Math.max(0, time);
    }

    /** The law of a quantity, given a probability for each state. */
    Marginal marginal(Quantity quantity, IntToDoubleFunction probability) {
        Evaluator evaluator = rules.evaluator(List.of(quantity.expression()));
        Marginal.Builder law = new Marginal.Builder();
        double[] value = new double[1];
        for (int state = 0; state < inside; state++) {
            double mass = probability.applyAsDouble(state);
            if (mass > 0) {
                evaluator.evaluate(Double.NaN, slots(state), value);
                law.add(value[0], mass);
            }
        }
        return law.build();
    }
}
