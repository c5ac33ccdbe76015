package org.eyam.internal.fit.likelihood;

import java.util.Map;
import java.util.WeakHashMap;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.simulate.Plan;
import org.eyam.internal.simulate.Tuning;

/**
 * A model, a method and data. Immutable.
 *
 * @param plan shows the {@link Evidence#arguments}
 */
public record Subject(Plan plan, Tuning tuning, Evidence evidence) {
    /** Kept for as long as the plan is, so that a second job finds them compiled. */
    private static final Map<Plan, Formulas[]> FORMULAS = new WeakHashMap<>();

    /** The arguments of a row, from the slots. */
    Formulas arguments() {
        return formulas()[0];
    }

    /** The rates at which transitions can fire, from the slots. */
    Formulas rates() {
        return formulas()[1];
    }

    private Formulas[] formulas() {
        synchronized (FORMULAS) {
            return FORMULAS.computeIfAbsent(plan, key -> new Formulas[] {
                Formulas.of(plan.dynamics().lower(evidence.arguments())),
                Formulas.of(plan.dynamics().rates(true))
            });
        }
    }

    /** With runs that fail sooner if they go on and on. */
    public Subject limitedTo(long events) {
        return tuned(tuning.tolerance(), events);
    }

    Subject tuned(Tolerance tolerance, long events) {
        long most = Math.min(events, tuning.maxEvents());
        return new Subject(plan, new Tuning(tuning.method(), tuning.dt(), tolerance, most), evidence);
    }
}
