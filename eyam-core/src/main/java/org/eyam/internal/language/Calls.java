package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eyam.internal.model.Distribution.Family;
import org.eyam.internal.model.Op;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Checks the names and the numbers of arguments of functions and distributions. */
final class Calls {
    static final List<String> PRIORS = List.of(
            "uniform(lo, hi)",
            "normal(mean, sd)",
            "lognormal(median, sdlog)",
            "exponential(rate)",
            "gamma(shape, rate)",
            "beta(a, b)");
    static final List<String> OBSERVATIONS = List.of(
            "poisson(mean)", "negbin(mean, size)", "binomial(n, p)", "normal(mean, sd)", "lognormal(median, sdlog)");

    private Calls() {}

    static boolean isBuiltIn(String name) {
        return Operators.functions().containsKey(name)
                || List.of("sum", "count", "table", "series").contains(name);
    }

    static String form(Syntax.Definition function) {
        return function.name() + "(" + String.join(", ", function.arguments()) + ")";
    }

    /** The user's function that a call names, if it names one. */
    static Syntax.@Nullable Definition defined(Node.Call call, Source source, Names names) {
        Syntax.Definition function = names.functions.get(call.name());
        if (function != null && function.arguments().size() != call.parts().size()) {
            refuseDecimalComma(call.parts(), source);
            throw arguments(call, form(function));
        }
        return function;
    }

    static Op function(Node.Call call, Source source, Names names) {
        Op op = Operators.functions().get(call.name());
        if (op == null) {
            throw names.isBroken(call.name()) ? Mistake.known() : new Mistake(call.span(), unknown(call, names));
        }
        int given = call.parts().size();
        if (given > op.arity()) {
            refuseDecimalComma(call.parts(), source);
        }
        boolean many = op == Op.MIN || op == Op.MAX;
        if (many ? given < 2 : given != op.arity()) {
            String form = op == Op.IF ? "condition, value, otherwise" : op.arity() == 1 ? "x" : "a, b";
            throw arguments(call, call.name() + "(" + form + ")");
        }
        return op;
    }

    private static String unknown(Node.Call call, Names names) {
        String name = call.name();
        if (names.variables.containsKey(name)) {
            return "`" + name + "` is not a function; write `" + name + "` alone for its value, `" + name
                    + " * (...)` to multiply, or `" + name + "[...]` for an element";
        }
        for (String law : OBSERVATIONS) {
            if (law.startsWith(name + "(")) {
                return "`" + name + "` is a distribution; it follows `~`, as in `observe cases ~ " + law + "`";
            }
        }
        List<String> known = new ArrayList<>(Operators.functions().keySet());
        known.addAll(List.of("sum", "count"));
        known.addAll(names.functions.keySet());
        return switch (name) {
            case "table" -> "`table` gives a whole array, as in `param C[age, age] = table(\"contacts.csv\")`";
            case "series" ->
                "`series` is the whole value of an input, as in `input u = series(\"u.csv\", \"level\", step)`";
            case "ln" -> "unknown function `ln`; the natural logarithm is `log`";
            case "pow", "power" -> "unknown function `" + name + "`; write a power as `a^b`";
            case "ifelse" -> "unknown function `ifelse`; did you mean `if`?";
            default -> "unknown function `" + name + "`" + Spelling.hint(name, known);
        };
    }

    /** The family of a distribution that has one of these forms. */
    static Family family(Node.Call call, List<String> forms, Source source) {
        List<String> known = new ArrayList<>();
        for (String form : forms) {
            String name = form.substring(0, form.indexOf('('));
            if (name.equals(call.name())) {
                if (call.parts().size() != (form.contains(",") ? 2 : 1)) {
                    refuseDecimalComma(call.parts(), source);
                    throw arguments(call, form);
                }
                return Family.valueOf(name.toUpperCase(Locale.ROOT));
            }
            known.add(name);
        }
        throw new Mistake(
                call.span(),
                "`" + call.name() + "` is not a distribution that can stand here" + Spelling.hint(call.name(), known));
    }

    private static Mistake arguments(Node.Call call, String form) {
        int given = call.parts().size();
        return new Mistake(
                call.span(),
                "`" + call.name() + "` has " + given + (given == 1 ? " argument" : " arguments") + " here; write `"
                        + form + "`");
    }

    /** In a list that is too long and spaces its other commas, a comma between two digits is a decimal one. */
    static void refuseDecimalComma(List<Node> items, Source source) {
        String text = source.text;
        int tight = -1;
        boolean spaced = items.size() == 2;
        for (int i = items.size() - 1; i > 0; i--) {
            int comma = items.get(i - 1).span().to();
            if (items.get(i).span().from() > comma + 1) {
                spaced = true;
            } else if (Characters.isDigit(text.charAt(comma - 1)) && Characters.isDigit(text.charAt(comma + 1))) {
                tight = comma;
            }
        }
        if (tight >= 0 && spaced) {
            int from = tight;
            int to = tight + 1;
            while (Characters.isDigit(text.charAt(from - 1))) {
                from--;
            }
            while (to < text.length() && Characters.isDigit(text.charAt(to))) {
                to++;
            }
            if (!Characters.startsName(text.charAt(from - 1))) {
                throw Tokens.decimalComma(
                        new Span(tight, tight + 1), text.substring(from, tight), text.substring(tight + 1, to));
            }
        }
    }
}
