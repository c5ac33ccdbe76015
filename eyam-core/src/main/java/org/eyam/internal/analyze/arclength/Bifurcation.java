package org.eyam.internal.analyze.arclength;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A point at which the stability of an equilibrium or a cycle changes. A Hopf point has the period of the cycle that it starts. */
public record Bifurcation(Kind kind, @Nullable Criticality criticality, BranchPoint point) {
    /** What happens there. */
    public enum Kind {
        FOLD,
        TRANSCRITICAL,
        PITCHFORK,
        HOPF,
        PERIOD_DOUBLING,
        CYCLE_FOLD,
        TORUS,
        /** Two branches of cycles meet, as where a symmetry breaks. */
        CYCLE_BRANCH;

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** On which side the new branch lies. It is forward or supercritical if that is where the old one is unstable. */
    public enum Criticality {
        FORWARD,
        BACKWARD,
        SUPERCRITICAL,
        SUBCRITICAL,
        DEGENERATE;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
