package org.eyam.internal.fit.unknowns;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.distribution.Support;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.gradient.AdjointMode;
import org.eyam.internal.gradient.ParameterDerivatives;
import org.eyam.internal.gradient.Partials;
import org.eyam.internal.model.DistributionCall;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/** The unknowns' prior density, compiled. Safe to share. */
public final class Prior {
    /** Which scales' Jacobians a density has. */
    public enum Jacobian {
        /** The density of the values themselves. */
        NONE,
        /** Only those of positive values. That of a signed value would split one mode in two. */
        POSITIVE,
        /** The density of the points of the search. */
        ALL
    }
    /** The logarithm of the share of a normal distribution that lies over two standard deviations below its mean. */
    private static final double LOG_TWO_SD_TAIL = -3.783184;

    private final Unknowns unknowns;
    private final @Nullable Parameter[] parameters;

    private final ParameterDerivatives derivatives;

    /** The arguments of each prior in turn, or else the width of the range. */
    private final Partials arguments;

    /** By unknown, where its arguments begin; and then their number. */
    private final int[] offsets;

    private final BitSet hyperparameters = new BitSet();

    public Prior(Unknowns unknowns) {
        this.unknowns = unknowns;
        parameters = new Parameter[unknowns.size()];
        offsets = new int[parameters.length + 1];
        List<Expr> all = new ArrayList<>();
        for (int i = 0; i < parameters.length; i++) {
            Parameter parameter = unknowns.parameter(i);
            DistributionCall prior = parameter == null ? null : parameter.prior();
            Range range = parameter == null ? null : parameter.range();
            parameters[i] = parameter;
            all.addAll(
                    prior != null
                            ? prior.args()
                            : range != null ? List.of(Algebra.minus(range.to(), range.from())) : List.of());
            offsets[i + 1] = all.size();
        }
        Scenario start = unknowns.startScenario();
        derivatives = new ParameterDerivatives(start, unknowns.names);
        arguments = derivatives.partials(all);
        Expr.nodes(all).stream()
                .filter(node -> node.op() == Operator.PARAM)
                .mapToInt(node -> unknowns.names.indexOf(
                        start.model().parameters().get(node.index()).name()))
                .filter(i -> i >= 0)
                .forEach(hyperparameters::set);
    }

    /** Whether another unknown's prior names this one. */
    public boolean isHyperparameter(int i) {
        return hyperparameters.get(i);
    }

    /** The unknowns that have a distribution for a prior. */
    public BitSet stated() {
        BitSet stated = new BitSet();
        for (int i = 0; i < parameters.length; i++) {
            stated.set(i, priorOf(i) != null);
        }
        return stated;
    }

    private @Nullable DistributionCall priorOf(int i) {
        Parameter parameter = parameters[i];
        return parameter == null ? null : parameter.prior();
    }

    /** A parameter's own range, and that of its prior if that has two ends. */
    static List<Range> ranges(Parameter parameter) {
        List<Range> ranges = new ArrayList<>();
        if (parameter.range() != null) {
            ranges.add(parameter.range());
        }
        DistributionCall prior = parameter.prior();
        Range ends = prior == null ? null : prior.ends();
        if (ends != null) {
            ranges.add(ends);
        } else if (isCount(parameter)) {
            ranges.add(new Range(Expr.ZERO, Expr.number(Double.POSITIVE_INFINITY)));
        }
        return ranges;
    }

    /** Whether its prior allows only positive values. */
    static boolean isPositive(Parameter parameter) {
        DistributionCall prior = parameter.prior();
        return prior != null && prior.family().support() != Support.REAL && !isCount(parameter);
    }

    /** Whether its prior allows only whole numbers. */
    static boolean isCount(Parameter parameter) {
        DistributionCall prior = parameter.prior();
        return prior != null && prior.family().support() == Support.COUNT;
    }

    /** Minus its logarithm, for one thread. */
    public Objective objective(Jacobian jacobian) {
        return new Density(jacobian);
    }

    private final class Density implements Objective {
        private final Jacobian jacobian;
        private final Partials.Values definitions = derivatives.definitions().values();
        private final Partials.Values values = arguments.values();
        private final AdjointMode sweep = new AdjointMode(derivatives.size() + offsets[parameters.length]);
        private final double[] slopes = new double
                [1
                        + IntStream.range(0, parameters.length)
                                .map(i -> offsets[i + 1] - offsets[i])
                                .max()
                                .orElse(0)];
        private double[] x = {};
        private double[] all = {};

        Density(Jacobian jacobian) {
            this.jacobian = jacobian;
        }

        private boolean hasJacobian(int i) {
            return jacobian == Jacobian.ALL
                    || jacobian == Jacobian.POSITIVE
                            && !unknowns.transforms.get(i).isSigned();
        }

        @Override
        public double at(double[] z) {
            x = unknowns.natural(z);
            if (Double.isNaN(Matrices.maxNorm(x))) {
                return Double.POSITIVE_INFINITY;
            }
            all = unknowns.scenarioOf(x).parameters();
            values.bind(all);
            values.evaluate(0, x);
            double sum = 0;
            for (int i = 0; i < z.length; i++) {
                sum += logDensity(i)
                        + (hasJacobian(i) ? unknowns.transforms.get(i).logJacobian(z[i]) : 0);
            }
            return Double.isFinite(sum) ? -sum : Double.POSITIVE_INFINITY;
        }

        /** With its constant, since the arguments may be unknown too. */
        private double logDensity(int i) {
            DistributionCall prior = priorOf(i);
            int at = offsets[i];
            if (prior == null) {
                return at == offsets[i + 1] || Double.isInfinite(values.out[at]) ? 0 : -StrictMath.log(values.out[at]);
            }
            return prior.family().fault(values.out, at) == null
                    ? prior.family().logDensity(x[i], values.out, at)
                    : Double.NaN;
        }

        @Override
        public boolean hasGradient() {
            return true;
        }

        @Override
        public double gradientAt(double[] z, double[] gradient) {
            double value = at(z);
            if (!Double.isFinite(value)) {
                return value;
            }
            sweep.reset();
            definitions.bind(all);
            definitions.evaluate(0, x);
            definitions.chain(sweep, z.length, 0);
            values.chain(sweep, derivatives.size(), 0);
            for (int i = 0; i < z.length; i++) {
                seed(i);
            }
            sweep.reverse(gradient);
            if (!unknowns.toPointSlopes(z, gradient)) {
                return Objective.super.gradientAt(z, gradient);
            }
            for (int i = 0; i < z.length; i++) {
                gradient[i] -= hasJacobian(i) ? unknowns.transforms.get(i).logJacobianSlope(z[i]) : 0;
            }
            return value;
        }

        private void seed(int i) {
            DistributionCall prior = priorOf(i);
            int count = offsets[i + 1] - offsets[i];
            if (prior != null) {
                prior.family().gradient(x[i], values.out, offsets[i], slopes);
                sweep.seed(i, -slopes[count]);
            }
            for (int k = 0; k < count; k++) {
                sweep.seed(
                        derivatives.size() + offsets[i] + k, prior != null ? -slopes[k] : 1 / values.out[offsets[i]]);
            }
        }
    }

    /** Of priors that are not what their user may think. */
    public List<String> warnings(double[] all) {
        List<String> warnings = new ArrayList<>();
        BitSet flat = new BitSet();
        for (int i = 0; i < parameters.length; i++) {
            Parameter parameter = parameters[i];
            DistributionCall prior = parameter == null ? null : parameter.prior();
            boolean ranged = parameter != null && parameter.range() != null;
            flat.set(i, prior == null && !ranged);
            if (prior != null
                    && !ranged
                    && unknowns.transforms.get(i).lower == 0
                    && prior.family().logBelow(0, prior.values(all), 0) > LOG_TWO_SD_TAIL) {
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
