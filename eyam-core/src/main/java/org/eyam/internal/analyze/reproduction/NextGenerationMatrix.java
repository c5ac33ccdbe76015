package org.eyam.internal.analyze.reproduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eyam.internal.analyze.field.ConstantFolding;
import org.eyam.internal.analyze.field.DirectedGraph;
import org.eyam.internal.analyze.field.Eigenvalues;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.exact.markov.Interruption;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/**
 * The reproduction number as the spectral radius of the next-generation matrix F V⁻¹ (van den Driessche and Watmough, 2002),
 * where F has the new infections and V the other transfers. Both are derived once, as formulas of the parameters, the time and
 * the state. For one thread.
 */
final class NextGenerationMatrix {
    private final BitSet infectedStates;
    private final int[] infected;
    private final int parameterCount;

    /** The row and column of each entry. The rows of F come first, and then those of V. */
    private final List<int[]> places = new ArrayList<>();

    private final List<Expr> entries = new ArrayList<>();
    private final Evaluator evaluator;

    /** @param present whether the rates are those at the present prevalence, and not those of an infection that is rare */
    NextGenerationMatrix(Infection infection, boolean present) {
        infectedStates = infection.infected();
        infected = infectedStates.stream().toArray();
        parameterCount = infection.model.parameters().size();
        List<CompartmentFlow> flows = infection.flows.stream()
                .filter(flow -> StateSets.union(flow.sources(), flow.products()).intersects(infectedStates))
                .toList();
        Rewriter unnamed = ConstantFolding.replacing(leaf -> leaf);
        List<Expr> rates = flows.stream()
                .map(flow -> unnamed.apply(flow.transition().rate()))
                .toList();
        Map<Expr, Expr> infections = holdingUninfectedFixed(rates, true);
        Map<Expr, Expr> others = holdingUninfectedFixed(rates, false);
        PerCapitaRates perCapita =
                new PerCapitaRates(holding(), absorbing(leaf -> leaf.op() == Operator.STATE ? Expr.ZERO : leaf));
        List<List<Expr>> terms = new ArrayList<>();
        for (int k = 0; k < 2 * infected.length; k++) {
            terms.add(new ArrayList<>());
        }
        for (int r = 0; r < flows.size(); r++) {
            boolean isNew = infection.isNew(flows.get(r));
            Expr rate = Objects.requireNonNull((isNew ? infections : others).get(rates.get(r)));
            rate = present ? perCapita.linear(rate) : rate;
            for (Transition.Term change : flows.get(r).transition().changes()) {
                int k = Arrays.binarySearch(infected, change.state());
                if (k >= 0 && change.count() > 0 && isNew) {
                    terms.get(k).add(Algebra.times(change.count(), rate));
                } else if (k >= 0) {
                    terms.get(infected.length + k).add(Algebra.times(-change.count(), rate));
                }
            }
        }
        derive(terms.stream().map(Algebra::total).toList());
        evaluator = Formulas.of(entries).evaluator();
    }

    /**
     * Rewrites rates so that only the infected are states. The rest are held, as parameters past the model's own; so are the
     * infected where they count in a total, such as N.
     *
     * @param subtracted whether to hold them too where they are subtracted, as in susceptibles written {@code N - I}
     */
    private Map<Expr, Expr> holdingUninfectedFixed(List<Expr> rates, boolean subtracted) {
        Rewriter held = holding();
        Map<Expr, Expr> rewritten = new HashMap<>();
        // For each sum of states, whether they are all infected.
        Map<Expr, Boolean> sums = new HashMap<>();
        for (Expr node : Expr.nodes(rates)) {
            if (node.op() == Operator.STATE) {
                sums.put(node, infectedStates.get(node.index()));
            } else if (node.op() == Operator.ADD && sums.keySet().containsAll(node.args())) {
                sums.put(node, node.args().stream().allMatch(sums::get));
            }
            List<Expr> args =
                    new ArrayList<>(node.args().stream().map(rewritten::get).toList());
            if (subtracted
                    && node.op() == Operator.SUB
                    && sums.containsKey(node.arg(1))
                    && !args.get(0).uses(Operator.STATE)) {
                args.set(1, held.apply(node.arg(1)));
            }
            rewritten.put(node, sums.getOrDefault(node, true) ? node.with(args) : held.apply(node));
        }
        return rewritten;
    }

    private Rewriter holding() {
        return new Rewriter(node -> node.op() == Operator.STATE ? Expr.param(parameterCount + node.index()) : node);
    }

    /** Takes the Jacobian at zero infected, as a limit from above, and turns the held parameters back into states. */
    private void derive(List<Expr> balances) {
        Rewriter raised =
                new Rewriter(node -> node.op() == Operator.STATE ? Expr.number(ConstantFolding.JUST_ABOVE) : node);
        Rewriter conditions = new Rewriter(node -> node.op().isComparison() ? raised.apply(node) : node);
        Rewriter vanishing = absorbing(leaf -> {
            if (leaf.op() == Operator.PARAM && leaf.index() >= parameterCount) {
                return Expr.state(leaf.index() - parameterCount);
            }
            return leaf.op() == Operator.STATE ? Expr.ZERO : leaf;
        });
        Derivatives derivatives = new Derivatives();
        for (int row = 0; row < balances.size(); row++) {
            Interruption.check();
            for (Map.Entry<Integer, Expr> slope :
                    derivatives.of(balances.get(row)).tailMap(0).entrySet()) {
                places.add(new int[] {row, Arrays.binarySearch(infected, slope.getKey())});
                entries.add(vanishing.apply(conditions.apply(slope.getValue())));
            }
        }
    }

    /** Replaces leaves and works out constants, with zero times anything, or over anything, taken as zero. */
    private static Rewriter absorbing(UnaryOperator<Expr> leaves) {
        return new Rewriter(node -> switch (node.op()) {
            case MUL -> Algebra.times(node.arg(0), node.arg(1));
            case DIV -> Algebra.over(node.arg(0), node.arg(1));
            default -> node.args().isEmpty() ? leaves.apply(node) : ConstantFolding.fold(node);
        });
    }

    /** The reproduction number among a state's susceptibles. Its infected count in the totals, such as N, even if they are rare. */
    double at(double time, double[] state, double[] parameters) {
        double[] values = new double[entries.size()];
        evaluator.bind(parameters);
        evaluator.evaluate(time, state, values);
        double[][] slopes = new double[2 * infected.length][infected.length];
        // An empty stratum gives 0 / 0, which is worked out again with care.
        Rewriter careful = absorbing(leaf -> Expr.number(leaf.evaluate(time, state, parameters)));
        for (int k = 0; k < values.length; k++) {
            slopes[places.get(k)[0]][places.get(k)[1]] =
                    Double.isNaN(values[k]) ? careful.apply(entries.get(k)).value() : values[k];
        }
        return spectralRadius(
                Arrays.copyOf(slopes, infected.length), Arrays.copyOfRange(slopes, infected.length, slopes.length));
    }

    /**
     * The equations of a small infection, w' = (F / divisor − V) w, in the places of the infected among some slopes.
     *
     * @param emptied takes the infected, and any other state that stays empty, as zero
     */
    List<Expr> linearised(List<Expr> slopes, Rewriter emptied, Expr divisor) {
        List<List<Expr>> terms = new ArrayList<>();
        slopes.forEach(slope -> terms.add(new ArrayList<>(List.of(emptied.apply(slope)))));
        for (int k = 0; k < entries.size(); k++) {
            int row = places.get(k)[0];
            Expr term = Algebra.times(emptied.apply(entries.get(k)), Expr.state(infected[places.get(k)[1]]));
            terms.get(infected[row % infected.length])
                    .add(row < infected.length ? Algebra.over(term, divisor) : Algebra.negate(term));
        }
        return terms.stream().map(Algebra::total).toList();
    }

    /**
     * The infected states that lie between infection and transmission at any time.
     *
     * @param values null if the parameters may change
     * @param empty the states that stay at zero
     */
    BitSet transmitting(@Nullable Scenario values, BitSet empty) {
        Rewriter known = absorbing(leaf -> leaf.op() == Operator.STATE && empty.get(leaf.index())
                ? Expr.ZERO
                : leaf.op() == Operator.PARAM && values != null
                        ? Expr.number(values.parameters()[leaf.index()])
                        : leaf);
        DirectedGraph transfers = new DirectedGraph(infected.length);
        BitSet infectious = new BitSet();
        BitSet first = new BitSet();
        for (int k = 0; k < entries.size(); k++) {
            int[] place = places.get(k);
            if (known.apply(entries.get(k)).isNumber(0)) {
                continue;
            }
            if (place[0] < infected.length) {
                first.set(place[0]);
                infectious.set(place[1]);
            } else {
                transfers.link(place[1], place[0] - infected.length);
            }
        }
        BitSet between = StateSets.both(transfers.upstream(infectious), transfers.downstream(first, new BitSet()));
        return StateSets.of(between.stream().map(k -> infected[k]).toArray());
    }

    private static double spectralRadius(double[][] f, double[][] v) {
        int size = f.length;
        DirectedGraph transfers = new DirectedGraph(size);
        BitSet infectious = new BitSet();
        BitSet entries = new BitSet();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (!Double.isFinite(f[i][j] + v[i][j])) {
                    return f[i][j] == Double.POSITIVE_INFINITY ? f[i][j] : Double.NaN;
                }
                if (v[i][j] != 0) {
                    transfers.link(j, i);
                }
                if (f[i][j] != 0) {
                    entries.set(i);
                    infectious.set(j);
                }
            }
        }
        // Only the states between infection and transmission matter. The rest may have no exit, which would make V
        // singular.
        BitSet between = StateSets.both(transfers.upstream(infectious), transfers.downstream(entries, new BitSet()));
        int[] kept = between.stream().toArray();
        int[] first = StateSets.both(entries, between).stream().toArray();
        if (first.length == 0) {
            return 0;
        }
        DMatrixRMaj arrivals = new DMatrixRMaj(kept.length, first.length);
        for (int k = 0; k < first.length; k++) {
            arrivals.set(Arrays.binarySearch(kept, first[k]), k, 1);
        }
        DMatrixRMaj sojourns = arrivals.createLike();
        boolean solved = CommonOps_DDRM.solve(part(v, kept, kept), arrivals, sojourns);
        double longest = CommonOps_DDRM.elementMaxAbs(sojourns);
        if (!solved
                || !Arrays.stream(sojourns.data).allMatch(time -> Double.isFinite(time) && time >= -1e-9 * longest)) {
            return Double.POSITIVE_INFINITY;
        }
        return Eigenvalues.of(CommonOps_DDRM.mult(part(f, first, kept), sojourns, null)
                        .get2DData())
                .stream()
                .mapToDouble(Eigenvalues.Eigenvalue::modulus)
                .max()
                .orElseThrow();
    }

    private static DMatrixRMaj part(double[][] matrix, int[] rows, int[] columns) {
        return CommonOps_DDRM.extract(new DMatrixRMaj(matrix), rows, rows.length, columns, columns.length, null);
    }
}
