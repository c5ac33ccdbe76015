package org.eyam.internal.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.eyam.error.InputException;

/** The names and labels in users' tables: how they are compared, and how messages quote them. */
public final class Headings {
    private static final int LONGEST = 60;
    private static final int LISTED = 30;

    private Headings() {}

    /** The same for texts that differ only in case, spaces, underscores, typography or the way accents are stored. */
    public static String key(String text) {
        StringBuilder key = new StringBuilder(text.length());
        boolean ascii = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            ascii &= c < 128;
            if (c > ' ' && c != '_' && !Character.isSpaceChar(c)) {
                key.append(c == '’' ? '\'' : c == '–' ? '-' : c);
            }
        }
        return (ascii ? key.toString() : Normalizer.normalize(key, Normalizer.Form.NFKC)).toLowerCase(Locale.ROOT);
    }

    /**
     * The place of the one name that is meant, or -1. An exact match comes first.
     *
     * @throws InputException if several names match equally well
     */
    public static int find(List<String> names, String wanted) {
        int found = names.indexOf(wanted);
        if (found >= 0) {
            return found;
        }
        String key = key(wanted);
        for (int i = 0; i < names.size(); i++) {
            if (key(names.get(i)).equals(key)) {
                if (found >= 0) {
                    throw new InputException(quote(wanted) + " could mean " + quote(names.get(found)) + " or "
                            + quote(names.get(i)) + "; spell it exactly as the file does");
                }
                found = i;
            }
        }
        return found;
    }

    /** In back-quotes, on one line, and cut short if it is long. */
    public static String quote(String text) {
        StringBuilder shown = new StringBuilder("`");
        for (int i = 0; i < Math.min(text.length(), LONGEST); i++) {
            shown.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
        }
        return shown.append(text.length() > LONGEST ? "...`" : "`").toString();
    }

    /** The first few names, quoted. */
    public static String list(List<String> names) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < Math.min(names.size(), LISTED); i++) {
            text.append(i > 0 ? ", " : "").append(quote(names.get(i)));
        }
        return names.size() > LISTED ? text + " and " + (names.size() - LISTED) + " more" : text.toString();
    }
}
