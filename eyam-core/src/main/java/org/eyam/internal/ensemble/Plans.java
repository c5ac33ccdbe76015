package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Measure;
import org.eyam.internal.simulate.Plan;

/** Keeps each model's compiled code for as long as the model lives, so that a job with other numbers compiles nothing. */
public final class Plans {
    private static final int MOST_PER_MODEL = 16;
    private static final Map<ParsedModel, Map<List<Object>, Plan>> KEPT = new WeakHashMap<>();

    private Plans() {}

    /** The purpose and the names are the same only where {@code shown} is. */
    public static Plan of(
            ParsedModel model,
            String method,
            String purpose,
            List<String> names,
            List<Expr> shown,
            List<Measure> measures) {
        List<Object> key = new ArrayList<>(List.of(method, purpose, List.copyOf(names)));
        for (Measure measure : measures) {
            key.add(measure.text());
        }
        Map<List<Object>, Plan> plans;
        synchronized (KEPT) {
            plans = KEPT.get(model);
            if (plans == null) {
                plans = new LinkedHashMap<>(MOST_PER_MODEL, 0.75f, true);
                KEPT.put(model, plans);
            }
        }
        synchronized (plans) {
            Plan plan = plans.get(key);
            if (plan == null) {
                plan = Plan.of(model.scenario(), method, shown, measures);
                plans.put(key, plan);
            }
            if (plans.size() > MOST_PER_MODEL) {
                plans.remove(plans.keySet().iterator().next());
            }
            return plan;
        }
    }
}
