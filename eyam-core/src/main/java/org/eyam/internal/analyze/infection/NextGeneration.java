package org.eyam.internal.analyze.infection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eyam.internal.analyze.field.Folding;
import org.eyam.internal.analyze.field.Graph;
import org.eyam.internal.analyze.field.Sets;
import org.eyam.internal.analyze.field.Slopes;
import org.eyam.internal.analyze.field.Spectrum;
import org.eyam.internal.model.Algebra;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Transition;

/** The spectral radius of F / V, after van den Driessche and Watmough (2002). */
final class NextGeneration {
    private final Infection infection;
    private final int[] infected;

    /** For each infected state its new cases, and then for each its other net losses. */
    private final List<Expr> balances = new ArrayList<>();

    NextGeneration(Infection infection) {
        this.infection = infection;
        infected = infection.infected().stream().toArray();
        List<List<Expr>> terms = new ArrayList<>();
        for (int k = 0; k < 2 * infected.length; k++) {
            terms.add(new ArrayList<>());
        }
        for (Route route : infection.routes) {
            for (Transition.Term change : route.flow().changes()) {
                int k = Arrays.binarySearch(infected, change.state());
                if (k >= 0 && change.count() > 0 && infection.isNew(route)) {
                    terms.get(k).add(Algebra.times(change.count(), route.rate()));
                } else if (k >= 0) {
                    terms.get(infected.length + k).add(Algebra.times(-change.count(), route.rate()));
                }
            }
        }
        terms.forEach(sum -> balances.add(Algebra.total(sum)));
    }

    /** The reproduction number among a state's susceptibles. Its infected count in the totals, such as N, and no more. */
    double at(double[] state) {
        Map<Expr, Expr> linear = new HashMap<>();
        Map<Expr, BitSet> sums = new HashMap<>();
        for (Expr node : Expr.nodes(balances)) {
            if (node.op() == Op.STATE) {
                sums.put(node, Sets.of(node.index()));
            } else if (node.op() == Op.ADD && sums.keySet().containsAll(node.args())) {
                sums.put(node, node.args().stream().map(sums::get).reduce(new BitSet(), Sets::union));
            }
            BitSet members = sums.get(node);
            List<Expr> args =
                    new ArrayList<>(node.args().stream().map(linear::get).toList());
            if (node.op() == Op.SUB
                    && sums.containsKey(node.arg(1))
                    && !args.get(0).uses(Op.STATE)) {
                // Susceptibles that are written as N - I.
                args.set(1, Expr.number(node.arg(1).evaluate(0, state, new double[0])));
            }
            if (members != null && !Sets.within(members, infection.infected())) {
                linear.put(
                        node,
                        Expr.number(members.stream().mapToDouble(i -> state[i]).sum()));
            } else {
                linear.put(
                        node,
                        node.op() == Op.STATE
                                ? Expr.state(Arrays.binarySearch(infected, node.index()))
                                : node.with(args));
            }
        }
        double[][] slopes = new Slopes(balances.stream().map(linear::get).toList(), infected.length)
                .at(new double[infected.length], Folding.JUST_ABOVE);
        return radius(
                Arrays.copyOf(slopes, infected.length), Arrays.copyOfRange(slopes, infected.length, slopes.length));
    }

    private static double radius(double[][] gains, double[][] losses) {
        int size = gains.length;
        Graph passage = new Graph(size);
        BitSet infectious = new BitSet();
        BitSet entries = new BitSet();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (!Double.isFinite(gains[i][j] + losses[i][j])) {
                    return gains[i][j] == Double.POSITIVE_INFINITY ? gains[i][j] : Double.NaN;
                }
                if (losses[i][j] != 0) {
                    passage.link(j, i);
                }
                if (gains[i][j] != 0) {
                    entries.set(i);
                    infectious.set(j);
                }
            }
        }
        // Only the states between catching it and passing it on matter; the rest may well have no way out.
        BitSet between = Sets.both(passage.upstream(infectious), passage.downstream(entries, new BitSet()));
        int[] kept = between.stream().toArray();
        int[] first = Sets.both(entries, between).stream().toArray();
        if (first.length == 0) {
            return 0;
        }
        DMatrixRMaj arrivals = new DMatrixRMaj(kept.length, first.length);
        for (int k = 0; k < first.length; k++) {
            arrivals.set(Arrays.binarySearch(kept, first[k]), k, 1);
        }
        DMatrixRMaj times = arrivals.createLike();
        boolean solved = CommonOps_DDRM.solve(part(losses, kept, kept), arrivals, times);
        double longest = CommonOps_DDRM.elementMaxAbs(times);
        if (!solved || !Arrays.stream(times.data).allMatch(time -> Double.isFinite(time) && time >= -1e-9 * longest)) {
            return Double.POSITIVE_INFINITY;
        }
        return Spectrum.of(CommonOps_DDRM.mult(part(gains, first, kept), times, null)
                        .get2DData())
                .stream()
                .mapToDouble(Spectrum.Eigenvalue::modulus)
                .max()
                .orElseThrow();
    }

    private static DMatrixRMaj part(double[][] matrix, int[] rows, int[] columns) {
        return CommonOps_DDRM.extract(new DMatrixRMaj(matrix), rows, rows.length, columns, columns.length, null);
    }
}
