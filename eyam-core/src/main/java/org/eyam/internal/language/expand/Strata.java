package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.language.parse.ModelLimits;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.Statements.Head;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;

/** Dimensions, the index variables that run over them, and the elements that indices pick. */
final class Strata {
    private final SourceText source;
    private final SymbolTable names;
    private final Resolver resolver;
    private final Map<String, Dimension> dims = new HashMap<>();
    private final Set<String> begun = new HashSet<>();
    private final Set<String> failed = new HashSet<>();

    Strata(SourceText source, SymbolTable names, Resolver resolver) {
        this.source = source;
        this.names = names;
        this.resolver = resolver;
    }

    /** The dimension that a node names. */
    Dimension dim(SyntaxNode node) {
        String name = SyntaxNode.bareName(node);
        Dimension dim = dims.get(name);
        if (dim != null) {
            return dim;
        }
        Statements.Dimension dimension = names.dimensions.get(name);
        if (failed.contains(name) || dimension == null && !name.isEmpty() && names.isBroken(name)) {
            throw SourceError.known();
        }
        if (dimension == null) {
            String meant = Spelling.closest(name, names.dimensions.keySet());
            throw new SourceError(
                    node.span(),
                    "expected a dimension" + (name.isEmpty() ? "" : ", and there is none named `" + name + "`") + "; "
                            + (meant != null
                                    ? "did you mean `" + meant + "`?"
                                    : "declare one, as in `dim patch = 1 .. 10`, and give values as a list, as in `[5, 0]`"));
        }
        if (!begun.add(name)) {
            throw new SourceError(
                    node.span(), "the size of `" + name + "` depends on `" + name + "` itself; give it a number");
        }
        try {
            Statements.Interval range = dimension.range();
            dim = range == null ? listed(dimension) : numbered(name, range);
        } catch (SourceError error) {
            source.report(error);
            failed.add(name);
            throw SourceError.known();
        }
        dims.put(name, dim);
        return dim;
    }

    private Dimension numbered(String name, Statements.Interval range) {
        double from = whole(range.from(), Scope.NONE, "a dimension's first number");
        double to = whole(range.to(), Scope.NONE, "a dimension's last number");
        Span span = range.from().span().through(range.to().span());
        if (to < from) {
            throw new SourceError(
                    span,
                    "`" + name + "` is empty, from " + Numbers.exact(from) + " to " + Numbers.exact(to)
                            + "; put the smaller number first");
        }
        ModelLimits.check(to - from + 1, "elements", source.place(span));
        double[] numbers = new double[(int) (to - from + 1)];
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = from + i;
            labels.add(Numbers.exact(numbers[i]));
        }
        return new Dimension(name, labels, numbers);
    }

    private static Dimension listed(Statements.Dimension dimension) {
        Set<String> labels = new LinkedHashSet<>();
        double[] numbers = new double[dimension.labels().size()];
        boolean numbered = true;
        for (SyntaxNode node : dimension.labels()) {
            String label = SyntaxNode.label(node);
            if (label.isEmpty()) {
                throw new SourceError(
                        node.span(), "a label is a name or a number; put any other in back-quotes, as in `0-4`");
            }
            if (!labels.add(label)) {
                throw new SourceError(
                        node.span(), "`" + dimension.name() + "` has the label `" + label + "` twice; remove one");
            }
            if (node instanceof SyntaxNode.Literal literal) {
                numbers[labels.size() - 1] = literal.value();
            } else {
                numbered = false;
            }
        }
        return new Dimension(dimension.name(), new ArrayList<>(labels), numbered ? numbers : null);
    }

    /** A whole number that is settled now. */
    double whole(SyntaxNode node, Scope scope, String what) {
        double value = snapped(resolver.fixed(node, scope, what));
        if (value != Math.rint(value) || Math.abs(value) >= 1e15) {
            throw new SourceError(
                    node.span(),
                    what + " must be a whole number of at most 15 digits, and this is " + Numbers.brief(value));
        }
        return value;
    }

    static double snapped(double value) {
        return Math.abs(value - Math.rint(value)) <= 1e-9 ? Math.rint(value) : value;
    }

    /** The dimensions of a head that has nothing else between its brackets. */
    List<Dimension> dims(Head head) {
        List<Dimension> found = new ArrayList<>();
        for (Statements.Index index : head.indices()) {
            found.add(dim(index.value()));
        }
        return found;
    }

    /** The name of a head's index variable. A dimension alone lends its own name, unless it comes twice. */
    static String variable(Head head, int position) {
        Statements.Index index = head.indices().get(position);
        String name = nameOf(index);
        for (Statements.Index other : head.indices()) {
            if (other != index && nameOf(other).equals(name)) {
                if (index.variable() != null) {
                    throw new SourceError(head.span(), "two indices are named `" + name + "`; give each its own name");
                }
                return "";
            }
        }
        return name;
    }

    private static String nameOf(Statements.Index index) {
        String variable = index.variable();
        return variable == null ? SyntaxNode.bareName(index.value()) : variable;
    }

    /** Each combination of a head's index variables that passes its filters. */
    List<Scope> bindings(Head head, Scope outer) {
        List<Dimension> over = new ArrayList<>();
        List<String> variables = new ArrayList<>();
        double size = 1;
        for (int i = 0; i < head.indices().size(); i++) {
            Statements.Index index = head.indices().get(i);
            String name = SyntaxNode.bareName(index.value());
            if (index.variable() != null || names.dimensions.containsKey(name) && outer.find(name) == null) {
                Dimension dim = dim(index.value());
                over.add(dim);
                variables.add(variable(head, i));
                size *= dim.size();
            }
        }
        if (head.filters().isEmpty()) {
            ModelLimits.check(size, "combinations", source.place(head.span()));
        } else {
            resolver.budget.expectSteps(size, head.span());
        }
        List<Scope> scopes = new ArrayList<>();
        for (int combination = 0; combination < size; combination++) {
            Scope scope = outer;
            int stride = (int) size;
            for (int i = 0; i < over.size(); i++) {
                Dimension dim = over.get(i);
                stride /= dim.size();
                scope = new Scope(scope, variables.get(i), dim, combination / stride % dim.size());
            }
            if (passes(head, scope)) {
                scopes.add(scope);
            }
            if (scopes.size() > ModelLimits.ITEMS) {
                ModelLimits.check(scopes.size(), "combinations or more", source.place(head.span()));
            }
        }
        return scopes;
    }

    private boolean passes(Head head, Scope scope) {
        for (SyntaxNode filter : head.filters()) {
            if (resolver.fixed(filter, scope, "a filter") == 0) {
                return false;
            }
        }
        return true;
    }

    /** Which element of an array a use means; the last dimension varies fastest. */
    long element(SyntaxNode.Ref ref, List<Dimension> shape, Scope scope) {
        if (ref.parts().size() != shape.size()) {
            throw new SourceError(ref.span(), wrongIndices(ref, shape));
        }
        long element = 0;
        for (int i = 0; i < shape.size(); i++) {
            element = element * shape.get(i).size() + position(ref.parts().get(i), shape.get(i), scope);
        }
        return element;
    }

    private static String wrongIndices(SyntaxNode.Ref ref, List<Dimension> shape) {
        String name = ref.name();
        if (shape.isEmpty()) {
            return "`" + name + "` is not an array; write it without an index";
        }
        List<String> over = new ArrayList<>();
        List<String> first = new ArrayList<>();
        for (Dimension dim : shape) {
            over.add(dim.name);
            first.add(dim.labels.get(0));
        }
        return "`" + name + "` is an array over " + Spelling.list(over) + "; pick an element, as in `"
                + SymbolTable.element(name, first) + "`"
                + (ref.parts().isEmpty() ? ", or add them up with `sum(" + name + ")`" : "");
    }

    private int position(SyntaxNode index, Dimension dim, Scope scope) {
        String name = SyntaxNode.bareName(index);
        Scope bound = scope.find(name);
        if (bound != null && bound.dim == dim) {
            return bound.position;
        }
        boolean computed = bound == null && dim.isNumbered() && !(index instanceof SyntaxNode.Text);
        String label = bound != null ? bound.label() : SyntaxNode.label(index);
        if (computed && (name.isEmpty() || names.variables.containsKey(name))) {
            double number = snapped(resolver.fixed(index, scope, "an index"));
            // Most dimensions count up by one, which spares looking the label up.
            int offset = (int) (number - dim.number(0));
            if (offset >= 0 && offset < dim.size() && dim.number(offset) == number) {
                return offset;
            }
            label = Numbers.exact(number);
        } else if (bound == null && dim.position(label) < 0 && !(index instanceof SyntaxNode.Text)) {
            if (!name.isEmpty() && names.isBroken(name)) {
                throw SourceError.known();
            }
            throw new SourceError(index.span(), unknownLabel(label, dim));
        }
        int position = dim.position(label);
        if (position < 0) {
            throw new SourceError(
                    SourceError.Kind.OUT_OF_RANGE,
                    index.span(),
                    "the index " + label + " is out of range: `" + dim.name + "` " + dim.extent()
                            + (scope == Scope.NONE
                                    ? ""
                                    : "; leave that case out with a filter, as in `[p in patch if p < 10]`, or with `if(...)`"));
        }
        return position;
    }

    static String unknownLabel(String label, Dimension dim) {
        if (label.isEmpty()) {
            return "the labels of `" + dim.name
                    + "` are names, so an index cannot be worked out; number them, as in `dim " + dim.name + " = 1 .. "
                    + dim.size() + "`";
        }
        String meant = dim.isNumbered() ? null : Spelling.closest(label, dim.labels);
        return "`" + label + "` is not a label of `" + dim.name + "`"
                + (meant != null
                        ? "; did you mean `" + meant + "`?"
                        : ", which " + dim.extent() + "; an index variable is declared as in `[i in " + dim.name
                                + "]`");
    }
}
