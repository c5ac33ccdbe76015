package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eyam.internal.kernel.Counts;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Lane;
import org.eyam.internal.random.Binomial;
import org.eyam.internal.random.Poisson;

/**
 * Every individual of a source leaves or stays by itself, and the exits of one source share a multinomial draw. A
 * transition with no single source draws a Poisson number, capped by what the others have left.
 */
abstract class BinomialChain extends DiscreteChain {
    static final double CAPPED = 2;

    final int[] sources;
    final int[][] exits;
    final int[] unsourced;

    BinomialChain(Dynamics dynamics) {
        super(dynamics);
        Map<Integer, List<Integer>> bySource = new TreeMap<>();
        BitSet continuous = dynamics.continuous();
        List<Integer> others = new ArrayList<>();
        for (int j = 0; j < jumps.count(); j++) {
            int source = dynamics.model().transitions().get(j).source();
            (source < 0 || continuous.get(source) ? others : bySource.computeIfAbsent(source, key -> new ArrayList<>()))
                    .add(j);
        }
        sources = array(bySource.keySet());
        exits = bySource.values().stream().map(BinomialChain::array).toArray(int[][]::new);
        unsourced = array(others);
    }

    private static int[] array(Collection<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The chance that an individual of a source leaves in a step, given its rate of leaving times the step. */
    abstract double leaving(double exposure, int source, RunState run);

    /** The same in lanes, but {@link #CAPPED} for a chance of 1 that comes with a warning. */
    abstract Lane leaving(Lane exposure);

    @Override
    final Draw draw(RunState run, Rates rates) {
        double[] firings = new double[jumps.count()];
        double[] left = new double[run.slots.length];
        return (total, h) -> {
            for (int s = 0; s < sources.length; s++) {
                share(run, rates.values, s, h, firings);
            }
            if (unsourced.length > 0) {
                drawUnsourced(run, rates.values, h, firings, left);
            }
            for (int j = 0; j < firings.length; j++) {
                jumps.fire(j, firings[j], run);
            }
        };
    }

    private void share(RunState run, double[] rates, int s, double h, double[] firings) {
        int[] ways = exits[s];
        double size = run.slots[sources[s]];
        // Until its draw, each exit's cell holds the rates of it and the later exits together.
        double rate = 0;
        for (int k = ways.length - 1; k >= 0; k--) {
            rate += rates[ways[k]];
            firings[ways[k]] = rate;
        }
        double leavers = rate > 0 ? Binomial.sample(run.random, size, leaving(rate / size * h, sources[s], run)) : 0;
        for (int way : ways) {
            boolean all = leavers == 0 || rates[way] == firings[way];
            firings[way] = all ? leavers : Binomial.sample(run.random, leavers, rates[way] / firings[way]);
            leavers -= firings[way];
        }
    }

    void drawUnsourced(RunState run, double[] rates, double h, double[] firings, double[] left) {
        System.arraycopy(run.slots, 0, left, 0, left.length);
        for (int s = 0; s < sources.length; s++) {
            for (int way : exits[s]) {
                left[sources[s]] -= firings[way];
            }
        }
        for (int j : unsourced) {
            double wanted = rates[j] * h > Counts.MOST ? rates[j] * h : Poisson.sample(run.random, rates[j] * h);
            firings[j] = Math.floor(jumps.affordable(j, wanted, left));
            for (int k = jumps.first[j]; k < jumps.first[j + 1]; k++) {
                left[jumps.slot[k]] += firings[j] * Math.min(0, jumps.amount[k]);
            }
        }
    }
}
