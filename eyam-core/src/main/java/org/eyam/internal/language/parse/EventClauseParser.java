package org.eyam.internal.language.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.internal.model.Event;

/** Reads the clauses that may follow the condition of a {@code when}. */
final class EventClauseParser {
    private static final List<String> WORDS = List.of("after", "priority", "from", "cancellable", "trigger", "once");

    private EventClauseParser() {}

    /** Reads them in any order, with or without commas. */
    static Statements.Options read(Event.Kind kind, TokenCursor tokens, ExpressionParser values) {
        Set<String> given = new HashSet<>();
        SyntaxNode delay = null;
        SyntaxNode priority = null;
        while (isClause(tokens.peek())
                || tokens.peek().is(",") && tokens.peek(1).isName() && tokens.find(":") >= 0) {
            tokens.accept(",");
            if (!isClause(tokens.peek())) {
                throw tokens.unexpected("`once`, `after`, `priority`, `from start`, `cancellable` or `trigger values`");
            }
            Token word = tokens.next();
            if (kind != Event.Kind.WHEN) {
                throw new SourceError(
                        word.span(), "`" + word.text() + "` goes with a condition here, as in `when t >= 10`");
            }
            if (!given.add(word.text())) {
                throw new SourceError(word.span(), "`" + word.text() + "` is given twice; remove one");
            }
            switch (word.text()) {
                case "after" -> delay = values.expression();
                case "priority" -> priority = values.expression();
                case "from" -> tokens.expect("start", "`start`, as in `when I > 0, from start`");
                case "trigger" -> tokens.expect("values", "`values`, as in `when I > 0, after 2, trigger values`");
                default -> {}
            }
        }
        return new Statements.Options(
                delay,
                priority,
                given.contains("from"),
                given.contains("cancellable"),
                given.contains("trigger"),
                given.contains("once"));
    }

    private static boolean isClause(Token token) {
        return token.kind() == Token.Kind.WORD && WORDS.contains(token.text());
    }
}
