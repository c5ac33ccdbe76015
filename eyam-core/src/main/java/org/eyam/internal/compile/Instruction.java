package org.eyam.internal.compile;

import java.util.Objects;
import org.eyam.internal.expression.Interpolation;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Series;
import org.jspecify.annotations.Nullable;

/** One instruction of a {@link Tape}, and the value that it gives. */
public final class Instruction {
    final int id;
    final Opcode kind;
    final Instruction[] args;
    /** An index, a shift or the bits of a number. */
    final long literal;
    /** The {@link Operator} of a call, the {@link Series} or the {@link Interpolation}. */
    final @Nullable Object function;
    /** Made of numbers and parameters, and so worked out once for each set of parameters. */
    final boolean constant;

    Instruction(int id, Opcode kind, long literal, @Nullable Object function, Instruction... args) {
        this.id = id;
        this.kind = kind;
        this.literal = literal;
        this.function = function;
        this.args = args;
        boolean fixed = kind != Opcode.LOAD && kind != Opcode.TIME && !kind.givesBits() && !kind.isEffect();
        for (Instruction arg : args) {
            fixed &= arg.constant;
        }
        this.constant = fixed;
    }

    Operator op() {
        return (Operator) Objects.requireNonNull(function);
    }

    Series series() {
        return (Series) Objects.requireNonNull(function);
    }

    Interpolation interpolation() {
        return (Interpolation) Objects.requireNonNull(function);
    }

    /** Arguments count by identity: the tape has already merged the equal ones. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Instruction node)
                || kind != node.kind
                || literal != node.literal
                || function != node.function) {
            return false;
        }
        for (int i = 0; i < args.length; i++) {
            if (args[i] != node.args[i]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = kind.hashCode() * 31 + Long.hashCode(literal * 0x9E3779B97F4A7C15L);
        for (Instruction arg : args) {
            hash = hash * 1_000_003 + arg.id;
        }
        return hash;
    }
}
