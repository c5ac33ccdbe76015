package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;

/** Numbers the transitions before any rate is read, so that {@code count} can name them from anywhere. */
final class Counts {
    private final Names names;
    private final Strata strata;
    private final Map<String, Family> families = new HashMap<>();
    private int size;

    /** The transitions of one statement, by their elements in the array that its dimensions span. */
    private record Family(List<Dim> dims, Map<Long, Expr> members, Expr total) {}

    Counts(Names names, Strata strata) {
        this.names = names;
        this.strata = strata;
    }

    /** Gives the next numbers to the transitions of a statement, and returns their bindings. */
    List<Scope> add(Syntax.Flow flow) {
        Syntax.Head head = flow.head();
        int directions = flow.backward() == null ? 1 : 2;
        List<Dim> dims = strata.dims(head);
        List<Scope> scopes = strata.bindings(head, Scope.NONE);
        if (!head.name().isEmpty()) {
            Map<Long, Expr> members = new LinkedHashMap<>();
            for (Scope scope : scopes) {
                int first = size + directions * members.size();
                members.put(
                        scope.element(),
                        directions == 1
                                ? Expr.count(first)
                                : Expr.of(Op.SUB, Expr.count(first), Expr.count(first + 1)));
            }
            families.putIfAbsent(head.name(), new Family(dims, members, Expr.sum(new ArrayList<>(members.values()))));
        }
        size += directions * scopes.size();
        return scopes;
    }

    int size() {
        return size;
    }

    /** The firings of the transition, or whole array of them, that a call names. */
    Expr of(Node.Call call, Scope scope) {
        Node.Ref ref = names.transition(call);
        Family family = families.get(ref.name());
        if (family == null) {
            throw Mistake.known();
        }
        Expr count = ref.parts().isEmpty()
                ? family.total()
                : family.members().get(strata.element(ref, family.dims(), scope));
        if (count == null) {
            throw new Mistake(
                    Mistake.Kind.OUT_OF_RANGE,
                    ref.span(),
                    "the filter of `" + ref.name() + "` leaves this one out; leave it out here too");
        }
        return count;
    }
}
