package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.error.Problem;
import org.eyam.internal.model.Distribution;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.text.Numbers;

/** Refuses values that make no sense, once the parameters are numbers. */
final class ValueCheck {
    private final double[] parameters;
    /** One problem for each statement, however many strata it has. */
    private final Map<Long, Problem> problems = new TreeMap<>();

    ValueCheck(Scenario scenario) {
        this.parameters = scenario.parameters();
    }

    private void report(Place place, String message) {
        problems.putIfAbsent((long) place.line() << 32 | place.column(), new Problem(place, message));
    }

    void failOnProblems() {
        if (!problems.isEmpty()) {
            throw new InputException(new ArrayList<>(problems.values()));
        }
    }

    void parameters(Scenario scenario) {
        FlatModel model = scenario.model();
        for (int index : scenario.parameterOrder()) {
            Parameter parameter = model.parameters().get(index);
            if (Double.isNaN(parameters[index]) && !saysNan(parameter.value())) {
                // What uses it is undefined too, and not worth a message.
                throw new InputException(parameter.place(), undefined("`" + parameter.name() + "`", parameters[index]));
            }
        }
    }

    void values(Scenario scenario) {
        FlatModel model = scenario.model();
        for (int i = 0; i < model.states().size(); i++) {
            State state = model.states().get(i);
            if (!Double.isFinite(scenario.starts()[i])) {
                report(state.place(), undefined("the start of `" + state.name() + "`", scenario.starts()[i]));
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

    /** Whether a value is undefined on purpose: it uses {@code nan} or {@code inf}, or a parameter that is undefined. */
    private boolean saysNan(Expr value) {
        for (Expr node : Expr.nodes(List.of(value))) {
            if (node.op() == Op.PARAM ? Double.isNaN(parameters[node.index()]) : !Double.isFinite(node.value())) {
                return true;
            }
        }
        return false;
    }

    private static String undefined(String what, double value) {
        return what + " is " + (Double.isNaN(value) ? "not a number" : "infinite")
                + "; look for a division by 0, or the root or logarithm of a number that is not positive";
    }

    void positive(Expr expr, String what, Place place) {
        double value = expr.isConstant() ? expr.evaluate(parameters) : 1;
        if (value <= 0 || Double.isNaN(value)) {
            report(place, what + " must be above 0, and it is " + Numbers.brief(value));
        }
    }

    void span(Scenario scenario, Place place) {
        double from = scenario.startTime();
        double to = scenario.endTime();
        if (!Double.isFinite(to - from) || to < from) {
            report(
                    place,
                    "the time span goes from " + Numbers.brief(from) + " to " + Numbers.brief(to)
                            + "; give two finite times, the earlier first");
        }
    }

    void rangesAndPriors(FlatModel model) {
        for (Parameter parameter : model.parameters()) {
            Range range = parameter.range();
            if (range != null) {
                rising(range.from(), range.to(), "the range", parameter);
            }
            Distribution prior = parameter.prior();
            if (prior != null && prior.family() == Distribution.Family.UNIFORM) {
                rising(prior.args().get(0), prior.args().get(1), "the prior", parameter);
            } else if (prior != null) {
                for (int i = prior.family() == Distribution.Family.NORMAL ? 1 : 0;
                        i < prior.args().size();
                        i++) {
                    positive(
                            prior.args().get(i),
                            "argument " + (i + 1) + " of the prior of `" + parameter.name() + "`",
                            parameter.place());
                }
            }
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
