package org.eyam.internal.compile;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.random.FastExp;
import org.eyam.internal.random.FastLog;

/** A number in each lane, with arithmetic that reads like the scalar code that it must repeat bit for bit. */
public record Lane(LaneTape tape, Instruction node) {
    private static final long ONE = 0x3FF0000000000000L;

    public static Lane row(LaneTape tape, int row) {
        return new Lane(tape, tape.load(row));
    }

    public Lane of(double value) {
        return of(tape.number(value));
    }

    public Lane of(Instruction other) {
        return new Lane(tape, other);
    }

    public void store(int row) {
        tape.store(row, node);
    }

    public Lane plus(Lane other) {
        return of(tape.add(node, other.node));
    }

    public Lane plus(double other) {
        return plus(of(other));
    }

    public Lane minus(Lane other) {
        return of(tape.subtract(node, other.node));
    }

    public Lane minus(double other) {
        return minus(of(other));
    }

    /** {@code other - this}. */
    public Lane from(double other) {
        return of(other).minus(this);
    }

    public Lane times(Lane other) {
        return of(tape.multiply(node, other.node));
    }

    public Lane times(double other) {
        return times(of(other));
    }

    public Lane over(Lane other) {
        return of(tape.divide(node, other.node));
    }

    public Lane squared() {
        return times(this);
    }

    public Lane abs() {
        return of(tape.abs(node));
    }

    public Lane sqrt() {
        return of(tape.sqrt(node));
    }

    /** {@code this < other ? then : otherwise}. */
    public Lane ifLess(Lane other, Lane then, Lane otherwise) {
        return of(tape.ifLess(node, other.node, then.node, otherwise.node));
    }

    public Lane ifAtMost(Lane other, Lane then, Lane otherwise) {
        return of(tape.ifAtMost(node, other.node, then.node, otherwise.node));
    }

    public Lane ifEqual(Lane other, Lane then, Lane otherwise) {
        return of(tape.ifEqual(node, other.node, then.node, otherwise.node));
    }

    /** 1 where the sign bit is set, and 0 elsewhere. */
    public Lane negative() {
        return of(tape.fromBits(tape.and(tape.signs(tape.toBits(node)), tape.bits(ONE))));
    }

    /** For sizes below 2^51. */
    public Lane floor() {
        Lane nearest = plus(FastExp.ROUNDER).minus(FastExp.ROUNDER);
        return nearest.minus(minus(nearest).plus(0).negative());
    }

    /** {@link FastLog#of}. */
    public Lane log() {
        Lane[] parts = split();
        return logOf(parts[0], parts[1]);
    }

    /** The logarithm of 1 less this, as {@link FastLog} takes it. */
    public Lane logOfComplement() {
        Lane s = over(minus(2));
        Lane[] parts = from(1).split();
        Lane reach = of(-FastLog.REACH);
        return logOf(reach.ifLess(s, of(0), parts[0]), reach.ifLess(s, s, parts[1]));
    }

    /** The k and s of {@link FastLog}. */
    private Lane[] split() {
        Instruction bits = tape.addBits(tape.toBits(node), tape.bits(ONE - FastLog.ROOT_HALF_BITS));
        Lane exponent = of(tape.fromBits(tape.or(tape.shiftRight(bits, 52), tape.bits(0x4330000000000000L))));
        Instruction fraction = tape.and(bits, tape.bits(0x000FFFFFFFFFFFFFL));
        Lane m = of(tape.fromBits(tape.addBits(fraction, tape.bits(FastLog.ROOT_HALF_BITS))));
        return new Lane[] {exponent.minus(0x1p52 + 1023), m.minus(1).over(m.plus(1))};
    }

    private static Lane logOf(Lane k, Lane s) {
        Lane z = s.squared();
        return k.times(FastLog.LN2)
                .plus(s.times(z.polynomial(FastLog.COEFFICIENTS).times(z).plus(2)));
    }

    /** With the lowest power first. Estrin's scheme sums the terms in pairs, so that few wait for one another. */
    public Lane polynomial(List<Double> coefficients) {
        List<Lane> terms = coefficients.stream().map(this::of).toList();
        for (Lane power = this; terms.size() > 1; power = power.squared()) {
            List<Lane> pairs = new ArrayList<>();
            for (int i = 0; i < terms.size(); i += 2) {
                pairs.add(
                        i + 1 < terms.size()
                                ? terms.get(i).plus(terms.get(i + 1).times(power))
                                : terms.get(i));
            }
            terms = pairs;
        }
        return terms.get(0);
    }

    /** {@link FastExp#of}, or with {@code lessOne} {@link FastExp#lessOne}. */
    public Lane exp(boolean lessOne) {
        Lane rounded = times(1 / FastLog.LN2).plus(FastExp.ROUNDER);
        Lane k = rounded.minus(FastExp.ROUNDER);
        Lane r = minus(k.times(FastExp.LN2_HIGH)).minus(k.times(FastExp.LN2_LOW));
        Lane r2 = r.squared();
        Lane r4 = r2.squared();
        Lane rest = r.group(r2, 2, 6, 24, 120)
                .plus(r4.times(r.group(r2, 720, 5040, 40320, 362880)
                        .plus(r4.times(r.group(r2, 3628800, 39916800, 479001600, 6227020800.0)))));
        Lane series = r.plus(r2.times(rest));
        Lane scale = of(tape.fromBits(tape.shiftLeft(tape.addBits(tape.toBits(rounded.node), tape.bits(1023)), 52)));
        return lessOne
                ? series.times(scale).plus(scale.minus(1))
                : series.plus(1).times(scale);
    }

    private Lane group(Lane square, double a, double b, double c, double d) {
        return times(1 / b).plus(1 / a).plus(square.times(times(1 / d).plus(1 / c)));
    }

    public Lane ceil() {
        return of(tape.emit(Opcode.CALL, 0, Operator.CEIL, node));
    }
}
