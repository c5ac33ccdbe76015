package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eyam.internal.model.Distribution;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;

/** Writes a model without strata or comments, so that reading it back gives the same model. */
final class ModelPrinter {
    private final FlatModel model;
    private final Printer printer;
    private final StringBuilder out = new StringBuilder();

    private ModelPrinter(FlatModel model) {
        this.model = model;
        this.printer = Printer.exact(model);
    }

    /** The model is the one before {@link Stages}, and the delays are by the indices of its transitions. */
    static String text(FlatModel model, Map<Integer, Flows.Delay> delays) {
        ModelPrinter writer = new ModelPrinter(model);
        writer.declarations();
        writer.changes(delays);
        writer.events();
        writer.observations();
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

    private String law(Distribution law) {
        return (law.family() == Distribution.Family.EXACT ? " = " : " ~ ") + printer.text(law);
    }

    private void declarations() {
        for (Parameter parameter : model.parameters()) {
            Range range = parameter.range();
            Distribution prior = parameter.prior();
            line("param " + Printer.name(parameter.name()) + " = " + printer.text(parameter.value())
                    + (range == null ? "" : " in " + range(range)) + (prior == null ? "" : law(prior)));
        }
        gap();
        for (State state : model.states()) {
            line("state " + Printer.name(state.name()) + " = " + printer.text(state.start()));
        }
        gap();
        for (Expr let : model.lets()) {
            line((let.arg(0).op() == Op.SERIES ? "input " : "let ") + Printer.name(let.name()) + " = "
                    + printer.text(let.arg(0)));
        }
        gap();
    }

    private void changes(Map<Integer, Flows.Delay> delays) {
        for (int i = 0; i < model.transitions().size(); i++) {
            Transition transition = model.transitions().get(i);
            boolean named = !transition
                    .name()
                    .equals(Printer.sides(
                            transition.left(), transition.net(), transition.right(), model.states(), false));
            Flows.Delay delay = delays.get(i);
            line((named ? Printer.name(transition.name()) + ": " : "")
                    + printer.sides(transition)
                    + (delay == null
                            ? " @ " + printer.text(transition.rate())
                            : " after erlang(" + printer.text(delay.mean()) + ", " + delay.stages() + ")"));
        }
        for (State state : model.states()) {
            Expr derivative = state.derivative();
            if (derivative != null) {
                line("d" + Printer.name(state.name()) + "/dt = " + printer.text(derivative));
            }
        }
        gap();
    }

    private void events() {
        for (Event event : model.events()) {
            List<String> assignments = new ArrayList<>();
            for (Event.Assignment assignment : event.assignments()) {
                assignments.add(printer.text(assignment.target()) + " = " + printer.text(assignment.value()));
            }
            Expr from = event.from();
            List<String> clauses = event.options().words(printer::text);
            clauses.add(0, printer.text(event.trigger()));
            line(event.kind().name().toLowerCase(Locale.ROOT) + " " + String.join(", ", clauses)
                    + (from == null ? "" : " from " + printer.text(from)) + ": " + String.join(", ", assignments));
        }
        for (Expr stop : model.stops()) {
            line("stop when " + printer.text(stop));
        }
        gap();
    }

    private void observations() {
        Range time = model.time();
        if (time != null) {
            line("time " + range(time));
        }
        String data = model.data();
        if (data != null) {
            line("data " + Printer.string(data));
        }
        for (Observation observation : model.observations()) {
            line("observe " + Printer.name(observation.column()) + law(observation.distribution()));
        }
    }
}
