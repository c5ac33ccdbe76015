package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.fit.optimise.LikelihoodProfile;
import org.eyam.internal.fit.unknowns.ParameterTransform;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Warnings of unknowns that the data do not identify, or that lie on a bound, read from the profile likelihoods.
 *
 * @param profiles below and above, for each unknown in turn
 */
record IdentifiabilityWarnings(
        Unknowns unknowns, double[] best, InformationMatrix information, List<LikelihoodProfile> profiles) {
    /** The variance inflation factor at which the other unknowns have made a standard error ten times as large. */
    private static final double CONFOUNDED = 100;

    /** An interval this wide on the scale of the search spans a factor of 20. */
    private static final double WIDE = 3;

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        BitSet confounded = new BitSet();
        for (int i = 0; i < best.length; i++) {
            LikelihoodProfile below = profiles.get(2 * i);
            LikelihoodProfile above = profiles.get(2 * i + 1);
            int side = unknowns.bounds.side(i, best[i]);
            boolean loose =
                    below.open() && side >= 0 || above.open() && side <= 0 || above.limit() - below.limit() > WIDE;
            for (int j = 0; j < best.length && loose && information.varianceInflation(i) > CONFOUNDED; j++) {
                // Each member of a group whose product alone is known may be only loosely tied to each other one.
                boolean partner =
                        information.varianceInflation(j) > CONFOUNDED && Math.abs(information.correlation(i, j)) > 0.3;
                confounded.set(j, confounded.get(j) || partner);
            }
        }
        if (confounded.cardinality() > 1) {
            warnings.add(confounded(unknowns, confounded));
        }
        for (int i = 0; i < best.length; i++) {
            String warning = confounded.cardinality() > 1 && confounded.get(i) && unknowns.bounds.side(i, best[i]) == 0
                    ? null
                    : warningFor(i);
            if (warning != null) {
                warnings.add(warning);
            }
        }
        return warnings;
    }

    static String confounded(Unknowns unknowns, BitSet which) {
        return "the data cannot tell " + unknowns.list(which)
                + " apart, so they are not identifiable: a change in one is made up for by the rest;"
                + " fix one with --set and leave it out of --estimate, or observe more";
    }

    private @Nullable String warningFor(int i) {
        String name = "`" + unknowns.names.get(i) + "`";
        boolean below = profiles.get(2 * i).open();
        boolean above = profiles.get(2 * i + 1).open();
        if (below
                && !above
                && unknowns.isKeptPositive(i)
                && (unknowns.isHeldPositive(i, best[i]) || !information.isDefined(i))) {
            return keptPositive(unknowns, i);
        }
        if (below && above) {
            return "the data say too little about " + name + ": every value in its range fits about as well; fix it"
                    + " with --set and leave it out of --estimate";
        }
        String bound = onBound(unknowns, i, best[i]);
        if (bound != null) {
            return bound;
        }
        if (below || above) {
            return "the data do not bound " + name + " from " + (below ? "below" : "above")
                    + ", so its confidence interval runs to the end of its range"
                    + (below && unknowns.isKeptPositive(i)
                            ? ", which is 0 only because it began positive; " + range(unknowns, i)
                            : "");
        }
        return profiles.get(2 * i).endsAtInfeasiblePoint()
                        || profiles.get(2 * i + 1).endsAtInfeasiblePoint()
                ? "the confidence interval of " + name
                        + " ends where runs fail or the data become impossible, and not where the"
                        + " fit grows poor; `eyam score` with a value just beyond it says which"
                : null;
    }

    static String keptPositive(Unknowns unknowns, int i) {
        return "`" + unknowns.names.get(i)
                + "` has run down towards 0, and is held there only because a positive value without a range is kept positive; "
                + range(unknowns, i);
    }

    private static String range(Unknowns unknowns, int i) {
        String reach = Numbers.rounded(10 * unknowns.initialValue(i), 2);
        return "if it may be negative, give it a range such as `in -" + reach + " .. " + reach + "`";
    }

    /** The warning for an estimate that is on its bound, or null. */
    static @Nullable String onBound(Unknowns unknowns, int i, double z) {
        int side = unknowns.bounds.side(i, z);
        ParameterTransform scale = unknowns.transforms.get(i);
        if (side == 0 || !scale.isBounded(side)) {
            return null;
        }
        return "the estimate of `" + unknowns.names.get(i) + "` is on its " + (side < 0 ? "lower" : "upper")
                + " bound, " + Numbers.brief(unknowns.natural(i, z))
                + "; widen its range if values beyond that make sense";
    }
}
