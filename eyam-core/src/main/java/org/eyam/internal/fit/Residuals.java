package org.eyam.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eyam.internal.ensemble.RunFigures;
import org.eyam.internal.fit.likelihood.Curve;
import org.eyam.internal.fit.likelihood.Evidence;
import org.eyam.internal.fit.likelihood.Law;
import org.eyam.internal.fit.likelihood.ParticleFilter;
import org.eyam.internal.fit.search.Matrices;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Numbers;

/**
 * How far each datum is from what the model expects.
 *
 * @param values by cell, NaN where there is no datum
 * @param standardised whether they are in standard deviations, of the law or of a forecast one row ahead
 */
record Residuals(double[] values, boolean standardised) {
    private static final int PARTICLES = 2000;

    /** The normal quantile of 0.999: a sound model draws each warning about once in a thousand fits. */
    private static final double RARE = 3.09;

    /** The data less what is held against them. */
    static Residuals plain(Scoring scoring) {
        return new Residuals(Matrices.minus(scoring.job.evidence().values(), scoring.fitted), false);
    }

    static Residuals of(Scoring scoring) {
        Job job = scoring.job;
        Evidence evidence = job.evidence();
        Route route = scoring.route;
        if (route == null || !Double.isFinite(scoring.likelihood.value())) {
            return plain(scoring);
        }
        double[] values = new double[scoring.fitted.length];
        Arrays.fill(values, Double.NaN);
        if (job.isStochastic()) {
            predict(job, scoring.scenario, route, values);
        } else {
            double[] arguments = new Curve(job.subject()).solveForTails(scoring.scenario);
            for (int cell = 0; cell < values.length; cell++) {
                values[cell] = standardise(evidence, cell, new double[][] {arguments}, 2 * cell);
            }
        }
        return new Residuals(values, true);
    }

    private static void predict(Job job, Scenario scenario, Route route, double[] values) {
        Evidence evidence = job.evidence();
        int width = evidence.width();
        double[][] particles = new double[job.particlesOr(PARTICLES)][2 * width];
        int[] heard = {-1};
        Runnable settle = () -> {
            for (int i = 0; i < width && heard[0] >= 0; i++) {
                values[heard[0] * width + i] = standardise(evidence, heard[0] * width + i, particles, 2 * i);
            }
        };
        new ParticleFilter(job.subject(), particles.length, job.threads())
                .follow(scenario, job.seed(Job.Purpose.RESIDUALS), route.known(scenario), row -> {
                    settle.run();
                    heard[0] = row;
                    return (particle, arguments, random) ->
                            System.arraycopy(Objects.requireNonNull(arguments), 0, particles[particle], 0, 2 * width);
                });
        settle.run();
    }

    /** Against the even mixture of the laws whose arguments lie at one place in each of some arrays. */
    private static double standardise(Evidence evidence, int cell, double[][] arguments, int at) {
        Law law = evidence.law(cell);
        double y = law.scaled(evidence.values()[cell]);
        double count = 0;
        double gap = 0;
        double squares = 0;
        double noise = 0;
        for (double[] each : arguments) {
            double own = y - law.mean(each[at], each[at + 1]);
            if (Double.isFinite(own)) {
                count++;
                gap += own;
                squares += own * own;
                noise += law.variance(each[at], each[at + 1]);
            }
        }
        gap /= count;
        double variance = noise / count + Math.max(0, squares / count - gap * gap);
        return variance > 0 ? gap / Math.sqrt(variance) : Double.NaN;
    }

    /** What they say against a fit of so many unknowns. */
    List<String> warnings(Scoring scoring, int unknowns) {
        List<String> warnings = new ArrayList<>();
        Evidence evidence = scoring.job.evidence();
        int width = evidence.width();
        for (int i = 0; i < width; i++) {
            String name = "`" + evidence.observation(i).column() + "`";
            double[] own = present(RunFigures.column(values, width, i));
            double freedom = own.length - (double) unknowns / width;
            double squares = Matrices.dot(own, own);
            double[] data = present(RunFigures.column(evidence.values(), width, i));
            double spread = squaresAboutMean(data);
            double explained = 1 - squaresOfErrors(scoring, i) / spread;
            if (freedom < 2) {
                continue;
            }
            if (standardised && isRare(squares, freedom) && squares > 2 * freedom) {
                warnings.add("poor fit: " + name + " strays " + Numbers.rounded(Math.sqrt(squares / freedom), 2)
                        + " times as far from the model as its noise allows, so the intervals are too narrow; "
                        + (evidence.law(i) == Law.POISSON || evidence.law(i) == Law.BINOMIAL
                                ? "observe it by `negbin` and estimate the size, or change the model"
                                : "let the observations have more noise, or change the model"));
            } else if (!standardised && explained < 0.5) {
                warnings.add("poor fit: the model accounts for "
                        + (explained < 0 ? "none" : "only " + Math.round(100 * explained) + "%")
                        + " of the variation in " + name
                        + "; look at the figure, with --out fit.png");
            }
            double streak = lagOne(own) / squares;
            boolean independent = standardised || !scoring.job.isStochastic();
            if (independent && explained < 1 - 1e-6 && streak > Math.max(0.5, RARE / Math.sqrt(own.length))) {
                warnings.add("poor fit: the residuals of " + name + " run in streaks (each has a correlation of "
                        + Numbers.rounded(streak, 2) + " with the next), so the intervals are too narrow; the model"
                        + " misses part of the pattern, or the column is a running total, which --increments undoes");
            }
        }
        return warnings;
    }

    /** Whether a chi-square is in its upper thousandth, by Wilson and Hilferty's cube root. */
    private static boolean isRare(double squares, double freedom) {
        double variance = 2 / (9 * freedom);
        return StrictMath.cbrt(squares / freedom) > 1 - variance + RARE * Math.sqrt(variance);
    }

    private static double squaresOfErrors(Scoring scoring, int column) {
        double[] own = present(
                RunFigures.column(plain(scoring).values, scoring.job.evidence().width(), column));
        return Matrices.dot(own, own);
    }

    /** The root of one column's mean squared error, with the degrees of freedom that the unknowns leave. */
    static double scatter(Scoring scoring, int column, int unknowns) {
        Evidence evidence = scoring.job.evidence();
        int count = present(RunFigures.column(evidence.values(), evidence.width(), column)).length;
        return Math.sqrt(squaresOfErrors(scoring, column) / Math.max(1, count - (double) unknowns / evidence.width()));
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
