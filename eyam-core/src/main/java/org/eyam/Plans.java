package org.eyam;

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
final class Plans {
    private static final int MOST_PER_MODEL = 16;
    private static final Map<ParsedModel, Map<List<Object>, Plan>> KEPT = new WeakHashMap<>();

    private Plans() {}

    /** @param label the same only where {@code shown} is */
    static Plan of(Model model, Method method, List<String> label, List<Expr> shown, List<Measure> measures) {
        List<Object> key = new ArrayList<>(List.of(method, label));
        for (Measure measure : measures) {
            key.add(measure.text());
        }
        Map<List<Object>, Plan> plans;
        synchronized (KEPT) {
            plans = KEPT.get(model.parsed());
            if (plans == null) {
                plans = new LinkedHashMap<>(MOST_PER_MODEL, 0.75f, true);
                KEPT.put(model.parsed(), plans);
            }
        }
        synchronized (plans) {
            Plan plan = plans.get(key);
            if (plan == null) {
                plan = Plan.of(model.parsed().scenario(), method.toString(), shown, measures);
                plans.put(key, plan);
            }
            if (plans.size() > MOST_PER_MODEL) {
                plans.remove(plans.keySet().iterator().next());
            }
            return plan;
        }
    }
}
