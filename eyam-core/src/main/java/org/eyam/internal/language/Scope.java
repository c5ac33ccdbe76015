package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eyam.internal.model.Expr;
import org.jspecify.annotations.Nullable;

/** The index variables in force: the innermost, and those around it. */
final class Scope {
    static final Scope NONE = new Scope(null, "", new Dim("", List.of(), null), 0);

    final Dim dim;
    final int position;
    private final @Nullable Scope outer;
    private final String variable;
    /** In the outermost scope of a function's body: the values of its arguments. */
    private Map<String, Expr> arguments = Map.of();

    private long reads;

    Scope(@Nullable Scope outer, String variable, Dim dim, int position) {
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
