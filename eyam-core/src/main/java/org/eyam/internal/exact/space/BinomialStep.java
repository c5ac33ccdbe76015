package org.eyam.internal.exact.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.eyam.internal.model.Transition;
import org.eyam.internal.random.LogMass;
import org.eyam.internal.text.Numbers;

/**
 * Lists the outcomes of one step of the chain binomial. The exits of a source share a multinomial draw, taken as one
 * binomial after another; the other transitions then draw Poisson numbers, capped by what is left.
 */
final class BinomialStep {
    /** Where the tail of a Poisson law with no cap is cut, if it is to be cut nowhere else. */
    private static final double ENDLESS_TAIL = 1e-40;

    /** Hears the outcomes, a line at a time. */
    @FunctionalInterface
    interface Outcomes {
        /** The chances of a state and of those that follow it as one transition, always the same, fires again. */
        void add(double[] first, int transition, double[] chances, int count);
    }

    private final Rules rules;
    private final Map<String, String> warnings;
    /** The transitions, in the order of their draws. */
    private final int[] order;

    private final int[] sources;
    /** By transition: the chance for each member of its source that is still there, or its Poisson mean. */
    private final double[] chances;

    private final double[] left;
    private final double[] next;
    /** By position in the order: the law of its draw, and how many entries that has. */
    private final double[][] laws;

    private final int[] counts;
    private double cutoff;
    private double lost;

    BinomialStep(Rules rules, Map<String, String> warnings) {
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
        chances = new double[sources.length];
        left = rules.blank();
        next = rules.blank();
        laws = new double[order.length][16];
        counts = new int[order.length];
    }

    /**
     * @param least outcomes that are less likely than this may be left out
     * @return a bound on the probability that was left out
     */
    double list(double[] state, double[] rates, double step, double least, Outcomes outcomes) {
        for (int from = 0, to = 0; from < order.length; from = to) {
            int source = sources[order[from]];
            double total = 0;
            for (; to < order.length && sources[order[to]] == source; to++) {
                total += rates[order[to]];
            }
            // The chance of staying, as a rate of the whole source.
            double later = source < 0 ? 0 : staying(total, state[source] / step, source);
            for (int i = to - 1; i >= from; i--) {
                int j = order[i];
                later += rates[j];
                chances[j] = source < 0 || rates[j] == 0 ? rates[j] * step : rates[j] / later;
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
        if (total > capacity * Space.CERTAIN) {
            String name = rules.dynamics.model().states().get(source).name();
            warnings.putIfAbsent(
                    name,
                    "in some states the probability of leaving `" + name + "` in a step is above 1 (such as "
                            + Numbers.brief(total / capacity) + "), and was capped at 1; use a shorter --dt");
        }
        return total > capacity * (2 - Space.CERTAIN) ? 0 : capacity - total;
    }

    private void draw(int position, double probability, Outcomes outcomes) {
        int j = order[position];
        double fewest = law(position, probability);
        double[] terms = laws[position];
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

    /** Works out the law of one draw, times the probability of the earlier ones, and returns its least number. */
    private double law(int position, double probability) {
        int j = order[position];
        double p = chances[j];
        double most = affordable(j);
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
            double swapped = laws[position][i];
            laws[position][i] = laws[position][k];
            laws[position][k] = swapped;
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
            laws[position][last - 1] += laws[position][last];
        }
        return Math.min(fewest, most);
    }

    /** Gives up the rest of a law if it is small. The ratios fall away from the mode, so a geometric series bounds it. */
    private boolean isTail(double term, double ratio, double least) {
        boolean tail = ratio < 1 && term <= Math.max(least, Double.MIN_NORMAL) * (1 - ratio);
        lost += tail ? term / (1 - ratio) : 0;
        return tail;
    }

    private void append(int position, double term) {
        if (counts[position] == laws[position].length) {
            laws[position] = Arrays.copyOf(laws[position], 2 * counts[position]);
        }
        laws[position][counts[position]++] = term;
    }

    private double affordable(int j) {
        double most = Double.POSITIVE_INFINITY;
        for (int k = 0; k < rules.changed[j].length; k++) {
            if (rules.amounts[j][k] < 0) {
                most = Math.min(most, Math.floor(left[rules.changed[j][k]] / -rules.amounts[j][k]));
            }
        }
        return most;
    }

    private void apply(int j, double times) {
        for (int k = 0; k < rules.changed[j].length; k++) {
            double amount = rules.amounts[j][k];
            next[rules.changed[j][k]] += times * amount;
            left[rules.changed[j][k]] += amount < 0 ? times * amount : 0;
        }
    }
}
