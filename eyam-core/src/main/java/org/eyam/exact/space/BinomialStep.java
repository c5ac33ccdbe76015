package org.eyam.exact.space;

import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.eyam.model.Transition;
import org.eyam.random.LogMass;
import org.eyam.text.Numbers;

/**
 * Lists the outcomes of one step of the chain binomial. The exits of a source share a multinomial draw, taken as one
 * binomial after another; the other transitions then draw Poisson numbers, capped by what is left.
 */
final class BinomialStep {
    /** Where the tail of a Poisson law with no cap is cut, if it is to be cut nowhere else. */
    private static final double ENDLESS_TAIL = 1e-40;

    /** Hears each outcome. The array may be changed. */
    @FunctionalInterface
    interface Outcomes {
        void add(double[] state, double probability);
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
    private final double[] outcome;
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
        outcome = rules.blank();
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
        if (position == order.length) {
            System.arraycopy(next, 0, outcome, 0, next.length);
            outcomes.add(outcome, probability);
            return;
        }
        int j = order[position];
        double p = chances[j];
        double most = affordable(j);
        boolean binomial = sources[j] >= 0;
        if (p == 0 || most == 0 || binomial && p == 1) {
            fire(position, p == 0 ? 0 : most, probability, outcomes);
            return;
        }
        double mode = binomial ? Math.min(most, Math.floor((most + 1) * p)) : Math.floor(p);
        double peak =
                probability * StrictMath.exp(binomial ? LogMass.binomial(mode, most, p) : LogMass.poisson(mode, p));
        fire(position, Math.min(mode, most), peak, outcomes);
        for (int way = -1; way <= 1; way += 2) {
            double least = way > 0 && Double.isInfinite(most) ? Math.max(cutoff, ENDLESS_TAIL * probability) : cutoff;
            double term = peak;
            for (double k = mode + way; k >= 0; k += way) {
                double upper = way > 0 ? k : k + 1;
                double rise = binomial ? (most - upper + 1) * p / (upper * (1 - p)) : p / upper;
                double ratio = way > 0 ? rise : 1 / rise;
                term *= ratio;
                // The ratios fall away from the mode, so a geometric series bounds the rest.
                if (ratio < 1 && term <= Math.max(least, Double.MIN_NORMAL) * (1 - ratio)) {
                    lost += term / (1 - ratio);
                    break;
                }
                fire(position, Math.min(k, most), term, outcomes);
            }
        }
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

    private void fire(int position, double times, double probability, Outcomes outcomes) {
        apply(order[position], times);
        draw(position + 1, probability, outcomes);
        apply(order[position], -times);
    }

    private void apply(int j, double times) {
        for (int k = 0; k < rules.changed[j].length; k++) {
            double amount = rules.amounts[j][k];
            next[rules.changed[j][k]] += times * amount;
            left[rules.changed[j][k]] += amount < 0 ? times * amount : 0;
        }
    }
}
