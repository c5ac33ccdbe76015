package org.eyam.internal.simulate.step;

import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.ode.Tolerance;

/**
 * A method and its settings.
 *
 * @param dt the step of a fixed-step method or the longest leap; NaN if none was given
 * @param maxEvents the most events or steps that one run may take
 * @param stepEnds rising times at which a fixed step must end; the steps between two of them are shortened alike
 */
public record MethodSettings(
        MethodDescription method, double dt, Tolerance tolerance, long maxEvents, double[] stepEnds) {
    public MethodSettings(MethodDescription method, double dt, Tolerance tolerance, long maxEvents) {
        this(method, dt, tolerance, maxEvents, new double[0]);
    }

    public static final long DEFAULT_MAX_EVENTS = 100_000_000;

    public static MethodSettings of(MethodDescription method, double dt) {
        return new MethodSettings(method, dt, Tolerance.DEFAULT, DEFAULT_MAX_EVENTS);
    }

    /** Whether the method cannot do without a {@code dt}. */
    public boolean fixedStep() {
        return method.needsStep();
    }

    /**
     * With steps that end at these rows. A chain's counts hold through a step, so rows inside steps would get uneven windows.
     *
     * @param counted whether the rows show a {@code count}
     * @param openEnd whether the last row may fall inside a step, since it is known to be a part-period
     */
    public MethodSettings meeting(Scenario scenario, double[] rows, boolean counted, boolean openEnd) {
        if (method.step() == MethodDescription.StepRule.SHORTENED) {
            Range span = scenario.model().time();
            boolean met = Double.isNaN(TimeGrid.firstOffGrid(scenario.startTime(), dt, rows, rows.length))
                    && (span == null || !span.from().uses(Operator.PARAM));
            return met ? this : new MethodSettings(method, dt, tolerance, maxEvents, rows);
        }
        if (counted && method.step() == MethodDescription.StepRule.PART_OF_MODEL) {
            TimeGrid.requireWholeSteps(scenario.startTime(), dt, rows, rows.length - (openEnd ? 1 : 0), method.name());
        }
        return this;
    }
}
