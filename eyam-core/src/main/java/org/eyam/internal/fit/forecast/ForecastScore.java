package org.eyam.internal.fit.forecast;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.internal.report.QuantileTable;

/**
 * How well one forecast met one datum. Lower scores are better, and both are in the datum's units.
 *
 * @param wis the weighted interval score at the hubs' 23 levels (Bracher, Ray, Gneiting and Reich, 2021)
 * @param crps the continuous ranked probability score
 * @param in50 whether the datum lies within the middle 50%, its ends included
 */
public record ForecastScore(double median, double wis, double crps, boolean in50, boolean in95) {
    /** The midpoints of 200 equal shares. */
    private static final List<Double> EVEN =
            IntStream.range(0, 200).mapToObj(k -> (2 * k + 1) / 400.0).toList();

    /** The quantiles that it needs, rising. */
    public static final List<Double> LEVELS = Stream.concat(QuantileTable.HUB.stream(), EVEN.stream())
            .distinct()
            .sorted()
            .toList();

    /** @param quantiles at the {@link #LEVELS} */
    public static ForecastScore of(double[] quantiles, double datum) {
        return new ForecastScore(
                at(quantiles, 0.5),
                loss(QuantileTable.HUB, quantiles, datum),
                loss(EVEN, quantiles, datum),
                at(quantiles, 0.25) <= datum && datum <= at(quantiles, 0.75),
                at(quantiles, 0.025) <= datum && datum <= at(quantiles, 0.975));
    }

    static double at(double[] quantiles, double level) {
        return quantiles[Collections.binarySearch(LEVELS, level)];
    }

    /** Both scores are twice the mean pinball loss: over the hubs' levels, and over all. */
    private static double loss(List<Double> levels, double[] quantiles, double datum) {
        return levels.stream()
                .mapToDouble(
                        level -> 2 * (datum - at(quantiles, level)) * (level - (datum < at(quantiles, level) ? 1 : 0)))
                .average()
                .orElseThrow();
    }
}
