package org.eyam.internal.language.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.language.parse.Statements.Assignment;
import org.eyam.internal.language.parse.Statements.Head;
import org.eyam.internal.language.parse.Statements.Interval;
import org.eyam.internal.language.parse.Statements.Role;
import org.eyam.internal.language.parse.Token.Kind;
import org.eyam.internal.model.Event;
import org.eyam.internal.text.Spelling;

/** Reads statements. Keywords are not reserved: a statement with an arrow is a transition, whatever it starts with. */
public final class StatementParser {
    public static final List<String> KEYWORDS = List.of(
            "param",
            "state",
            "let",
            "function",
            "dim",
            "input",
            "noise",
            "at",
            "every",
            "when",
            "stop",
            "time",
            "calendar",
            "data",
            "observe",
            "scenario");

    private static final String DISTRIBUTION = "a distribution, such as `poisson(I)`";

    /** These came after the first release, so a model may begin a transition with one as a coefficient. */
    private static final List<String> NEWER_KEYWORDS = List.of("calendar", "noise", "scenario");

    private final SourceText source;
    private final Statements syntax;
    private final TokenCursor tokens;
    private final ExpressionParser values;
    private String declared = "";

    private StatementParser(SourceText source, Statements syntax, List<Token> statement) {
        this.source = source;
        this.syntax = syntax;
        this.tokens = new TokenCursor(statement);
        this.values = new ExpressionParser(tokens);
    }

    /** The statements that can be read; the others are reported to the source. */
    public static Statements model(SourceText source) {
        Statements syntax = new Statements();
        List<List<Token>> statements = Lexer.statements(source);
        ForeignStatements foreign = null;
        for (List<Token> statement : statements) {
            StatementParser parser = new StatementParser(source, syntax, statement);
            try {
                parser.statement();
                parser.tokens.end();
            } catch (SourceError error) {
                foreign = foreign != null ? foreign : new ForeignStatements(source, statements, syntax.broken);
                source.report(foreign.explain(source, statement, error));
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
    public static SyntaxNode expression(SourceText source) {
        List<List<Token>> statements = Lexer.statements(source);
        if (statements.size() != 1) {
            Span span = statements.isEmpty()
                    ? new Span(0, 0)
                    : statements.get(1).get(0).span();
            throw new SourceError(span, "expected one expression, such as `S + I` or `1/7`");
        }
        TokenCursor tokens = new TokenCursor(statements.get(0));
        try {
            SyntaxNode node = new ExpressionParser(tokens).expression();
            tokens.end();
            return node;
        } catch (SourceError error) {
            throw ForeignExpressions.explain(Phrase.of(source, statements.get(0)), error);
        }
    }

    private void statement() {
        Token first = tokens.peek();
        // `dim/dt` is the equation of a state `im`.
        boolean keyword = first.kind() == Kind.WORD
                && KEYWORDS.contains(first.text())
                && !tokens.peek(1).is("/");
        if (TransitionParser.isTransition(tokens)
                && !(keyword && tokens.peek(1).isName() && !NEWER_KEYWORDS.contains(first.text()))) {
            declared = TransitionParser.isNamed(tokens) ? first.text() : "";
            syntax.transitions.add(new TransitionParser(source, tokens, values).transition());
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
            case "noise" -> declaration(Role.NOISE);
            case "function" -> function();
            case "dim" -> dimension();
            case "at" -> event(Event.Kind.AT, first);
            case "every" -> event(Event.Kind.EVERY, first);
            case "when" -> event(Event.Kind.WHEN, first);
            case "stop" -> {
                tokens.expect("when", "`when`, as in `stop when I == 0`");
                syntax.stops.add(new Statements.Stop(values.expression()));
            }
            case "time" -> syntax.times.add(interval(values.expression()));
            case "data" -> {
                if (tokens.peek().kind() != Kind.STRING) {
                    throw tokens.unexpected("a file's name in quotes, as in `data \"cases.csv\"`");
                }
                SyntaxNode.Text file = (SyntaxNode.Text) values.primary();
                List<SyntaxNode> options = new ArrayList<>();
                while (tokens.accept(",")) {
                    options.add(values.option());
                }
                syntax.data.add(new Statements.DataLine(file, options));
            }
            case "calendar" -> calendar();
            case "scenario" -> scenario();
            default -> observe();
        }
    }

    private void calendar() {
        if (tokens.peek().kind() != Kind.STRING) {
            throw tokens.unexpected("the date of time 0 in quotes, as in `calendar \"2020-02-24\"`");
        }
        SyntaxNode.Text start = (SyntaxNode.Text) values.primary();
        start.date();
        String unit = "";
        if (tokens.accept(",")) {
            if (tokens.accept("unit")) {
                tokens.expect("=", "`=`");
            }
            Token word = tokens.name("a unit, such as `week`");
            unit = word.text();
            if (!ReadingOption.UNIT.choices().contains(unit)) {
                throw new SourceError(
                        word.span(),
                        "`" + unit + "` is no unit of time" + Spelling.hint(unit, ReadingOption.UNIT.choices()));
            }
        }
        syntax.calendars.add(new Statements.CalendarLine(start, unit));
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
                throw new SourceError(argument.span(), "two arguments are named `" + argument.text() + "`; rename one");
            }
            arguments.add(argument.text());
        } while (tokens.accept(","));
        tokens.close(open);
        tokens.expect("=", "`=` and a value");
        SyntaxNode body = values.expression();
        tokens.end();
        syntax.functions.add(new Statements.FunctionLine(name.text(), arguments, body, name.span()));
    }

    private Head head(String wanted) {
        Token name = tokens.name(wanted);
        return values.head(name.text(), name.span());
    }

    private Interval interval(SyntaxNode from) {
        tokens.expectAfterValue("..", "`..`, as in `0 .. 10`");
        return new Interval(from, values.expression());
    }

    private void declaration(Role role) {
        declared = tokens.peek().text();
        Head head = head("a name");
        if (role == Role.NOISE || role == Role.STATE && tokens.peek().is("~")) {
            Span tilde = tokens.peek().span();
            tokens.expect("~", "`~`, as in `noise w ~ gamma(sigma)`");
            SyntaxNode from = tokens.peek().is("[")
                    ? values.primary()
                    : distribution(role == Role.NOISE ? "`gamma(sigma)` or `normal(sigma)`" : DISTRIBUTION);
            tokens.end();
            syntax.declarations.add(new Statements.Declaration(role, head, from, tilde, null, null));
            return;
        }
        tokens.expect("=", tokens.peek().isName() ? "`=` (a name with spaces goes in back-quotes)" : "`=` and a value");
        SyntaxNode value = values.expression();
        if (role != Role.PARAM && (tokens.peek().is("in") || tokens.peek().is("~"))) {
            throw new SourceError(
                    tokens.peek().span(),
                    "only a parameter has a range or a prior; declare one with `param` and use it here"
                            + (role == Role.STATE ? ", or draw the start, as in `state I ~ poisson(10)`" : ""));
        }
        Interval range = tokens.accept("in") ? interval(values.expression()) : null;
        SyntaxNode.Call prior = tokens.accept("~") ? distribution("a prior, such as `lognormal(0.5, 1)`") : null;
        if (range == null && tokens.accept("in")) {
            range = interval(values.expression());
        }
        if (tokens.peek().is(",") && tokens.peek(2).is("=")) {
            syntax.broken.add(tokens.peek(1).text());
            throw new SourceError(tokens.peek().span(), "declare each name on a line of its own");
        }
        tokens.end();
        syntax.declarations.add(new Statements.Declaration(role, head, value, null, range, prior));
    }

    private SyntaxNode.Call distribution(String wanted) {
        if (!tokens.peek().isName() || !tokens.peek(1).is("(") || tokens.peek().is("sum")) {
            throw tokens.unexpected(wanted);
        }
        return (SyntaxNode.Call) values.primary();
    }

    private void dimension() {
        declared = tokens.peek().text();
        Token name = tokens.name("a name");
        tokens.expect("=", "`=`, as in `dim age = child, adult`");
        List<SyntaxNode> labels = new ArrayList<>();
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
            if (labels.size() == 1 && labels.get(0) instanceof SyntaxNode.Array array) {
                labels = array.parts();
            }
        }
        tokens.end();
        syntax.dimensions.add(new Statements.Dimension(name.text(), labels, range, name.span()));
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
        syntax.equations.add(new Assignment(target, values.expression(), false));
    }

    private SourceError unknownStatement(Token first) {
        Token second = tokens.peek(1);
        if (!first.isName()) {
            return tokens.unexpected(
                    "a statement" + (first.kind() == Kind.SYMBOL ? " (a line goes on only inside brackets)" : ""));
        }
        String name = first.text();
        declared = second.isName() ? second.text() : name;
        if (second.is("'")) {
            return new SourceError(second.span(), "a rate of change is written `d" + name + "/dt = ...`");
        }
        for (int ahead = 0; tokens.peek(ahead).kind() != Kind.END; ahead++) {
            if (tokens.peek(ahead).kind() == Kind.BAD
                    && tokens.peek(ahead).text().startsWith("a transition")) {
                return new SourceError(
                        tokens.peek(ahead).span(), tokens.peek(ahead).text());
            }
        }
        String meant = name.toLowerCase(Locale.ROOT).startsWith("par") ? "param" : Spelling.closest(name, KEYWORDS);
        return new SourceError(
                first.span(),
                "unknown statement `" + name + "`; "
                        + (meant != null
                                ? "did you mean `" + meant + "`?"
                                : "a line is a transition such as `S -> I @ rate`, or starts with one of "
                                        + String.join(", ", KEYWORDS) + " or dX/dt"));
    }

    private void event(Event.Kind kind, Token keyword) {
        Head head = values.head("", keyword.span());
        if (kind == Event.Kind.AT && tokens.peek().is("t") && tokens.peek(1).is("=")) {
            throw new SourceError(tokens.peek().span(), "give the time alone, as in `at 10: beta = 0.1`");
        }
        SyntaxNode trigger = values.expression();
        SyntaxNode from = kind == Event.Kind.EVERY && tokens.accept("from") ? values.expression() : null;
        Statements.Options options = EventClauseParser.read(kind, tokens, values);
        List<Assignment> assignments = assignments("at 10: beta = 0.1");
        syntax.events.add(new Statements.EventLine(kind, head, trigger, from, assignments, options));
    }

    private void scenario() {
        Token name = tokens.name("a name, as in `scenario lockdown from 30: beta = beta / 2`");
        SyntaxNode from = tokens.accept("from") ? values.expression() : null;
        List<Assignment> assignments = assignments("scenario " + name.text() + " from 30: beta = beta / 2");
        syntax.scenarios.add(new Statements.ScenarioLine(name.text(), name.span(), from, assignments));
    }

    private List<Assignment> assignments(String example) {
        String wanted = "`:` and what to set, as in `" + example + "`";
        if (tokens.find(":") < 0) {
            throw tokens.unexpected(wanted);
        }
        tokens.expectAfterValue(":", wanted);
        List<Assignment> assignments = new ArrayList<>();
        do {
            Head target = head("a state or a parameter to set");
            boolean drawn = tokens.accept("~");
            if (!drawn) {
                tokens.expect("=", "`=` and the new value");
            }
            assignments.add(new Assignment(target, drawn ? distribution(DISTRIBUTION) : values.expression(), drawn));
        } while (tokens.accept(","));
        return assignments;
    }

    private void observe() {
        // A column may be named `at`, but its line has no colon.
        boolean inline = tokens.find(":") >= 0
                && (tokens.peek().is("at") || tokens.peek().is("["));
        Head column = inline ? singleHead() : head("the name of a data column");
        Statements.Single single = inline ? single() : null;
        boolean exact = tokens.accept("=");
        if (!exact) {
            tokens.expect(
                    "~",
                    inline || column.name().equals("at")
                            ? "a line such as `observe at 97: 83 ~ binomial(775, R / N)`"
                            : "`~` or `=` (a name with spaces goes in back-quotes)");
        }
        SyntaxNode distribution = exact ? values.expression() : distribution(DISTRIBUTION);
        syntax.observations.add(new Statements.ObserveLine(column, exact, distribution, single));
    }

    /** The strata may come before {@code at} or after it. */
    private Head singleHead() {
        Span keyword = tokens.peek(-1).span();
        boolean after = tokens.accept("at");
        Head head = values.head("", keyword);
        if (!after) {
            tokens.expect(
                    "at", "`at`, as in `observe[a in age] at 97: positive[a] ~ binomial(tested[a], R[a] / N[a])`");
        }
        return head;
    }

    private Statements.Single single() {
        SyntaxNode time = values.expression();
        tokens.expectAfterValue(":", "`:` and the value that was observed");
        return new Statements.Single(time, values.expression());
    }
}
