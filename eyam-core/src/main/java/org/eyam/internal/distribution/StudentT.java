package org.eyam.internal.distribution;

import static org.eyam.internal.expression.SpecialFunctions.digamma;
import static org.eyam.internal.expression.SpecialFunctions.polygamma;
import static org.hipparchus.special.Beta.regularizedBeta;

import java.util.List;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.random.GammaSampler;
import org.eyam.internal.random.RandomStream;

/** {@code student(df, centre, scale)}. Its mean is taken to be the centre, even where its tails are too heavy to have one. */
final class StudentT extends Distribution {
    /** Past so many degrees of freedom, the normal distribution function is nearer than the incomplete beta function. */
    private static final double NEARLY_NORMAL = 1e9;

    StudentT() {
        super(
                "student",
                Support.REAL,
                new Argument("df", "a number of degrees of freedom", Argument.Domain.POSITIVE),
                new Argument("centre", "a centre", Argument.Domain.REAL),
                new Argument("scale", "a scale", Argument.Domain.SPREAD));
    }

    private static double df(double[] a, int at) {
        return Math.min(a[at], NegativeBinomial.NO_OVERDISPERSION);
    }

    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        double scale = a[at + 2];
        return scale == 0
                ? PointMass.logMass(y, a[at + 1])
                : logStandard((y - a[at + 1]) / scale, df(a, at)) - StrictMath.log(scale);
    }

    /** Its ratio of gamma functions is in Stirling's form, in which nothing cancels. */
    private static double logStandard(double z, double df) {
        double constant = df / 2 * StrictMath.log1p(1 / df)
                - 0.5
                + CountDistribution.stirlingError((df + 1) / 2)
                - CountDistribution.stirlingError(df / 2);
        return constant - Normal.LOG_TWO_PI / 2 - (df + 1) / 2 * StrictMath.log1p(z * z / df);
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        double df = df(a, at);
        double scale = a[at + 2];
        double z = (y - a[at + 1]) / scale;
        double pull = z * ((df + 1) / (df + z * z));
        out[0] = (digamma((df + 1) / 2) - digamma(df / 2) - StrictMath.log1p(z * z / df) + (pull * z - 1) / df) / 2;
        out[1] = pull / scale;
        out[2] = (pull * z - 1) / scale;
        out[3] = -pull / scale;
    }

    @Override
    public double logBelow(double limit, double[] a, int at) {
        return a[at + 2] == 0 ? PointMass.logBelow(limit, a[at + 1]) : logCdf((limit - a[at + 1]) / a[at + 2], a[at]);
    }

    @Override
    public double logAtLeast(double limit, double[] a, int at) {
        return a[at + 2] == 0 ? super.logAtLeast(limit, a, at) : logCdf((a[at + 1] - limit) / a[at + 2], a[at]);
    }

    private static double logCdf(double z, double df) {
        if (df > NEARLY_NORMAL) {
            return Normal.logCdf(z);
        }
        double square = z * z;
        double both = square < 1
                ? 1 - regularizedBeta(square / (df + square), 0.5, df / 2)
                : regularizedBeta(df / (df + square), df / 2, 0.5);
        if (z >= 0) {
            return StrictMath.log1p(-both / 2);
        }
        return both > UNDERFLOW ? StrictMath.log(both / 2) : logStandard(z, df) + StrictMath.log(-1 / z - z / df);
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        double half = df(a, at) / 2;
        return a[at + 1]
                + a[at + 2]
                        * random.normal()
                        * Math.sqrt(half / Math.max(UNDERFLOW, GammaSampler.sample(random, half)));
    }

    @Override
    public double mean(double[] a, int at) {
        return a[at + 1];
    }

    @Override
    public double variance(double[] a, int at) {
        return a[at + 2] == 0 ? 0 : a[at] > 2 ? a[at + 2] * a[at + 2] / (1 - 2 / a[at]) : Double.POSITIVE_INFINITY;
    }

    @Override
    public Expr centre(List<Expr> args) {
        return args.get(1);
    }

    /** By the Cholesky factor of the exact matrix (Lange, Little and Taylor, 1989). */
    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        double df = df(from, at);
        double change = df(to, at) - df;
        double ofScale = 2 * df / (df + 3);
        double shared = -2 / ((df + 1) * (df + 3));
        double ofDf =
                (polygamma(1, df / 2) - polygamma(1, (df + 1) / 2)) / 4 - (df + 5) / (2 * df * (df + 1) * (df + 3));
        out[at] = change * Math.sqrt(Math.max(0, ofDf - shared * shared / ofScale));
        out[at + 1] = (to[at + 1] - from[at + 1]) / from[at + 2] * Math.sqrt((df + 1) / (df + 3));
        out[at + 2] = Math.sqrt(ofScale) * ((to[at + 2] - from[at + 2]) / from[at + 2] + shared / ofScale * change);
    }

    @Override
    public double residual(double y, double[][] mixture, int at) {
        return quantileResidual(y, 0, mixture, at);
    }
}
