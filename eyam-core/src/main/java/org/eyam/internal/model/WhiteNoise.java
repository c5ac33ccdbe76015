package org.eyam.internal.model;

import java.util.List;
import java.util.Locale;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.random.GammaSampler;
import org.eyam.internal.random.RandomStream;

/** The kinds of process noise. Each is drawn afresh for a step and held through it. */
public enum WhiteNoise {
    /** The increments of a gamma process over the step's length (Bretó, He, Ionides and King, 2009). */
    GAMMA(1),
    /** The increments of a Brownian motion over the step's length. */
    NORMAL(0);

    public final double mean;

    WhiteNoise(double mean) {
        this.mean = mean;
    }

    /** A value for a step of this length, whose variance is the square of the intensity over the length. */
    public double draw(RandomStream random, double intensity, double step) {
        double shape = step / (intensity * intensity);
        if (shape == Double.POSITIVE_INFINITY) {
            return mean;
        }
        return this == GAMMA ? GammaSampler.sample(random, shape) / shape : random.normal() / Math.sqrt(shape);
    }

    /** Its node. */
    public Expr of(int index, Expr intensity) {
        return Expr.process(Operator.NOISE, index, this, List.of(Expr.number(mean), intensity));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
