package org.eyam.internal.fit;

import java.util.List;

/**
 * What a fit is asked for, with 0 for a number that is left to it.
 *
 * @param names of the unknowns, as a scenario spells them
 * @param forecast the times of the forecast's rows, or none
 */
public record Request(List<String> names, By by, int starts, int chains, int draws, double[] forecast) {
    /** What makes a fit the best. */
    public enum By {
        SQUARES,
        LIKELIHOOD,
        POSTERIOR;

        /**
         * The likelihood if the model says how every column arises, and otherwise least squares. A column without error
         * counts only where the likelihood is exact, since few particles would ever hit it.
         */
        public static By usual(Job job) {
            if (job.wanted() != Job.Wanted.ANY) {
                return LIKELIHOOD;
            }
            boolean stated = !job.scenario().model().observations().isEmpty() && Route.isNatural(job);
            return stated && (job.evidence().exactColumns() == 0 || Route.of(job).kind != Route.Kind.PARTICLE)
                    ? LIKELIHOOD
                    : SQUARES;
        }
    }
}
