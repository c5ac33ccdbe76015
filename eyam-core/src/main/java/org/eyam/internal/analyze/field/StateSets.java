package org.eyam.internal.analyze.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/** Sets of states as values: nothing here changes its arguments. */
public final class StateSets {
    private StateSets() {}

    public static BitSet of(int... members) {
        BitSet set = new BitSet();
        Arrays.stream(members).forEach(set::set);
        return set;
    }

    /** Those below {@code size} that pass a test. */
    public static BitSet where(int size, IntPredicate test) {
        return of(IntStream.range(0, size).filter(test).toArray());
    }

    public static BitSet union(BitSet a, BitSet b) {
        BitSet set = (BitSet) a.clone();
        set.or(b);
        return set;
    }

    public static BitSet both(BitSet a, BitSet b) {
        BitSet set = (BitSet) a.clone();
        set.and(b);
        return set;
    }

    public static BitSet minus(BitSet a, BitSet b) {
        BitSet set = (BitSet) a.clone();
        set.andNot(b);
        return set;
    }

    public static boolean within(BitSet part, BitSet whole) {
        return minus(part, whole).isEmpty();
    }

    /** The states that some expressions read. */
    public static BitSet read(List<Expr> expressions) {
        return leaves(expressions, Operator.STATE);
    }

    /** A copy of a state with these members at zero. */
    public static double[] zeroed(double[] state, BitSet members) {
        double[] copy = state.clone();
        members.stream().forEach(i -> copy[i] = 0);
        return copy;
    }

    /** The parameters that some expressions read. */
    public static BitSet parameters(List<Expr> expressions) {
        return leaves(expressions, Operator.PARAM);
    }

    private static BitSet leaves(List<Expr> expressions, Operator kind) {
        BitSet read = new BitSet();
        Expr.nodes(expressions).stream().filter(node -> node.op() == kind).forEach(node -> read.set(node.index()));
        return read;
    }

    /** The sum of a state's values over these members. */
    public static double sum(double[] state, BitSet members) {
        return members.stream().mapToDouble(i -> state[i]).sum();
    }
}
