package org.eyam.internal.language;

import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.expand.ErlangStages;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.NamedScenario;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A model's {@code scenario} lines. Immutable.
 *
 * @param written over the populations, before any is divided into stages
 * @param events for each, its change as an event of the model with its stages
 * @param values for each, the right sides of what it sets, over the same model
 */
public record ScenarioLines(List<NamedScenario> written, List<Event> events, List<List<Expr>> values) {
    static ScenarioLines of(List<NamedScenario> written, @Nullable ErlangStages stages) {
        return new ScenarioLines(
                List.copyOf(written),
                written.stream()
                        .map(one -> stages == null ? one.change() : stages.event(one.change()))
                        .toList(),
                written.stream()
                        .map(one -> one.change().assignments().stream()
                                .map(each -> stages == null ? each.value() : stages.staged(each.value()))
                                .toList())
                        .toList());
    }

    public List<String> names() {
        return written.stream().map(NamedScenario::name).toList();
    }

    /** The place of the one of this name. */
    public int find(String name) {
        int index = names().indexOf(name);
        if (index < 0) {
            throw new InputException("the model has no scenario `" + name + "`"
                    + (written.isEmpty()
                            ? "; add a line such as `scenario " + name + " from 30: beta = beta / 2`"
                            : Spelling.hint(name, names())));
        }
        return index;
    }

    /** A baseline with what one of them sets, as {@code --set} would. Right sides read the baseline. */
    public Scenario set(int index, Scenario baseline) {
        FlatModel model = baseline.model();
        List<String> names = written.get(index).change().assignments().stream()
                .map(Event.Assignment::target)
                .map(target -> target.op() == Operator.PARAM
                        ? model.parameters().get(target.index()).name()
                        : model.populations().get(target.index()).name())
                .toList();
        return baseline.with(
                names,
                values.get(index).stream()
                        .mapToDouble(
                                value -> value.evaluate(baseline.startTime(), baseline.starts(), baseline.parameters()))
                        .toArray());
    }
}
