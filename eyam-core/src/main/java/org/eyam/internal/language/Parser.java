package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eyam.internal.language.Syntax.Assignment;
import org.eyam.internal.language.Syntax.Head;
import org.eyam.internal.language.Syntax.Interval;
import org.eyam.internal.language.Syntax.Member;
import org.eyam.internal.language.Syntax.Role;
import org.eyam.internal.language.Token.Kind;
import org.eyam.internal.model.Event;
import org.eyam.internal.text.Spelling;

/** Reads statements. Keywords are not reserved: a statement with an arrow is a transition, whatever it starts with. */
final class Parser {
    private static final List<String> KEYWORDS = List.of(
            "param",
            "state",
            "let",
            "function",
            "dim",
            "input",
            "at",
            "every",
            "when",
            "stop",
            "time",
            "data",
            "observe");

    private final Source source;
    private final Syntax syntax;
    private final Tokens tokens;
    private final ExpressionParser values;
    private String declared = "";

    private Parser(Source source, Syntax syntax, List<Token> statement) {
        this.source = source;
        this.syntax = syntax;
        this.tokens = new Tokens(statement);
        this.values = new ExpressionParser(tokens);
    }

    /** The statements that can be read; the others are reported to the source. */
    static Syntax model(Source source) {
        Syntax syntax = new Syntax();
        for (List<Token> statement : Lexer.statements(source)) {
            Parser parser = new Parser(source, syntax, statement);
            try {
                parser.statement();
                parser.tokens.end();
            } catch (Mistake mistake) {
                source.report(mistake);
                syntax.broken.add(parser.declared);
                if (statement.get(0).is("dim")) {
                    for (Token label : statement) {
                        syntax.broken.add(label.text());
                    }
                }
            }
        }
        return syntax;
    }

    /** A text that is one expression. */
    static Node expression(Source source) {
        List<List<Token>> statements = Lexer.statements(source);
        if (statements.size() != 1) {
            Span span = statements.isEmpty()
                    ? new Span(0, 0)
                    : statements.get(1).get(0).span();
            throw new Mistake(span, "expected one expression, such as `S + I` or `1/7`");
        }
        Tokens tokens = new Tokens(statements.get(0));
        Node node = new ExpressionParser(tokens).expression();
        tokens.end();
        return node;
    }

    private void statement() {
        Token first = tokens.peek();
        // `dim/dt` is the equation of a state `im`.
        boolean keyword = first.kind() == Kind.WORD
                && KEYWORDS.contains(first.text())
                && !tokens.peek(1).is("/");
        if ((arrow() >= 0 || tokens.find("@") >= 0)
                && !(keyword && tokens.peek(1).isName())) {
            flow();
            return;
        }
        if (!keyword) {
            equation();
            return;
        }
        switch (tokens.next().text()) {
            case "param" -> declaration(Role.PARAM);
            case "state" -> declaration(Role.STATE);
            case "let" -> declaration(Role.LET);
            case "input" -> declaration(Role.INPUT);
            case "function" -> function();
            case "dim" -> dimension();
            case "at" -> trigger(Event.Kind.AT, first);
            case "every" -> trigger(Event.Kind.EVERY, first);
            case "when" -> trigger(Event.Kind.WHEN, first);
            case "stop" -> {
                tokens.expect("when", "`when`, as in `stop when I == 0`");
                syntax.stops.add(new Syntax.Stop(values.expression()));
            }
            case "time" -> syntax.times.add(interval(values.expression()));
            case "data" -> {
                if (tokens.peek().kind() != Kind.STRING) {
                    throw tokens.unexpected("a file's name in quotes, as in `data \"cases.csv\"`");
                }
                syntax.data.add((Node.Text) values.primary());
            }
            default -> observe();
        }
    }

    private int arrow() {
        return Math.max(tokens.find("->"), tokens.find("<->"));
    }

    private void function() {
        declared = tokens.peek().text();
        Token name = tokens.name("a name");
        Token open = tokens.peek();
        tokens.expect("(", "`(`, as in `function hill(x, k) = x / (k + x)`");
        List<String> arguments = new ArrayList<>();
        do {
            Token argument = tokens.name("a name for an argument");
            if (arguments.contains(argument.text())) {
                throw new Mistake(argument.span(), "two arguments are named `" + argument.text() + "`; rename one");
            }
            arguments.add(argument.text());
        } while (tokens.accept(","));
        tokens.close(open);
        tokens.expect("=", "`=` and a value");
        Node body = values.expression();
        tokens.end();
        syntax.functions.add(new Syntax.Definition(name.text(), arguments, body, name.span()));
    }

    private Head head(String wanted) {
        Token name = tokens.name(wanted);
        return values.head(name.text(), name.span());
    }

    private Interval interval(Node from) {
        tokens.expectAfterValue("..", "`..`, as in `0 .. 10`");
        return new Interval(from, values.expression());
    }

    private void declaration(Role role) {
        declared = tokens.peek().text();
        Head head = head("a name");
        tokens.expect("=", tokens.peek().isName() ? "`=` (a name with spaces goes in back-quotes)" : "`=` and a value");
        Node value = values.expression();
        if (role != Role.PARAM && (tokens.peek().is("in") || tokens.peek().is("~"))) {
            throw new Mistake(
                    tokens.peek().span(),
                    "only a parameter has a range or a prior; declare one with `param` and use it here");
        }
        Interval range = tokens.accept("in") ? interval(values.expression()) : null;
        Node.Call prior = tokens.accept("~") ? law("a prior, such as `lognormal(0.5, 1)`") : null;
        if (range == null && tokens.accept("in")) {
            range = interval(values.expression());
        }
        if (tokens.peek().is(",") && tokens.peek(2).is("=")) {
            syntax.broken.add(tokens.peek(1).text());
            throw new Mistake(tokens.peek().span(), "declare each name on a line of its own");
        }
        tokens.end();
        syntax.declarations.add(new Syntax.Declaration(role, head, value, range, prior));
    }

    private Node.Call law(String wanted) {
        if (!tokens.peek().isName() || !tokens.peek(1).is("(") || tokens.peek().is("sum")) {
            throw tokens.unexpected(wanted);
        }
        return (Node.Call) values.primary();
    }

    private void dimension() {
        declared = tokens.peek().text();
        Token name = tokens.name("a name");
        tokens.expect("=", "`=`, as in `dim age = child, adult`");
        List<Node> labels = new ArrayList<>();
        Interval range = null;
        if (tokens.find("..") >= 0) {
            range = interval(values.expression());
        } else {
            do {
                labels.add(values.expression());
            } while (tokens.accept(","));
            if (tokens.peek().isName()) {
                throw tokens.unexpected("`,` between labels (one with spaces or signs goes in back-quotes)");
            }
            // Brackets let a long list go on over several lines.
            if (labels.size() == 1 && labels.get(0) instanceof Node.Array array) {
                labels = array.parts();
            }
        }
        tokens.end();
        syntax.dimensions.add(new Syntax.Dimension(name.text(), labels, range, name.span()));
    }

    private void flow() {
        Span first = tokens.peek().span();
        Head head = new Head("", List.of(), List.of(), first);
        int colon = tokens.find(":");
        if (colon >= 0 && (colon < arrow() || arrow() < 0)) {
            declared = tokens.peek().text();
            head = tokens.peek().is("[") ? values.head("", first) : head("the transition's name");
            tokens.expect(":", "`:` (a name with spaces goes in back-quotes)");
        }
        List<Member> left = side();
        boolean reversible = tokens.accept("<->");
        if (!reversible) {
            tokens.expect("->", "`->`");
        }
        List<Member> right = side();
        Span span = tokens.since(first);
        if (atDelay()) {
            if (reversible) {
                throw new Mistake(tokens.peek().span(), "a delay goes one way; write `->`");
            }
            tokens.next();
            Node.Call delay = law("`erlang(mean, stages)`");
            if (!delay.name().equals("erlang") || delay.parts().size() != 2) {
                throw new Mistake(
                        delay.span(), "a delay is written `after erlang(mean, stages)`, as in `erlang(5, 3)`");
            }
            syntax.flows.add(new Syntax.Flow(
                    head, left, right, delay.parts().get(0), delay.parts().get(1), false, null, span));
        } else {
            tokens.expect("@", "`@` and a rate, as in `I -> R @ gamma * I`");
            Node rate = values.expression();
            Node backward = reversible && tokens.accept(",") ? values.expression() : null;
            if (backward != null) {
                Calls.refuseDecimalComma(List.of(rate, backward), source);
            }
            syntax.flows.add(new Syntax.Flow(head, left, right, rate, null, reversible, backward, span));
        }
    }

    /** A state may be named {@code after} too. */
    private boolean atDelay() {
        Token next = tokens.peek(1);
        return tokens.peek().is("after") && (next.isName() && !next.is("after") || next.kind() == Kind.NUMBER);
    }

    private boolean atSideEnd() {
        return tokens.peek().is("->")
                || tokens.peek().is("<->")
                || tokens.peek().is("@")
                || tokens.peek().kind() == Kind.END
                || atDelay();
    }

    private List<Member> side() {
        List<Member> members = new ArrayList<>();
        if (tokens.accept("∅") || atSideEnd()) {
            return members;
        }
        do {
            Token first = tokens.peek();
            if (first.kind() == Kind.NUMBER && first.text().contains("e+")) {
                throw new Mistake(first.span(), "this reads as one number; put spaces around the `+`");
            }
            if (!first.isName() && !first.is("(") && first.kind() != Kind.NUMBER) {
                throw tokens.unexpected("a state");
            }
            Node node = values.primary();
            if (members.isEmpty() && first.text().equals("0") && node instanceof Node.Literal && atSideEnd()) {
                return members;
            }
            Node coefficient = null;
            if (tokens.accept("*") || tokens.peek().isName() && !atDelay()) {
                coefficient = node;
                node = values.primary();
            }
            if (!(node instanceof Node.Ref state)) {
                throw tokens.peek().is(",")
                        ? tokens.unexpected("a state")
                        : new Mistake(
                                node.span(), "expected a state; each side of a transition is empty or like `A + 2 B`");
            }
            members.add(new Member(coefficient, state));
        } while (tokens.accept("+"));
        return members;
    }

    private void equation() {
        Token first = tokens.peek();
        int slash = tokens.find("/");
        if (first.kind() != Kind.WORD || !first.text().startsWith("d") || slash < 0 || tokens.find("=") < slash) {
            throw unknownStatement(first);
        }
        tokens.next();
        Head target = first.is("d")
                ? head("a state, as in `dX/dt`")
                : values.head(first.text().substring(1), first.span());
        tokens.expect("/", "`/dt`");
        tokens.expect("dt", "`dt`");
        tokens.expect("=", "`=`");
        syntax.equations.add(new Assignment(target, values.expression()));
    }

    private Mistake unknownStatement(Token first) {
        Token second = tokens.peek(1);
        if (!first.isName()) {
            return tokens.unexpected(
                    "a statement" + (first.kind() == Kind.SYMBOL ? " (a line goes on only inside brackets)" : ""));
        }
        String name = first.text();
        declared = second.isName() ? second.text() : name;
        if (second.is("'")) {
            return new Mistake(second.span(), "a rate of change is written `d" + name + "/dt = ...`");
        }
        if (second.is("=")
                || second.is("[") && tokens.find("=") >= 0
                || second.is("<") && tokens.peek(2).is("-")) {
            return new Mistake(
                    first.span(),
                    "say what `" + name + "` is: write `param " + name + " = ...`, or start with `state` or `let`");
        }
        for (int ahead = 0; tokens.peek(ahead).kind() != Kind.END; ahead++) {
            if (tokens.peek(ahead).kind() == Kind.BAD
                    && tokens.peek(ahead).text().startsWith("a transition")) {
                return new Mistake(tokens.peek(ahead).span(), tokens.peek(ahead).text());
            }
        }
        String meant = name.toLowerCase(Locale.ROOT).startsWith("par") ? "param" : Spelling.closest(name, KEYWORDS);
        return new Mistake(
                first.span(),
                "unknown statement `" + name + "`; "
                        + (meant != null
                                ? "did you mean `" + meant + "`?"
                                : "a line is a transition such as `S -> I @ rate`, or starts with one of "
                                        + String.join(", ", KEYWORDS) + " or dX/dt"));
    }

    private void trigger(Event.Kind kind, Token keyword) {
        Head head = values.head("", keyword.span());
        if (kind == Event.Kind.AT && tokens.peek().is("t") && tokens.peek(1).is("=")) {
            throw new Mistake(tokens.peek().span(), "give the time alone, as in `at 10: beta = 0.1`");
        }
        Node trigger = values.expression();
        Node from = kind == Event.Kind.EVERY && tokens.accept("from") ? values.expression() : null;
        Syntax.Options options = EventOptions.read(kind, tokens, values);
        String wanted = "`:` and what to set, as in `at 10: beta = 0.1`";
        if (tokens.find(":") < 0) {
            throw tokens.unexpected(wanted);
        }
        tokens.expectAfterValue(":", wanted);
        List<Assignment> assignments = new ArrayList<>();
        do {
            Head target = head("a state or a parameter to set");
            tokens.expect("=", "`=` and the new value");
            assignments.add(new Assignment(target, values.expression()));
        } while (tokens.accept(","));
        syntax.triggers.add(new Syntax.Trigger(kind, head, trigger, from, assignments, options));
    }

    private void observe() {
        Head column = head("the name of a data column");
        boolean exact = tokens.accept("=");
        if (!exact) {
            tokens.expect("~", "`~` or `=` (a name with spaces goes in back-quotes)");
        }
        Node law = exact ? values.expression() : law("a distribution, such as `poisson(I)`");
        syntax.observations.add(new Syntax.Observe(column, exact, law));
    }
}
