package org.eyam.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.NamedScenario;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Numbers;

/**
 * The scenarios that a job runs beside its baseline. It is a value that can be sent to a cluster.
 *
 * @param named those of the model's own lines
 * @param axes values to try, of which every combination is a scenario
 */
public record ScenarioChoice(List<String> named, List<Axis> axes) {
    public static final ScenarioChoice NONE = new ScenarioChoice(List.of(), List.of());
    private static final int MOST = 100;

    /** The values of one parameter or starting size. */
    public record Axis(String name, List<Double> values) {}

    /**
     * One scenario.
     *
     * @param model with the events of all the scenarios, of which only its own changes anything
     * @param key tells that model from the others
     */
    public record Variant(String name, FlatModel model, List<Object> key, UnaryOperator<Scenario> settings) {
        public Scenario of(Scenario baseline) {
            return settings.apply(baseline).on(model);
        }
    }

    public ScenarioChoice {
        if (named.size()
                        + axes.stream()
                                .mapToDouble(axis -> axis.values.size())
                                .reduce(axes.isEmpty() ? 0 : 1, (a, b) -> a * b)
                > MOST) {
            throw new InputException(
                    "a job has at most " + MOST + " scenarios; for a grid of values, use `eyam sweep`");
        }
    }

    public boolean isEmpty() {
        return named.isEmpty() && axes.isEmpty();
    }

    /** The baseline, and then each scenario. */
    public List<Variant> variants(ParsedModel model) {
        int[] lines = named.stream().mapToInt(model.scenarios::find).toArray();
        int[] timed = Arrays.stream(lines)
                .filter(line -> model.scenarios.written().get(line).timed())
                .toArray();
        List<Event> events =
                Arrays.stream(timed).mapToObj(model.scenarios.events()::get).toList();
        FlatModel idle = withEvents(model.model(), events, -1);
        List<Object> plain = events.isEmpty() ? List.of() : List.of(named);
        List<Variant> variants =
                new ArrayList<>(List.of(new Variant(NamedScenario.BASELINE, idle, plain, baseline -> baseline)));
        for (int line : lines) {
            String name = model.scenarios.names().get(line);
            int own = Arrays.stream(timed).boxed().toList().indexOf(line);
            variants.add(
                    own < 0
                            ? new Variant(name, idle, plain, baseline -> model.scenarios.set(line, baseline))
                            : new Variant(
                                    name,
                                    withEvents(model.model(), events, own),
                                    List.of(named, name),
                                    baseline -> baseline));
        }
        List<String> varied = axes.stream().map(Axis::name).toList();
        for (double[] point : grid()) {
            String name = IntStream.range(0, point.length)
                    .mapToObj(i -> varied.get(i) + "=" + Numbers.exact(point[i]))
                    .collect(Collectors.joining(", "));
            variants.add(new Variant(name, idle, plain, baseline -> baseline.with(varied, point)));
        }
        return variants;
    }

    /**
     * Warnings of parameters that the text derives from one that a scenario changes, and that have been given values of their own.
     *
     * @param given those that the job estimates or draws
     */
    public List<String> warnings(ParsedModel model, Scenario baseline, Collection<String> given) {
        List<Parameter> all = model.model().parameters();
        Map<String, List<String>> changes = new LinkedHashMap<>();
        for (String name : named) {
            changes.put(
                    "the scenario `" + name + "`",
                    model.scenarios.events().get(model.scenarios.find(name)).assignments().stream()
                            .map(Event.Assignment::target)
                            .filter(target -> target.op() == Operator.PARAM)
                            .map(target -> all.get(target.index()).name())
                            .toList());
        }
        changes.put("--vary", axes.stream().map(Axis::name).toList());
        List<String> warnings = new ArrayList<>();
        changes.forEach((who, changed) -> IntStream.range(0, all.size())
                .filter(i -> all.get(i).value().uses(Operator.PARAM)
                        && !changed.contains(all.get(i).name()))
                .filter(i -> baseline.isSet(i) || given.contains(all.get(i).name()))
                .boxed()
                .flatMap(i -> model.model().parametersRead(List.of(all.get(i).value())).stream()
                        .mapToObj(parent -> all.get(parent).name())
                        .filter(changed::contains)
                        .map(parent -> who + " changes `" + parent + "`, but `"
                                + all.get(i).name()
                                + "` does not follow it, since it has been estimated, drawn or set; change `"
                                + all.get(i).name() + "` too, or give the value to `" + parent + "` in its place"))
                .limit(1)
                .forEach(warnings::add));
        return warnings;
    }

    /** The {@link #variants} for a forecast, in which nothing changes until just after the last datum. */
    public List<Variant> variantsAfter(ParsedModel model, double last, Consumer<String> warn) {
        List<Event> events = new ArrayList<>();
        ScenarioCheck check = new ScenarioCheck(model, List.of());
        for (String name : named) {
            int line = model.scenarios.find(name);
            Event event = model.scenarios.events().get(line);
            boolean timed = model.scenarios.written().get(line).timed();
            check.inForecast(line);
            if (timed && event.trigger().evaluate(model.scenario().parameters()) < last) {
                warn.accept(
                        "the scenario `" + name
                                + "` begins before the data end, but in a forecast it acts only from then; for what would have happened, use `simulate --scenarios --draws`");
            }
            Expr after = Expr.number(Math.nextUp(last));
            events.add(new Event(
                    Event.Kind.AT,
                    timed ? Operator.MAX.of(event.trigger(), after) : after,
                    null,
                    event.assignments(),
                    event.place(),
                    event.options()));
        }
        return IntStream.range(-1, named.size())
                .mapToObj(k -> new Variant(
                        k < 0 ? NamedScenario.BASELINE : named.get(k),
                        withEvents(model.model(), events, k),
                        List.of(),
                        baseline -> baseline))
                .toList();
    }

    /**
     * The events of the other scenarios set parameters to themselves. All then have the same steps and the same arithmetic, so they
     * use the same random numbers, and one that changes nothing differs by nothing.
     */
    private static FlatModel withEvents(FlatModel model, List<Event> events, int own) {
        FlatModel all = model.withEvents(events);
        List<Event> more = new ArrayList<>();
        for (Event event : events) {
            // A parameter that an event sets no longer follows those that it is defined from, so such a one is left
            // alone.
            List<Event.Assignment> idle = event.assignments().stream()
                    .map(Event.Assignment::target)
                    .filter(target -> target.op() == Operator.PARAM
                            && all.changedByEvent(List.of(model.parameters()
                                            .get(target.index())
                                            .value()))
                                    == null)
                    .map(target -> new Event.Assignment(target, target))
                    .toList();
            more.add(
                    more.size() == own
                            ? event
                            : new Event(event.kind(), event.trigger(), null, idle, event.place(), event.options()));
        }
        return more.isEmpty() ? model : model.withEvents(more);
    }

    private List<double[]> grid() {
        List<double[]> points = axes.isEmpty() ? List.of() : List.of(new double[0]);
        for (Axis axis : axes) {
            points = points.stream()
                    .flatMap(point -> axis.values.stream()
                            .map(value -> DoubleStream.concat(Arrays.stream(point), DoubleStream.of(value))
                                    .toArray()))
                    .toList();
        }
        return points;
    }
}
