package org.eyam.internal.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.fit.search.Profile;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What the profiles say against the estimates.
 *
 * @param profiles below and above, for each unknown in turn
 */
record Doubts(Unknowns unknowns, double[] best, Curvature curvature, List<Profile> profiles) {
    /** The others have made an unknown's standard error ten times what it would be. */
    private static final double ENTANGLED = 100;

    /** An interval this wide on the scale of the search spans a factor of 20. */
    private static final double WIDE = 3;

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        BitSet tangled = new BitSet();
        for (int i = 0; i < best.length; i++) {
            Profile below = profiles.get(2 * i);
            Profile above = profiles.get(2 * i + 1);
            int side = unknowns.box.side(i, best[i]);
            boolean loose =
                    below.open() && side >= 0 || above.open() && side <= 0 || above.limit() - below.limit() > WIDE;
            for (int j = 0; j < best.length && loose && curvature.inflation(i) > ENTANGLED; j++) {
                // Each member of a group whose product alone is known may be only loosely tied to each other one.
                boolean partner = curvature.inflation(j) > ENTANGLED && Math.abs(curvature.correlation(i, j)) > 0.3;
                tangled.set(j, tangled.get(j) || partner);
            }
        }
        if (tangled.cardinality() > 1) {
            warnings.add(tangle(unknowns, tangled));
        }
        for (int i = 0; i < best.length; i++) {
            String doubt =
                    tangled.cardinality() > 1 && tangled.get(i) && unknowns.box.side(i, best[i]) == 0 ? null : about(i);
            if (doubt != null) {
                warnings.add(doubt);
            }
        }
        return warnings;
    }

    static String tangle(Unknowns unknowns, BitSet which) {
        return "the data cannot tell " + unknowns.list(which) + " apart: a change in one is made up for by the rest;"
                + " fix one with --set and leave it out of --estimate, or observe more";
    }

    private @Nullable String about(int i) {
        String name = "`" + unknowns.names.get(i) + "`";
        boolean below = profiles.get(2 * i).open();
        boolean above = profiles.get(2 * i + 1).open();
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
                    + ", so its interval runs to the end of its range";
        }
        return profiles.get(2 * i).walled() || profiles.get(2 * i + 1).walled()
                ? "the interval of " + name + " ends where runs fail or the data become impossible, and not where the"
                        + " fit grows poor; `eyam score` with a value just beyond it says which"
                : null;
    }

    /** The warning for an estimate that is on its bound, or null. */
    static @Nullable String onBound(Unknowns unknowns, int i, double z) {
        int side = unknowns.box.side(i, z);
        Scale scale = unknowns.scales.get(i);
        if (side == 0 || !scale.isBounded(side)) {
            return null;
        }
        return "the estimate of `" + unknowns.names.get(i) + "` is on its " + (side < 0 ? "lower" : "upper")
                + " bound, " + Numbers.brief(unknowns.natural(i, z))
                + "; widen its range if values beyond that make sense";
    }
}
