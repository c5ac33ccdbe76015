package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.parse.DecimalCommas;
import org.eyam.internal.language.parse.ModelLimits;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.Statements.Role;
import org.eyam.internal.language.parse.SyntaxNode;
import org.jspecify.annotations.Nullable;

/** The elements of the variables, each worked out once, when it is first needed. */
public final class VariableValues {
    /** The parameters whose values have been built into the model's structure. */
    public final Set<String> structural = new LinkedHashSet<>();

    private final SourceText source;
    private final Resolver resolver;
    private final InputFiles tables;
    private final Map<String, Double> settings;
    private final Set<String> open = new LinkedHashSet<>();
    private boolean settled;

    VariableValues(SourceText source, Resolver resolver, InputFiles tables, Map<String, Double> settings) {
        this.source = source;
        this.resolver = resolver;
        this.tables = tables;
        this.settings = settings;
    }

    /** From now on, no further parameter may become structural. */
    void settle() {
        settled = true;
    }

    /** Works out a variable's dimensions, and holds its value against them. */
    Variable shaped(Variable variable) {
        if (variable.broken) {
            throw SourceError.known();
        }
        if (variable.dims != null) {
            return variable;
        }
        try {
            Statements.Head head = variable.declaration.head();
            if (!head.filters().isEmpty()) {
                throw new SourceError(
                        head.filters().get(0).span(),
                        "an array has every element, so it takes no filter; choose in its value, with `if(...)`");
            }
            List<Dimension> dims = resolver.strata.dims(head);
            double size = 1;
            for (int i = 0; i < dims.size(); i++) {
                Strata.variable(head, i);
                size *= dims.get(i).size();
            }
            ModelLimits.check(size, "elements", source.place(head.span()));
            resolver.budget.spendTerms((int) size, head.span());
            SyntaxNode value = variable.declaration.value();
            if (value instanceof SyntaxNode.Array && !dims.isEmpty()) {
                checkList(value, dims);
            } else if (InputFiles.isTable(value) && variable.declaration.tilde() == null) {
                variable.table = tables.table((SyntaxNode.Call) value, dims);
            }
            variable.size = (int) size;
            variable.nodes = new Expr[variable.size];
            variable.fixed = new Expr[variable.size];
            variable.dims = dims;
            return variable;
        } catch (SourceError error) {
            throw abandon(variable, error);
        }
    }

    private SourceError abandon(Variable variable, SourceError error) {
        source.report(error);
        variable.broken = true;
        return SourceError.known();
    }

    private void checkList(SyntaxNode node, List<Dimension> dims) {
        Dimension dim = dims.get(0);
        boolean list = node instanceof SyntaxNode.Array;
        if (!list || node.parts().size() != dim.size()) {
            if (list && node.parts().size() > dim.size()) {
                DecimalCommas.refuse(node.parts(), source);
            }
            throw new SourceError(
                    node.span(),
                    "expected a list of " + dim.size() + (dims.size() > 1 ? " rows" : " values") + ", one for each of `"
                            + dim.name + "`, "
                            + (list ? "and this has " + node.parts().size() : "as in `[[8, 3], [2, 5]]`"));
        }
        for (int i = 0; dims.size() > 1 && i < dim.size(); i++) {
            checkList(node.parts().get(i), dims.subList(1, dims.size()));
        }
    }

    /** The expression that the text gives for an element. */
    Expr definition(Variable variable, int element, ExpressionContext context) {
        if (variable.table != null) {
            return Expr.number(variable.table[element]);
        }
        if (variable.role == Role.INPUT) {
            return Expr.series(tables.series(variable.declaration.value(), variable.scope(element), resolver.calendar));
        }
        SyntaxNode value = variable.value(element);
        if (variable.role == Role.NOISE) {
            return resolver.distributions.noise(value, variable.scope(element));
        }
        boolean drawn = variable.declaration.tilde() != null
                && (value == variable.declaration.value() || DistributionCalls.isDrawn(value));
        return drawn && value instanceof SyntaxNode.Call call
                ? resolver.distributions.draw(call, variable.scope(element), context)
                : resolver.resolve(value, variable.scope(element), context);
    }

    /** What a use of an element stands for. */
    Expr get(Variable variable, int element, ExpressionContext context, Span at) {
        boolean computed = variable.role == Role.LET || variable.role == Role.PARAM;
        if (context.isFixed() && !computed) {
            return context.allow(Expr.TIME, variable.name, at);
        }
        @Nullable Expr[] known = context.isFixed() ? variable.fixed : variable.nodes;
        Expr node = known[element];
        if (node == null) {
            if (context.isFixed() || variable.role != Role.PARAM && variable.role != Role.STATE) {
                node = resolveElement(variable, element, context, at);
            } else {
                int index = variable.first + element;
                node = variable.role == Role.PARAM ? Expr.param(index) : Expr.state(index);
            }
            known[element] = node;
        }
        return context.allow(node, variable.name, at);
    }

    private Expr resolveElement(Variable variable, int element, ExpressionContext context, Span at) {
        String name = variable.name(element);
        if (context.isFixed() && variable.role == Role.PARAM) {
            if (settled) {
                throw new SourceError(
                        SourceError.Kind.MISPLACED,
                        at,
                        context.what() + " cannot use the parameter `" + name + "` here; write the number");
            }
            structural.add(name);
            Double set = settings.get(name);
            if (set != null) {
                return Expr.number(set);
            }
        }
        if (!open.add(name)) {
            List<String> path = new ArrayList<>(open);
            throw new SourceError(at, CircularDefinitions.message(path.subList(path.indexOf(name), path.size())));
        }
        try {
            return context.isFixed()
                    ? definition(variable, element, context)
                    : resolver.checkDepth(
                            Expr.let(name, definition(variable, element, ExpressionContext.ANY)), variable.span());
        } catch (SourceError error) {
            if (error.kind == SourceError.Kind.MISPLACED && context.isFixed()) {
                throw new SourceError(error.kind, at, error.text);
            }
            throw abandon(variable, error);
        } finally {
            open.remove(name);
        }
    }

    /** The sum of a whole array. */
    Expr total(Variable variable, ExpressionContext context, Span at) {
        if (variable.total != null && !context.isFixed()) {
            return context.allow(variable.total, variable.name, at);
        }
        List<Expr> terms = new ArrayList<>();
        for (int element = 0; element < variable.size; element++) {
            terms.add(get(variable, element, context, at));
        }
        Expr total = Expr.sum(terms);
        variable.total = context.isFixed() ? variable.total : total;
        return total;
    }
}
