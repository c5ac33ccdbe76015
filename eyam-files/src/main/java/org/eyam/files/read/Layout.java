package org.eyam.files.read;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eyam.text.Headings;
import org.jspecify.annotations.Nullable;

/**
 * Where a table stands among titles and notes.
 *
 * @param header the row of names, which is empty if there is none
 * @param names a distinct name for each column
 * @param firstRow the number of the first row of data
 */
record Layout(Row header, List<String> names, long firstRow) {
    private static final int MOST_DETAILS = 40;

    static Layout of(Rows rows) throws IOException {
        List<Row> head = rows.head();
        int several = 0;
        int single = 0;
        for (Row row : head) {
            if (!row.isComment() && row.values() > 0) {
                several += row.filled() > 1 ? 1 : 0;
                single += row.filled() > 1 ? 0 : 1;
            }
        }
        // A lone number or date is a title, unless the table has only one column.
        int least = several >= single ? 2 : 1;
        int first = nextData(head, 0, least);
        if (first == head.size()) {
            throw rows.source.error(
                    head.isEmpty()
                            ? "the file is empty"
                            : "no row holds a number or a date; the first is "
                                    + Headings.list(Arrays.asList(head.get(0).cells())));
        }
        for (int later = afterDetails(head, first, least); later > first; later = afterDetails(head, first, least)) {
            first = later;
        }
        Row header = header(head, first);
        int next = nextData(head, first + 1, least);
        if (next < head.size() && headsValues(head.get(first), head.get(next), header)) {
            header = head.get(first);
            first = next;
        }
        return named(rows, header, head.subList(first, head.size()));
    }

    private static int nextData(List<Row> head, int from, int least) {
        int at = from;
        while (at < head.size() && !isData(head.get(at), least) && !(from == 0 && at > 0 && continues(head, at))) {
            at++;
        }
        return at;
    }

    private static boolean isData(Row row, int least) {
        return !row.isComment() && row.values() > 0 && row.filled() >= least;
    }

    /** Whether a row directly below a header starts the data, though it has only its time, or a slip in it. */
    private static boolean continues(List<Row> head, int at) {
        Row row = head.get(at);
        Row above = head.get(at - 1);
        return above.filled() > 1
                && hasTimeName(above)
                && Character.isDigit(row.first().charAt(0));
    }

    /** Skips export details such as {@code Updated,2020-03-01}, if the table proper follows under its own header. */
    private static int afterDetails(List<Row> head, int first, int least) {
        if (first > 0
                && hasTimeName(head.get(first - 1))
                && head.get(first - 1).filled() >= head.get(first).filled()) {
            return first;
        }
        for (int at = first; at < Math.min(head.size() - 1, first + MOST_DETAILS); at++) {
            Row row = head.get(at);
            Row next = head.get(at + 1);
            boolean names = at > first && row.filled() >= least && next.values() > 0 && row.filled() >= next.filled();
            if (names && row.values() == 0 && (hasTimeName(row) || !shape(next).equals(shape(head.get(first))))) {
                return at + 1;
            }
            if (names && row.filled() > head.get(first).filled() && headsValues(row, next, null)) {
                return at;
            }
            if (Row.isValue(row.first()) && row.filled() > 1) {
                break;
            }
        }
        return first;
    }

    /** The fullest of the few rows above the data, which may also hold group names and units. */
    private static @Nullable Row header(List<Row> head, int first) {
        Row best = null;
        int most = 0;
        int width = head.get(first).filled();
        for (int at = first - 1; at >= Math.max(0, first - 4); at--) {
            Row row = head.get(at);
            if (row.isComment()) {
                row = row.filled() == width && row.get(0).equals("#") ? row : uncommented(row);
                if (best != null || row.filled() != width) {
                    continue;
                }
            }
            int names = 0;
            for (String cell : row.cells()) {
                names += Numeral.isMissing(cell) || cell.startsWith("(") || cell.startsWith("[") ? 0 : 1;
            }
            int score = 2 * Math.min(names, head.get(first).cells().length) + (hasTimeName(row) && names > 1 ? 1 : 0);
            boolean unitsBelow = best != null
                    && score == most
                    && TimeWords.of(best.first()) != null
                    && best.first().endsWith("s");
            if ((score > most || unitsBelow && hasTimeName(row)) && (names > 1 || width == 1 || row.width() > 1)) {
                best = row;
                most = score;
            }
        }
        return best;
    }

    private static Row uncommented(Row row) {
        List<String> cells = new ArrayList<>(Arrays.asList(row.cells()));
        cells.set(
                0,
                cells.get(0)
                        .substring(
                                cells.get(0).startsWith("# ")
                                        ? 1
                                        : Math.min(2, cells.get(0).length()))
                        .strip());
        if (cells.get(0).isEmpty()) {
            cells.remove(0);
        }
        return new Row(row.number(), cells.toArray(new String[0]), null, null);
    }

    /** Whether a row with numbers or dates in it is a header all the same, as {@code region,2019,2020} is. */
    private static boolean headsValues(Row row, Row next, @Nullable Row above) {
        int dates = 0;
        int years = 0;
        boolean nameOverValue = false;
        for (int i = 0; i < row.cells().length; i++) {
            dates += Row.isDate(row.get(i)) && Numeral.of(next.get(i)) != null ? 1 : 0;
            years += i > 0 && follows(row.get(i - 1), row.get(i)) && !row.get(i).equals(next.get(i)) ? 1 : 0;
            nameOverValue |= !Row.hasDigit(row.get(i)) && !Numeral.isMissing(row.get(i)) && Row.isValue(next.get(i));
        }
        if (dates > 1) {
            return true;
        }
        boolean named = above != null && above.filled() >= row.filled() - 1;
        return !named && (nameOverValue || years > 0 && !Row.isValue(row.get(0)));
    }

    private static boolean follows(String before, String text) {
        Numeral first = Numeral.of(before);
        Numeral second = Numeral.of(text);
        return first != null && second != null && second.value() == first.value() + 1;
    }

    private static boolean hasTimeName(Row row) {
        for (String cell : row.cells()) {
            if (TimeWords.of(cell) != null) {
                return true;
            }
        }
        return false;
    }

    private static BitSet shape(Row row) {
        BitSet values = new BitSet();
        for (int i = 0; i < row.cells().length; i++) {
            values.set(i, Row.isValue(row.get(i)));
        }
        return values;
    }

    private static Layout named(Rows rows, @Nullable Row found, List<Row> body) {
        Source source = rows.source;
        Row first = body.get(0);
        Row header = found == null ? new Row(0, new String[0], null, null) : found;
        List<String> texts = new ArrayList<>(Arrays.asList(header.cells()));
        if (found == null) {
            texts.addAll(Collections.nCopies(first.cells().length, ""));
            source.warn(source.name + " has no row of names, so its columns are `column 1`, `column 2` and so on");
        } else {
            source.notes.add("The names are in row " + header.number() + ".");
        }
        // R writes row numbers without a name above them.
        if (texts.size() + 1 == first.width()
                && first.get(0).equals("1")
                && (rows.separator() == ' ' || rows.separator() == '\t')) {
            texts.add(0, "");
        }
        Set<String> names = new LinkedHashSet<>();
        for (String text : texts) {
            String base = text.isEmpty() ? unnamed(names.size()) : tidy(text);
            String name = base;
            for (int copy = 2; !names.add(name); copy = Math.max(copy + 1, names.size() > 100 ? names.size() : 0)) {
                name = base + " (" + copy + ")";
            }
            if (!name.equals(base)) {
                source.warn(source.name + " has two columns named " + Headings.quote(base) + "; the later one is "
                        + Headings.quote(name));
            }
        }
        return new Layout(header, List.copyOf(names), first.number());
    }

    /** The name of a column whose heading is empty. */
    static String unnamed(int column) {
        return "column " + (column + 1);
    }

    /** On one line, with plain spaces and composed accents. */
    private static String tidy(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) < ' ' || name.charAt(i) > '~') {
                return Normalizer.normalize(name, Normalizer.Form.NFC).replaceAll("[\\p{Cc}\\p{Z}]+", " ");
            }
        }
        return name;
    }
}
