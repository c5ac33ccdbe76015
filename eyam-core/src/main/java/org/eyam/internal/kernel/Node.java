package org.eyam.internal.kernel;

import java.util.Objects;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Series;
import org.jspecify.annotations.Nullable;

/** One instruction of a {@link Tape}, and the value that it gives. */
public final class Node {
    final int id;
    final Kind kind;
    final Node[] args;
    /** An index, a shift or the bits of a number. */
    final long literal;
    /** The {@link Op} of a call, or the {@link Series}. */
    final @Nullable Object function;
    /** Made of numbers and parameters, and so worked out once for each set of parameters. */
    final boolean constant;

    Node(int id, Kind kind, long literal, @Nullable Object function, Node... args) {
        this.id = id;
        this.kind = kind;
        this.literal = literal;
        this.function = function;
        this.args = args;
        boolean fixed = kind != Kind.LOAD && kind != Kind.TIME && !kind.givesBits() && !kind.isEffect();
        for (Node arg : args) {
            fixed &= arg.constant;
        }
        this.constant = fixed;
    }

    Op op() {
        return (Op) Objects.requireNonNull(function);
    }

    Series series() {
        return (Series) Objects.requireNonNull(function);
    }

    /** Arguments count by identity: the tape has already merged the equal ones. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Node node)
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
        for (Node arg : args) {
            hash = hash * 1_000_003 + arg.id;
        }
        return hash;
    }
}
