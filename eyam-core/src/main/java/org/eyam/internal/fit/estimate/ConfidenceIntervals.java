package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eyam.internal.fit.optimise.LikelihoodProfile;
import org.eyam.internal.fit.optimise.SearchResult;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.report.Figure;

/**
 * The 95% intervals of a point estimate, on the scale of the search.
 *
 * @param method as the report calls it
 * @param information guides draws, and tells which unknowns are confounded
 * @param se NaN for an unknown that has none
 * @param sides below and above, for each unknown in turn
 */
record ConfidenceIntervals(
        String method,
        InformationMatrix information,
        double[] se,
        List<LikelihoodProfile> sides,
        Supplier<List<Figure>> figures) {
    /** Half the 95% point of chi-square with one degree of freedom. */
    static final double THRESHOLD = 1.920729410347062;

    /** Wald's intervals: so many standard errors on each side. */
    static ConfidenceIntervals quadratic(
            String method,
            Unknowns unknowns,
            SearchResult best,
            InformationMatrix information,
            double[] se,
            double errors) {
        List<LikelihoodProfile> sides = new ArrayList<>();
        for (int side = 0; side < 2 * unknowns.size(); side++) {
            int i = side / 2;
            double reach = errors * (Double.isNaN(se[i]) ? information.sd(i) : se[i]);
            double limit = unknowns.bounds.clamp(i, best.z()[i] + (side % 2 == 0 ? -reach : reach));
            sides.add(new LikelihoodProfile(limit, unknowns.bounds.side(i, limit) != 0, best, new double[0]));
        }
        return new ConfidenceIntervals(method, information, se, sides, List::of);
    }
}
