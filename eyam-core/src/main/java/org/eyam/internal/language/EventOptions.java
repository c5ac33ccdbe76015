package org.eyam.internal.language;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Rewriter;

/** The clauses that may follow the condition of a {@code when}. */
final class EventOptions {
    private static final List<String> WORDS = List.of("after", "priority", "from", "cancellable", "trigger");

    private EventOptions() {}

    /** Reads them in any order, with or without commas. */
    static Syntax.Options read(Event.Kind kind, Tokens tokens, ExpressionParser values) {
        Set<String> given = new HashSet<>();
        Node delay = null;
        Node priority = null;
        while (isClause(tokens.peek())
                || tokens.peek().is(",") && tokens.peek(1).isName() && tokens.find(":") >= 0) {
            tokens.accept(",");
            if (!isClause(tokens.peek())) {
                throw tokens.unexpected("`after`, `priority`, `from start`, `cancellable` or `trigger values`");
            }
            Token word = tokens.next();
            if (kind != Event.Kind.WHEN) {
                throw new Mistake(
                        word.span(), "`" + word.text() + "` goes with a condition here, as in `when t >= 10`");
            }
            if (!given.add(word.text())) {
                throw new Mistake(word.span(), "`" + word.text() + "` is given twice; remove one");
            }
            switch (word.text()) {
                case "after" -> delay = values.expression();
                case "priority" -> priority = values.expression();
                case "from" -> tokens.expect("start", "`start`, as in `when I > 0, from start`");
                case "trigger" -> tokens.expect("values", "`values`, as in `when I > 0, after 2, trigger values`");
                default -> {}
            }
        }
        return new Syntax.Options(
                delay, priority, given.contains("from"), given.contains("cancellable"), given.contains("trigger"));
    }

    private static boolean isClause(Token token) {
        return token.kind() == Token.Kind.WORD && WORDS.contains(token.text());
    }

    static Event.Options resolve(Syntax.Options options, Resolver resolver, Scope scope) {
        Node delay = options.delay();
        Node priority = options.priority();
        return new Event.Options(
                delay == null ? null : resolver.resolve(delay, scope, Use.states("a delay")),
                priority == null ? null : resolver.resolve(priority, scope, Use.states("a priority")),
                options.fromStart(),
                options.cancellable(),
                options.triggerValues());
    }

    static Event.Options rewritten(Event.Options options, Rewriter rewriter) {
        Expr delay = options.delay();
        Expr priority = options.priority();
        return new Event.Options(
                delay == null ? null : rewriter.apply(delay),
                priority == null ? null : rewriter.apply(priority),
                options.fromStart(),
                options.cancellable(),
                options.triggerValues());
    }
}
