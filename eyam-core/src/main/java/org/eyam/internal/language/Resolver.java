package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.text.Numbers;

/** Turns an expression as written into an {@link Expr}, for given values of its index variables. */
final class Resolver {
    final Strata strata;
    final Values values;
    final Counts counts;
    private final Names names;
    /** Sums that read no index from outside, which all the strata of a statement share. */
    private final IdentityHashMap<Node, Expr> shared = new IdentityHashMap<>();

    /** The functions that are being written out. */
    private final Set<String> calling = new HashSet<>();

    Budget budget;
    private Source source;
    private int depth;

    Resolver(Source source, Names names, Tables tables, Map<String, Double> settings) {
        this.source = source;
        this.names = names;
        this.budget = new Budget(source);
        this.strata = new Strata(source, names, this);
        this.values = new Values(source, this, tables, settings);
        this.counts = new Counts(names, strata);
    }

    /** Turns to an expression from outside the model's text, such as an option's. */
    void turnTo(Source other) {
        source = other;
        budget = new Budget(other);
        shared.clear();
        values.settle();
    }

    /** A number that is settled now. The parameters that it uses become structural. */
    double fixed(Node node, Scope scope, String what) {
        return resolve(node, scope, new Use(Use.Level.FIXED, what)).value();
    }

    Expr resolve(Node node, Scope scope, Use use) {
        if (use.isFixed()) {
            budget.step(node.span());
        } else {
            budget.spendTerms(1, node.span());
        }
        // A name may lead into a `let`, which takes more of the stack than an operator does.
        int cost = node instanceof Node.Ref ? 2 : 1;
        depth += cost;
        try {
            if (depth > Expr.MAX_DEPTH) {
                throw tooDeep(node.span());
            }
            Expr result = node instanceof Node.Ref ref ? reference(ref, scope, use) : compound(node, scope, use);
            return use.isFixed() ? folded(result) : shallow(result, node.span());
        } finally {
            depth -= cost;
        }
    }

    private static Expr folded(Expr constant) {
        if (constant.op() == Op.NUMBER) {
            return constant;
        }
        double[] at = new double[3];
        for (int i = 0; i < constant.args().size(); i++) {
            at[i] = folded(constant.arg(i)).value();
        }
        return Expr.number(constant.op().apply(at[0], at[1], at[2]));
    }

    Expr shallow(Expr expr, Span span) {
        if (expr.depth() > Expr.MAX_DEPTH) {
            throw tooDeep(span);
        }
        return expr;
    }

    private static Mistake tooDeep(Span span) {
        return new Mistake(
                span,
                "with the names that it uses written out, this expression is nested too deeply, past "
                        + Numbers.count(Expr.MAX_DEPTH) + " levels; shorten the chain of names, or add up with `sum`");
    }

    private Expr compound(Node node, Scope scope, Use use) {
        if (node instanceof Node.Literal literal) {
            return Expr.number(literal.value());
        }
        if (node instanceof Node.Chain chain) {
            return chain(chain, scope, use);
        }
        if (node instanceof Node.Apply apply) {
            return apply(apply, scope, use);
        }
        if (node instanceof Node.Call call) {
            return call(call, scope, use);
        }
        if (node instanceof Node.Sum sum) {
            return sum(sum, scope, use);
        }
        throw new Mistake(
                node.span(),
                node instanceof Node.Text
                        ? "text in quotes is not a value; a name with spaces goes in back-quotes"
                        : "a list is the whole value of an array, as in `state S[age] = [990, 2000]`; group with round brackets");
    }

    private Expr reference(Node.Ref ref, Scope scope, Use use) {
        Scope bound = scope.find(Node.bareName(ref));
        if (bound != null) {
            return indexNumber(ref, bound, use);
        }
        Expr given = scope.argument(Node.bareName(ref));
        if (given != null && use.isFixed() && !isPlain(given)) {
            throw new Mistake(
                    ref.span(), use.what() + " can use the argument `" + ref.name() + "` only if it is a plain number");
        }
        given = given != null ? given : names.constant(Node.bareName(ref));
        if (given != null) {
            return given;
        }
        Node.Ref declared = names.variable(ref);
        Variable variable = values.shaped(names.get(declared));
        return values.get(variable, (int) strata.element(declared, variable.dims(), scope), use, ref.span());
    }

    private Expr indexNumber(Node.Ref ref, Scope bound, Use use) {
        Variable hidden = names.variables.get(ref.name());
        if (hidden != null && !use.isFixed()) {
            throw new Mistake(
                    ref.span(),
                    "`" + ref.name() + "` is both an index here and " + hidden.role.phrase + "; rename the index");
        }
        if (!bound.dim.isNumbered()) {
            throw new Mistake(
                    ref.span(),
                    "`" + ref.name() + "` is a label of `" + bound.dim.name + "`, not a number; compare it, as in `"
                            + ref.name() + " == " + bound.dim.labels.get(0) + "`, or number the dimension");
        }
        return Expr.number(bound.dim.number(bound.position));
    }

    private Expr apply(Node.Apply apply, Scope scope, Use use) {
        Op op = apply.op();
        if (op == Op.TIME) {
            return use.allow(Expr.TIME, "t", apply.span());
        }
        for (int side = 0; side < 2 && op.isComparison(); side++) {
            Scope bound = scope.find(Node.bareName(apply.parts().get(side)));
            if (bound != null && !bound.dim.isNumbered()) {
                return Expr.number(compareLabels(op, bound, apply.parts().get(1 - side), scope, side == 0));
            }
        }
        Expr first = resolve(apply.parts().get(0), scope, use);
        Expr result = op.arity() == 1
                ? Expr.of(op, first)
                : Expr.of(op, first, resolve(apply.parts().get(1), scope, use));
        return (op.isComparison() || op == Op.NOT) && isPlain(result) ? folded(result) : result;
    }

    /** Whether it is made of numbers alone. */
    private static boolean isPlain(Expr expr) {
        return expr.isConstant() && !expr.uses(Op.PARAM) && !expr.uses(Op.LET);
    }

    /** Labels are ordered as they were declared. */
    private static double compareLabels(Op op, Scope bound, Node other, Scope scope, boolean boundFirst) {
        Scope second = scope.find(Node.bareName(other));
        String label = second == null ? Node.label(other) : second.label();
        int position = bound.dim.position(label);
        if (position < 0 && (second == null || op != Op.EQ && op != Op.NE)) {
            throw new Mistake(other.span(), Strata.unknownLabel(label, bound.dim));
        }
        return boundFirst ? op.apply(bound.position, position, 0) : op.apply(position, bound.position, 0);
    }

    private Expr chain(Node.Chain chain, Scope scope, Use use) {
        Op op = chain.ops().isEmpty() ? Op.ADD : chain.ops().get(0);
        List<Expr> operands = new ArrayList<>(chain.parts().size());
        for (Node part : chain.parts()) {
            Expr operand;
            try {
                operand = resolve(part, scope, use);
            } catch (Mistake mistake) {
                for (int i = 0; i < operands.size() && mistake.kind == Mistake.Kind.OUT_OF_RANGE; i++) {
                    if (operands.get(i).isConstant()
                            && settles(op, chain.parts().get(i), scope)) {
                        return op == Op.OR ? Expr.ONE : Expr.ZERO;
                    }
                }
                throw mistake;
            }
            if (operand.op() == Op.NUMBER
                    && (op == Op.AND ? operand.value() == 0 : op == Op.OR && operand.value() != 0)) {
                return op == Op.OR ? Expr.ONE : Expr.ZERO;
            }
            operands.add(operand);
        }
        return Operators.chain(operands, chain.ops());
    }

    private boolean settles(Op op, Node operand, Scope scope) {
        return (op == Op.AND || op == Op.OR) && holds(operand, scope) == (op == Op.OR);
    }

    private boolean holds(Node condition, Scope scope) {
        return fixed(condition, scope, "a condition that guards an index") != 0;
    }

    private Expr call(Node.Call call, Scope scope, Use use) {
        if (call.name().equals("count")) {
            use.allow(Expr.count(0), "count", call.span());
            return counts.of(call, scope);
        }
        if (call.name().equals("sum")) {
            return wholeSum(call, use);
        }
        Syntax.Definition function = Calls.defined(call, source, names);
        if (function != null) {
            return writtenOut(function, call, scope, use);
        }
        Op op = Calls.function(call, source, names);
        if (op == Op.IF) {
            return choice(call.parts(), scope, use);
        }
        List<Expr> args = new ArrayList<>();
        for (Node part : call.parts()) {
            args.add(resolve(part, scope, use));
        }
        return op.arity() == 2
                ? Operators.chain(args, Collections.nCopies(args.size() - 1, op))
                : Expr.of(op, args.toArray(new Expr[0]));
    }

    /** A function's body with the arguments put in. */
    private Expr writtenOut(Syntax.Definition function, Node.Call call, Scope scope, Use use) {
        Map<String, Expr> arguments = new HashMap<>();
        for (String name : function.arguments()) {
            arguments.put(name, resolve(call.parts().get(arguments.size()), scope, use));
        }
        if (!calling.add(function.name())) {
            throw new Mistake(
                    call.span(),
                    "`" + function.name()
                            + "` depends on itself, which a function cannot; write the repetition with `sum`");
        }
        try {
            return resolve(function.body(), Scope.of(arguments), use);
        } catch (Mistake mistake) {
            // The call is what the user must look at, and it may be in another text than the body.
            throw new Mistake(mistake.kind, call.span(), mistake.text);
        } finally {
            calling.remove(function.name());
        }
    }

    /** A condition on parameters stays in the model, unless it is what keeps an index in range. */
    private Expr choice(List<Node> parts, Scope scope, Use use) {
        Expr condition = resolve(parts.get(0), scope, use);
        if (isPlain(condition)) {
            return resolve(parts.get(folded(condition).value() != 0 ? 1 : 2), scope, use);
        }
        Expr then = null;
        try {
            then = resolve(parts.get(1), scope, use);
            return Expr.of(Op.IF, condition, then, resolve(parts.get(2), scope, use));
        } catch (Mistake mistake) {
            if (mistake.kind != Mistake.Kind.OUT_OF_RANGE || !isRuledOut(parts.get(0), then == null, scope)) {
                throw mistake;
            }
            return then == null ? resolve(parts.get(2), scope, use) : then;
        }
    }

    /** Whether the parameters and indices alone show that a condition cannot have this value. */
    private boolean isRuledOut(Node condition, boolean value, Scope scope) {
        if (condition instanceof Node.Chain chain
                && (chain.ops().isEmpty() || chain.ops().get(0) == (value ? Op.AND : Op.OR))) {
            for (Node part : chain.parts()) {
                if (isRuledOut(part, value, scope)) {
                    return true;
                }
            }
            return false;
        }
        return resolve(condition, scope, Use.ANY).isConstant() && holds(condition, scope) != value;
    }

    private Expr wholeSum(Node.Call call, Use use) {
        Node first = call.parts().get(0);
        if (call.parts().size() != 1
                || !(first instanceof Node.Ref ref)
                || !ref.parts().isEmpty()) {
            throw new Mistake(
                    call.span(), "write `sum(I)` for a whole array, or `sum(a in age, S[a] + I[a])` for an expression");
        }
        Node.Ref declared = names.variable(ref);
        if (!declared.parts().isEmpty()) {
            return resolve(declared, Scope.NONE, use);
        }
        return values.total(values.shaped(names.get(declared)), use, ref.span());
    }

    private Expr sum(Node.Sum sum, Scope scope, Use use) {
        Expr total = use.isFixed() ? null : shared.get(sum);
        if (total == null) {
            long reads = scope.reads();
            List<Expr> parts = new ArrayList<>();
            for (Scope inner : strata.bindings(sum.head(), scope)) {
                parts.add(resolve(sum.body(), inner, use));
            }
            total = Expr.sum(parts);
            if (scope != Scope.NONE && scope.reads() == reads && !use.isFixed()) {
                shared.put(sum, total);
            }
        }
        return use.allow(total, "sum", sum.span());
    }
}
