package org.eyam.internal.sbml.read;

import static org.eyam.internal.sbml.read.Formula.ONE;
import static org.eyam.internal.sbml.read.Formula.ZERO;
import static org.eyam.internal.sbml.read.Formula.call;
import static org.eyam.internal.sbml.read.Formula.chain;
import static org.eyam.internal.sbml.read.Formula.number;
import static org.eyam.internal.sbml.read.Formula.operator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.language.expand.Calls;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.FunctionDefinition;

/** Turns MathML that has been screened into formulas. */
final class MathTranslator {
    /** A longer piecewise is halved, so that it stays shallow. */
    private static final int MOST_PIECES = 16;

    private static final Map<String, String> RECIPROCALS =
            Map.of("sec", "cos", "csc", "sin", "cot", "tan", "sech", "cosh", "csch", "sinh", "coth", "tanh");

    private final Document document;
    private final Symbols symbols;
    private final Map<String, Symbols.Definition> defined = new HashMap<>();
    private final Map<String, String> helpers = new HashMap<>();
    private final Set<String> defining = new HashSet<>();

    /** The names that hide the model's. In a function's body they are all that there is. */
    private record Scope(Map<String, Formula> names, boolean closed, Place place) {}

    MathTranslator(Document document, Symbols symbols) {
        this.document = document;
        this.symbols = symbols;
    }

    Formula read(ASTNode math, Place place) {
        return read(math, Map.of(), place);
    }

    Formula read(ASTNode math, Map<String, Formula> locals, Place place) {
        return read(math, new Scope(locals, false, place));
    }

    /** Adds a function to the text, after those that it calls. */
    Symbols.Definition define(FunctionDefinition function) {
        String id = function.getId();
        Symbols.Definition definition = defined.get(id);
        if (definition != null) {
            return definition;
        }
        Place place = document.place(function);
        ASTNode lambda = function.getMath();
        if (lambda == null || !lambda.isLambda()) {
            throw new InputException(place, "the function `" + id + "` needs a `<lambda>`");
        }
        if (!defining.add(id) || defining.size() > 100) {
            throw new InputException(
                    place,
                    "Eyam does not support functions that call themselves, or each other more than 100 deep, as `" + id
                            + "` does");
        }
        Map<String, Formula> names = new HashMap<>();
        List<String> arguments = new ArrayList<>();
        for (ASTNode argument : lambda.getChildren().subList(0, lambda.getChildCount() - 1)) {
            String name = argument.getName();
            arguments.add(name.equals("inf") || name.equals("nan") ? symbols.fresh(name + "_") : name);
            names.put(name, Formula.name(arguments.get(arguments.size() - 1)));
        }
        Formula body = read(lambda.getChild(arguments.size()), new Scope(names, true, place));
        definition = new Symbols.Definition(
                Calls.isReserved(id) || id.equals(DelayTranslator.LAG) ? symbols.fresh(id + "_") : id,
                arguments,
                body,
                Lines.label(function),
                place);
        defining.remove(id);
        defined.put(id, definition);
        if (!arguments.isEmpty()) {
            symbols.functions.put(definition.name(), definition);
        }
        return definition;
    }

    private Formula read(ASTNode node, Scope scope) {
        if (node.getType() == ASTNode.Type.FUNCTION_RATE_OF) {
            return rateOf(node.getChild(0), scope);
        }
        List<Formula> args = new ArrayList<>();
        for (ASTNode child : node.getChildren()) {
            args.add(read(child, scope));
        }
        return switch (node.getType()) {
            case REAL -> number(node.getReal());
            case CONSTANT_TRUE -> ONE;
            case CONSTANT_FALSE -> ZERO;
            case CONSTANT_PI -> number(Math.PI);
            case CONSTANT_E -> call("exp", ONE);
            case NAME_TIME -> Formula.TIME;
            case NAME -> name(node, scope);
            case FUNCTION_DELAY -> delay(args, scope);
            case FUNCTION -> called(node, args);
            case PLUS -> chain("+", args, ZERO);
            case TIMES -> chain("*", args, ONE);
            case MINUS -> args.size() == 1 ? args.get(0).negated() : chain("-", args, ZERO);
            case DIVIDE -> chain("/", args, ONE);
            case POWER, FUNCTION_POWER -> chain("^", args, ONE);
            case LOGICAL_AND -> logical("and", args, ONE);
            case LOGICAL_OR -> logical("or", args, ZERO);
            case LOGICAL_NOT -> operator("not", args.get(0));
            case LOGICAL_IMPLIES -> operator("or", operator("not", args.get(0)), args.get(1));
            case LOGICAL_XOR ->
                call(
                        "mod",
                        chain(
                                "+",
                                args.stream()
                                        .map(arg -> operator("!=", arg, ZERO))
                                        .toList(),
                                ZERO),
                        number(2));
            case RELATIONAL_EQ -> compared("==", args);
            case RELATIONAL_NEQ -> compared("!=", args);
            case RELATIONAL_LT -> compared("<", args);
            case RELATIONAL_LEQ -> compared("<=", args);
            case RELATIONAL_GT -> compared(">", args);
            case RELATIONAL_GEQ -> compared(">=", args);
            case FUNCTION_PIECEWISE -> piecewise(args);
            case LAMBDA ->
                throw new InputException(scope.place(), "a `<lambda>` belongs at the top of a function definition");
            default ->
                function(node.getType().name().replace("FUNCTION_", "").toLowerCase(Locale.ROOT), args, scope.place());
        };
    }

    private Formula name(ASTNode node, Scope scope) {
        Formula local = scope.names().get(node.getName());
        if (local == null && scope.closed()) {
            throw Symbols.undefined(node.getName(), scope.names().keySet(), document.place(node));
        }
        return local != null
                ? local
                : symbols.get(node.getName(), document.place(node)).symbol();
    }

    private Formula rateOf(ASTNode name, Scope scope) {
        Place place = document.place(name);
        if (scope.closed()) {
            throw new InputException(
                    place, "Eyam does not support `rateOf` inside a function; pass the rate as an argument");
        }
        return scope.names().containsKey(name.getName())
                ? ZERO
                : symbols.rateOfSymbol(symbols.get(name.getName(), place), place);
    }

    private Formula delay(List<Formula> args, Scope scope) {
        if (scope.closed()) {
            throw new InputException(
                    scope.place(),
                    "Eyam does not support `delay` inside a function; pass the delayed value as an argument");
        }
        DeclaredName delayed = symbols.add(
                "delayed", DeclaredName.Role.LET, call(DelayTranslator.LAG, args.get(0), args.get(1)), scope.place());
        symbols.delays.add(delayed);
        return delayed.reference();
    }

    private Formula called(ASTNode node, List<Formula> args) {
        FunctionDefinition function = document.model().getFunctionDefinition(node.getName());
        if (function == null) {
            throw Symbols.undefined(node.getName(), defined.keySet(), document.place(node));
        }
        Symbols.Definition definition = define(function);
        if (definition.arguments().size() != args.size()) {
            throw new InputException(
                    document.place(node),
                    "`" + node.getName() + "` takes " + definition.arguments().size() + " arguments, and has "
                            + args.size() + " here");
        }
        return args.isEmpty() ? definition.body() : call(definition.name(), args.toArray(new Formula[0]));
    }

    private static Formula logical(String operator, List<Formula> args, Formula ifNone) {
        return args.size() == 1 ? operator("!=", args.get(0), ZERO) : chain(operator, args, ifNone);
    }

    private static Formula compared(String operator, List<Formula> args) {
        List<Formula> pairs = new ArrayList<>();
        for (int i = 1; i < args.size(); i++) {
            pairs.add(operator(operator, args.get(i - 1), args.get(i)));
        }
        return chain("and", pairs, ONE);
    }

    /** Values and conditions by turns, and perhaps a last value for when no condition holds. */
    private static Formula piecewise(List<Formula> args) {
        int pieces = args.size() / 2;
        if (pieces == 0) {
            return args.isEmpty() ? number(Double.NaN) : args.get(0);
        }
        int taken = pieces > MOST_PIECES ? pieces / 2 : 1;
        List<Formula> conditions = new ArrayList<>();
        for (int i = 0; i < taken; i++) {
            conditions.add(args.get(2 * i + 1));
        }
        return call(
                "if",
                chain("or", conditions, ZERO),
                piecewise(args.subList(0, 2 * taken - 1)),
                piecewise(args.subList(2 * taken, args.size())));
    }

    private Formula function(String name, List<Formula> args, Place place) {
        Formula first = args.get(0);
        Formula last = args.get(args.size() - 1);
        boolean inverse = name.startsWith("arc");
        String reciprocal = RECIPROCALS.get(inverse ? name.substring(3) : name);
        if (reciprocal != null) {
            return inverse
                    ? call("a" + reciprocal, operator("/", ONE, last))
                    : operator("/", ONE, call(reciprocal, last));
        }
        return switch (name) {
            case "ln" -> call("log", last);
            case "log" ->
                args.size() == 1 || first.isNumber(10)
                        ? call("log10", last)
                        : operator("/", call("log", last), call("log", first));
            case "root" ->
                args.size() == 1 || first.isNumber(2)
                        ? call("sqrt", last)
                        : operator("^", last, operator("/", ONE, first));
            case "ceiling" -> call("ceil", last);
            case "min", "max" -> args.size() == 1 ? last : call(name, args.toArray(new Formula[0]));
            case "quotient", "rem" -> call(helpers.computeIfAbsent(name, key -> division(key, place)), first, last);
            default -> call(inverse ? "a" + name.substring(3) : name, last);
        };
    }

    /** MathML's division rounds towards zero, where the language's {@code mod} rounds down. */
    private String division(String which, Place place) {
        Formula a = Formula.name("a");
        Formula b = Formula.name("b");
        Formula ratio = operator("/", a, b);
        Formula quotient = call("if", operator("<", ratio, ZERO), call("ceil", ratio), call("floor", ratio));
        String name = symbols.fresh(which);
        symbols.functions.put(
                name,
                new Symbols.Definition(
                        name,
                        List.of("a", "b"),
                        which.equals("rem") ? operator("-", a, b.times(quotient)) : quotient,
                        "",
                        place));
        return name;
    }
}
