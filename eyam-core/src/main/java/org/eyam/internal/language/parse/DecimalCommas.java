package org.eyam.internal.language.parse;

import java.util.List;

/** Explains a list that is too long because a number in it has a decimal comma. */
public final class DecimalCommas {
    private DecimalCommas() {}

    /** In a list that is too long and spaces its other commas, a comma between two digits is a decimal one. */
    public static void refuse(List<SyntaxNode> items, SourceText source) {
        String text = source.text;
        int tight = -1;
        boolean spaced = items.size() == 2;
        for (int i = items.size() - 1; i > 0; i--) {
            int comma = items.get(i - 1).span().to();
            if (items.get(i).span().from() > comma + 1) {
                spaced = true;
            } else if (Characters.isDigit(text.charAt(comma - 1)) && Characters.isDigit(text.charAt(comma + 1))) {
                tight = comma;
            }
        }
        if (tight >= 0 && spaced) {
            int from = tight;
            int to = tight + 1;
            while (Characters.isDigit(text.charAt(from - 1))) {
                from--;
            }
            while (to < text.length() && Characters.isDigit(text.charAt(to))) {
                to++;
            }
            if (!Characters.startsName(text.charAt(from - 1))) {
                throw TokenCursor.decimalComma(
                        new Span(tight, tight + 1), text.substring(from, tight), text.substring(tight + 1, to));
            }
        }
    }
}
