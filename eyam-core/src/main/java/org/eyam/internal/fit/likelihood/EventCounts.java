package org.eyam.internal.fit.likelihood;

import java.util.Arrays;
import java.util.List;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.OpenWindows;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.fit.optimise.Cholesky;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.jspecify.annotations.Nullable;

/**
 * How often each transition fired between the rows of data, where exact observations leave only one possibility: each is
 * linear in the states and counts, and the transitions move them in independent directions.
 *
 * @param firings by row, then by transition; it ends before the first row that cannot be reached
 * @param states the slots at the start, and then after each row
 */
public record EventCounts(int[][] firings, double[][] states) {
    /** Null if the model or the data leave more than one possibility, or the rates depend on more than the state. */
    public static @Nullable EventCounts of(FitProblem problem, Scenario scenario) {
        if (!applies(problem)) {
            return null;
        }
        Observations observations = problem.observations();
        Dynamics dynamics = problem.plan().dynamics();
        Evaluator shown = problem.arguments().evaluator(dynamics.parameters(scenario));
        int rows = observations.times().length;
        int[][] firings = new int[rows][dynamics.jumps().size()];
        double[][] states = new double[rows + 1][];
        states[0] = dynamics.start(scenario, true);
        for (int row = 0; row < rows; row++) {
            double[] state = states[row].clone();
            states[row + 1] = state;
            if (!observations.hasDatum(row)
                    && (!observations.hasWindows() || observations.times()[row] == scenario.startTime())) {
                continue;
            }
            double[] solved = observations.times()[row] == scenario.startTime()
                    ? new double[firings[row].length]
                    : solve(problem, shown, row, state);
            if (solved == null) {
                return null;
            }
            for (int j = 0; j < solved.length; j++) {
                firings[row][j] = (int) Math.max(0, Math.rint(solved[j]));
                fire(dynamics.jumps().get(j), firings[row][j], state);
            }
            if (observations.logDensity(row, observe(problem, shown, row, state), 0) < 0) {
                return new EventCounts(Arrays.copyOf(firings, row), Arrays.copyOf(states, row + 1));
            }
            Arrays.fill(state, dynamics.firstCounter(), state.length, 0);
        }
        return new EventCounts(firings, states);
    }

    private static boolean applies(FitProblem problem) {
        Dynamics dynamics = problem.plan().dynamics();
        FlatModel model = dynamics.model();
        return problem.settings().method().chain() == MarkovChain.CONTINUOUS
                && problem.observations().exactColumns()
                        == problem.observations().width()
                && model.transitions().size() <= problem.observations().width()
                && problem.observations().observed().limits().length == 0
                && problem.observations().observed().windows().stream().allMatch(OpenWindows.NONE::equals)
                && model.events().isEmpty()
                && model.stops().isEmpty()
                && dynamics.isPlain()
                && dynamics.continuous().isEmpty()
                && !Expr.sum(dynamics.rates(false)).uses(Operator.TIME)
                && Expr.nodes(problem.observations().arguments()).stream().allMatch(EventCounts::isLinear);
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
    private static double @Nullable [] solve(FitProblem problem, Evaluator shown, int row, double[] state) {
        Observations observations = problem.observations();
        List<List<Transition.Term>> jumps = problem.plan().dynamics().jumps();
        double[] here = observe(problem, shown, row, state);
        double[] gap = new double[observations.width()];
        double[] seen = new double[gap.length];
        Arrays.fill(seen, Double.NaN);
        Arrays.stream(observations.dataOf(row))
                .forEach(datum -> seen[datum % seen.length] = observations.values()[datum]);
        double[][] effects = new double[jumps.size()][gap.length];
        for (int j = 0; j < effects.length; j++) {
            double[] next = state.clone();
            fire(jumps.get(j), 1, next);
            double[] there = observe(problem, shown, row, next);
            for (int i = 0; i < gap.length; i++) {
                double y = seen[i];
                gap[i] = Double.isNaN(y) ? 0 : y - here[i];
                effects[j][i] = Double.isNaN(y) ? 0 : there[i] - here[i];
            }
        }
        double[] none = new double[effects.length];
        double[][] normal = new double[effects.length][];
        Arrays.setAll(normal, j -> Matrices.multiplyAdd(none, 1, effects, effects[j]));
        double largest =
                Arrays.stream(normal).mapToDouble(Matrices::maxNorm).max().orElse(0);
        Cholesky root = Cholesky.of(normal, 0);
        return root == null || Cholesky.of(normal, -1e-8 * largest) == null
                ? null
                : root.solve(Matrices.multiplyAdd(none, 1, effects, gap));
    }

    private static double[] observe(FitProblem problem, Evaluator shown, int row, double[] state) {
        double[] arguments = new double[problem.observations().argumentCount()];
        shown.evaluate(problem.observations().times()[row], state, arguments);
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
