package org.eyam.internal.compile;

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

    private boolean scalar;
    private int counted;
    private IntFunction<Instruction> states = super::state;
    private IntFunction<Instruction> parameters = super::parameter;

    /** A tape for {@link #compileLoop}, which has one lane. */
    public static LaneTape scalar() {
        LaneTape tape = new LaneTape();
        tape.scalar = true;
        return tape;
    }

    public boolean isScalar() {
        return scalar;
    }

    /** From here on, expressions take their states and parameters from these. */
    public void reading(IntFunction<Instruction> newStates, IntFunction<Instruction> newParameters) {
        states = newStates;
        parameters = newParameters;
        lowered.clear();
    }

    @Override
    Instruction state(int slot) {
        return states.apply(slot);
    }

    @Override
    Instruction parameter(int index) {
        return parameters.apply(index);
    }

    /** Promises that the first so many rows hold counts, which are never NaN or minus zero. */
    public void counting(int rows) {
        counted = rows;
    }

    /** The guard on a transition's source needs no comparison. */
    @Override
    public Instruction ifAtMost(Instruction a, Instruction b, Instruction then, Instruction otherwise) {
        if (a.kind == Opcode.NUMBER && b.kind == Opcode.LOAD && b.literal < counted && otherwise == number(0)) {
            Instruction enough = xor(signs(toBits(subtract(b, a))), bits(-1));
            return fromBits(and(toBits(then), enough));
        }
        return super.ifAtMost(a, b, then, otherwise);
    }

    public void store(int row, Instruction value) {
        emit(Opcode.STORE, row, null, value);
    }

    public Instruction bits(long value) {
        return emit(Opcode.BITS, value, null);
    }

    public Instruction loadBits(int row) {
        return emit(Opcode.LOAD_BITS, row, null);
    }

    /** The row of bits that these bits number, for a scalar loop, which must not store to it. */
    public Instruction loadBitsAt(Instruction row) {
        return emit(Opcode.LOAD_BITS_AT, row);
    }

    public void storeBits(int row, Instruction value) {
        emit(Opcode.STORE_BITS, row, null, value);
    }

    public Instruction toBits(Instruction number) {
        return emit(Opcode.TO_BITS, number);
    }

    public Instruction fromBits(Instruction bits) {
        return emit(Opcode.FROM_BITS, bits);
    }

    public Instruction addBits(Instruction a, Instruction b) {
        return emit(Opcode.ADD_BITS, a, b);
    }

    public Instruction subtractBits(Instruction a, Instruction b) {
        return emit(Opcode.SUB_BITS, a, b);
    }

    public Instruction and(Instruction a, Instruction b) {
        return emit(Opcode.AND, a, b);
    }

    public Instruction or(Instruction a, Instruction b) {
        return emit(Opcode.OR, a, b);
    }

    public Instruction xor(Instruction a, Instruction b) {
        return emit(Opcode.XOR, a, b);
    }

    public Instruction shiftLeft(Instruction bits, int by) {
        return emit(Opcode.SHIFT_LEFT, by, null, bits);
    }

    public Instruction shiftRight(Instruction bits, int by) {
        return emit(Opcode.SHIFT_RIGHT, by, null, bits);
    }

    /** All ones where the sign bit is set. On Java 17 such a mask is several times quicker than a comparison's. */
    public Instruction signs(Instruction bits) {
        // Without AVX-512 the signed shift of a long takes six instructions.
        return !scalar && VectorSupport.length() < 8
                ? subtractBits(bits(0), shiftRight(bits, Long.SIZE - 1))
                : emit(Opcode.SHIFT_SIGNED, Long.SIZE - 1, null, bits);
    }

    public Instruction rotateLeft(Instruction bits, int by) {
        return or(shiftLeft(bits, by), shiftRight(bits, Long.SIZE - by));
    }

    /** Ors these bits, over all lanes, into what the code returns. A loop ends if their sign is set. */
    public void flag(Instruction bits) {
        emit(Opcode.FLAG, bits);
    }

    /** Says that few values cross this point, which makes it a good place to begin a new method. */
    public void cut() {
        cuts.set(nodes.size());
    }

    /**
     * Compiles it. Only call this where {@link VectorSupport#available}.
     *
     * @param rows how many rows of numbers the caller uses; the code adds its own after them
     * @param bitRows the same for the bits
     */
    public LaneProgram compile(int rows, int bitRows) {
        return new LaneCompiler(this, rows, bitRows).generate();
    }

    /**
     * Compiles it as the body of a scalar loop that keeps the rows in local variables. The loop ends at the first flag, and
     * no store of that last turn takes effect.
     *
     * @param result the number whose bits the code returns, as the last turn has it
     */
    public LaneProgram compileLoop(int rows, int bitRows, Instruction result) {
        return new LaneProgram(new FusedLoopCompiler(this, result).generate(), nodes, 1, rows, bitRows);
    }
}
