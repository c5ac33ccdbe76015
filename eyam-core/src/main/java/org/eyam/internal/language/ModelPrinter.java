package org.eyam.internal.language;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.expand.TransitionExpansion;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.language.print.StatementEditor;
import org.eyam.internal.language.print.TableFile;
import org.eyam.internal.model.DistributionCall;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.NamedScenario;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/** Writes a model without strata or comments, so that reading it back gives the same model. */
final class ModelPrinter {
    private final FlatModel model;
    private final ExpressionPrinter printer;
    private final StringBuilder out = new StringBuilder();

    private ModelPrinter(FlatModel model) {
        this.model = model;
        this.printer = ExpressionPrinter.exact(model);
    }

    /** The model is the one before {@link ErlangStages}, and the delays are by the indices of its transitions. */
    static String text(
            FlatModel model,
            Map<Integer, TransitionExpansion.Delay> delays,
            List<NamedScenario> scenarios,
            @Nullable Calendar calendar,
            @Nullable TableFile data) {
        ModelPrinter writer = new ModelPrinter(model);
        writer.declarations();
        writer.changes(delays);
        writer.events();
        writer.observations(calendar, data);
        writer.gap();
        scenarios.forEach(writer::scenario);
        return writer.out.toString().strip() + "\n";
    }

    private void line(String text) {
        out.append(text).append('\n');
    }

    private void gap() {
        if (out.length() > 1 && out.charAt(out.length() - 2) != '\n') {
            out.append('\n');
        }
    }

    private String range(Range range) {
        return printer.text(range.from()) + " .. " + printer.text(range.to());
    }

    private String distribution(DistributionCall call) {
        return (call.isExact() ? " = " : " ~ ") + printer.text(call);
    }

    /** With its sign. */
    private String value(Expr value) {
        return (value.op() == Operator.DRAW || value.op() == Operator.NOISE ? " ~ " : " = ") + printer.text(value);
    }

    private void declarations() {
        for (Parameter parameter : model.parameters()) {
            Range range = parameter.range();
            DistributionCall prior = parameter.prior();
            line("param " + ExpressionPrinter.name(parameter.name()) + " = " + printer.text(parameter.value())
                    + (range == null ? "" : " in " + range(range)) + (prior == null ? "" : distribution(prior)));
        }
        gap();
        for (State state : model.states()) {
            line("state " + ExpressionPrinter.name(state.name()) + value(state.start()));
        }
        gap();
        for (Expr let : model.lets()) {
            Operator op = let.arg(0).op();
            line((op == Operator.SERIES ? "input " : op == Operator.NOISE ? "noise " : "let ")
                    + ExpressionPrinter.name(let.name())
                    + value(let.arg(0)));
        }
        gap();
    }

    private void changes(Map<Integer, TransitionExpansion.Delay> delays) {
        for (int i = 0; i < model.transitions().size(); i++) {
            Transition transition = model.transitions().get(i);
            boolean named = !transition
                    .name()
                    .equals(ExpressionPrinter.sides(
                            transition.left(), transition.net(), transition.right(), model.states(), false));
            TransitionExpansion.Delay delay = delays.get(i);
            line((named ? ExpressionPrinter.name(transition.name()) + ": " : "")
                    + printer.sides(transition)
                    + (delay == null
                            ? transition.isStay()
                                    ? " after ("
                                            + printer.text(transition.rate().arg(1)) + ")"
                                    : " @ " + printer.text(transition.rate())
                            : " after erlang(" + printer.text(delay.mean()) + ", " + delay.stages() + ")"));
        }
        for (State state : model.states()) {
            Expr derivative = state.derivative();
            if (derivative != null) {
                line("d" + ExpressionPrinter.name(state.name()) + "/dt = " + printer.text(derivative));
            }
        }
        gap();
    }

    private void events() {
        for (Event event : model.events()) {
            Expr from = event.from();
            List<String> clauses = event.options().words(printer::text);
            clauses.add(0, printer.text(event.trigger()));
            line(event.kind().name().toLowerCase(Locale.ROOT) + " " + String.join(", ", clauses)
                    + (from == null ? "" : " from " + printer.text(from)) + assignments(event));
        }
        for (Expr stop : model.stops()) {
            line("stop when " + printer.text(stop));
        }
        gap();
    }

    private void observations(@Nullable Calendar calendar, @Nullable TableFile data) {
        if (calendar != null) {
            line(StatementEditor.statement(calendar));
        }
        Range time = model.time();
        if (time != null) {
            line("time " + range(time));
        }
        if (data != null) {
            line(data.statement());
        }
        for (Observation observation : model.observations()) {
            Observation.Datum single = observation.single();
            line("observe "
                    + (single == null
                            ? ExpressionPrinter.name(observation.column())
                            : "at " + ExpressionPrinter.number(single.time()) + ": "
                                    + ExpressionPrinter.number(single.value()))
                    + distribution(observation.distribution()));
        }
    }

    private void scenario(NamedScenario scenario) {
        line("scenario " + ExpressionPrinter.name(scenario.name())
                + (scenario.timed() ? " from " + printer.text(scenario.change().trigger()) : "")
                + assignments(scenario.change()));
    }

    /** With the colon before them. */
    private String assignments(Event event) {
        return event.assignments().stream()
                .map(assignment -> printer.text(assignment.target()) + value(assignment.value()))
                .collect(Collectors.joining(", ", ": ", ""));
    }
}
