package org.eyam.internal.analyze.equilibria;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.field.ConstantFolding;
import org.eyam.internal.analyze.field.DependentStates;
import org.eyam.internal.analyze.field.Eigenvalues;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.expression.Operator;

/**
 * An equilibrium (steady state), with its linear stability.
 *
 * @param eigenvalues with the conserved directions removed; none where a slope is infinite
 * @param smooth false where the rates jump or are 0 / 0, so that the eigenvalues tell only part of the story
 */
public record Equilibrium(
        double[] state, List<Eigenvalue> eigenvalues, Stability stability, Kind kind, boolean smooth) {
    /** By the real parts of the eigenvalues: all below zero, some above, or neither. */
    public enum Stability {
        STABLE,
        UNSTABLE,
        NEUTRAL
    }

    /** The shape of the flow nearby. */
    public enum Kind {
        NODE,
        FOCUS,
        SADDLE,
        CENTRE,
        FAMILY,
        DEGENERATE
    }

    /**
     * Classifies a state by the eigenvalues of its Jacobian. One with a zero eigenvalue is {@code DEGENERATE} until it is known
     * to lie in a continuum.
     *
     * @param precision the share of their size to which terms must cancel to count as zero
     */
    static Equilibrium at(VectorField field, double[] state, double precision) {
        boolean continuous = continuous(field, state);
        double[][] jacobian = field.jacobian().cleaned(state, continuous ? ConstantFolding.JUST_ABOVE : 0, precision);
        DependentStates dependence = field.totals()
                .solvedFor(Arrays.stream(state)
                        .map(size -> size + Double.MIN_NORMAL)
                        .toArray());
        int[] free = StateSets.minus(field.totals().live(), dependence.states()).stream()
                .toArray();
        double[][] reduced = dependence.reduce(jacobian, free);
        if (!Arrays.stream(reduced).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            double[][] inside = field.jacobian()
                    .at(
                            Arrays.stream(state)
                                    .map(size -> size + ConstantFolding.JUST_ABOVE)
                                    .toArray(),
                            0);
            boolean repels = Arrays.stream(free).anyMatch(i -> state[i] == 0 && inside[i][i] > 0);
            return new Equilibrium(
                    state, List.of(), repels ? Stability.UNSTABLE : Stability.NEUTRAL, Kind.DEGENERATE, false);
        }
        List<Eigenvalue> values = Eigenvalues.of(reduced);
        long growing = values.stream().filter(value -> value.real() > 0).count();
        long decaying = values.stream().filter(value -> value.real() < 0).count();
        boolean smooth = continuous && field.jacobian().existAt(state);
        Stability stability = growing > 0
                ? Stability.UNSTABLE
                : decaying == values.size() && decaying > 0 ? Stability.STABLE : Stability.NEUTRAL;
        Kind kind;
        if (!smooth || values.isEmpty() || values.stream().anyMatch(value -> value.modulus() == 0)) {
            kind = Kind.DEGENERATE;
        } else if (growing > 0 && decaying > 0) {
            kind = Kind.SADDLE;
        } else if (stability == Stability.NEUTRAL) {
            kind = Kind.CENTRE;
        } else {
            kind = values.stream().anyMatch(value -> value.imaginary() != 0) ? Kind.FOCUS : Kind.NODE;
        }
        return new Equilibrium(state, values, stability, kind, smooth);
    }

    /** Whether no rate jumps as the absent populations appear, here or with any one of them present. */
    private static boolean continuous(VectorField field, double[] state) {
        if (field.drift().stream().noneMatch(slope -> slope.uses(Operator.IF) || slope.uses(Operator.GT))) {
            return true;
        }
        double[] typical = field.typical();
        for (int k = -1; k < state.length; k++) {
            double[] near = state.clone();
            if (k >= 0 && state[k] == 0) {
                near[k] = typical[k];
            }
            double[] on = field.at(near);
            double[] inside = field.justInside(near);
            if (IntStream.range(0, on.length).anyMatch(i -> on[i] != inside[i])) {
                return false;
            }
        }
        return true;
    }

    Equilibrium inFamily() {
        return new Equilibrium(state, eigenvalues, stability, Kind.FAMILY, smooth);
    }

    /** Whether orbits spiral away from it. */
    public boolean isUnstableFocus() {
        return eigenvalues.stream().anyMatch(value -> value.real() > 0 && value.imaginary() != 0);
    }

    /** The states that are present. */
    public BitSet support() {
        return StateSets.where(state.length, i -> state[i] > 0);
    }
}
