package org.eyam.internal.simulate;

import java.util.Arrays;
import org.eyam.internal.kernel.LaneTape;
import org.eyam.internal.kernel.Node;
import org.eyam.internal.random.RandomStream;

/** Writes a {@link RandomStream} for each lane as vector code, with the same bits. */
final class LaneRandom {
    private static final long ONE = 0x3FF0000000000000L;

    private final LaneTape tape;
    private final int firstRow;
    private final Node[] words = new Node[RandomStream.WORDS];

    /** The state is in the rows of bits from {@code firstRow} on. */
    LaneRandom(LaneTape tape, int firstRow) {
        this.tape = tape;
        this.firstRow = firstRow;
        Arrays.setAll(words, i -> tape.loadBits(firstRow + i));
    }

    private Node oneToTwo() {
        Node result = tape.addBits(tape.rotateLeft(tape.addBits(words[0], words[3]), 23), words[0]);
        Node shifted = tape.shiftLeft(words[1], 17);
        words[2] = tape.xor(words[2], words[0]);
        words[3] = tape.xor(words[3], words[1]);
        words[1] = tape.xor(words[1], words[2]);
        words[0] = tape.xor(words[0], words[3]);
        words[2] = tape.xor(words[2], shifted);
        words[3] = tape.rotateLeft(words[3], 45);
        return tape.fromBits(tape.or(tape.shiftRight(result, 12), tape.bits(ONE)));
    }

    Node uniform() {
        return tape.subtract(oneToTwo(), tape.number(1));
    }

    Node openUniform() {
        return tape.subtract(oneToTwo(), tape.number(1 - 0x1p-53));
    }

    /** A number from 1 to 2, of which either uniform is made. Only the lanes of a mask move on. */
    Node oneToTwo(Node mask) {
        Node[] before = words.clone();
        Node drawn = oneToTwo();
        Arrays.setAll(words, i -> tape.xor(before[i], tape.and(tape.xor(before[i], words[i]), mask)));
        return drawn;
    }

    /** Keeps the streams' state for the next time that the code runs. */
    void store() {
        for (int i = 0; i < words.length; i++) {
            tape.storeBits(firstRow + i, words[i]);
        }
    }
}
