package org.eyam.internal.fit.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eyam.internal.ensemble.RunFigures;
import org.eyam.internal.fit.filter.ParticleFilter;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.LikelihoodChoice;
import org.eyam.internal.fit.likelihood.FitProblem;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.fit.likelihood.TrajectoryLikelihood;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Numbers;

/**
 * How far each datum is from what the model expects.
 *
 * @param values by datum, NaN where it has no value
 * @param standardised whether they are in standard deviations, of the observation's distribution or of a forecast one row ahead
 */
public record Residuals(double[] values, boolean standardised) {
    private static final int PARTICLES = 2000;

    /** The normal quantile of 0.999: a sound model draws each warning about once in a thousand fits. */
    private static final double CRITICAL_Z = 3.09;

    /** The data less their fitted values. */
    public static Residuals raw(GoodnessOfFit fit) {
        return new Residuals(Matrices.minus(fit.job.observations().values(), fit.fitted), false);
    }

    public static Residuals of(GoodnessOfFit fit) {
        FitJob job = fit.job;
        Observations observations = job.observations();
        LikelihoodChoice choice = fit.choice;
        if (choice == null || !Double.isFinite(fit.likelihood.value())) {
            return raw(fit);
        }
        double[] values = new double[fit.fitted.length];
        Arrays.fill(values, Double.NaN);
        if (job.isStochastic()) {
            List<LikelihoodChoice.Part> parts = choice.parts();
            for (int k = 0; k < parts.size(); k++) {
                double[] own = predict(
                        job, fit.scenario, parts.get(k), LikelihoodChoice.seed(job.seed(FitJob.Purpose.RESIDUALS), k));
                for (int datum = 0; datum < own.length; datum++) {
                    values[
                            observations
                                    .observed()
                                    .datumOf(parts.get(k).stratum().columns(), datum)] = own[datum];
                }
            }
        } else {
            double[] arguments = new TrajectoryLikelihood(job.problem()).solveForTails(fit.scenario);
            for (int cell = 0; cell < values.length; cell++) {
                values[cell] = standardise(observations, cell, new double[][] {arguments}, observations.offset(cell));
            }
        }
        return new Residuals(values, true);
    }

    private static double[] predict(FitJob job, Scenario whole, LikelihoodChoice.Part part, long seed) {
        FitProblem problem = part.stratum().problem();
        Scenario scenario = part.stratum().scenario(whole);
        Observations observations = problem.observations();
        double[] values = new double[observations.values().length];
        Arrays.fill(values, Double.NaN);
        int width = observations.width();
        double[][] particles = new double[job.particlesOr(PARTICLES)][observations.argumentCount()];
        int[] lastRow = {-1};
        Runnable settle = () -> {
            for (int datum : lastRow[0] < 0 ? new int[0] : observations.dataOf(lastRow[0])) {
                values[datum] = standardise(observations, datum, particles, observations.offset(datum % width));
            }
        };
        new ParticleFilter(problem, particles.length, job.threads())
                .follow(scenario, seed, part.choice().observedStates(scenario), row -> {
                    settle.run();
                    lastRow[0] = row;
                    return (particle, arguments, random) -> System.arraycopy(
                            Objects.requireNonNull(arguments), 0, particles[particle], 0, observations.argumentCount());
                });
        settle.run();
        return values;
    }

    /** Against the even mixture of the distributions whose arguments lie at one place in each of some arrays. */
    private static double standardise(Observations observations, int datum, double[][] arguments, int at) {
        double y = observations.values()[datum];
        return Double.isNaN(y) ? y : observations.distribution(datum).residual(y, arguments, at);
    }

    /** Warnings of overdispersion, autocorrelation and a low R squared, in a fit of so many unknowns. */
    public List<String> warnings(GoodnessOfFit fit, int unknowns) {
        List<String> warnings = new ArrayList<>();
        Observations observations = fit.job.observations();
        int width = observations.width();
        for (int i = 0; i < width; i++) {
            String name = "`" + observations.observation(i).column() + "`";
            double[] own = present(RunFigures.column(values, width, i));
            double freedom = own.length - (double) unknowns / width;
            double squares = Matrices.dot(own, own);
            double[] data = present(RunFigures.column(observations.values(), width, i));
            double spread = squaresAboutMean(data);
            double explained = 1 - squaresOfErrors(fit, i) / spread;
            if (freedom < 2) {
                continue;
            }
            if (standardised && isSignificant(squares, freedom) && squares > 2 * freedom) {
                warnings.add("poor fit: " + name + " strays " + Numbers.rounded(Math.sqrt(squares / freedom), 2)
                        + " times as far from the model as its noise allows, so the confidence intervals are too narrow; "
                        + (List.of("poisson", "binomial")
                                        .contains(observations.distribution(i).name())
                                ? "observe it by `negbin` and estimate the size, or change the model"
                                : "let the observations have more noise, or change the model"));
            } else if (!standardised && explained < 0.5) {
                warnings.add("poor fit: the model accounts for "
                        + (explained < 0 ? "none" : "only " + Math.round(100 * explained) + "%")
                        + " of the variation in " + name
                        + "; look at the figure, with --out fit.png");
            }
            double autocorrelation = lagOne(own) / squares;
            boolean independent = standardised || !fit.job.isStochastic();
            if (independent
                    && explained < 1 - 1e-6
                    && autocorrelation > Math.max(0.5, CRITICAL_Z / Math.sqrt(own.length))) {
                warnings.add("poor fit: the residuals of " + name
                        + " run in streaks (autocorrelation: each has a correlation of "
                        + Numbers.rounded(autocorrelation, 2)
                        + " with the next), so the confidence intervals are too narrow; the model"
                        + " misses part of the pattern, or the column is a running total, which --increments undoes");
            }
        }
        return warnings;
    }

    /** Whether a chi-square is in its upper thousandth, by Wilson and Hilferty's cube root. */
    private static boolean isSignificant(double squares, double freedom) {
        double variance = 2 / (9 * freedom);
        return StrictMath.cbrt(squares / freedom) > 1 - variance + CRITICAL_Z * Math.sqrt(variance);
    }

    private static double squaresOfErrors(GoodnessOfFit fit, int column) {
        double[] own = present(
                RunFigures.column(raw(fit).values, fit.job.observations().width(), column));
        return Matrices.dot(own, own);
    }

    /** The root of one column's mean squared error, with the degrees of freedom that the unknowns leave. */
    public static double standardError(GoodnessOfFit fit, int column, int unknowns) {
        Observations observations = fit.job.observations();
        int count = present(RunFigures.column(observations.values(), observations.width(), column)).length;
        return Math.sqrt(squaresOfErrors(fit, column) / Math.max(1, count - (double) unknowns / observations.width()));
    }

    private static double squaresAboutMean(double[] values) {
        double mean = 0;
        double squares = 0;
        for (int k = 0; k < values.length; k++) {
            double gap = values[k] - mean;
            mean += gap / (k + 1);
            squares += gap * (values[k] - mean);
        }
        return squares > 0 ? squares : Double.NaN;
    }

    private static double lagOne(double[] values) {
        double sum = 0;
        for (int k = 1; k < values.length; k++) {
            sum += values[k] * values[k - 1];
        }
        return sum;
    }

    private static double[] present(double[] values) {
        double[] present = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                present[count++] = value;
            }
        }
        return Arrays.copyOf(present, count);
    }
}
