package org.eyam.internal.fit.job;

import java.util.List;

/**
 * What a fit is asked for, with 0 for a number that is left to it.
 *
 * @param names of the unknowns, as a scenario spells them
 * @param passes of iterated filtering
 */
public record FitRequest(
        List<String> names,
        By by,
        int starts,
        int chains,
        int draws,
        int passes,
        Sampler sampler,
        Intervals intervals) {
    /** Past this many unknowns, profiles are made only if they are asked for. */
    private static final int MOST_PROFILED = 100;

    /** How a posterior is sampled. */
    public enum Sampler {
        AUTO,
        NUTS,
        METROPOLIS
    }

    /** How the confidence intervals of a point estimate are found. */
    public enum Intervals {
        PROFILE,
        QUADRATIC,
        NONE;

        public static Intervals usual(int unknowns) {
            return unknowns > MOST_PROFILED ? QUADRATIC : PROFILE;
        }
    }
    /** What makes a fit the best. */
    public enum By {
        SQUARES,
        LIKELIHOOD,
        POSTERIOR,
        MODE;

        /**
         * The likelihood if the model says how every column arises, and otherwise least squares. A column without error
         * counts only where the likelihood is exact, since few particles would ever hit it.
         */
        public static By usual(FitJob job) {
            if (job.wanted() != FitJob.Wanted.ANY) {
                return LIKELIHOOD;
            }
            boolean stated = !job.scenario().model().observations().isEmpty() && LikelihoodChoice.appliesByDefault(job);
            return stated
                            && (job.observations().exactColumns() == 0
                                    || LikelihoodChoice.of(job).kind != LikelihoodChoice.Kind.PARTICLE)
                    ? LIKELIHOOD
                    : SQUARES;
        }
    }
}
