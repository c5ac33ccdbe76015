package org.eyam.internal.simulate;

import java.util.List;
import org.eyam.internal.kernel.Lane;
import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.kernel.LaneTape;
import org.eyam.internal.kernel.Node;
import org.eyam.internal.random.Binomial;
import org.eyam.internal.random.RandomStream;

/**
 * One try of each of {@link Binomial}'s two methods, as vector code. Each reads n, p and its random numbers, from 1 to 2, in the
 * first four rows. It writes to the fifth the very draw that the scalar code would make, or else {@link #REJECTED} or
 * {@link #UNDECIDED}, for which it flags the lane. Either is right for a mean of zero, whatever the random numbers.
 */
final class BinomialKernels {
    static final double REJECTED = -1;
    static final double UNDECIDED = -2;
    /** Below this n, rounding is far less than the slack of the test for acceptance. */
    private static final double MOST_TRIALS = 1e10;

    /** The first row of bits holds each lane's own bit, and its stream follows. */
    static final int STREAM = 1;

    /** Flags the lanes that draw at all, and gives them their first random number. */
    static final LaneProgram FIRST = drawing(Double.MIN_VALUE, 2);

    /** The same for those that draw by rejection, and their second. */
    static final LaneProgram SECOND = drawing(Binomial.INVERSION_LIMIT, 3);

    static final LaneProgram INVERSION = inversion();
    static final LaneProgram REJECTION = rejection();
    static final List<LaneProgram> ALL = List.of(FIRST, SECOND, INVERSION, REJECTION);

    static final int RESULT = 4;
    /** Fewer than 1% of draws are this large, even at the largest mean that is inverted. */
    private static final int TERMS = 24;
    /** Covers what the first term of Stirling's series leaves out. */
    private static final double SLACK = 1e-3;
    /** The square of the largest argument for which {@link #logRatio}'s bound holds. */
    private static final double REACH = 0.64;

    /** As in {@link RandomStream#openUniform}. */
    private static final double OPEN = 1 - 0x1p-53;

    private BinomialKernels() {}

    /** Rows of numbers that any of these programs can run on. */
    static double[] newNumbers() {
        return new double
                [ALL.stream()
                        .mapToInt(program -> program.newNumbers().length)
                        .max()
                        .orElseThrow()];
    }

    /** The same for bits. */
    static long[] newBits() {
        long[] bits = new long
                [ALL.stream()
                        .mapToInt(program -> program.newBits().length)
                        .max()
                        .orElseThrow()];
        for (int lane = 0; lane < LaneTape.LANES; lane++) {
            bits[lane] = 1L << lane;
        }
        return bits;
    }

    /** A chance above a half is drawn as its opposite. */
    private static Lane chance(LaneTape tape) {
        return mirrored(tape).minus(Lane.row(tape, 1)).abs();
    }

    private static Lane mirrored(LaneTape tape) {
        return Lane.row(tape, 1).from(0.5).negative();
    }

    private static Lane unmirror(Lane k) {
        return mirrored(k.tape()).times(Lane.row(k.tape(), 0)).minus(k).abs();
    }

    private static LaneProgram drawing(double leastMean, int row) {
        LaneTape tape = new LaneTape();
        Lane surplus = Lane.row(tape, 0).times(chance(tape)).minus(leastMean);
        Node drawing = tape.xor(tape.signs(tape.toBits(surplus.node())), tape.bits(-1));
        tape.flag(tape.and(drawing, tape.loadBits(0)));
        LaneRandom random = new LaneRandom(tape, STREAM);
        tape.store(row, random.oneToTwo(drawing));
        random.store();
        return tape.compile(RESULT, STREAM + RandomStream.WORDS);
    }

    private static LaneProgram inversion() {
        LaneTape tape = new LaneTape();
        Lane n = Lane.row(tape, 0);
        Lane p = chance(tape);
        Lane uniform = Lane.row(tape, 2).minus(1);
        Lane exponent = n.times(p.logOfComplement());
        tape.cut();
        Lane mass = exponent.exp(false);
        Lane odds = p.over(p.from(1));
        tape.cut();
        // What is left of the uniform turns negative at the draw and stays so, and the sign bits count from there.
        Lane left = uniform;
        Node beyond = tape.bits(0x4330000000000000L);
        for (int k = 0; k < TERMS; k++) {
            left = left.minus(mass);
            beyond = tape.addBits(beyond, tape.shiftRight(tape.toBits(left.node()), 63));
            mass = mass.times(n.minus(k).times(odds).times(1.0 / (k + 1)));
        }
        Lane k = n.of(tape.fromBits(beyond)).from(0x1p52 + TERMS);
        Lane found = uniform.ifLess(n.times(p).from(1), n.of(0), k);
        return compile(found.ifLess(n.of(TERMS), unmirror(found), n.of(UNDECIDED)));
    }

    /** The proposal is the scalar one. Its test is an estimate with a bound, and a close call is left to the scalar code. */
    private static LaneProgram rejection() {
        LaneTape tape = new LaneTape();
        Lane n = Lane.row(tape, 0);
        Lane p = chance(tape);
        Lane u = Lane.row(tape, 2).minus(OPEN).minus(0.5);
        Lane v = Lane.row(tape, 3).minus(OPEN);
        Lane q = p.from(1);
        Lane mean = n.times(p);
        Lane sd = mean.times(q).sqrt();
        Lane b = sd.times(2.53).plus(1.15);
        Lane a = b.times(0.0248).plus(-0.0873).plus(p.times(0.01));
        Lane whole = mean.floor();
        Lane margin = u.abs().from(0.5);
        Lane k = whole.plus(a.times(2)
                .over(margin)
                .plus(b)
                .times(u)
                .plus(mean.minus(whole).plus(0.5))
                .floor());
        tape.cut();
        Lane square = margin.squared();
        Lane height = v.times(b.times(2.83).plus(5.1)).times(sd).times(square).over(b.times(a.plus(b.times(square))));
        Lane logHeight = height.log();
        Lane mode = n.plus(1).times(p).floor();
        tape.cut();

        // Hörmann's form of log(f(k) / f(mode)), from Stirling's series.
        Lane above = n.minus(mode).plus(1);
        Lane rest = n.minus(k).plus(1);
        Lane[] first = logRatio(mode.plus(0.5), mode.plus(1).times(q), above.times(p));
        Lane[] second = logRatio(n.plus(1), above, rest);
        tape.cut();
        Lane[] third = logRatio(k.plus(0.5), rest.times(p), k.plus(1).times(q));
        Lane atMode = mode.plus(1).times(above);
        Lane atK = k.plus(1).times(rest);
        Lane stirling =
                n.plus(2).times(atK.minus(atMode)).over(atMode.times(atK).times(12));
        Lane excess = logHeight.minus(first[0].plus(second[0]).plus(third[0]).plus(stirling));
        Lane slack = second[1].plus(third[1]).plus(SLACK);
        tape.cut();

        Lane rejected = n.of(REJECTED);
        Lane drawn = unmirror(k);
        Lane judged = slack.ifLess(excess.abs(), excess.ifLess(n.of(0), drawn, rejected), n.of(UNDECIDED));
        Lane tested = k.times(n.minus(k)).ifLess(n.of(0), rejected, judged);
        Lane squeezed = v.times(b).ifAtMost(b.times(0.92).minus(4.2), drawn, tested);
        Lane tried = n.ifLess(n.of(MOST_TRIALS), n.of(0.07).ifAtMost(margin, squeezed, tested), n.of(UNDECIDED));
        return compile(mean.ifEqual(n.of(0), mirrored(tape).times(n), tried));
    }

    private static LaneProgram compile(Lane result) {
        LaneTape tape = result.tape();
        result.store(RESULT);
        tape.flag(tape.and(tape.signs(tape.toBits(result.node())), tape.loadBits(0)));
        return tape.compile(RESULT + 1, STREAM + RandomStream.WORDS);
    }

    /** {@code weight * log(a / b)} from five terms of the series of atanh, and a bound on its error. */
    private static Lane[] logRatio(Lane weight, Lane a, Lane b) {
        Lane s = a.minus(b).over(a.plus(b));
        Lane z = s.squared();
        Lane value = weight.times(s).times(z.polynomial(List.of(2.0, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9)));
        Lane error = weight.times(z.squared().squared()).times(z).times(0.5);
        return new Lane[] {value, z.ifAtMost(z.of(REACH), error, z.of(Double.POSITIVE_INFINITY))};
    }
}
