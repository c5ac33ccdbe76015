package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.parse.SyntaxNode;
import org.jspecify.annotations.Nullable;

/** The index variables in force: the innermost, and those around it. */
public final class Scope {
    public static final Scope NONE = new Scope(null, "", new Dimension("", List.of(), null), 0);

    final Dimension dim;
    final int position;
    private final @Nullable Scope outer;
    private final String variable;
    /** In the outermost scope of a function's body: the values of its arguments. */
    private Map<String, Expr> arguments = Map.of();

    private long reads;

    Scope(@Nullable Scope outer, String variable, Dimension dim, int position) {
        this.outer = outer;
        this.variable = variable;
        this.dim = dim;
        this.position = position;
    }

    /** The scope of a function's body, which sees no index from outside. */
    static Scope of(Map<String, Expr> arguments) {
        Scope scope = new Scope(null, "", NONE.dim, 0);
        scope.arguments = arguments;
        return scope;
    }

    /** The same index variables, and names for one value that hide the model's. */
    Scope naming(List<String> names, Expr value) {
        return outer == null
                ? of(names.stream().distinct().collect(Collectors.toMap(name -> name, name -> value)))
                : new Scope(outer.naming(names, value), variable, dim, position);
    }

    /** The label that each index of a use gives, or an empty text for one that must be worked out. */
    List<String> labelsOf(SyntaxNode.Ref ref) {
        List<String> labels = new ArrayList<>();
        for (SyntaxNode index : ref.parts()) {
            Scope bound = find(SyntaxNode.bareName(index));
            labels.add(bound == null ? SyntaxNode.label(index) : bound.label());
        }
        return labels;
    }

    /** The argument or the datum that a use names, if it names one. */
    @Nullable
    Expr argument(SyntaxNode.Ref ref) {
        Expr value = argument(ref.name());
        return value == null || ref.parts().isEmpty()
                ? value
                : argument(SymbolTable.element(ref.name(), labelsOf(ref)));
    }

    @Nullable
    Expr argument(String name) {
        if (outer != null) {
            return outer.argument(name);
        }
        Expr value = arguments.get(name);
        if (value != null) {
            reads++;
        }
        return value;
    }

    @Nullable
    Scope find(String name) {
        for (Scope scope = this; scope.outer != null; scope = scope.outer) {
            if (scope.variable.equals(name) && !name.isEmpty()) {
                scope.reads++;
                return scope;
            }
        }
        return null;
    }

    /** How often its variables have been read. What leaves this unchanged is the same for all their values. */
    long reads() {
        return outer == null ? reads : reads + outer.reads();
    }

    /** Its place in the array that its dimensions span, the innermost varying fastest. */
    long element() {
        return outer == null ? 0 : outer.element() * dim.size() + position;
    }

    String label() {
        return dim.labels.get(position);
    }

    /** The label of each variable, the outermost first. */
    List<String> labels() {
        if (outer == null) {
            return new ArrayList<>();
        }
        List<String> labels = outer.labels();
        labels.add(label());
        return labels;
    }
}
