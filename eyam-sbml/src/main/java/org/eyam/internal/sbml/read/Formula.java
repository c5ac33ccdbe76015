package org.eyam.internal.sbml.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.jspecify.annotations.Nullable;

/**
 * An expression of the model language, on its way to being text.
 *
 * @param word the name, the function or the operator
 */
record Formula(Kind kind, String word, double value, List<Formula> args) {
    static final Formula ZERO = number(0);
    static final Formula ONE = number(1);
    static final Formula TIME = new Formula(Kind.TIME, "t", 0, List.of());

    private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "==", "!=");
    private static final int SIGN = 7;
    private static final int ATOM = 9;

    enum Kind {
        NUMBER,
        NAME,
        TIME,
        CALL,
        OPERATOR
    }

    static Formula number(double value) {
        return new Formula(Kind.NUMBER, "", value, List.of());
    }

    static Formula name(String name) {
        return new Formula(Kind.NAME, name, 0, List.of());
    }

    static Formula call(String function, Formula... args) {
        return new Formula(Kind.CALL, function, 0, List.of(args));
    }

    static Formula operator(String operator, Formula... args) {
        return new Formula(Kind.OPERATOR, operator, 0, List.of(args));
    }

    /** Any number of operands with one operator between them. */
    static Formula chain(String operator, List<Formula> args, Formula ifNone) {
        return args.isEmpty()
                ? ifNone
                : args.size() == 1 ? args.get(0) : operator(operator, args.toArray(new Formula[0]));
    }

    Formula times(Formula other) {
        return isNumber(1) ? other : other.isNumber(1) || isNumber(0) ? this : operator("*", this, other);
    }

    Formula negated() {
        return kind == Kind.NUMBER ? number(0 - value) : operator("-", this);
    }

    boolean isNumber(double number) {
        return kind == Kind.NUMBER && value == number;
    }

    boolean is(String operator) {
        return kind == Kind.OPERATOR && word.equals(operator);
    }

    Formula arg(int index) {
        return args.get(index);
    }

    /** With each part for which the rule has a replacement replaced, the outermost first. */
    Formula replaced(Function<Formula, @Nullable Formula> rule) {
        Formula replacement = rule.apply(this);
        if (replacement != null) {
            return replacement;
        }
        List<Formula> parts = new ArrayList<>();
        for (Formula arg : args) {
            parts.add(arg.replaced(rule));
        }
        return new Formula(kind, word, value, parts);
    }

    /** Visits each name, and the time. */
    void leaves(Consumer<Formula> visitor) {
        if (kind == Kind.NAME || kind == Kind.TIME) {
            visitor.accept(this);
        }
        for (Formula arg : args) {
            arg.leaves(visitor);
        }
    }

    /** @param taken whether the model gives a name its own meaning, as it may {@code inf} */
    String text(Predicate<String> taken) {
        StringBuilder out = new StringBuilder();
        write(0, taken, out);
        return out.toString();
    }

    private int level() {
        if (kind != Kind.OPERATOR) {
            return value < 0 ? SIGN : ATOM;
        }
        return switch (word) {
            case "or" -> 1;
            case "and" -> 2;
            case "not" -> 3;
            case "+", "-" -> args.size() == 1 ? SIGN : 5;
            case "*", "/" -> 6;
            case "^" -> 8;
            default -> 4;
        };
    }

    private void write(int least, Predicate<String> taken, StringBuilder out) {
        int level = level();
        out.append(level < least ? "(" : "");
        switch (kind) {
            case NUMBER -> out.append(number(taken));
            case NAME -> out.append(ExpressionPrinter.name(word));
            case TIME -> out.append(word);
            case CALL -> {
                out.append(ExpressionPrinter.name(word));
                for (int i = 0; i < args.size(); i++) {
                    arg(i).write(0, taken, out.append(i == 0 ? "(" : ", "));
                }
                out.append(')');
            }
            case OPERATOR -> {
                boolean prefix = args.size() == 1;
                out.append(prefix ? word.replace("not", "not ") : "");
                arg(0).write(prefix || is("^") || COMPARISONS.contains(word) ? level + 1 : level, taken, out);
                for (Formula arg : args.subList(1, args.size())) {
                    arg.write(level + 1, taken, out.append(is("^") ? word : " " + word + " "));
                }
            }
        }
        out.append(level < least ? ")" : "");
    }

    private String number(Predicate<String> taken) {
        if (Double.isNaN(value)) {
            return !taken.test("nan") ? "nan" : taken.test("inf") ? "(0/0)" : "(0 * inf)";
        }
        if (Double.isInfinite(value)) {
            return (value < 0 ? "-" : "") + (taken.test("inf") ? "(1/0)" : "inf");
        }
        return ExpressionPrinter.number(value);
    }
}
