package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.language.Syntax.Role;
import org.eyam.internal.model.Expr;
import org.jspecify.annotations.Nullable;

/** The elements of the variables, each worked out once, when it is first needed. */
final class Values {
    /** The parameters whose values have been built into the model's structure. */
    final Set<String> structural = new LinkedHashSet<>();

    private final Source source;
    private final Resolver resolver;
    private final Tables tables;
    private final Map<String, Double> settings;
    private final Set<String> open = new LinkedHashSet<>();
    private boolean settled;

    Values(Source source, Resolver resolver, Tables tables, Map<String, Double> settings) {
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
            throw Mistake.known();
        }
        if (variable.dims != null) {
            return variable;
        }
        try {
            Syntax.Head head = variable.declaration.head();
            if (!head.filters().isEmpty()) {
                throw new Mistake(
                        head.filters().get(0).span(),
                        "an array has every element, so it takes no filter; choose in its value, with `if(...)`");
            }
            List<Dim> dims = resolver.strata.dims(head);
            double size = 1;
            for (int i = 0; i < dims.size(); i++) {
                Strata.variable(head, i);
                size *= dims.get(i).size();
            }
            Limits.check(size, "elements", source.place(head.span()));
            resolver.budget.spendTerms((int) size, head.span());
            Node value = variable.declaration.value();
            if (value instanceof Node.Array && !dims.isEmpty()) {
                checkList(value, dims);
            } else if (Tables.isTable(value)) {
                variable.table = tables.table((Node.Call) value, dims);
            }
            variable.size = (int) size;
            variable.nodes = new Expr[variable.size];
            variable.fixed = new Expr[variable.size];
            variable.dims = dims;
            return variable;
        } catch (Mistake mistake) {
            throw abandon(variable, mistake);
        }
    }

    private Mistake abandon(Variable variable, Mistake mistake) {
        source.report(mistake);
        variable.broken = true;
        return Mistake.known();
    }

    private void checkList(Node node, List<Dim> dims) {
        Dim dim = dims.get(0);
        boolean list = node instanceof Node.Array;
        if (!list || node.parts().size() != dim.size()) {
            if (list && node.parts().size() > dim.size()) {
                Calls.refuseDecimalComma(node.parts(), source);
            }
            throw new Mistake(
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
    Expr definition(Variable variable, int element, Use use) {
        if (variable.table != null) {
            return Expr.number(variable.table[element]);
        }
        if (variable.role == Role.INPUT) {
            return Expr.series(tables.series(variable.declaration.value(), variable.scope(element)));
        }
        return resolver.resolve(variable.value(element), variable.scope(element), use);
    }

    /** What a use of an element stands for. */
    Expr get(Variable variable, int element, Use use, Span at) {
        boolean computed = variable.role == Role.LET || variable.role == Role.PARAM;
        if (use.isFixed() && !computed) {
            return use.allow(Expr.TIME, variable.name, at);
        }
        @Nullable Expr[] known = use.isFixed() ? variable.fixed : variable.nodes;
        Expr node = known[element];
        if (node == null) {
            if (use.isFixed() || variable.role == Role.LET || variable.role == Role.INPUT) {
                node = workOut(variable, element, use, at);
            } else {
                int index = variable.first + element;
                node = variable.role == Role.PARAM ? Expr.param(index) : Expr.state(index);
            }
            known[element] = node;
        }
        return use.allow(node, variable.name, at);
    }

    private Expr workOut(Variable variable, int element, Use use, Span at) {
        String name = variable.name(element);
        if (use.isFixed() && variable.role == Role.PARAM) {
            if (settled) {
                throw new Mistake(
                        Mistake.Kind.MISPLACED,
                        at,
                        use.what() + " cannot use the parameter `" + name + "` here; write the number");
            }
            structural.add(name);
            Double set = settings.get(name);
            if (set != null) {
                return Expr.number(set);
            }
        }
        if (!open.add(name)) {
            List<String> path = new ArrayList<>(open);
            throw new Mistake(at, Circles.message(path.subList(path.indexOf(name), path.size())));
        }
        try {
            return use.isFixed()
                    ? definition(variable, element, use)
                    : resolver.shallow(Expr.let(name, definition(variable, element, Use.ANY)), variable.span());
        } catch (Mistake mistake) {
            if (mistake.kind == Mistake.Kind.MISPLACED && use.isFixed()) {
                throw new Mistake(mistake.kind, at, mistake.text);
            }
            throw abandon(variable, mistake);
        } finally {
            open.remove(name);
        }
    }

    /** The sum of a whole array. */
    Expr total(Variable variable, Use use, Span at) {
        if (variable.total != null && !use.isFixed()) {
            return use.allow(variable.total, variable.name, at);
        }
        List<Expr> terms = new ArrayList<>();
        for (int element = 0; element < variable.size; element++) {
            terms.add(get(variable, element, use, at));
        }
        Expr total = Expr.sum(terms);
        variable.total = use.isFixed() ? variable.total : total;
        return total;
    }
}
