package org.eyam.internal.language;

import java.util.List;
import java.util.Locale;
import org.eyam.error.InputException;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.expand.ExpressionContext;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.StatementParser;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.model.Measure;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads the text of a {@code --measure}. */
final class MeasureReader {
    private static final List<String> MEASURES =
            List.of("final", "max", "min", "time_of_max", "average", "first_time", "time_in", "total");

    private MeasureReader() {}

    static Measure read(ParsedModel model, String text) {
        if (model.isUndefinedName(text, "r0")) {
            return new Measure(text, Measure.Kind.R0, Expr.ZERO);
        }
        SourceText other = new SourceText("--measure", text);
        try {
            SyntaxNode node = StatementParser.expression(other);
            if (!(node instanceof SyntaxNode.Call call)
                    || !MEASURES.contains(call.name())
                    || call.parts().size() != 1) {
                String meant = node instanceof SyntaxNode.Call call && !MEASURES.contains(call.name())
                        ? Spelling.closest(call.name(), MEASURES)
                        : null;
                Expr plain = plainMeasure(model, text, node instanceof SyntaxNode.Call);
                if (plain != null && plain.isConstant()) {
                    return new Measure(text, Measure.Kind.PARAMETERS, plain);
                }
                throw new SourceError(
                        node.span(),
                        meant != null
                                ? "unknown measure; did you mean `" + meant + "`?"
                                : "a measure is one of " + Spelling.list(MEASURES)
                                        + " around one expression, as in `max(I)`; or else `r0`, or an expression of parameters");
            }
            Measure.Kind kind = Measure.Kind.valueOf(call.name().toUpperCase(Locale.ROOT));
            if (kind == Measure.Kind.TOTAL) {
                model.names.transition(call);
                return new Measure(
                        text,
                        kind,
                        model.resolve(
                                new SyntaxNode.Call("count", call.parts(), call.span()), other, ExpressionContext.ANY));
            }
            return new Measure(
                    text,
                    kind,
                    model.resolve(
                            call.parts().get(0), other, ExpressionContext.states("a measure other than `total`")));
        } catch (SourceError error) {
            throw new InputException(other.place(error.span), error.text);
        }
    }

    /** @param call whether it may be a misspelt measure, whose own message is then more use than that of an expression */
    private static @Nullable Expr plainMeasure(ParsedModel model, String text, boolean call) {
        try {
            return model.expression(text, "--measure");
        } catch (InputException unreadable) {
            if (call) {
                return null;
            }
            throw unreadable;
        }
    }
}
