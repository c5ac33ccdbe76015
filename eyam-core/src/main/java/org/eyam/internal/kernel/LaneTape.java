package org.eyam.internal.kernel;

import java.util.BitSet;
import java.util.function.IntFunction;

/**
 * Builds code that does the same to {@link #LANES} runs at once. It works on rows of lanes: one array of numbers, in
 * which slot s of the state is row s, and one of bits. A load sees the row as it was before the code ran, and so must be
 * asked for before any store to that row.
 */
public final class LaneTape extends Tape {
    /** Enough to hide the latency of a division, and few enough for one bit each in a long. */
    public static final int LANES = 64;

    /** The positions at which the author would have a new method begin. */
    final BitSet cuts = new BitSet();

    private int counted;
    private IntFunction<Node> states = super::state;
    private IntFunction<Node> parameters = super::parameter;

    /** From here on, expressions take their states and parameters from these. */
    public void reading(IntFunction<Node> newStates, IntFunction<Node> newParameters) {
        states = newStates;
        parameters = newParameters;
        lowered.clear();
    }

    @Override
    Node state(int slot) {
        return states.apply(slot);
    }

    @Override
    Node parameter(int index) {
        return parameters.apply(index);
    }

    /** Promises that the first so many rows hold counts, which are never NaN or minus zero. */
    public void counting(int rows) {
        counted = rows;
    }

    /** The guard on a transition's source needs no comparison. */
    @Override
    public Node ifAtMost(Node a, Node b, Node then, Node otherwise) {
        if (a.kind == Kind.NUMBER && b.kind == Kind.LOAD && b.literal < counted && otherwise == number(0)) {
            Node enough = xor(signs(toBits(subtract(b, a))), bits(-1));
            return fromBits(and(toBits(then), enough));
        }
        return super.ifAtMost(a, b, then, otherwise);
    }

    public void store(int row, Node value) {
        emit(Kind.STORE, row, null, value);
    }

    public Node bits(long value) {
        return emit(Kind.BITS, value, null);
    }

    public Node loadBits(int row) {
        return emit(Kind.LOAD_BITS, row, null);
    }

    public void storeBits(int row, Node value) {
        emit(Kind.STORE_BITS, row, null, value);
    }

    public Node toBits(Node number) {
        return emit(Kind.TO_BITS, number);
    }

    public Node fromBits(Node bits) {
        return emit(Kind.FROM_BITS, bits);
    }

    public Node addBits(Node a, Node b) {
        return emit(Kind.ADD_BITS, a, b);
    }

    public Node and(Node a, Node b) {
        return emit(Kind.AND, a, b);
    }

    public Node or(Node a, Node b) {
        return emit(Kind.OR, a, b);
    }

    public Node xor(Node a, Node b) {
        return emit(Kind.XOR, a, b);
    }

    public Node shiftLeft(Node bits, int by) {
        return emit(Kind.SHIFT_LEFT, by, null, bits);
    }

    public Node shiftRight(Node bits, int by) {
        return emit(Kind.SHIFT_RIGHT, by, null, bits);
    }

    /** All ones where the sign bit is set. On Java 17 such a mask is several times quicker than a comparison's. */
    public Node signs(Node bits) {
        // Without AVX-512 the signed shift of a long takes six instructions.
        return Vectors.length() < 8
                ? emit(Kind.SUB_BITS, bits(0), shiftRight(bits, Long.SIZE - 1))
                : emit(Kind.SHIFT_SIGNED, Long.SIZE - 1, null, bits);
    }

    public Node rotateLeft(Node bits, int by) {
        return or(shiftLeft(bits, by), shiftRight(bits, Long.SIZE - by));
    }

    /** Ors these bits, over all lanes, into what the code returns. */
    public void flag(Node bits) {
        emit(Kind.FLAG, bits);
    }

    /** Says that few values cross this point, which makes it a good place to begin a new method. */
    public void cut() {
        cuts.set(nodes.size());
    }

    /**
     * Compiles it. Only call this where {@link Vectors#available}.
     *
     * @param rows how many rows of numbers the caller uses; the code adds its own after them
     * @param bitRows the same for the bits
     */
    public LaneProgram compile(int rows, int bitRows) {
        return new LaneCompiler(this, rows, bitRows).generate();
    }
}
