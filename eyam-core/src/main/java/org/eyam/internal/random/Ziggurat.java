package org.eyam.internal.random;

/** Normal draws by Marsaglia and Tsang's ziggurat (2000). The tables are built at the first draw. */
final class Ziggurat {
    private static final int LAYERS = 256;

    /** Where the tail starts. */
    private static final double TAIL = 3.654152885361009;

    /** The area of each layer under exp(-x^2 / 2), the lowest with its tail. */
    private static final double AREA = 0.004928673233974655;

    private static final double[] WIDTH = new double[LAYERS + 1];
    private static final double[] FLOOR = new double[LAYERS + 1];

    static {
        WIDTH[1] = TAIL;
        FLOOR[1] = FastExp.of(-0.5 * TAIL * TAIL);
        WIDTH[0] = AREA / FLOOR[1];
        for (int layer = 2; layer < LAYERS; layer++) {
            FLOOR[layer] = FLOOR[layer - 1] + AREA / WIDTH[layer - 1];
            WIDTH[layer] = Math.sqrt(-2 * FastLog.of(FLOOR[layer]));
        }
        FLOOR[LAYERS] = 1;
    }

    private Ziggurat() {}

    static double sample(RandomStream random) {
        while (true) {
            // The layer and the position come from different bits, or they would be correlated.
            long bits = random.nextLong();
            int layer = (int) bits & (LAYERS - 1);
            double x = (2 * RandomStream.oneToTwo(bits) - 3 + 0x1p-52) * WIDTH[layer];
            if (Math.abs(x) < WIDTH[layer + 1]) {
                return x;
            }
            if (layer == 0) {
                return Math.copySign(tail(random), x);
            }
            double height = FLOOR[layer] + random.uniform() * (FLOOR[layer + 1] - FLOOR[layer]);
            if (height < FastExp.of(-0.5 * x * x)) {
                return x;
            }
        }
    }

    private static double tail(RandomStream random) {
        while (true) {
            double beyond = random.exponential() / TAIL;
            if (2 * random.exponential() > beyond * beyond) {
                return TAIL + beyond;
            }
        }
    }
}
