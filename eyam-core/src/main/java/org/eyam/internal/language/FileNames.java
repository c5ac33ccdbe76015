package org.eyam.internal.language;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Rewrites the names of files in a model's text, and leaves the rest as it is. */
public final class FileNames {
    private FileNames() {}

    /**
     * @param renamed gives each file's new name
     * @param data the name for the {@code data} line, which is added if there is none; null to rename it like the rest
     */
    public static String rewrite(String text, UnaryOperator<String> renamed, @Nullable String data) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        boolean hasData = false;
        for (List<Token> statement : Lexer.statements(new Source("model", text))) {
            for (int k = 1; k < statement.size(); k++) {
                Token token = statement.get(k);
                boolean isData = k == 1 && statement.get(0).is("data");
                boolean isTable = k > 1
                        && statement.get(k - 1).is("(")
                        && (statement.get(k - 2).is("series")
                                || statement.get(k - 2).is("table"));
                if (token.kind() != Token.Kind.STRING || !(isData || isTable)) {
                    continue;
                }
                hasData |= isData;
                String old = token.text().replace('\\', '/');
                String name = isData && data != null ? data : renamed.apply(old);
                if (!name.equals(old)) {
                    out.append(text, copied, token.span().from()).append(quoted(name));
                    copied = token.span().to();
                }
            }
        }
        out.append(text, copied, text.length());
        if (data != null && !hasData) {
            String end = text.contains("\r\n") ? "\r\n" : "\n";
            out.append(text.endsWith("\n") ? "" : end)
                    .append("data ")
                    .append(quoted(data))
                    .append(end);
        }
        return out.toString();
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
