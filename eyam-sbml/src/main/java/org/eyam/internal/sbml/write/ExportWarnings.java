package org.eyam.internal.sbml.write;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;

/** Says what a model has that its SBML does not. */
final class ExportWarnings {
    private ExportWarnings() {}

    static List<String> of(Scenario scenario) {
        FlatModel model = scenario.model();
        List<String> warnings = new ArrayList<>();
        add(
                warnings,
                "SBML cannot carry priors; left out for ",
                model.parameters().stream().filter(each -> each.prior() != null).map(Parameter::name));
        add(
                warnings,
                "SBML cannot carry ranges; left out for ",
                model.parameters().stream().filter(each -> each.range() != null).map(Parameter::name));
        add(
                warnings,
                "SBML cannot carry observations; left out: ",
                model.observations().stream().map(Observation::column));
        add(warnings, "SBML cannot carry data; left out: ", Stream.ofNullable(model.data()));
        add(
                warnings,
                "SBML cannot carry counts of transitions; left out: ",
                model.lets().stream().filter(let -> let.uses(Operator.COUNT)).map(Expr::name));
        add(
                warnings,
                "SBML has no `lgamma`, `polygamma` or `erf`; left out: ",
                model.lets().stream().filter(MathWriter::lacksAFunctionOf).map(Expr::name));
        add(
                warnings,
                "SBML has no guards, so a stochastic tool that does not check reactants can go below zero in ",
                model.transitions().stream()
                        .filter(ExportWarnings::ignoresReactant)
                        .map(Transition::name));
        if (model.isRandom()) {
            warnings.add("SBML cannot carry noise or draws; each is written as its centre");
        }
        if (model.time() != null) {
            double start = scenario.startTime();
            warnings.add(
                    "SBML cannot carry the time span; run it from 0 to " + Numbers.brief(scenario.endTime() - start)
                            + (start == 0 ? "" : ", where its time 0 is the model's " + Numbers.brief(start)));
        }
        if (!model.stops().isEmpty()
                && model.events().stream().anyMatch(event -> event.options().delay() != null)) {
            warnings.add("SBML cannot end a run, so an event whose delay is running at a `stop when` still happens");
        }
        return warnings;
    }

    private static boolean ignoresReactant(Transition transition) {
        List<Expr> nodes = transition.left().isEmpty() ? List.of() : Expr.nodes(List.of(transition.rate()));
        return transition.left().stream()
                .anyMatch(term ->
                        nodes.stream().noneMatch(node -> node.op() == Operator.STATE && node.index() == term.state()));
    }

    static void add(List<String> warnings, String opening, Stream<String> names) {
        List<String> distinct = names.distinct().toList();
        if (!distinct.isEmpty()) {
            warnings.add(opening + Spelling.list(distinct));
        }
    }
}
