package org.eyam.internal.exact.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.eyam.internal.model.Transition;
import org.eyam.internal.random.LogMass;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.eyam.internal.text.Numbers;

/**
 * Enumerates the outcomes of one chain-binomial step. The exits of a source share a multinomial distribution, taken as
 * conditional binomials; the other transitions are Poisson, capped by what is left.
 */
final class BinomialStep {
    /** Where the tail of a Poisson distribution with no cap is cut, if it is to be cut nowhere else. */
    private static final double ENDLESS_TAIL = 1e-40;

    /** Receives the outcomes a line at a time: those that differ only in the firings of the last transition. */
    @FunctionalInterface
    interface Outcomes {
        /** The probabilities of a state and of those reached from it by each further firing of one transition. */
        void add(double[] first, int transition, double[] probabilities, int count);
    }

    private final StateTransitions rules;
    private final Map<String, String> warnings;
    /** The transitions, in the order of their draws. */
    private final int[] order;

    private final int[] sources;
    /** By transition: the probability for each member of its source that is still there, or its Poisson mean. */
    private final double[] probabilities;

    private final double[] left;
    private final double[] next;
    /** By position in the order: the distribution of its draw, and how many entries that has. */
    private final double[][] pmfs;

    private final int[] counts;
    private double cutoff;
    private double lost;

    BinomialStep(StateTransitions rules, Map<String, String> warnings) {
        this.rules = rules;
        this.warnings = warnings;
        sources = rules.dynamics.model().transitions().stream()
                .mapToInt(Transition::source)
                .toArray();
        order = IntStream.range(0, sources.length)
                .boxed()
                .sorted(Comparator.comparingInt(j -> sources[j] < 0 ? Integer.MAX_VALUE : sources[j]))
                .mapToInt(Integer::intValue)
                .toArray();
        probabilities = new double[sources.length];
        left = rules.newState();
        next = rules.newState();
        pmfs = new double[order.length][16];
        counts = new int[order.length];
    }

    /**
     * @param least outcomes that are less likely than this may be left out
     * @return a bound on the probability that was left out
     */
    double list(double[] state, double[] propensities, double step, double least, Outcomes outcomes) {
        for (int from = 0, to = 0; from < order.length; from = to) {
            int source = sources[order[from]];
            double total = 0;
            for (; to < order.length && sources[order[to]] == source; to++) {
                total += propensities[order[to]];
            }
            // The probability of staying, as a rate of the whole source.
            double later = source < 0 ? 0 : staying(total, state[source] / step, source);
            for (int i = to - 1; i >= from; i--) {
                int j = order[i];
                later += propensities[j];
                probabilities[j] =
                        source < 0 || propensities[j] == 0 ? propensities[j] * step : propensities[j] / later;
            }
        }
        System.arraycopy(state, 0, left, 0, state.length);
        System.arraycopy(state, 0, next, 0, state.length);
        cutoff = least;
        lost = 0;
        draw(0, 1, outcomes);
        return lost;
    }

    private double staying(double total, double capacity, int source) {
        if (total > capacity * StateSpace.CERTAIN) {
            String name = rules.dynamics.model().states().get(source).name();
            warnings.putIfAbsent(
                    name,
                    "in some states the probability of leaving `" + name + "` in a step is above 1 (such as "
                            + Numbers.brief(total / capacity) + "), and was capped at 1; use a shorter --dt");
        }
        return total > capacity * (2 - StateSpace.CERTAIN) ? 0 : capacity - total;
    }

    private void draw(int position, double probability, Outcomes outcomes) {
        int j = order[position];
        double fewest = tabulate(position, probability);
        double[] terms = pmfs[position];
        int count = counts[position];
        apply(j, fewest);
        if (position == order.length - 1) {
            outcomes.add(next, j, terms, count);
            apply(j, -fewest);
            return;
        }
        for (int k = 0; k < count; k++) {
            draw(position + 1, terms[k], outcomes);
            apply(j, 1);
        }
        apply(j, -fewest - count);
    }

    /** Works out the distribution of one draw, times the probability of the earlier ones, and returns its least number. */
    private double tabulate(int position, double probability) {
        int j = order[position];
        double p = probabilities[j];
        double most = Math.floor(rules.stoichiometry.affordable(j, Double.POSITIVE_INFINITY, left));
        boolean binomial = sources[j] >= 0;
        counts[position] = 0;
        if (p == 0 || most == 0 || binomial && p == 1) {
            append(position, probability);
            return p == 0 ? 0 : most;
        }
        double mode = binomial ? Math.min(most, Math.floor((most + 1) * p)) : Math.floor(p);
        double odds = binomial ? p / (1 - p) : p;
        double peak =
                probability * StrictMath.exp(binomial ? LogMass.binomial(mode, most, p) : LogMass.poisson(mode, p));
        append(position, peak);
        for (double k = mode, term = peak; k > 0; k--) {
            double ratio = k / (binomial ? (most - k + 1) * odds : odds);
            term *= ratio;
            if (isTail(term, ratio, cutoff)) {
                break;
            }
            append(position, term);
        }
        double fewest = mode - counts[position] + 1;
        for (int i = 0, k = counts[position] - 1; i < k; i++, k--) {
            double swapped = pmfs[position][i];
            pmfs[position][i] = pmfs[position][k];
            pmfs[position][k] = swapped;
        }
        double least = Double.isInfinite(most) ? Math.max(cutoff, ENDLESS_TAIL * probability) : cutoff;
        for (double k = mode + 1, term = peak; ; k++) {
            double ratio = (binomial ? (most - k + 1) * odds : odds) / k;
            term *= ratio;
            if (isTail(term, ratio, least)) {
                break;
            }
            append(position, term);
        }
        while (counts[position] > 1 && fewest + counts[position] - 1 > most) {
            int last = --counts[position];
            pmfs[position][last - 1] += pmfs[position][last];
        }
        return Math.min(fewest, most);
    }

    /** Drops the tail of a distribution if it is small. The ratios fall away from the mode, so a geometric series bounds it. */
    private boolean isTail(double term, double ratio, double least) {
        boolean tail = ratio < 1 && term <= Math.max(least, Double.MIN_NORMAL) * (1 - ratio);
        lost += tail ? term / (1 - ratio) : 0;
        return tail;
    }

    private void append(int position, double term) {
        if (counts[position] == pmfs[position].length) {
            pmfs[position] = Arrays.copyOf(pmfs[position], 2 * counts[position]);
        }
        pmfs[position][counts[position]++] = term;
    }

    private void apply(int j, double times) {
        Stoichiometry changes = rules.stoichiometry;
        for (int k = changes.first[j]; k < changes.first[j + 1]; k++) {
            next[changes.slot[k]] += times * changes.amount[k];
            left[changes.slot[k]] += changes.amount[k] < 0 ? times * changes.amount[k] : 0;
        }
    }
}
