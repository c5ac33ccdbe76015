package org.eyam.internal.language.parse;

import java.util.List;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.text.Numbers;

/** An expression as it is written. */
public sealed interface SyntaxNode {
    Span span();

    /** The expressions directly inside it. */
    default List<SyntaxNode> parts() {
        return List.of();
    }

    record Literal(double value, Span span) implements SyntaxNode {}

    /** A file's name, a column or a label, in quotes. */
    record Text(String text, Span span) implements SyntaxNode {
        /** The date that it spells. */
        public double date() {
            double date = Dates.parse(text);
            if (Double.isNaN(date)) {
                throw new SourceError(span, "\"" + text + "\" is not a date; write it as \"2020-03-09\"");
            }
            return date;
        }
    }

    /** A name, with its indices if it has any. */
    record Ref(String name, List<SyntaxNode> parts, Span span) implements SyntaxNode {}

    record Call(String name, List<SyntaxNode> parts, Span span) implements SyntaxNode {}

    /** The time, a sign, {@code not}, a power or a comparison. */
    record Apply(Operator op, List<SyntaxNode> parts, Span span) implements SyntaxNode {}

    /** Operands with operators of one precedence between them, or a single one in brackets. */
    record Chain(List<SyntaxNode> parts, List<Operator> ops, Span span) implements SyntaxNode {}

    record Sum(Statements.Head head, SyntaxNode body, Span span) implements SyntaxNode {}

    /** A reading option, as in {@code unit = week}; a flag has the value {@code true}. */
    record Option(String name, String value, Span span) implements SyntaxNode {}

    record Array(List<SyntaxNode> parts, Span span) implements SyntaxNode {}

    /** The name that a node consists of, or else an empty text. */
    static String bareName(SyntaxNode node) {
        return node instanceof Ref ref && ref.parts().isEmpty() ? ref.name() : "";
    }

    /** The label that a name, a number or a quoted text spells, or else an empty text. */
    static String label(SyntaxNode node) {
        if (node instanceof Literal literal) {
            return Numbers.exact(literal.value());
        }
        return node instanceof Text text ? text.text() : bareName(node);
    }
}
