package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.distribution.Distribution;
import org.eyam.internal.distribution.Distributions;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.parse.DecimalCommas;
import org.eyam.internal.language.parse.OperatorSyntax;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Checks the names and the numbers of arguments of functions. */
public final class Calls {

    private Calls() {}

    /** Whether a model may not give this name to a function of its own. */
    public static boolean isReserved(String name) {
        Operator op = OperatorSyntax.functions().get(name);
        return op != null
                ? op.isReserved()
                : List.of("sum", "count", "table", "series").contains(name);
    }

    static String form(Statements.FunctionLine function) {
        return function.name() + "(" + String.join(", ", function.arguments()) + ")";
    }

    /** The user's function that a call names, if it names one. */
    public static Statements.@Nullable FunctionLine defined(
            SyntaxNode.Call call, SourceText source, SymbolTable names) {
        Statements.FunctionLine function = names.functions.get(call.name());
        if (function != null && function.arguments().size() != call.parts().size()) {
            DecimalCommas.refuse(call.parts(), source);
            throw arguments(call, form(function));
        }
        return function;
    }

    public static Operator function(SyntaxNode.Call call, SourceText source, SymbolTable names) {
        Operator op = OperatorSyntax.functions().get(call.name());
        if (op == null) {
            throw names.isBroken(call.name())
                    ? SourceError.known()
                    : new SourceError(call.span(), unknown(call, names));
        }
        int given = call.parts().size();
        if (given > op.arity()) {
            DecimalCommas.refuse(call.parts(), source);
        }
        boolean many = op == Operator.MIN || op == Operator.MAX;
        if (many ? given < 2 : given != op.arity()) {
            String form = op == Operator.IF ? "condition, value, otherwise" : op.arity() == 1 ? "x" : "a, b";
            throw arguments(call, call.name() + "(" + form + ")");
        }
        return op;
    }

    private static String unknown(SyntaxNode.Call call, SymbolTable names) {
        String name = call.name();
        if (names.variables.containsKey(name)) {
            return "`" + name + "` is not a function; write `" + name + "` alone for its value, `" + name
                    + " * (...)` to multiply, or `" + name + "[...]` for an element";
        }
        Distribution distribution = Distributions.named(name);
        if (Distributions.names().contains(name)) {
            return "`" + name + "` is a distribution; it follows `~`, as in `observe cases ~ "
                    + (distribution == null ? name + "(...)" : distribution.form()) + "`";
        }
        List<String> known = new ArrayList<>(OperatorSyntax.functions().keySet());
        known.addAll(List.of("sum", "count", "interpolate", "lag"));
        known.addAll(names.functions.keySet());
        return switch (name) {
            case "table" -> "`table` gives a whole array, as in `param C[age, age] = table(\"contacts.csv\")`";
            case "series" ->
                "`series` is the whole value of an input, as in `input u = series(\"u.csv\", \"level\", step)`";
            case "delay" -> "unknown function `delay`; the value so long ago is `lag(EXPR, DELAY)`";
            case "ln" -> "unknown function `ln`; the natural logarithm is `log`";
            case "pow", "power" -> "unknown function `" + name + "`; write a power as `a^b`";
            case "ifelse" -> "unknown function `ifelse`; did you mean `if`?";
            default -> "unknown function `" + name + "`" + Spelling.hint(name, known);
        };
    }

    static SourceError arguments(SyntaxNode.Call call, String form) {
        int given = call.parts().size();
        return new SourceError(
                call.span(),
                "`" + call.name() + "` has " + given + (given == 1 ? " argument" : " arguments") + " here; write `"
                        + form + "`");
    }
}
