package org.eyam.internal.random;

/**
 * A stream of random numbers from xoshiro256++ (Blackman and Vigna, 2021). It is mutable: give each thread its own,
 * and {@link #seed} it afresh for each run.
 */
public final class RandomStream {
    /** How many longs {@link #save} writes. */
    public static final int WORDS = 4;

    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private long s0;
    private long s1;
    private long s2;
    private long s3;

    /** The stream of seed 0 and run 0. */
    public RandomStream() {
        this(0, 0);
    }

    public RandomStream(long seed, long run) {
        seed(seed, run);
    }

    /** Continues from a state that {@link #save} wrote. */
    public RandomStream(long[] words, int at, int stride) {
        load(words, at, stride);
    }

    /** Starts the stream that belongs to this seed and run. No two pairs start in the same state. */
    public void seed(long seed, long run) {
        // Each step can be undone, so s0 and s1 determine the pair. Since mix(0) is not 0, s2 and s3 are never both 0.
        long first = mix(seed);
        long second = mix(first + run);
        s0 = mix(first + second);
        s1 = mix(second + s0);
        s2 = mix(s0 + s1);
        s3 = mix(s2);
    }

    /** Starts a stream for a few draws, from one number of another. It is quicker than {@link #seed}. */
    public void branch(long bits) {
        s0 = bits;
        s1 = mix(bits);
        s2 = mix(bits + GOLDEN);
        s3 = mix(bits + GOLDEN + GOLDEN);
    }

    /** A seed for one purpose within a job, unrelated to the job's own seed and to those for other purposes. */
    public static long derive(long seed, long purpose) {
        return mix(mix(mix(~seed)) + purpose);
    }

    /** One step of SplitMix64, a bijection in which every bit of the argument moves every bit of the result. */
    private static long mix(long value) {
        long z = value + GOLDEN;
        z = (z ^ z >>> 30) * 0xBF58476D1CE4E5B9L;
        z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
        return z ^ z >>> 31;
    }

    public long nextLong() {
        long result = Long.rotateLeft(s0 + s3, 23) + s0;
        advance();
        return result;
    }

    /**
     * The bits for one step of an exact simulation, which give both its {@link #waitingTime} and its {@link #choice}. They
     * are those of xoshiro256+, whose weak lowest bits matter to neither.
     */
    public long nextStep() {
        long result = s0 + s3;
        advance();
        return result;
    }

    /** What {@link #nextStep} will give. */
    public long peekStep() {
        return s0 + s3;
    }

    /** Exponential with mean 1, from the low 32 bits of a step. */
    public static double waitingTime(long step) {
        return FastLog.ofLowBits(step);
    }

    /** Uniform on [0, 1). Its leading 32 bits are independent of the step's waiting time. */
    public static double choice(long step) {
        return oneToTwo(step) - 1;
    }

    private void advance() {
        long shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Long.rotateLeft(s3, 45);
    }

    /** Uniform on [0, 1), in steps of 2^-52, from one {@link #nextLong}. */
    public double uniform() {
        return oneToTwo(nextLong()) - 1;
    }

    /** Uniform strictly inside (0, 1). */
    public double openUniform() {
        return oneToTwo(nextLong()) - (1 - 0x1p-53);
    }

    /** Exponential with mean 1, always positive and finite, from one {@link #nextLong}. */
    public double exponential() {
        return 0 - FastLog.of(openUniform());
    }

    /** Writes the bits of exponentials with mean 1, each from one {@link #nextStep}. */
    public void exponentials(long[] into, int from, int to) {
        for (int i = from; i < to; i++) {
            into[i] = Double.doubleToRawLongBits(FastLog.ofLowBitsByTable(nextStep()));
        }
    }

    /** Normal with mean 0 and variance 1. */
    public double normal() {
        return Ziggurat.sample(this);
    }

    /** The number in [1, 2) whose fraction is the leading 52 of these bits. */
    public static double oneToTwo(long bits) {
        return Double.longBitsToDouble(bits >>> 12 | 0x3FF0000000000000L);
    }

    /** Writes the state's four words, the first at {@code at} and the others {@code stride} apart. */
    public void save(long[] into, int at, int stride) {
        into[at] = s0;
        into[at + stride] = s1;
        into[at + 2 * stride] = s2;
        into[at + 3 * stride] = s3;
    }

    /** Continues from a state that {@link #save} wrote. */
    public void load(long[] from, int at, int stride) {
        s0 = from[at];
        s1 = from[at + stride];
        s2 = from[at + 2 * stride];
        s3 = from[at + 3 * stride];
    }

    /** Undoes one {@link #nextLong} in a saved state. */
    public static void rewind(long[] words, int at, int stride) {
        long oneAndThree = Long.rotateRight(words[at + 3 * stride], 45);
        long zero = words[at] ^ oneAndThree;
        long folded = words[at + stride] ^ words[at + 2 * stride];
        long one = folded ^ folded << 17 ^ folded << 34 ^ folded << 51;
        words[at + 2 * stride] = words[at + stride] ^ one ^ zero;
        words[at + 3 * stride] = oneAndThree ^ one;
        words[at + stride] = one;
        words[at] = zero;
    }
}
