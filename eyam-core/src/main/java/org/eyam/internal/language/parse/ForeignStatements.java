package org.eyam.internal.language.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Recognises statements of R, Python, odin, Berkeley Madonna and Stan, and gives the line that says the same here. It sees only
 * statements that could not be read, so it changes no model's meaning.
 */
final class ForeignStatements {
    private static final Pattern DERIVATIVE = Pattern.compile("d_?(.+?)(?:_?dt)?|(.+?)_?dot");
    private static final String TRANSITIONS = "write each flow as a transition, such as `S -> I @ beta * S * I / N`";

    private final Set<String> states = new HashSet<>();

    /** The names that are given a value, and those of them whose values change in a run. */
    private final Set<String> assigned = new HashSet<>();

    private final Set<String> varying = new HashSet<>(Set.of("t", "time", "TIME"));
    private final Set<String> declared = new HashSet<>();

    /** Where to put the names that a failed statement would have declared. */
    private final Set<String> broken;

    ForeignStatements(SourceText source, List<List<Token>> statements, Set<String> broken) {
        this.broken = broken;
        List<Phrase> lines =
                statements.stream().map(one -> Phrase.of(source, one)).toList();
        lines.forEach(this::noteNames);
        for (Phrase line : lines) {
            String state = line.assignment() > 0 ? derivativeOf(line.typed(0)) : null;
            if (state != null) {
                states.add(state);
            }
        }
        varying.addAll(states);
        // In the order of the text, as the other languages need it.
        for (Phrase line : lines) {
            if (line.is(0, "let", "input", "noise") || varies(line.value())) {
                varying.add(line.typed(line.is(0, "let", "input", "noise") ? 1 : 0));
            }
        }
    }

    private void noteNames(Phrase line) {
        if (line.is(0, "param", "state", "let", "input", "noise")) {
            declared.add(line.typed(1));
        } else if (line.assignment() > 0) {
            assigned.add(line.typed(0));
        }
        int arrow = line.find("->", "<->", "→");
        if (arrow >= 0) {
            int end = line.find("@", "after");
            Phrase sides = line.part(line.find(":") < arrow ? line.find(":") + 1 : 0, end < 0 ? line.size() : end);
            for (int at = 0; at < sides.size(); at = sides.after(at)) {
                if (sides.isName(at) && !sides.isName(at + 1) && !sides.is(at + 1, "*")) {
                    states.add(sides.typed(at));
                }
            }
        } else if (line.is(0, "state")) {
            states.add(line.typed(1));
        } else if (line.typed(0).startsWith("d") && line.is(line.after(line.is(1, "[") ? 1 : 0) + 1, "dt")) {
            states.add(
                    line.is(0, "d")
                            ? subject(line.from(2)).typed(0)
                            : line.typed(0).substring(1));
        } else if (line.is(0, "deriv", "initial", "init", "update", "next")) {
            states.add(subject(line).typed(0));
        } else if (line.is(1, "'", "′", "’")) {
            states.add(line.typed(0));
        }
    }

    /** The {@code X} of {@code word(X) = ...} or {@code word X = ...}. */
    private static Phrase subject(Phrase line) {
        return line.part(1, line.assignment()).unwrapped();
    }

    /** The state of a name such as {@code dS}, {@code dS_dt} or {@code Sdot}, or null. */
    private @Nullable String derivativeOf(String name) {
        Matcher match = DERIVATIVE.matcher(name);
        if (!match.matches() || states.contains(name) || name.equals("dt")) {
            return null;
        }
        String state = match.group(match.group(1) != null ? 1 : 2);
        boolean evident = name.endsWith("dt") || Character.isUpperCase(state.charAt(0));
        return states.contains(state) || evident && (assigned.contains(state) || state.length() == 1) ? state : null;
    }

    private boolean varies(Phrase value) {
        return value.tokens().stream()
                .anyMatch(token -> token.kind() == Token.Kind.WORD && varying.contains(token.text()));
    }

    /** A better error for a statement that failed with this one, or else the same. */
    SourceError explain(SourceText source, List<Token> statement, SourceError error) {
        Phrase line = Phrase.of(source, statement);
        boolean transition = line.find("->", "<->", "→", "@") >= 0;
        String whole = transition ? null : statement(line);
        if (whole != null) {
            return new SourceError(line.span(0), whole);
        }
        int start = line.span(0).from();
        return error.text.startsWith("unknown statement")
                        && source.text.substring(Math.max(0, start - 2), start).contains(";")
                ? new SourceError(error.span, "`;` begins another statement; a comment starts with `#`")
                : ForeignExpressions.explain(line, error);
    }

    private @Nullable String statement(Phrase line) {
        int sign = line.assignment();
        String value = ForeignExpressions.rewritten(line.value(), 0);
        if (line.is(0, "if") && sign != 1) {
            return ifStatement(line);
        }
        if (line.is(0, "function")
                || line.is(0, "def") && line.isName(1)
                || line.value().is(0, "function", "lambda")) {
            broken.add(line.typed(line.is(0, "def", "function") ? 1 : 0));
            return line.is(0, "function") && sign > 0
                    ? null
                    : "a function is one expression, as in `function hill(x, k) = x / (k + x)`; a model's equations need"
                            + " none around them";
        }
        if (sign > 1 && line.isName(0)) {
            String equation = equation(line, value);
            if (equation != null) {
                return equation;
            }
        }
        String other = sign == 1 ? null : notAnAssignment(line);
        if (other != null) {
            return other;
        }
        int end = line.after(line.is(1, "[") ? 1 : 0);
        if (line.isName(0) && line.is(end, "~") && !StatementParser.KEYWORDS.contains(line.typed(0))) {
            String name = line.part(0, end).text();
            String distribution = line.from(end + 1).text();
            return "say what `" + name + "` is: for a column of data write `observe " + name + " ~ " + distribution
                    + "`, and for a prior `param " + name + " = VALUE ~ " + distribution + "`";
        }
        if (line.typed(0).equals("t") && sign == 1) {
            return "`t` is the time, whose span is written `time 0 .. 100`";
        }
        boolean keyword = StatementParser.KEYWORDS.contains(line.typed(0));
        if (line.isName(0) && sign == end && !keyword) {
            return assignment(line, value);
        }
        if (line.isName(0) && line.is(1, ",") && sign > 0) {
            line.part(0, sign).tokens().forEach(token -> broken.add(token.text()));
            return "declare each name on a line of its own, as in `state S = 990` or `param beta = 0.5`";
        }
        return null;
    }

    /** Rates of change and starting sizes. */
    private @Nullable String equation(Phrase line, String value) {
        Phrase left = line.part(0, line.assignment());
        boolean operator = line.typed(0).equals("d") && line.is(1, "/") && line.is(2, "dt");
        Phrase subject = operator ? subject(line.from(2)) : subject(line);
        if (line.typed(0).startsWith("d") && left.is(left.size() - 1, "dt") && !line.is(left.size(), "=")) {
            return "a rate of change is written `" + left.text() + " = " + value + "`";
        }
        if (line.is(left.size() - 1, "'", "′", "’")) {
            return rateOfChange(left.part(0, left.size() - 1).text(), value);
        }
        if (subject.isName(0) && (operator || line.is(0, "deriv"))) {
            return rateOfChange(subject.text(), value);
        }
        boolean atZero = left.size() == 4 && line.is(1, "(") && line.is(2, "0");
        if (atZero || subject.isName(0) && line.is(0, "initial", "init")) {
            broken.add(atZero ? line.typed(0) : subject.typed(0));
            return "a state is declared with its starting size: write `state "
                    + (atZero ? line.typed(0) : subject.text()) + " = " + value + "`";
        }
        if (!subject.isName(0)) {
            return null;
        }
        if (line.is(0, "update", "next")) {
            return "steps are left to the method: " + TRANSITIONS
                    + ", and run it with `--method euler-binomial --dt 1`; for a map, write `every 1: "
                    + subject.text() + " = ...`";
        }
        if (line.is(0, "output")) {
            broken.add(subject.typed(0));
            return "name a quantity with `let " + subject.text() + " = ...`, and ask for it with `--show "
                    + subject.typed(0) + "`";
        }
        return line.is(0, "dim") && line.is(1, "(")
                ? "a dimension is declared once and then named in brackets, as in `dim age = 1 .. " + value
                        + "` and `state " + subject.typed(0) + "[age] = 0`"
                : null;
    }

    private static String rateOfChange(String state, String value) {
        return "a rate of change is written `d" + state.replace("[]", "[a in age]") + "/dt = " + value + "`";
    }

    private String assignment(Phrase line, String value) {
        String name = line.typed(0);
        String head = line.part(0, line.assignment()).text();
        Phrase right = line.value();
        String state = derivativeOf(name);
        if (state != null && (name.endsWith("dt") || varies(right))) {
            return rateOfChange(state + head.substring(Math.min(head.length(), name.length())), value);
        }
        if (declared.contains(name)) {
            return "`" + name
                    + "` is declared on another line, which gives its value; to change it in a run, write an event"
                    + " such as `at 30: " + head + " = " + value + "`";
        }
        if (line.is(0, "starttime", "stoptime", "times", "tspan", "t_span")) {
            return "the time span is written `time "
                    + (line.is(0, "starttime") ? value + " .. 100" : "0 .. " + (line.is(0, "stoptime") ? value : "100"))
                    + "`";
        }
        if (line.is(0, "dt", "dtout", "dtmin", "dtmax", "tolerance")) {
            return "steps are set by the command and not the model, with `--dt`, `--every` or `--rtol`";
        }
        if (right.is(0, "data") && right.is(1, "(")) {
            return "a column of data is named by its `observe` line, as in `observe " + name
                    + " ~ poisson(count(infection))`";
        }
        if (right.is(0, "c", "list", "dict") && right.is(3, "=") || right.is(0, "{")) {
            right.tokens().forEach(token -> broken.add(token.text()));
            return "declare each name on a line of its own, as in `state S = 990` or `param beta = 0.5`";
        }
        String role = states.contains(name) ? "state" : varies(right) ? "let" : "param";
        boolean given = right.is(0, "user", "parameter") && right.is(1, "(");
        String written =
                role + " " + head + " = " + (given ? right.from(1).unwrapped().text() : value);
        return "say what `" + name + "` is: write `" + written + "`"
                + switch (role) {
                    case "state" -> ", which gives its starting size";
                    case "let" -> ", since its value changes in a run";
                    default -> ", or start with `state` or `let`";
                };
    }

    private static String ifStatement(Phrase line) {
        int sign = line.assignment();
        int body = sign < 0 ? line.size() : sign - 1;
        Phrase condition = line.part(1, line.is(body - 1, "then", ":", "{") ? body - 1 : body)
                .unwrapped();
        Phrase rest = line.from(body);
        int otherwise = rest.find("else");
        String name = rest.isName(0) ? rest.typed(0) : "beta";
        Phrase first = otherwise < 0 ? rest : rest.part(0, otherwise);
        String value = first.part(0, first.size() - (first.is(first.size() - 1, "}") ? 1 : 0))
                .value()
                .text();
        return "`if` is not a statement; for a value that follows a condition write `let " + name + " = if("
                + condition.text() + ", " + value + ", "
                + (otherwise < 0
                        ? "..."
                        : rest.from(otherwise + 1).unwrapped().value().text())
                + ")`, and to change a parameter or a state when it turns true, `when " + condition.text() + ": " + name
                + " = " + value + "`";
    }

    private @Nullable String notAnAssignment(Phrase line) {
        if (line.is(0, "//", "%") || line.is(0, "/") && line.is(1, "*") || line.is(0, "{") && line.size() > 1) {
            return "a comment starts with `#`";
        }
        if (line.is(0, "{", "}") || line.isName(0) && line.size() <= 3 && line.is(line.size() - 1, "{")) {
            return "a model has no blocks or braces; write each statement on a line of its own, in any order";
        }
        return switch (line.typed(0).toLowerCase(Locale.ROOT)) {
            case "real", "int", "vector", "matrix", "array", "double", "float", "const", "var" -> typed(line);
            case "for", "while" ->
                "there are no loops; brackets repeat a statement for each label of a `dim`, as in"
                        + " `recovery[a in age]: I[a] -> R[a] @ gamma * I[a]`";
            case "else", "elif" -> "a choice is one expression, written `if(condition, value, otherwise)`";
            case "import", "from", "library", "require", "using" -> "a model needs no packages; remove this line";
            case "return", "list", "with" ->
                "a model returns nothing; write each rate of change as `dX/dt = ...`, or " + TRANSITIONS;
            case "method" -> "the method is chosen by the command and not the model, as in `--method ode`";
            case "limit" -> "there is no `limit`; bound a value with `max(0, ...)` or `min(...)`";
            case "target" -> "a log density is written `observe y ~ logdensity(...)`";
            default -> null;
        };
    }

    /** A declaration with a type, such as Stan's {@code real<lower=0> beta}. */
    private String typed(Phrase line) {
        Phrase rest = line.from(line.is(1, "<") ? line.find(">") + 1 : 1);
        int end = rest.assignment() < 0 ? rest.size() : rest.assignment();
        int last = rest.is(end - 1, "]") ? rest.find("[") - 1 : end - 1;
        String name = rest.isName(last) ? rest.typed(last) : "beta";
        broken.add(name);
        String role = states.contains(name) ? "state" : varies(rest.value()) ? "let" : "param";
        int lower = line.find("lower");
        int upper = line.find("upper");
        String range = lower < 0 && upper < 0 || !role.equals("param")
                ? ""
                : " in " + bound(line, lower, "LOW") + " .. " + bound(line, upper, "HIGH");
        return "names have no types; write `" + role + " " + name + " = "
                + (end < rest.size() ? rest.value().text() : "VALUE") + range + "`";
    }

    private static String bound(Phrase line, int word, String otherwise) {
        Phrase rest = line.from(word + 2);
        return word < 0 ? otherwise : rest.part(0, rest.find(",", ">")).text();
    }
}
