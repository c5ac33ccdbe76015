package org.eyam.internal.analyze.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.dynamics.DiscontinuityFinder;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Numbers;

/** The period with which a model's rates and events are said to repeat. */
public record Forcing(double period) {
    /** The warning for a model that does not depend on time. */
    public static final String UNUSED = "--forcing has no effect, since nothing in the model depends on time";

    /** Phases are irrational shares of the period, so that none falls on a switch or an event. */
    private static final double GOLDEN = 0.6180339887498949;

    private static final int PHASES = 24;
    private static final int MOST_BREAKS = 2000;

    /** Where a job has no end, so many periods are compared. */
    private static final double FAR = 10_000;

    /** The share of a rate's range by which it may drift in a period, so that 6.28319 passes for 2 pi. */
    private static final double DRIFT = 1e-5;

    public Forcing {
        if (!(period > 0 && Double.isFinite(period))) {
            throw new InputException("--forcing needs a period above 0, not " + Numbers.brief(period));
        }
    }

    /** A time by which every repeating event has begun, and at which none falls. */
    public double origin(Scenario scenario) {
        double first = scenario.startTime();
        for (Event event : scenario.model().events()) {
            Expr from = event.from();
            first = from == null ? first : Math.max(first, from.evaluate(scenario.parameters()));
        }
        return first + GOLDEN * period;
    }

    /** Refuses a scenario that does not repeat for ever. */
    public void check(Scenario scenario) {
        for (Event event : scenario.model().events()) {
            if (event.kind() == Event.Kind.AT || event.options().once()) {
                throw new InputException(
                        event.place(),
                        "an event with `" + (event.options().once() ? "once" : "at") + "` does not repeat, as --forcing"
                                + " says that the model does; leave it out, or write it with `every`");
            }
        }
        checkUntil(scenario, scenario.startTime() + FAR * period);
    }

    /** Refuses a scenario whose rates or {@code every} events do not repeat up to a time. */
    public void checkUntil(Scenario given, double end) {
        Scenario scenario = OrdinaryEquations.of(given);
        FlatModel model = scenario.model();
        for (Transition transition : model.transitions()) {
            check(transition.rate(), "the rate of `" + transition.name() + "`", transition.place(), scenario, end);
        }
        for (State state : model.states()) {
            Expr slope = state.derivative();
            if (slope != null) {
                check(slope, "`d" + state.name() + "/dt`", state.place(), scenario, end);
            }
        }
        for (Event event : model.events()) {
            if (event.kind() == Event.Kind.EVERY) {
                checkInterval(event, scenario);
            }
            if (event.kind() != Event.Kind.AT && !event.options().once()) {
                check(event.trigger(), "the event's condition", event.place(), scenario, end);
                event.assignments()
                        .forEach(one -> check(one.value(), "the event's value", event.place(), scenario, end));
            }
        }
    }

    private void checkInterval(Event event, Scenario scenario) {
        double interval = event.trigger().evaluate(scenario.parameters());
        double count = period / interval;
        if (!(Math.abs(count - Math.rint(count)) < 1e-9 * count)) {
            throw new InputException(
                    event.place(),
                    "this event comes every " + Numbers.brief(interval) + ", so it does not repeat every "
                            + Numbers.brief(period) + "; give --forcing a multiple of " + Numbers.brief(interval));
        }
    }

    private void check(Expr expression, String what, Place place, Scenario scenario, double end) {
        if (!expression.uses(Operator.TIME)) {
            return;
        }
        double start = scenario.startTime();
        double[] times = samples(expression, scenario, end);
        double mean = Arrays.stream(scenario.starts()).map(Math::abs).average().orElse(0);
        // Small and large states too, since a condition on the state may hide a term in time.
        for (double factor : new double[] {1, 1e-6, 1e3}) {
            double[] state = Arrays.stream(scenario.starts())
                    .map(size -> factor * (GOLDEN * Math.abs(size) + (1 - GOLDEN) * (mean > 0 ? mean : 1)))
                    .toArray();
            DoubleUnaryOperator at = time -> expression.evaluate(time, state, scenario.parameters(), new HashMap<>());
            double[] first = Arrays.stream(times)
                    .map(time -> at.applyAsDouble(start + (time - start) % period))
                    .toArray();
            double range = Arrays.stream(first).max().orElse(0)
                    - Arrays.stream(first).min().orElse(0);
            for (int k = 0; k < times.length; k++) {
                double later = at.applyAsDouble(times[k]);
                double periods = Math.floor((times[k] - start) / period);
                if (Math.abs(later - first[k]) > DRIFT * periods * range + 1e-12 * Math.abs(later)) {
                    throw new InputException(
                            place,
                            what + " does not repeat every " + Numbers.brief(period) + ": it differs between times "
                                    + Numbers.rounded(times[k] - periods * period, 6) + " and "
                                    + Numbers.rounded(times[k], 6) + "; give --forcing the period of the rates");
                }
            }
        }
    }

    /** Some phases of ever later periods, and a time within each stretch between breaks, which finds a brief pulse. */
    private double[] samples(Expr expression, Scenario scenario, double end) {
        double start = scenario.startTime();
        DoubleStream.Builder times = DoubleStream.builder();
        for (double k = 1; start + k * period < end; k = Math.ceil(1.7 * k)) {
            for (int phase = 1; phase <= PHASES; phase++) {
                times.add(start + (k + phase * GOLDEN % 1) * period);
            }
        }
        BitSet moving = StateSets.where(scenario.starts().length, i -> true);
        DiscontinuityFinder breaks = new TimeDependence(List.of(expression), moving).discontinuities();
        breaks.bind(scenario.parameters());
        double from = start;
        for (int k = 0; k < MOST_BREAKS && from < end; k++) {
            double to = Math.min(end, breaks.nextBreak(from, scenario.starts()));
            double within = from + GOLDEN * Math.min(to - from, period);
            if (to - from > 1e-9 * period) {
                times.add(from < start + period ? within + period : within);
            }
            from = to;
        }
        return times.build().filter(time -> time < end).toArray();
    }
}
