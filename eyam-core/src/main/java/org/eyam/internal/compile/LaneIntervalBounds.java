package org.eyam.internal.compile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * An {@link IntervalBounds} as vector code. The bounds of what depends on time alone hold for a whole span, so scalar code works
 * them out and leaves them in rows. The rest comes out as in scalar code, or else as NaN.
 */
public final class LaneIntervalBounds {

    /** Its two ends are the same object where the value does not depend on time. */
    public record Bounds(Lane lower, Lane upper) {
        public boolean isPoint() {
            return lower == upper;
        }
    }

    private final Formulas formulas;
    private final BitSet moves = new BitSet();
    private final BitSet reads = new BitSet();

    /** The nodes that depend on time alone and that the vector code needs. */
    private final int[] given;

    public LaneIntervalBounds(Formulas formulas) {
        this.formulas = formulas;
        IntervalBounds.classify(formulas, moves, reads);
        BitSet needed = new BitSet();
        for (int output : formulas.outputs) {
            needed.set(output);
        }
        for (Instruction node : formulas.nodes) {
            for (Instruction arg : node.args) {
                if (reads.get(node.id)) {
                    needed.set(arg.id);
                }
            }
        }
        needed.and(moves);
        needed.andNot(reads);
        given = needed.stream().toArray();
    }

    /** Whether every operation that mixes time and state has a vector form. */
    public boolean isPossible() {
        return formulas.nodes.stream().filter(this::isMixed).allMatch(node -> switch (node.kind) {
            case ADD, SUB, NEG, MUL, DIV -> true;
            case IF_LT, IF_LE -> !isMixed(node.args[0]) && !isMixed(node.args[1]);
            case IF_EQ -> !moves.get(node.args[0].id) && !moves.get(node.args[1].id);
            case CALL -> node.op().isRising();
            default -> false;
        });
    }

    private boolean isMixed(Instruction node) {
        return moves.get(node.id) && reads.get(node.id);
    }

    /** How many rows it reads. */
    public int rows() {
        return 2 * given.length;
    }

    /** Fills those rows, which lie a stride apart, from the span that was last enclosed. */
    public void load(IntervalBounds from, double[] numbers, int first, int stride) {
        for (int i = 0; i < given.length; i++) {
            numbers[first + 2 * i * stride] = from.lo[given[i]];
            numbers[first + (2 * i + 1) * stride] = from.hi[given[i]];
        }
    }

    /** The bounds of each formula. */
    public List<Bounds> write(LaneTape tape, int firstRow) {
        Bounds[] of = new Bounds[formulas.nodes.size()];
        for (int i = 0; i < given.length; i++) {
            of[given[i]] = new Bounds(Lane.row(tape, firstRow + 2 * i), Lane.row(tape, firstRow + 2 * i + 1));
        }
        for (Instruction node : formulas.nodes) {
            if (!moves.get(node.id)) {
                Lane point = repeat(tape, node, of, false);
                of[node.id] = new Bounds(point, point);
            } else if (reads.get(node.id)) {
                of[node.id] = mixed(tape, node, of);
            }
        }
        List<Bounds> all = new ArrayList<>();
        for (int output : formulas.outputs) {
            all.add(of[output]);
        }
        return all;
    }

    /** The node's own operation, on one end of each argument. */
    private static Lane repeat(LaneTape tape, Instruction node, Bounds[] of, boolean upper) {
        Instruction[] args = new Instruction[node.args.length];
        for (int i = 0; i < args.length; i++) {
            Bounds arg = of[node.args[i].id];
            args[i] = (upper ? arg.upper : arg.lower).node();
        }
        return new Lane(tape, tape.emit(node.kind, node.literal, node.function, args));
    }

    private static Bounds mixed(LaneTape tape, Instruction node, Bounds[] of) {
        Bounds a = of[node.args[0].id];
        Bounds b = of[node.args[Math.min(1, node.args.length - 1)].id];
        return switch (node.kind) {
            case SUB -> new Bounds(a.lower.minus(b.upper), a.upper.minus(b.lower));
            case NEG -> new Bounds(repeat(tape, node, of, true), repeat(tape, node, of, false));
            case MUL -> product(a, b);
            case DIV -> quotient(a, b);
            case IF_LT, IF_LE, IF_EQ -> {
                Bounds then = of[node.args[2].id];
                Bounds otherwise = of[node.args[3].id];
                yield new Bounds(
                        choice(node.kind, a, b, then.lower, otherwise.lower),
                        choice(node.kind, a, b, then.upper, otherwise.upper));
            }
            default -> new Bounds(repeat(tape, node, of, false), repeat(tape, node, of, true));
        };
    }

    /** NaN where the condition may turn within the span. */
    private static Lane choice(Opcode kind, Bounds a, Bounds b, Lane then, Lane otherwise) {
        LaneTape tape = then.tape();
        Instruction rest = a.isPoint() && b.isPoint()
                ? otherwise.node()
                : tape.emit(kind, a.lower.node(), b.upper.node(), tape.number(Double.NaN), otherwise.node());
        return then.of(tape.emit(kind, a.upper.node(), b.lower.node(), then.node(), rest));
    }

    private static Bounds product(Bounds a, Bounds b) {
        if (a.isPoint() || b.isPoint()) {
            Bounds span = a.isPoint() ? b : a;
            Lane point = a.isPoint() ? a.lower : b.lower;
            return swappedIfNegative(point, span.lower.times(point), span.upper.times(point));
        }
        Bounds hull =
                hull(a.lower.times(b.lower), a.lower.times(b.upper), a.upper.times(b.lower), a.upper.times(b.upper));
        // A square is never negative.
        return a == b ? new Bounds(hull.lower.ifLess(a.lower.of(0), a.lower.of(0), hull.lower), hull.upper) : hull;
    }

    private static Bounds quotient(Bounds a, Bounds b) {
        Lane nan = a.lower.of(Double.NaN);
        Lane zero = a.lower.of(0);
        if (b.isPoint()) {
            Lane divisor = b.lower.ifEqual(zero, nan, b.lower);
            return swappedIfNegative(b.lower, a.lower.over(divisor), a.upper.over(divisor));
        }
        Lane least = zero.ifLess(b.lower.times(b.upper), b.lower, nan);
        return hull(a.lower.over(least), a.lower.over(b.upper), a.upper.over(least), a.upper.over(b.upper));
    }

    private static Bounds swappedIfNegative(Lane sign, Lane first, Lane second) {
        LaneTape tape = sign.tape();
        Instruction one = tape.toBits(first.node());
        Instruction other = tape.toBits(second.node());
        Instruction swap = tape.and(tape.xor(one, other), tape.signs(tape.toBits(sign.node())));
        return new Bounds(sign.of(tape.fromBits(tape.xor(one, swap))), sign.of(tape.fromBits(tape.xor(other, swap))));
    }

    private static Bounds hull(Lane first, Lane... others) {
        Lane least = first;
        Lane most = first;
        Lane sum = first;
        for (Lane other : others) {
            least = other.ifLess(least, other, least);
            most = most.ifLess(other, other, most);
            sum = sum.plus(other);
        }
        Lane fault = sum.minus(sum);
        return new Bounds(least.plus(fault), most.plus(fault));
    }
}
