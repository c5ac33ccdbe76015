package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eyam.internal.language.expand.SymbolTable;
import org.eyam.internal.language.expand.Variable;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.model.FlatModel;

/** Rewrites the values of parameters and states in a model's text, and leaves the rest as it is. */
final class ValueEditor {
    private final FlatModel model;
    private final Map<String, Double> values;

    private ValueEditor(FlatModel model, Map<String, Double> values) {
        this.model = model;
        this.values = values;
    }

    static String rewrite(String text, SymbolTable names, FlatModel model, Map<String, Double> values) {
        ValueEditor editor = new ValueEditor(model, values);
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (Variable variable : names.variables.values()) {
            SyntaxNode whole = variable.declaration.value();
            for (int element = 0; element < variable.size; element++) {
                Double value = values.get(variable.name(element));
                if (value != null) {
                    Span span = variable.value(element).span();
                    boolean ownPlace = variable.dims().isEmpty() || whole instanceof SyntaxNode.Array;
                    Span tilde = variable.dims().isEmpty() ? variable.declaration.tilde() : null;
                    if (tilde != null) {
                        // A start that is set is no longer drawn.
                        out.append(text, copied, tilde.from()).append('=');
                        copied = tilde.to();
                    }
                    out.append(text, copied, span.from());
                    out.append(ownPlace ? ExpressionPrinter.number(value) : editor.list(variable, 0, 0));
                    copied = span.to();
                    if (!ownPlace) {
                        break;
                    }
                }
            }
        }
        return out.append(text, copied, text.length()).toString();
    }

    /** An array that had one formula or table becomes a list, in which the other elements keep their formulas. */
    private String list(Variable variable, int depth, int element) {
        if (depth == variable.dims().size()) {
            Double value = values.get(variable.name(element));
            int index = variable.first + element;
            return value != null
                    ? ExpressionPrinter.number(value)
                    : ExpressionPrinter.exact(model)
                            .text(
                                    variable.role == Statements.Role.PARAM
                                            ? model.parameters().get(index).value()
                                            : model.states().get(index).start());
        }
        List<String> items = new ArrayList<>();
        int size = variable.dims().get(depth).size();
        for (int i = 0; i < size; i++) {
            items.add(list(variable, depth + 1, element * size + i));
        }
        return "[" + String.join(", ", items) + "]";
    }
}
