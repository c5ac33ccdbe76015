package org.eyam.internal.language.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.error.Problem;
import org.eyam.internal.distribution.Argument;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.DistributionCall;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FixedDelays;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.text.Numbers;

/** Refuses values that make no sense, once the parameters are numbers. */
public final class ValueCheck {
    private final double[] parameters;
    /** One problem for each statement, however many strata it has. */
    private final Map<Long, Problem> problems = new TreeMap<>();

    public ValueCheck(Scenario scenario) {
        this.parameters = scenario.parameters();
    }

    private void report(Place place, String message) {
        problems.putIfAbsent((long) place.line() << 32 | place.column(), new Problem(place, message));
    }

    public void failOnProblems() {
        if (!problems.isEmpty()) {
            throw new InputException(new ArrayList<>(problems.values()));
        }
    }

    public void parameters(Scenario scenario) {
        FlatModel model = scenario.model();
        for (int index : scenario.parameterOrder()) {
            Parameter parameter = model.parameters().get(index);
            if (Double.isNaN(parameters[index]) && !saysNan(parameter.value())) {
                // What uses it is undefined too, and not worth a message.
                throw new InputException(parameter.place(), undefined("`" + parameter.name() + "`", parameters[index]));
            }
        }
    }

    public void values(Scenario scenario) {
        FlatModel model = scenario.model();
        for (int i = 0; i < model.states().size(); i++) {
            State state = model.states().get(i);
            if (!Double.isFinite(scenario.starts()[i])) {
                report(state.place(), undefined("the start of `" + state.name() + "`", scenario.starts()[i]));
            }
            if (state.start().op() == Operator.DRAW && !scenario.isStartSet(i)) {
                drawnStart(scenario, state);
            }
        }
        for (Event event : model.events()) {
            Expr first = event.kind() == Event.Kind.AT ? event.trigger() : event.from();
            if (first != null && Double.isNaN(first.evaluate(parameters))) {
                report(event.place(), undefined("this event's time", Double.NaN));
            }
            if (event.kind() == Event.Kind.EVERY) {
                positive(event.trigger(), "the period of `every`", event.place());
            }
        }
    }

    private void drawnStart(Scenario scenario, State state) {
        DistributionCall from = DistributionCall.of(state.start());
        double[] arguments = from.args().stream()
                .mapToDouble(arg -> arg.evaluate(scenario.startTime(), scenario.starts(), parameters))
                .toArray();
        String fault = from.family().fault(arguments, 0);
        if (fault != null) {
            report(state.place(), "the start of `" + state.name() + "` has " + fault + "; keep its arguments in range");
        }
    }

    /** Whether a value is undefined on purpose: it uses {@code nan} or {@code inf}, or a parameter that is undefined. */
    private boolean saysNan(Expr value) {
        for (Expr node : Expr.nodes(List.of(value))) {
            if (node.op() == Operator.PARAM ? Double.isNaN(parameters[node.index()]) : !Double.isFinite(node.value())) {
                return true;
            }
        }
        return false;
    }

    private static String undefined(String what, double value) {
        return what + " is " + (Double.isNaN(value) ? "not a number" : "infinite")
                + "; look for a division by 0, or the root or logarithm of a number that is not positive";
    }

    public void positive(Expr expr, String what, Place place) {
        double value = expr.isConstant() ? expr.evaluate(parameters) : 1;
        if (value <= 0 || Double.isNaN(value)) {
            report(place, what + " must be above 0, and it is " + Numbers.brief(value));
        }
    }

    public void interpolation(Expr node, Place place) {
        double from = node.arg(1).evaluate(parameters);
        double to = node.arg(2).evaluate(parameters);
        if (!(from < to && Double.isFinite(to - from))) {
            report(
                    place,
                    "`interpolate` goes from " + Numbers.brief(from) + " to " + Numbers.brief(to)
                            + "; give two different finite times, the earlier first");
        }
    }

    /** Takes a {@code LAG} or a {@code STAY}. */
    public void delay(Expr node) {
        String fault = FixedDelays.fault(node, node.arg(1).evaluate(parameters));
        if (fault != null) {
            report(node.kind(Place.class), fault);
        }
    }

    public void span(Scenario scenario, Place place) {
        double from = scenario.startTime();
        double to = scenario.endTime();
        if (!Double.isFinite(to - from) || to < from) {
            report(
                    place,
                    "the time span goes from " + Numbers.brief(from) + " to " + Numbers.brief(to)
                            + "; give two finite times, the earlier first");
        }
    }

    public void rangesAndPriors(FlatModel model) {
        for (Parameter parameter : model.parameters()) {
            Range range = parameter.range();
            if (range != null) {
                rising(range.from(), range.to(), "the range", parameter);
            }
            DistributionCall prior = parameter.prior();
            if (prior != null) {
                prior(prior, parameter);
            }
        }
    }

    /** A prior must have some spread, so what may be 0 in an observation must be positive here. */
    private void prior(DistributionCall prior, Parameter parameter) {
        for (int i = 0; i < prior.args().size(); i++) {
            Argument.Domain domain = prior.family().argument(i).domain();
            if (domain == Argument.Domain.AMOUNT
                    || domain == Argument.Domain.SPREAD
                    || domain == Argument.Domain.POSITIVE) {
                positive(
                        prior.args().get(i),
                        "argument " + (i + 1) + " of the prior of `" + parameter.name() + "`",
                        parameter.place());
            }
        }
        Range ends = prior.ends();
        if (ends != null) {
            rising(ends.from(), ends.to(), "the prior", parameter);
        }
        String fault = prior.family().fault(prior.values(parameters), 0);
        if (fault != null) {
            report(
                    parameter.place(),
                    "the prior of `" + parameter.name() + "` has " + fault + "; keep its arguments in range");
        }
    }

    private void rising(Expr low, Expr high, String what, Parameter parameter) {
        double from = low.evaluate(parameters);
        double to = high.evaluate(parameters);
        if (from > to || Double.isNaN(from) || Double.isNaN(to)) {
            report(
                    parameter.place(),
                    what + " of `" + parameter.name() + "` goes from " + Numbers.brief(from) + " to "
                            + Numbers.brief(to) + "; put the smaller number first");
        }
    }
}
