package org.eyam.internal.random;

/** Exact gamma draws by Marsaglia and Tsang's method (A simple method for generating gamma variables, 2000). */
public final class GammaSampler {
    private GammaSampler() {}

    /**
     * A draw with this shape and scale 1. Shape 0 gives 0.
     *
     * @throws IllegalArgumentException if the shape is negative or not finite
     */
    public static double sample(RandomStream random, double shape) {
        if (!(shape >= 0 && shape <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException("no gamma distribution has the shape " + shape);
        }
        if (shape == 0) {
            return 0;
        }
        if (shape >= 1) {
            return reject(random, shape);
        }
        double power = -random.exponential() / shape;
        return reject(random, shape + 1) * (power > -700 ? FastExp.of(power) : StrictMath.exp(power));
    }

    private static double reject(RandomStream random, double shape) {
        double d = shape - 1.0 / 3;
        double c = 1 / (3 * Math.sqrt(d));
        while (true) {
            double x = random.normal();
            double w = c * x;
            if (w <= -1) {
                continue;
            }
            double draw = d * (1 + w) * (1 + w) * (1 + w);
            double u = random.openUniform();
            double square = x * x;
            if (u < 1 - 0.0331 * square * square
                    || FastLog.of(u) < 0.5 * square - LogMass.deviance(d, draw, -d * w * (3 + w * (3 + w)))) {
                return draw;
            }
        }
    }
}
