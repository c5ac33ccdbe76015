package org.eyam.internal.files.cell;

import java.util.List;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** What a column's name says about time, in English, Italian, German, French and Spanish. */
public enum TimeWords {
    TIME(" time times t tempo zeit temps tiempo "),
    DATE(" date dates data datum fecha datetime timestamp when "),
    DAY(" day days giorno giorni tag tage jour jours dia día dias días "),
    WEEK(" week weeks wk kw epiweek isoweek yearweek settimana woche meldewoche kalenderwoche semaine semana "),
    MONTH(" month months mese mesi monat mois mes meses "),
    QUARTER(" quarter quarters qtr quartal trimestre "),
    YEAR(" year years yr anno anni jahr meldejahr année annee año "),
    OTHER(" hour hours minute minutes second seconds step generation period ");

    /** As in {@code MMWR Year} and {@code epi_week}. */
    private static final List<String> NUMBERINGS = List.of("mmwr", "cdc", "iso", "epi", "calendar", "currentmmwr");

    private final String words;

    TimeWords(String words) {
        this.words = words;
    }

    /** The kind of time that a name is, as in {@code Day} or {@code time (days)}. */
    public static @Nullable TimeWords of(String name) {
        String key = Headings.key(name);
        for (String numbering : NUMBERINGS) {
            key = key.startsWith(numbering) && key.matches(numbering + "[-.]?(year|week|month).*")
                    ? key.substring(numbering.length()).replaceFirst("^[-.]", "")
                    : key;
        }
        int unit = Math.max(key.indexOf('('), key.indexOf('['));
        for (TimeWords kind : values()) {
            if (kind.words.contains(" " + (unit > 0 ? key.substring(0, unit) : key) + " ")) {
                return kind;
            }
        }
        return null;
    }

    /** Whether a name has a word of this kind, as {@code onset_date} and {@code dateRep} have. */
    public boolean isIn(String name) {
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
