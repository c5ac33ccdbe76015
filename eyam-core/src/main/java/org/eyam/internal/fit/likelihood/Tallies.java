package org.eyam.internal.fit.likelihood;

import java.util.Arrays;
import java.util.List;
import org.eyam.internal.fit.search.Matrices;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/**
 * How often each transition fired between the rows of data, where exact observations leave only one possibility: each is
 * linear in the states and counts, and the transitions move them in independent directions.
 *
 * @param firings by row, then by transition; it ends before the first row that cannot be reached
 * @param states the slots at the start, and then after each row
 */
public record Tallies(int[][] firings, double[][] states) {
    /** Null if the model or the data leave more than one possibility, or the rates depend on more than the state. */
    public static @Nullable Tallies of(Subject subject, Scenario scenario) {
        if (!isPlain(subject)) {
            return null;
        }
        Evidence evidence = subject.evidence();
        Dynamics dynamics = subject.plan().dynamics();
        Evaluator shown = subject.arguments().evaluator(dynamics.parameters(scenario));
        int rows = evidence.times().length;
        int[][] firings = new int[rows][dynamics.jumps().size()];
        double[][] states = new double[rows + 1][];
        states[0] = dynamics.start(scenario, true);
        for (int row = 0; row < rows; row++) {
            double[] state = states[row].clone();
            states[row + 1] = state;
            if (!evidence.hasDatum(row) && (!evidence.hasWindows() || evidence.times()[row] == scenario.startTime())) {
                continue;
            }
            double[] solved = evidence.times()[row] == scenario.startTime()
                    ? new double[firings[row].length]
                    : solve(subject, shown, row, state);
            if (solved == null) {
                return null;
            }
            for (int j = 0; j < solved.length; j++) {
                firings[row][j] = (int) Math.max(0, Math.rint(solved[j]));
                fire(dynamics.jumps().get(j), firings[row][j], state);
            }
            if (evidence.logDensity(row, observe(subject, shown, row, state), 0) < 0) {
                return new Tallies(Arrays.copyOf(firings, row), Arrays.copyOf(states, row + 1));
            }
            Arrays.fill(state, dynamics.firstCounter(), state.length, 0);
        }
        return new Tallies(firings, states);
    }

    private static boolean isPlain(Subject subject) {
        Dynamics dynamics = subject.plan().dynamics();
        FlatModel model = dynamics.model();
        return subject.tuning().method().equals("ssa")
                && subject.evidence().exactColumns() == subject.evidence().width()
                && model.transitions().size() <= subject.evidence().width()
                && model.events().isEmpty()
                && model.stops().isEmpty()
                && dynamics.continuous().isEmpty()
                && !Expr.sum(dynamics.rates(false)).uses(Op.TIME)
                && Expr.nodes(subject.evidence().arguments()).stream().allMatch(Tallies::isLinear);
    }

    /** Whether a node is linear in the slots, given that its arguments are. */
    private static boolean isLinear(Expr node) {
        return switch (node.op()) {
            case STATE, COUNT, LET, ADD, SUB, NEG -> true;
            case MUL -> node.arg(0).isConstant() || node.arg(1).isConstant();
            case DIV -> node.arg(1).isConstant();
            default -> node.isConstant();
        };
    }

    /** The firings that come nearest to a row's data, or null if they are not unique. */
    private static double @Nullable [] solve(Subject subject, Evaluator shown, int row, double[] state) {
        Evidence evidence = subject.evidence();
        List<List<Transition.Term>> jumps = subject.plan().dynamics().jumps();
        double[] here = observe(subject, shown, row, state);
        double[] gap = new double[evidence.width()];
        double[][] effects = new double[jumps.size()][gap.length];
        for (int j = 0; j < effects.length; j++) {
            double[] next = state.clone();
            fire(jumps.get(j), 1, next);
            double[] there = observe(subject, shown, row, next);
            for (int i = 0; i < gap.length; i++) {
                double y = evidence.values()[row * gap.length + i];
                gap[i] = Double.isNaN(y) ? 0 : y - here[2 * i];
                effects[j][i] = Double.isNaN(y) ? 0 : there[2 * i] - here[2 * i];
            }
        }
        double[] none = new double[effects.length];
        double[][] normal = new double[effects.length][];
        Arrays.setAll(normal, j -> Matrices.shifted(none, 1, effects, effects[j]));
        double largest =
                Arrays.stream(normal).mapToDouble(Matrices::largest).max().orElse(0);
        double[][] root = Matrices.cholesky(normal, 0);
        return root == null || Matrices.cholesky(normal, -1e-8 * largest) == null
                ? null
                : Matrices.solve(root, Matrices.shifted(none, 1, effects, gap));
    }

    private static double[] observe(Subject subject, Evaluator shown, int row, double[] state) {
        double[] arguments = new double[2 * subject.evidence().width()];
        shown.evaluate(subject.evidence().times()[row], state, arguments);
        return arguments;
    }

    static void fire(List<Transition.Term> jump, int times, double[] state) {
        for (Transition.Term term : jump) {
            state[term.state()] += times * term.count();
        }
    }

    /** The most points in any row's lattice. */
    public double largest() {
        double largest = 1;
        for (int[] row : firings) {
            largest = Math.max(largest, Arrays.stream(row).asDoubleStream().reduce(1, (size, n) -> size * (n + 1)));
        }
        return largest;
    }
}
