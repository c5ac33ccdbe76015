package org.eyam.internal.compile;

/** The instructions of a {@link Tape}. */
enum Opcode {
    NUMBER,
    PARAM,
    /** A slot of the state, or in vector code a row of lanes. */
    LOAD,
    TIME,
    ADD,
    SUB,
    MUL,
    DIV,
    NEG,
    ABS,
    SQRT,
    /** {@code a < b ? c : d}. Both branches are always worked out, which is harmless as nothing has an effect. */
    IF_LT,
    IF_LE,
    IF_EQ,
    /** One of the language's other functions. */
    CALL,
    SERIES,
    /** Tabulates an interpolation in the values of the {@link #CELL}s that follow it. It is always constant. */
    TABLE,
    CELL,
    /** The value of an interpolation, from the time and its {@link #TABLE}. */
    INTERPOLATE,

    // The rest are for vector code alone.
    STORE,
    BITS,
    LOAD_BITS,
    LOAD_BITS_AT,
    STORE_BITS,
    TO_BITS,
    FROM_BITS,
    ADD_BITS,
    SUB_BITS,
    AND,
    OR,
    XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    /** A shift that copies the sign. */
    SHIFT_SIGNED,
    /** Ors its bits, over all lanes, into the result of the code. */
    FLAG;

    boolean givesBits() {
        return switch (this) {
            case BITS,
                    LOAD_BITS,
                    LOAD_BITS_AT,
                    TO_BITS,
                    ADD_BITS,
                    SUB_BITS,
                    AND,
                    OR,
                    XOR,
                    SHIFT_LEFT,
                    SHIFT_RIGHT,
                    SHIFT_SIGNED -> true;
            default -> false;
        };
    }

    boolean isEffect() {
        return this == STORE || this == STORE_BITS || this == FLAG;
    }
}
