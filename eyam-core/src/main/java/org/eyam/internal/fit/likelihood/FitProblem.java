package org.eyam.internal.fit.likelihood;

import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.ensemble.CompiledModelCache;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodSettings;

/**
 * A model, a method and data. Immutable.
 *
 * @param plan shows the {@link Observations#arguments}
 */
public record FitProblem(CompiledModel plan, MethodSettings settings, Observations observations) {
    /** Kept for as long as the plan is, so that a second job finds them compiled. */
    private static final Map<CompiledModel, Formulas[]> FORMULAS = new WeakHashMap<>();

    /** The model compiled to show the arguments of some observations. */
    public static CompiledModel plan(ParsedModel model, MethodDescription method, Observations observations) {
        ObservedData observed = observations.observed();
        List<Object> identity = List.of("distributions", observed.names(), observed.windows());
        return CompiledModelCache.of(
                model, model.scenario(), method, identity, observations.arguments(), List.of(), null);
    }

    /** The arguments of a row, from the slots. */
    public Formulas arguments() {
        return formulas()[0];
    }

    /** The rates at which transitions can fire, from the slots. */
    Formulas rates() {
        return formulas()[1];
    }

    private Formulas[] formulas() {
        synchronized (FORMULAS) {
            return FORMULAS.computeIfAbsent(plan, key -> new Formulas[] {
                Formulas.of(plan.dynamics().lower(observations.arguments())),
                Formulas.of(plan.dynamics().rates(true))
            });
        }
    }

    /** With a lower limit on the events or steps of a run. */
    public FitProblem limitedTo(long events) {
        return tuned(settings.tolerance(), events);
    }

    public FitProblem tuned(Tolerance tolerance, long events) {
        long most = Math.min(events, settings.maxEvents());
        return new FitProblem(
                plan,
                new MethodSettings(settings.method(), settings.dt(), tolerance, most, settings.stepEnds()),
                observations);
    }
}
