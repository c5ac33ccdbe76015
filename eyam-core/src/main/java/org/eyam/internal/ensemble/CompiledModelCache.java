package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.eyam.internal.dynamics.Reproduction;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.step.MethodDescription;
import org.jspecify.annotations.Nullable;

/** Keeps each model's compiled code for as long as the model lives, so that a job with other numbers compiles nothing. */
public final class CompiledModelCache {
    private static final int MOST_PER_MODEL = 16;
    private static final Map<ParsedModel, Map<List<Object>, CompiledModel>> KEPT = new WeakHashMap<>();

    private CompiledModelCache() {}

    /**
     * @param scenario any of the model, or of the model with more events
     * @param identity values that are the same only where {@code shown} and those events are
     */
    public static CompiledModel of(
            ParsedModel model,
            Scenario scenario,
            MethodDescription method,
            List<Object> identity,
            List<Expr> shown,
            List<Measure> measures,
            Reproduction.@Nullable Source reproduction) {
        List<Object> key = new ArrayList<>(List.of(method, identity));
        key.add(Optional.ofNullable(reproduction));
        for (Measure measure : measures) {
            key.add(measure.text());
        }
        Map<List<Object>, CompiledModel> plans;
        synchronized (KEPT) {
            plans = KEPT.get(model);
            if (plans == null) {
                plans = new LinkedHashMap<>(MOST_PER_MODEL, 0.75f, true);
                KEPT.put(model, plans);
            }
        }
        synchronized (plans) {
            CompiledModel plan = plans.get(key);
            if (plan == null) {
                plan = CompiledModel.of(scenario, method, shown, measures, reproduction);
                plans.put(key, plan);
            }
            if (plans.size() > MOST_PER_MODEL) {
                plans.remove(plans.keySet().iterator().next());
            }
            return plan;
        }
    }
}
