package org.eyam.bench;

import java.util.function.Supplier;

/**
 * One job, done by a baseline and by Eyam's public API on one thread.
 *
 * @param unit what the two sides count their work in
 * @param floor how many times the baseline's speed Eyam must reach
 */
record Workload(String name, String unit, double floor, Supplier<Result> baseline, Supplier<Result> eyam) {
    /**
     * @param units how much work was done
     * @param answer what both sides must agree on
     * @param slack how far this side's answer may be from the truth
     * @param seconds NaN to take the time of the whole call
     */
    record Result(double units, double answer, double slack, double seconds) {
        Result(double units, double answer, double slack) {
            this(units, answer, slack, Double.NaN);
        }

        /** The mean of a sample, with five standard errors. */
        static Result sampled(double runs, double mean, double sd) {
            return new Result(runs, mean, 5 * sd / Math.sqrt(runs));
        }

        static Result timed(Supplier<Result> side) {
            long began = System.nanoTime();
            Result result = side.get();
            double seconds = Double.isNaN(result.seconds) ? (System.nanoTime() - began) / 1e9 : result.seconds;
            return new Result(result.units, result.answer, result.slack, seconds);
        }
    }
}
