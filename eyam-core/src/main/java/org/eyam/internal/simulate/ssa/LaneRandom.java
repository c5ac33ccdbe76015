package org.eyam.internal.simulate.ssa;

import java.util.Arrays;
import org.eyam.internal.compile.Instruction;
import org.eyam.internal.compile.Lane;
import org.eyam.internal.compile.LaneTape;
import org.eyam.internal.random.FastLog;
import org.eyam.internal.random.RandomStream;

/** Writes a {@link RandomStream} for each lane as vector code, with the same bits. */
final class LaneRandom {
    private static final long ONE = 0x3FF0000000000000L;

    private final LaneTape tape;
    private final int firstRow;
    private final Instruction[] words = new Instruction[RandomStream.WORDS];

    /** The state is in the rows of bits from {@code firstRow} on. */
    LaneRandom(LaneTape tape, int firstRow) {
        this.tape = tape;
        this.firstRow = firstRow;
        Arrays.setAll(words, i -> tape.loadBits(firstRow + i));
    }

    /** {@link RandomStream#nextStep}. */
    Instruction nextStep() {
        Instruction result = tape.addBits(words[0], words[3]);
        Instruction shifted = tape.shiftLeft(words[1], 17);
        words[2] = tape.xor(words[2], words[0]);
        words[3] = tape.xor(words[3], words[1]);
        words[1] = tape.xor(words[1], words[2]);
        words[0] = tape.xor(words[0], words[3]);
        words[2] = tape.xor(words[2], shifted);
        words[3] = tape.rotateLeft(words[3], 45);
        return result;
    }

    /** {@link RandomStream#choice}. */
    Instruction choice(Instruction step) {
        return tape.subtract(tape.fromBits(tape.or(tape.shiftRight(step, 12), tape.bits(ONE))), tape.number(1));
    }

    /** {@link RandomStream#waitingTime}. */
    Instruction waitingTime(Instruction step) {
        Lane middle = whole(tape.and(step, tape.bits(0xFFFFFFFFL))).minus(0x1p52 - 0.5);
        Instruction shifted = tape.addBits(tape.toBits(middle.node()), tape.bits(ONE - FastLog.ROOT_HALF_BITS));
        Lane halvings = whole(tape.shiftRight(shifted, 52)).from(0x1p52 + 1023 + 32);
        Instruction fraction = tape.and(shifted, tape.bits(0x000FFFFFFFFFFFFFL));
        Lane m = middle.of(tape.fromBits(tape.addBits(fraction, tape.bits(FastLog.ROOT_HALF_BITS))));
        Lane s = m.minus(1).over(m.plus(1));
        Lane z = s.squared();
        return halvings.times(FastLog.LN2)
                .minus(s.times(z.polynomial(FastLog.FEWER_COEFFICIENTS).times(z).plus(2)))
                .node();
    }

    /** 2^52 more than the whole number that these bits are. */
    private Lane whole(Instruction bits) {
        return new Lane(tape, tape.fromBits(tape.or(bits, tape.bits(0x4330000000000000L))));
    }

    /** Keeps the streams' state for the next time that the code runs. */
    void store() {
        for (int i = 0; i < words.length; i++) {
            tape.storeBits(firstRow + i, words[i]);
        }
    }
}
