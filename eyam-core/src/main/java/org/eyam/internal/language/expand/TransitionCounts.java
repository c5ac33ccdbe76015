package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.SyntaxNode;

/** Numbers the transitions before any rate is read, so that {@code count} can name them from anywhere. */
final class TransitionCounts {
    private final SymbolTable names;
    private final Strata strata;
    private final Map<String, Statement> families = new HashMap<>();
    private int size;

    /** The transitions of one statement, by their elements in the array that its dimensions span. */
    private record Statement(List<Dimension> dims, Map<Long, Expr> members, Expr total) {}

    TransitionCounts(SymbolTable names, Strata strata) {
        this.names = names;
        this.strata = strata;
    }

    /** Gives the next numbers to the transitions of a statement, and returns their bindings. */
    List<Scope> add(Statements.TransitionLine line) {
        Statements.Head head = line.head();
        int directions = line.backward() == null ? 1 : 2;
        List<Dimension> dims = strata.dims(head);
        List<Scope> scopes = strata.bindings(head, Scope.NONE);
        if (!head.name().isEmpty()) {
            Map<Long, Expr> members = new LinkedHashMap<>();
            for (Scope scope : scopes) {
                int first = size + directions * members.size();
                members.put(
                        scope.element(),
                        directions == 1
                                ? Expr.count(first)
                                : Expr.of(Operator.SUB, Expr.count(first), Expr.count(first + 1)));
            }
            families.putIfAbsent(
                    head.name(), new Statement(dims, members, Expr.sum(new ArrayList<>(members.values()))));
        }
        size += directions * scopes.size();
        return scopes;
    }

    int size() {
        return size;
    }

    /** The firings of the transition, or whole array of them, that a call names. */
    Expr of(SyntaxNode.Call call, Scope scope) {
        SyntaxNode.Ref ref = names.transition(call);
        Statement family = families.get(ref.name());
        if (family == null) {
            throw SourceError.known();
        }
        Expr count = ref.parts().isEmpty()
                ? family.total()
                : family.members().get(strata.element(ref, family.dims(), scope));
        if (count == null) {
            throw new SourceError(
                    SourceError.Kind.OUT_OF_RANGE,
                    ref.span(),
                    "the filter of `" + ref.name() + "` leaves this one out; leave it out here too");
        }
        return count;
    }
}
