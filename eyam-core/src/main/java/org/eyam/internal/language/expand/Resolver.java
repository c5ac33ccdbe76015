package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eyam.error.Place;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.parse.OperatorSyntax;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Turns an expression as written into an {@link Expr}, for given values of its index variables. */
public final class Resolver {
    final Strata strata;
    public final VariableValues values;
    public final InterpolationCalls interpolations;
    public final DelayCalls delays = new DelayCalls(this);
    final DistributionCalls distributions;
    final TransitionCounts counts;
    private final SymbolTable names;
    /** Sums that read no index from outside, which all the strata of a statement share. */
    private final IdentityHashMap<SyntaxNode, Expr> shared = new IdentityHashMap<>();

    /** The functions that are being written out. */
    private final Set<String> calling = new HashSet<>();

    final @Nullable Calendar calendar;

    /** The first date in the model's text, if it has any. */
    public @Nullable Place firstDate;

    /** Until data give a calendar, dates count from the first of them, so that the rest of the text can be checked. */
    private @Nullable Calendar provisional;

    private boolean expanded;

    ExpansionBudget budget;
    private SourceText source;
    private int depth;
    private int indices;

    Resolver(
            SourceText source,
            SymbolTable names,
            InputFiles tables,
            Map<String, Double> settings,
            @Nullable Calendar calendar) {
        this.calendar = calendar;
        this.source = source;
        this.names = names;
        this.budget = new ExpansionBudget(source);
        this.strata = new Strata(source, names, this);
        this.values = new VariableValues(source, this, tables, settings);
        this.interpolations = new InterpolationCalls(this, names);
        this.distributions = new DistributionCalls(source, this);
        this.counts = new TransitionCounts(names, strata);
    }

    /** The index of a new noise, draw, lag or stay. */
    int nextIndex() {
        return indices++;
    }

    /** Goes on to an expression from outside the model's text, such as an option's. */
    public void switchSource(SourceText other) {
        source = other;
        expanded = true;
        budget = new ExpansionBudget(other);
        shared.clear();
        interpolations.calls.clear();
        delays.calls.clear();
        values.settle();
    }

    /** A number that is fixed at expansion. The parameters that it uses become structural. */
    double fixed(SyntaxNode node, Scope scope, String what) {
        return resolve(node, scope, new ExpressionContext(ExpressionContext.Level.FIXED, what))
                .value();
    }

    public Expr resolve(SyntaxNode node, Scope scope, ExpressionContext context) {
        if (context.isFixed()) {
            budget.step(node.span());
        } else {
            budget.spendTerms(1, node.span());
        }
        // A name may lead into a `let`, which takes more of the stack than an operator does.
        int cost = node instanceof SyntaxNode.Ref ? 2 : 1;
        depth += cost;
        try {
            if (depth > Expr.MAX_DEPTH) {
                throw tooDeep(node.span());
            }
            Expr result = node instanceof SyntaxNode.Ref ref
                    ? reference(ref, scope, context)
                    : compound(node, scope, context);
            return context.isFixed() ? folded(result) : checkDepth(result, node.span());
        } finally {
            depth -= cost;
        }
    }

    private static Expr folded(Expr constant) {
        if (constant.op() == Operator.NUMBER) {
            return constant;
        }
        double[] at = new double[3];
        for (int i = 0; i < constant.args().size(); i++) {
            at[i] = folded(constant.arg(i)).value();
        }
        return Expr.number(constant.op().apply(at[0], at[1], at[2]));
    }

    Expr checkDepth(Expr expr, Span span) {
        if (expr.depth() > Expr.MAX_DEPTH) {
            throw tooDeep(span);
        }
        return expr;
    }

    private static SourceError tooDeep(Span span) {
        return new SourceError(
                span,
                "with the names that it uses written out, this expression is nested too deeply, past "
                        + Numbers.count(Expr.MAX_DEPTH) + " levels; shorten the chain of names, or add up with `sum`");
    }

    private Expr compound(SyntaxNode node, Scope scope, ExpressionContext context) {
        if (node instanceof SyntaxNode.Literal literal) {
            return Expr.number(literal.value());
        }
        if (node instanceof SyntaxNode.Text text && Dates.looksIso(text.text())) {
            return Expr.number(time(text));
        }
        if (node instanceof SyntaxNode.Chain chain) {
            return chain(chain, scope, context);
        }
        if (node instanceof SyntaxNode.Apply apply) {
            return apply(apply, scope, context);
        }
        if (node instanceof SyntaxNode.Call call) {
            return call(call, scope, context);
        }
        if (node instanceof SyntaxNode.Sum sum) {
            return sum(sum, scope, context);
        }
        throw new SourceError(
                node.span(),
                node instanceof SyntaxNode.Text
                        ? "text in quotes is not a value, unless it is a date such as \"2020-03-09\"; a name with spaces goes in back-quotes"
                        : "a list is the whole value of an array, as in `state S[age] = [990, 2000]`; group with round brackets");
    }

    private double time(SyntaxNode.Text text) {
        double date = text.date();
        if (calendar == null && expanded) {
            throw new SourceError(text.span(), CalendarChoice.NO_CALENDAR);
        }
        firstDate = firstDate == null && !expanded ? source.place(text.span()) : firstDate;
        provisional = provisional == null ? new Calendar(date, Calendar.Unit.DAY) : provisional;
        return Objects.requireNonNullElse(calendar, provisional).time(date);
    }

    private Expr reference(SyntaxNode.Ref ref, Scope scope, ExpressionContext context) {
        Scope bound = scope.find(SyntaxNode.bareName(ref));
        if (bound != null) {
            return indexNumber(ref, bound, context);
        }
        Expr given = scope.argument(ref);
        if (given != null && context.isFixed() && !isPlain(given)) {
            throw new SourceError(
                    ref.span(),
                    context.what() + " can use the argument `" + ref.name() + "` only if it is a plain number");
        }
        given = given != null ? given : names.constant(SyntaxNode.bareName(ref));
        if (given != null) {
            return given;
        }
        SyntaxNode.Ref declared = names.variable(ref);
        Variable variable = values.shaped(names.get(declared));
        return values.get(variable, (int) strata.element(declared, variable.dims(), scope), context, ref.span());
    }

    private Expr indexNumber(SyntaxNode.Ref ref, Scope bound, ExpressionContext context) {
        Variable hidden = names.variables.get(ref.name());
        if (hidden != null && !context.isFixed()) {
            throw new SourceError(
                    ref.span(),
                    "`" + ref.name() + "` is both an index here and " + hidden.role.phrase + "; rename the index");
        }
        if (!bound.dim.isNumbered()) {
            throw new SourceError(
                    ref.span(),
                    "`" + ref.name() + "` is a label of `" + bound.dim.name + "`, not a number; compare it, as in `"
                            + ref.name() + " == " + bound.dim.labels.get(0) + "`, or number the dimension");
        }
        return Expr.number(bound.dim.number(bound.position));
    }

    private Expr apply(SyntaxNode.Apply apply, Scope scope, ExpressionContext context) {
        Operator op = apply.op();
        if (op == Operator.TIME) {
            return context.allow(Expr.TIME, "t", apply.span());
        }
        for (int side = 0; side < 2 && op.isComparison(); side++) {
            Scope bound = scope.find(SyntaxNode.bareName(apply.parts().get(side)));
            if (bound != null && !bound.dim.isNumbered()) {
                return Expr.number(compareLabels(op, bound, apply.parts().get(1 - side), scope, side == 0));
            }
        }
        Expr first = resolve(apply.parts().get(0), scope, context);
        Expr result = op.arity() == 1
                ? Expr.of(op, first)
                : Expr.of(op, first, resolve(apply.parts().get(1), scope, context));
        return (op.isComparison() || op == Operator.NOT) && isPlain(result) ? folded(result) : result;
    }

    /** Whether it is made of numbers alone. */
    private static boolean isPlain(Expr expr) {
        return expr.isConstant() && !expr.uses(Operator.PARAM) && !expr.uses(Operator.LET);
    }

    /** Labels are ordered as they were declared. */
    private static double compareLabels(Operator op, Scope bound, SyntaxNode other, Scope scope, boolean boundFirst) {
        Scope second = scope.find(SyntaxNode.bareName(other));
        String label = second == null ? SyntaxNode.label(other) : second.label();
        int position = bound.dim.position(label);
        if (position < 0 && (second == null || op != Operator.EQ && op != Operator.NE)) {
            throw new SourceError(other.span(), Strata.unknownLabel(label, bound.dim));
        }
        return boundFirst ? op.apply(bound.position, position, 0) : op.apply(position, bound.position, 0);
    }

    private Expr chain(SyntaxNode.Chain chain, Scope scope, ExpressionContext context) {
        Operator op = chain.ops().isEmpty() ? Operator.ADD : chain.ops().get(0);
        List<Expr> operands = new ArrayList<>(chain.parts().size());
        for (SyntaxNode part : chain.parts()) {
            Expr operand;
            try {
                operand = resolve(part, scope, context);
            } catch (SourceError error) {
                for (int i = 0; i < operands.size() && error.kind == SourceError.Kind.OUT_OF_RANGE; i++) {
                    if (operands.get(i).isConstant()
                            && shortCircuits(op, chain.parts().get(i), scope)) {
                        return op == Operator.OR ? Expr.ONE : Expr.ZERO;
                    }
                }
                throw error;
            }
            if (operand.op() == Operator.NUMBER
                    && (op == Operator.AND ? operand.value() == 0 : op == Operator.OR && operand.value() != 0)) {
                return op == Operator.OR ? Expr.ONE : Expr.ZERO;
            }
            operands.add(operand);
        }
        return OperatorSyntax.chain(operands, chain.ops());
    }

    private boolean shortCircuits(Operator op, SyntaxNode operand, Scope scope) {
        return (op == Operator.AND || op == Operator.OR) && holds(operand, scope) == (op == Operator.OR);
    }

    private boolean holds(SyntaxNode condition, Scope scope) {
        return fixed(condition, scope, "a condition that guards an index") != 0;
    }

    private Expr call(SyntaxNode.Call call, Scope scope, ExpressionContext context) {
        if (call.name().equals("count")) {
            context.allow(Expr.count(0), "count", call.span());
            return counts.of(call, scope);
        }
        if (call.name().equals("sum")) {
            return wholeSum(call, context);
        }
        Statements.FunctionLine function = Calls.defined(call, source, names);
        if (function != null) {
            return inline(function, call, scope, context);
        }
        if (InterpolationCalls.matches(call, names)) {
            return interpolations.resolve(call, scope, context);
        }
        if (DelayCalls.isLag(call, names)) {
            return delays.lag(call, scope, context, source);
        }
        Operator op = Calls.function(call, source, names);
        if (op == Operator.IF) {
            return choice(call.parts(), scope, context);
        }
        List<Expr> args = new ArrayList<>();
        for (SyntaxNode part : call.parts()) {
            args.add(resolve(part, scope, context));
        }
        return op.arity() == 2
                ? OperatorSyntax.chain(args, Collections.nCopies(args.size() - 1, op))
                : Expr.of(op, args.toArray(new Expr[0]));
    }

    /** A function's body with the arguments put in. */
    private Expr inline(
            Statements.FunctionLine function, SyntaxNode.Call call, Scope scope, ExpressionContext context) {
        Map<String, Expr> arguments = new HashMap<>();
        for (String name : function.arguments()) {
            arguments.put(name, resolve(call.parts().get(arguments.size()), scope, context));
        }
        if (!calling.add(function.name())) {
            throw new SourceError(
                    call.span(),
                    "`" + function.name()
                            + "` depends on itself, which a function cannot; write the repetition with `sum`");
        }
        try {
            return resolve(function.body(), Scope.of(arguments), context);
        } catch (SourceError error) {
            // The call is what the user must look at, and it may be in another text than the body.
            throw new SourceError(error.kind, call.span(), error.text);
        } finally {
            calling.remove(function.name());
        }
    }

    /** A condition on parameters stays in the model, unless it is what keeps an index in range. */
    private Expr choice(List<SyntaxNode> parts, Scope scope, ExpressionContext context) {
        Expr condition = resolve(parts.get(0), scope, context);
        if (isPlain(condition)) {
            return resolve(parts.get(folded(condition).value() != 0 ? 1 : 2), scope, context);
        }
        Expr then = null;
        try {
            then = resolve(parts.get(1), scope, context);
            return Expr.of(Operator.IF, condition, then, resolve(parts.get(2), scope, context));
        } catch (SourceError error) {
            if (error.kind != SourceError.Kind.OUT_OF_RANGE || !isRuledOut(parts.get(0), then == null, scope)) {
                throw error;
            }
            return then == null ? resolve(parts.get(2), scope, context) : then;
        }
    }

    /** Whether the parameters and indices alone show that a condition cannot have this value. */
    private boolean isRuledOut(SyntaxNode condition, boolean value, Scope scope) {
        if (condition instanceof SyntaxNode.Chain chain
                && (chain.ops().isEmpty() || chain.ops().get(0) == (value ? Operator.AND : Operator.OR))) {
            for (SyntaxNode part : chain.parts()) {
                if (isRuledOut(part, value, scope)) {
                    return true;
                }
            }
            return false;
        }
        return resolve(condition, scope, ExpressionContext.ANY).isConstant() && holds(condition, scope) != value;
    }

    private Expr wholeSum(SyntaxNode.Call call, ExpressionContext context) {
        SyntaxNode first = call.parts().get(0);
        if (call.parts().size() != 1
                || !(first instanceof SyntaxNode.Ref ref)
                || !ref.parts().isEmpty()) {
            throw new SourceError(
                    call.span(), "write `sum(I)` for a whole array, or `sum(a in age, S[a] + I[a])` for an expression");
        }
        SyntaxNode.Ref declared = names.variable(ref);
        if (!declared.parts().isEmpty()) {
            return resolve(declared, Scope.NONE, context);
        }
        return values.total(values.shaped(names.get(declared)), context, ref.span());
    }

    private Expr sum(SyntaxNode.Sum sum, Scope scope, ExpressionContext context) {
        Expr total = context.isFixed() ? null : shared.get(sum);
        if (total == null) {
            long reads = scope.reads();
            List<Expr> parts = new ArrayList<>();
            for (Scope inner : strata.bindings(sum.head(), scope)) {
                parts.add(resolve(sum.body(), inner, context));
            }
            total = Expr.sum(parts);
            if (scope != Scope.NONE && scope.reads() == reads && !context.isFixed()) {
                shared.put(sum, total);
            }
        }
        return context.allow(total, "sum", sum.span());
    }
}
