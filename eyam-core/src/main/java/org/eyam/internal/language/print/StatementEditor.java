package org.eyam.internal.language.print;

import java.util.List;
import java.util.function.UnaryOperator;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.language.parse.Lexer;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.StatementParser;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.Token;
import org.jspecify.annotations.Nullable;

/** Rewrites the files and the calendar in a model's text, and leaves the rest as it is. */
public final class StatementEditor {
    private StatementEditor() {}

    /** @param renamed gives each file's new name */
    public static String withFileNames(String text, UnaryOperator<String> renamed) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (List<Token> statement : Lexer.statements(new SourceText("model", text))) {
            for (int k = 1; k < statement.size(); k++) {
                Token token = statement.get(k);
                boolean isFile = k == 1
                        ? statement.get(0).is("data")
                        : statement.get(k - 1).is("(")
                                && (statement.get(k - 2).is("series")
                                        || statement.get(k - 2).is("table"));
                String old = token.text().replace('\\', '/');
                if (token.kind() == Token.Kind.STRING
                        && isFile
                        && !renamed.apply(old).equals(old)) {
                    out.append(text, copied, token.span().from()).append(ExpressionPrinter.string(renamed.apply(old)));
                    copied = token.span().to();
                }
            }
        }
        return out.append(text, copied, text.length()).toString();
    }

    public static String withData(String text, TableFile data) {
        return with(text, "data", data.statement());
    }

    /** The file that a text's {@code data} line names. */
    public static @Nullable String dataFile(String text) {
        List<Statements.DataLine> lines = StatementParser.model(new SourceText("model", text)).data;
        return lines.isEmpty() ? null : lines.get(0).file().text();
    }

    public static String withCalendar(String text, Calendar calendar) {
        return with(text, "calendar", statement(calendar));
    }

    public static String statement(Calendar calendar) {
        return "calendar " + ExpressionPrinter.string(Dates.text(calendar.origin()))
                + (calendar.unit() == Calendar.Unit.DAY ? "" : ", " + calendar.unit());
    }

    /** With a statement in place of the one that has this keyword, or else at the end. */
    private static String with(String text, String keyword, String line) {
        for (List<Token> statement : Lexer.statements(new SourceText("model", text))) {
            if (statement.get(0).is(keyword) && statement.get(1).kind() == Token.Kind.STRING) {
                return text.substring(0, statement.get(0).span().from())
                        + line
                        + text.substring(
                                statement.get(statement.size() - 1).span().to());
            }
        }
        return appended(text, line);
    }

    public static String appended(String text, String line) {
        String end = text.contains("\r\n") ? "\r\n" : "\n";
        return text + (text.endsWith("\n") ? "" : end) + line + end;
    }
}
