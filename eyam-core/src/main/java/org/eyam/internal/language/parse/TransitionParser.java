package org.eyam.internal.language.parse;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.distribution.Distributions;
import org.eyam.internal.language.parse.Statements.Head;
import org.eyam.internal.language.parse.Statements.Participant;
import org.eyam.internal.language.parse.Token.Kind;

/** Reads one transition. */
final class TransitionParser {
    private final SourceText source;
    private final TokenCursor tokens;
    private final ExpressionParser values;

    TransitionParser(SourceText source, TokenCursor tokens, ExpressionParser values) {
        this.source = source;
        this.tokens = tokens;
        this.values = values;
    }

    static boolean isTransition(TokenCursor tokens) {
        return arrow(tokens) >= 0 || tokens.find("@") >= 0;
    }

    /** Whether a name or strata come before its sides. */
    static boolean isNamed(TokenCursor tokens) {
        int colon = tokens.find(":");
        return colon >= 0 && (colon < arrow(tokens) || arrow(tokens) < 0);
    }

    private static int arrow(TokenCursor tokens) {
        return Math.max(tokens.find("->"), tokens.find("<->"));
    }

    Statements.TransitionLine transition() {
        Span first = tokens.peek().span();
        Head head = new Head("", List.of(), List.of(), first);
        if (isNamed(tokens)) {
            head = values.head(
                    tokens.peek().is("[")
                            ? ""
                            : tokens.name("the transition's name").text(),
                    first);
            tokens.expect(":", "`:` (a name with spaces goes in back-quotes)");
        }
        List<Participant> left = side();
        boolean reversible = tokens.accept("<->");
        if (!reversible) {
            tokens.expect("->", "`->`");
        }
        List<Participant> right = side();
        Span span = tokens.since(first);
        if (atDelay()) {
            if (reversible) {
                throw new SourceError(tokens.peek().span(), "a delay goes one way; write `->`");
            }
            tokens.next();
            List<SyntaxNode> delay = delay();
            return new Statements.TransitionLine(
                    head, left, right, delay.get(0), true, delay.size() > 1 ? delay.get(1) : null, false, null, span);
        }
        tokens.expect("@", "`@` and a rate, as in `I -> R @ gamma * I`");
        SyntaxNode rate = values.expression();
        SyntaxNode backward = reversible && tokens.accept(",") ? values.expression() : null;
        if (backward != null) {
            DecimalCommas.refuse(List.of(rate, backward), source);
        }
        return new Statements.TransitionLine(head, left, right, rate, false, null, reversible, backward, span);
    }

    /** The length of a fixed stay, or the mean and the stages of an Erlang delay. */
    private List<SyntaxNode> delay() {
        SyntaxNode delay = values.expression();
        if (!(delay instanceof SyntaxNode.Call call)) {
            return List.of(delay);
        }
        boolean erlang = call.name().equals("erlang");
        if (erlang ? call.parts().size() != 2 : Distributions.names().contains(call.name())) {
            throw new SourceError(
                    call.span(),
                    "a delay is written `after erlang(mean, stages)`, as in `erlang(5, 3)`, or as a fixed stay, as in `after 5`");
        }
        return erlang ? call.parts() : List.of(delay);
    }

    /** A state may be named {@code after} too. */
    private boolean atDelay() {
        Token next = tokens.peek(1);
        return tokens.peek().is("after")
                && (next.isName() && !next.is("after") || next.kind() == Kind.NUMBER || next.is("("));
    }

    private boolean atSideEnd() {
        return tokens.peek().is("->")
                || tokens.peek().is("<->")
                || tokens.peek().is("@")
                || tokens.peek().kind() == Kind.END
                || atDelay();
    }

    private List<Participant> side() {
        List<Participant> members = new ArrayList<>();
        if (tokens.accept("∅") || atSideEnd()) {
            return members;
        }
        do {
            Token first = tokens.peek();
            if (first.kind() == Kind.NUMBER && first.text().contains("e+")) {
                throw new SourceError(first.span(), "this reads as one number; put spaces around the `+`");
            }
            if (!first.isName() && !first.is("(") && first.kind() != Kind.NUMBER) {
                throw tokens.unexpected("a state");
            }
            SyntaxNode node = values.primary();
            if (members.isEmpty() && first.text().equals("0") && node instanceof SyntaxNode.Literal && atSideEnd()) {
                return members;
            }
            SyntaxNode coefficient = null;
            if (tokens.accept("*") || tokens.peek().isName() && !atDelay()) {
                coefficient = node;
                node = values.primary();
            }
            if (!(node instanceof SyntaxNode.Ref state)) {
                throw tokens.peek().is(",")
                        ? tokens.unexpected("a state")
                        : new SourceError(
                                node.span(), "expected a state; each side of a transition is empty or like `A + 2 B`");
            }
            members.add(new Participant(coefficient, state));
        } while (tokens.accept("+"));
        return members;
    }
}
