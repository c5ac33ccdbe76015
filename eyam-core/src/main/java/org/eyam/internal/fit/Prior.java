package org.eyam.internal.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.fit.likelihood.Law;
import org.eyam.internal.fit.search.Objective;
import org.eyam.internal.model.Distribution;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.jspecify.annotations.Nullable;

/** Minus the logarithm of the unknowns' prior density on the scale of the search. Safe to share. */
final class Prior implements Objective {
    private final Unknowns unknowns;
    private final @Nullable Parameter[] parameters;

    Prior(Unknowns unknowns) {
        this.unknowns = unknowns;
        parameters = new Parameter[unknowns.size()];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = unknowns.parameter(i);
        }
    }

    /** A parameter's own range, and that of its prior if that has two ends. */
    static List<Range> ranges(Parameter parameter) {
        List<Range> ranges = new ArrayList<>();
        if (parameter.range() != null) {
            ranges.add(parameter.range());
        }
        Distribution prior = parameter.prior();
        if (prior != null && prior.family() == Distribution.Family.UNIFORM) {
            ranges.add(new Range(prior.args().get(0), prior.args().get(1)));
        } else if (prior != null && prior.family() == Distribution.Family.BETA) {
            ranges.add(new Range(Expr.ZERO, Expr.ONE));
        }
        return ranges;
    }

    /** Whether its prior allows only positive values. */
    static boolean isPositive(Parameter parameter) {
        Distribution prior = parameter.prior();
        return prior != null
                && prior.family() != Distribution.Family.NORMAL
                && prior.family() != Distribution.Family.UNIFORM;
    }

    @Override
    public double at(double[] z) {
        double[] values = unknowns.natural(z);
        double[] all = unknowns.scenarioOf(values).parameters();
        double sum = 0;
        for (int i = 0; i < z.length; i++) {
            Parameter parameter = parameters[i];
            sum += StrictMath.log(unknowns.scales.get(i).slope(z[i]));
            sum += parameter == null ? 0 : logDensity(parameter, values[i], all);
        }
        return Double.isFinite(sum) ? -sum : Double.POSITIVE_INFINITY;
    }

    /** With its constant, since the arguments may be unknown too. */
    private static double logDensity(Parameter parameter, double x, double[] all) {
        Distribution prior = parameter.prior();
        if (prior == null) {
            Range range = parameter.range();
            double width =
                    range == null ? 1 : range.to().evaluate(all) - range.from().evaluate(all);
            return Double.isInfinite(width) ? 0 : -StrictMath.log(width);
        }
        double a = prior.args().get(0).evaluate(all);
        double b = prior.args().get(prior.args().size() - 1).evaluate(all);
        return switch (prior.family()) {
            case UNIFORM -> -StrictMath.log(b - a);
            case NORMAL -> Law.NORMAL.logDensity(x, a, b);
            case LOGNORMAL -> Law.LOGNORMAL.logDensity(x, a, b);
            case EXPONENTIAL -> StrictMath.log(a) - a * x;
            case GAMMA -> a * StrictMath.log(b) + power(x, a) - b * x - logGamma(a);
            case BETA -> power(x, a) + power(1 - x, b) + logGamma(a + b) - logGamma(a) - logGamma(b);
            default -> throw new IllegalArgumentException(prior.family() + " is no prior");
        };
    }

    private static double power(double x, double shape) {
        return shape == 1 ? 0 : (shape - 1) * StrictMath.log(x);
    }

    private static double logGamma(double x) {
        return org.hipparchus.special.Gamma.logGamma(x);
    }

    /** Of priors that are not what their user may think. */
    List<String> warnings(double[] all) {
        List<String> warnings = new ArrayList<>();
        BitSet flat = new BitSet();
        for (int i = 0; i < parameters.length; i++) {
            Parameter parameter = parameters[i];
            Distribution prior = parameter == null ? null : parameter.prior();
            boolean ranged = parameter != null && parameter.range() != null;
            flat.set(i, prior == null && !ranged);
            if (prior != null
                    && !ranged
                    && prior.family() == Distribution.Family.NORMAL
                    && unknowns.scales.get(i).lower == 0
                    && prior.args().get(0).evaluate(all)
                            < 2 * prior.args().get(1).evaluate(all)) {
                warnings.add("`" + unknowns.names.get(i) + "` has no range, so it is kept positive although its prior"
                        + " allows negative values; give it a range that allows them, if they are meant");
            }
        }
        if (!flat.isEmpty()) {
            warnings.add("with neither a range nor a prior, the prior of " + unknowns.list(flat) + " is flat without"
                    + " end, and the posterior may not exist; declare a `param` with `in LO .. HI` or `~ PRIOR`");
        }
        return warnings;
    }
}
