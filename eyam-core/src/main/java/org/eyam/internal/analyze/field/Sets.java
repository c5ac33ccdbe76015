package org.eyam.internal.analyze.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;

/** Sets of states as values: nothing here changes its arguments. */
public final class Sets {
    private Sets() {}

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
        BitSet read = new BitSet();
        Expr.nodes(expressions).stream().filter(node -> node.op() == Op.STATE).forEach(node -> read.set(node.index()));
        return read;
    }

    /** A copy of a state with these members at zero. */
    public static double[] zeroed(double[] state, BitSet members) {
        double[] copy = state.clone();
        members.stream().forEach(i -> copy[i] = 0);
        return copy;
    }
}
