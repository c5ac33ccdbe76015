package org.eyam.internal.files.read;

import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** What a column's name says about time, in English, Italian, German, French and Spanish. */
enum TimeWords {
    TIME(" time times t tempo zeit temps tiempo "),
    DATE(" date dates data datum fecha datetime timestamp when "),
    DAY(" day days giorno giorni tag tage jour jours dia día dias días "),
    WEEK(" week weeks wk kw epiweek isoweek yearweek settimana woche meldewoche kalenderwoche semaine semana "),
    MONTH(" month months mese mesi monat mois mes meses "),
    YEAR(" year years yr anno anni jahr meldejahr année annee año "),
    OTHER(" hour hours minute minutes second seconds step generation period ");

    private final String words;

    TimeWords(String words) {
        this.words = words;
    }

    /** The kind of time that a name is, as in {@code Day} or {@code time (days)}. */
    static @Nullable TimeWords of(String name) {
        String key = Headings.key(name);
        int unit = Math.max(key.indexOf('('), key.indexOf('['));
        for (TimeWords kind : values()) {
            if (kind.words.contains(" " + (unit > 0 ? key.substring(0, unit) : key) + " ")) {
                return kind;
            }
        }
        return null;
    }

    /** Whether a name has a word of this kind, as {@code onset_date} and {@code dateRep} have. */
    boolean isIn(String name) {
        StringBuilder word = new StringBuilder();
        for (int i = 0; i <= name.length(); i++) {
            char c = i < name.length() ? name.charAt(i) : ' ';
            if (!Character.isLetter(c)
                    || i > 0 && Character.isUpperCase(c) && Character.isLowerCase(name.charAt(i - 1))) {
                if (of(word.toString()) == this) {
                    return true;
                }
                word.setLength(0);
            }
            if (Character.isLetter(c)) {
                word.append(c);
            }
        }
        return of(name) == this;
    }
}
