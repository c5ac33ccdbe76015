package org.eyam.internal.exact.markov;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Solutions are put back into their equations, entry by entry, so that the smallest are judged as strictly as the largest. */
class PassageTest {
    /** A lattice with rates of many sizes, a few far jumps and perhaps a hub, which leaks from one corner. */
    private static SparseGenerator lattice(long seed, double leak) {
        SplittableRandom random = new SplittableRandom(seed);
        int width = 1 + random.nextInt(30);
        int size = width * (2 + random.nextInt(40));
        SparseGenerator graph = new SparseGenerator();
        for (int state = 0; state < size; state++) {
            for (int next : new int[] {state - 1, state + 1, state - width, state + width}) {
                if (next >= 0 && next < size) {
                    graph.add(next, Math.pow(10, random.nextDouble(-3, 3)));
                }
            }
            graph.add(random.nextInt(size), random.nextInt(100) == 0 ? 1 : 0);
            graph.add(0, seed % 3 == 0 ? 0.1 : 0);
            graph.add(size, state == size - 1 ? leak : 0);
            graph.endRow();
        }
        graph.endRow();
        return graph;
    }

    private static void assertBalanced(SparseGenerator graph, double[] x, double[] inflow) {
        for (int state = 0; state < graph.size() - 1; state++) {
            for (int edge = graph.first(state); edge < graph.end(state); edge++) {
                inflow[graph.target(edge)] += x[state] * graph.rate(edge);
            }
        }
        for (int state = 0; state < graph.size() - 1; state++) {
            assertEquals(1, x[state] * graph.exit(state) / inflow[state], 1e-11);
        }
    }

    @Test
    void invariantLawsBalance() {
        for (long seed = 0; seed < 20; seed++) {
            CommunicatingClasses classes = new CommunicatingClasses(lattice(seed, 0));
            double[] law = new AbsorptionSolver(classes).stationary(classes.of(0));
            assertEquals(1, DenseRows.sum(law), 1e-12);
            assertBalanced(classes.graph(), law, new double[law.length + 1]);
        }
    }

    @Test
    void timesBalanceAndAgreeInBothDirections() {
        for (long seed = 0; seed < 20; seed++) {
            SparseGenerator graph = lattice(seed, 1e-30);
            AbsorptionSolver passage = new AbsorptionSolver(new CommunicatingClasses(graph));
            int last = graph.size() - 1;
            double[] start = new double[graph.size()];
            start[0] = 1;
            double[] visits = start.clone();
            passage.forward(visits);
            assertEquals(1, visits[last], 1e-12);
            assertBalanced(graph, visits, start);
            double[] times = new double[graph.size()];
            Arrays.fill(times, 0, last, 1);
            passage.backward(times);
            assertEquals(1, times[0] / Arrays.stream(visits, 0, last).sum(), 1e-11);
        }
    }
}
