package org.eyam.internal.language;

import java.util.List;
import org.eyam.internal.model.Op;
import org.eyam.internal.text.Numbers;

/** An expression as it is written. */
sealed interface Node {
    Span span();

    /** The expressions directly inside it. */
    default List<Node> parts() {
        return List.of();
    }

    record Literal(double value, Span span) implements Node {}

    /** A file's name, a column or a label, in quotes. */
    record Text(String text, Span span) implements Node {}

    /** A name, with its indices if it has any. */
    record Ref(String name, List<Node> parts, Span span) implements Node {}

    record Call(String name, List<Node> parts, Span span) implements Node {}

    /** The time, a sign, {@code not}, a power or a comparison. */
    record Apply(Op op, List<Node> parts, Span span) implements Node {}

    /** Operands with operators of one precedence between them, or a single one in brackets. */
    record Chain(List<Node> parts, List<Op> ops, Span span) implements Node {}

    record Sum(Syntax.Head head, Node body, Span span) implements Node {}

    record Array(List<Node> parts, Span span) implements Node {}

    /** The name that a node consists of, or else an empty text. */
    static String bareName(Node node) {
        return node instanceof Ref ref && ref.parts().isEmpty() ? ref.name() : "";
    }

    /** The label that a name, a number or a quoted text spells, or else an empty text. */
    static String label(Node node) {
        if (node instanceof Literal literal) {
            return Numbers.exact(literal.value());
        }
        return node instanceof Text text ? text.text() : bareName(node);
    }
}
