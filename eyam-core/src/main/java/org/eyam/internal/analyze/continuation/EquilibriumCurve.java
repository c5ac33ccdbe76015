package org.eyam.internal.analyze.continuation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.eyam.error.ComputationException;
import org.eyam.internal.analyze.arclength.Curve;
import org.eyam.internal.analyze.arclength.ParameterRange;
import org.eyam.internal.analyze.arclength.VaryingTotals;
import org.eyam.internal.analyze.field.DependentStates;
import org.eyam.internal.analyze.field.Eigenvalues;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;
import org.eyam.internal.analyze.field.ParametricField;
import org.eyam.internal.analyze.field.StateSets;
import org.jspecify.annotations.Nullable;

/** The equilibria on one face of the orthant, as a curve. The unknowns are the states that are present. For one thread. */
final class EquilibriumCurve implements Curve<EquilibriumCurve.Steady> {
    /** An equilibrium, with its Jacobian among the free states of the whole model, the absent ones too. */
    static final class Steady {
        final double value;
        final double[] state;
        final double[][] jacobian;
        final DependentStates dependent;
        final int[] free;
        private @Nullable List<Eigenvalue> eigenvalues;

        Steady(double value, double[] state, double[][] jacobian, DependentStates dependent, BitSet live) {
            this.value = value;
            this.state = state;
            this.jacobian = jacobian;
            this.dependent = dependent;
            free = StateSets.minus(live, dependent.states()).stream().toArray();
        }

        double[][] reduced() {
            return dependent.reduce(jacobian, free);
        }

        List<Eigenvalue> eigenvalues() {
            if (eigenvalues == null) {
                eigenvalues = Eigenvalues.of(reduced());
            }
            return eigenvalues;
        }
    }

    final BitSet face;
    final int[] present;
    private final ParametricField field;
    private final VaryingTotals totals;
    private final ParameterRange range;
    private final double[] floors;
    private final double[] preference;
    private final boolean signed;

    /**
     * @param floors for each state, the size below which its changes count as absolute and not as relative
     * @param near a state on the curve, whose largest members are solved for by conservation
     */
    EquilibriumCurve(
            ParametricField field,
            VaryingTotals totals,
            ParameterRange range,
            BitSet face,
            double[] floors,
            double[] near,
            boolean signed) {
        this.field = field;
        this.totals = totals;
        this.range = range;
        this.face = face;
        this.floors = floors;
        this.signed = signed;
        present = face.stream().toArray();
        preference = new double[near.length];
        Arrays.setAll(preference, i -> face.get(i) ? Math.abs(near[i]) + 1e-9 * floors[i] : Double.MIN_NORMAL);
    }

    double[] unknowns(double[] state, double value) {
        return DoubleStream.concat(Arrays.stream(present).mapToDouble(i -> state[i]), DoubleStream.of(value))
                .toArray();
    }

    double[] state(double[] unknowns) {
        double[] state = new double[floors.length];
        for (int k = 0; k < present.length; k++) {
            state[present[k]] = unknowns[k];
        }
        return state;
    }

    @Override
    public Linearisation<Steady> at(double[] unknowns) {
        int size = present.length;
        double value = unknowns[size];
        double[] state = state(unknowns);
        double[] drift = field.at(state, value);
        double[] turnover = field.turnover(state, value);
        double[][] slopes = field.jacobian(state, value);
        VaryingTotals.Constraints laws = totals.at(value, preference);
        double[] residuals = new double[size];
        double[][] jacobian = new double[size][];
        boolean balanced = true;
        for (int k = 0; k < size; k++) {
            int own = present[k];
            double[] weights = laws.dependent.rows().get(own);
            residuals[k] = weights == null ? drift[own] : laws.residual(own, state);
            jacobian[k] = weights == null
                    ? unknowns(slopes[own], slopes[own][state.length])
                    : unknowns(weights, laws.slope(own, state));
            balanced &= Math.abs(residuals[k]) <= 1e-15 * (weights == null ? turnover[own] : Math.abs(state[own]));
        }
        if (!Arrays.stream(residuals).allMatch(Double::isFinite)) {
            throw new ComputationException("the rates are not finite there");
        }
        return new Linearisation<>(residuals, jacobian, balanced, this::steady);
    }

    private Steady steady(double[] unknowns) {
        double value = unknowns[present.length];
        double[] state = state(unknowns);
        return new Steady(
                value, state, field.jacobian(state, value), totals.at(value, preference).dependent, totals.live());
    }

    @Override
    public double[] scales(double[] unknowns) {
        double[] scales = new double[unknowns.length];
        // The root mean square, so that a model with many strata takes no more steps than one without.
        double share = Math.sqrt(Math.max(1, present.length / 2.0));
        for (int k = 0; k < present.length; k++) {
            scales[k] = share * (Math.abs(unknowns[k]) + floors[present[k]]);
        }
        scales[present.length] = range.scale(unknowns[present.length]);
        return scales;
    }

    @Override
    public double tolerance() {
        return 1e-10;
    }

    @Override
    public @Nullable String objection(Steady steady) {
        if (!signed && face.stream().anyMatch(i -> steady.state[i] < -1e-9 * floors[i])) {
            return "a state would fall below zero";
        }
        if (!Arrays.stream(steady.reduced()).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return "the rates have no finite slope there";
        }
        double[] drift = field.at(steady.state, steady.value);
        return StateSets.minus(totals.live(), face).stream().anyMatch(i -> drift[i] != 0)
                ? "a state that was absent begins to grow there"
                : null;
    }

    @Override
    public double[] growth(Steady steady) {
        return steady.eigenvalues().stream().mapToDouble(Eigenvalue::real).toArray();
    }

    @Override
    public double neutral() {
        return 0;
    }
}
