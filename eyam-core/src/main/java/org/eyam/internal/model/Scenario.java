package org.eyam.internal.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/**
 * A model with numbers put in: its parameters and starting sizes, after the user's settings. What depends on a set
 * value follows it. Immutable; callers must not write to the arrays.
 */
public final class Scenario {
    private final FlatModel model;
    private final Map<String, Integer> settable;
    private final int[] order;
    /** NaN where the text's own value holds; the parameters first, then the states. */
    private final double[] settings;

    private final double[] parameters;
    private final double[] starts;

    private Scenario(FlatModel model, Map<String, Integer> settable, int[] order, double[] settings) {
        this.model = model;
        this.settable = settable;
        this.order = order;
        this.settings = settings;
        this.parameters = new double[order.length];
        this.starts = new double[model.states().size()];
        Map<Expr, Double> known = new HashMap<>();
        for (int i : order) {
            parameters[i] = isSet(i)
                    ? settings[i]
                    : model.parameters().get(i).value().evaluate(Double.NaN, starts, parameters, known);
        }
        double startTime = startTime();
        for (int i = 0; i < starts.length; i++) {
            int key = order.length + i;
            starts[i] = isSet(key)
                    ? settings[key]
                    : model.states().get(i).start().evaluate(startTime, starts, parameters, known);
        }
    }

    /** The model with the values of its text. */
    public static Scenario of(FlatModel model) {
        int count = model.parameters().size();
        Map<String, Integer> settable = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            settable.put(model.parameters().get(i).name(), i);
        }
        for (Population population : model.populations()) {
            settable.put(population.name(), count + population.first());
        }
        double[] settings = new double[count + model.states().size()];
        Arrays.fill(settings, Double.NaN);
        return new Scenario(model, Collections.unmodifiableMap(settable), evaluationOrder(model), settings);
    }

    private static int[] evaluationOrder(FlatModel model) {
        int[] order = new int[model.parameters().size()];
        boolean[] opened = new boolean[order.length];
        boolean[] placed = new boolean[order.length];
        Deque<Integer> stack = new ArrayDeque<>();
        for (int i = order.length - 1; i >= 0; i--) {
            stack.push(i);
        }
        int size = 0;
        while (!stack.isEmpty()) {
            int top = stack.element();
            Expr value = model.parameters().get(top).value();
            if (!opened[top] && value.uses(Operator.PARAM)) {
                opened[top] = true;
                for (Expr node : Expr.nodes(List.of(value))) {
                    if (node.op() == Operator.PARAM && !placed[node.index()]) {
                        stack.push(node.index());
                    }
                }
            } else if (!placed[stack.pop()]) {
                placed[top] = true;
                order[size++] = top;
            }
        }
        return order;
    }

    /** The names that can be set: the parameters, then the populations. */
    public Set<String> names() {
        return settable.keySet();
    }

    /** With one of {@link #names} set to a number. */
    public Scenario with(String name, double value) {
        return with(List.of(name), new double[] {value});
    }

    /** With several of {@link #names} set. */
    public Scenario with(List<String> names, double[] values) {
        double[] changed = settings.clone();
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                throw new InputException("`" + names.get(i) + "` cannot be set to NaN; give it a number");
            }
            changed[key(names.get(i))] = values[i];
        }
        return new Scenario(model, settable, order, changed);
    }

    /** The same settings in a model that has the same parameters and states. */
    public Scenario on(FlatModel other) {
        return new Scenario(other, settable, order, settings);
    }

    /**
     * This model, which is a part of another with the same parameters, with the settings of a scenario of the whole.
     *
     * @param states the index in the whole of each of its states
     */
    public Scenario withSettingsOf(Scenario whole, int[] states) {
        double[] own = Arrays.copyOf(whole.settings, settings.length);
        for (int i = 0; i < states.length; i++) {
            own[order.length + i] = whole.settings[order.length + states[i]];
        }
        return new Scenario(model, settable, order, own);
    }

    /** Whether a state's starting size was set, in place of what the text gives or draws. */
    public boolean isStartSet(int state) {
        return isSet(order.length + state);
    }

    /** The value of one of {@link #names}. */
    public double value(String name) {
        int key = key(name);
        return key < parameters.length ? parameters[key] : starts[key - parameters.length];
    }

    private int key(String name) {
        return Objects.requireNonNull(settable.get(name), name);
    }

    /** Whether a parameter's value was set, rather than worked out from the text. */
    public boolean isSet(int parameter) {
        return !Double.isNaN(settings[parameter]);
    }

    /** The indices of the parameters, each after those that its value uses. */
    public int[] parameterOrder() {
        return order;
    }

    public FlatModel model() {
        return model;
    }

    public double[] parameters() {
        return parameters;
    }

    /** The starting size of each state. */
    public double[] starts() {
        return starts;
    }

    public double startTime() {
        Range time = model.time();
        return time == null ? 0 : time.from().evaluate(parameters);
    }

    /** The end of the model's own span, or NaN if it has none. */
    public double endTime() {
        Range time = model.time();
        return time == null ? Double.NaN : time.to().evaluate(parameters);
    }
}
