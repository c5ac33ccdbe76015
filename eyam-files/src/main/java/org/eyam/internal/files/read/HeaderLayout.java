package org.eyam.internal.files.read;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.files.cell.Numeral;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.files.cell.TimeWords;
import org.eyam.internal.files.format.RowReader;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/**
 * Where a table stands among titles and notes.
 *
 * @param header the row of names, which is empty if there is none
 * @param names a distinct name for each column
 * @param firstRow the number of the first row of data
 */
record HeaderLayout(Row header, List<String> names, long firstRow) {
    private static final int MOST_DETAILS = 40;

    static HeaderLayout of(RowReader rows) throws IOException {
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
        long firstRow = head.get(first).number();
        // Rows without values below the header are data too, apart from one row of units.
        for (int at = first - 1; header != null && at >= 0 && head.get(at).number() > header.number(); at--) {
            boolean units = head.get(at - 1).number() == header.number()
                    && isUnits(head.get(at))
                    && !rows.source.options.is(ReadingOption.CASES);
            firstRow = units ? firstRow : head.get(at).number();
        }
        Row found = header == null ? new Row(0, new String[0], null, null) : header;
        return new HeaderLayout(found, names(rows, found, head.subList(first, head.size())), firstRow);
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
        Row above = header(head, first);
        boolean headed = above != null && above.filled() >= head.get(first).filled();
        if (above != null && headed && hasTimeName(above)) {
            return first;
        }
        for (int at = first; at < Math.min(head.size() - 1, first + MOST_DETAILS); at++) {
            Row row = head.get(at);
            Row next = head.get(at + 1);
            boolean names = at > first && row.filled() >= least && next.values() > 0 && row.filled() >= next.filled();
            boolean unlike = (!headed || row.filled() > head.get(first).cells().length)
                    && !shape(next).equals(shape(head.get(first)));
            if (names && row.values() == 0 && (hasTimeName(row) || unlike)) {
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

    /** The fullest of the rows of words above the data, which may also be titles, group names and units. */
    private static @Nullable Row header(List<Row> head, int first) {
        Row best = null;
        int most = 0;
        Row data = head.get(first);
        for (int at = first - 1; at >= 0; at--) {
            Row row = head.get(at);
            if (row.isComment()) {
                row = row.get(0).equals("#") && row.filled() == data.filled() ? row : uncommented(row);
                if (best != null
                        || row.filled() != data.filled()
                        || !head.get(at).get(0).startsWith("#")) {
                    continue;
                }
            } else if (best != null && row.values() > 0) {
                break;
            }
            int names = 0;
            for (String cell : row.cells()) {
                names += isUnit(cell) ? 0 : 1;
            }
            int score = 2 * Math.min(names, data.cells().length) + (hasTimeName(row) && names > 1 ? 1 : 0);
            boolean overUnits = score == most && best != null && isUnits(best) && hasTimeName(row);
            boolean title = row.width() == 1 && data.filled() > 1;
            if ((score > most || overUnits) && !title) {
                best = row;
                most = score;
            }
        }
        return best;
    }

    private static boolean isUnit(String cell) {
        return Numeral.isMissing(cell) || cell.startsWith("(") || cell.startsWith("[");
    }

    /** Whether a row reads like {@code days,people} or {@code ,(kg)}. */
    private static boolean isUnits(Row row) {
        return isUnit(row.get(0))
                || TimeWords.of(row.get(0)) != null && row.get(0).endsWith("s");
    }

    private static Row uncommented(Row row) {
        List<String> cells = new ArrayList<>(List.of(row.cells()));
        String first = cells.remove(0).replace("#", "").strip();
        if (!first.isEmpty()) {
            cells.add(0, first);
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

    private static List<String> names(RowReader rows, Row header, List<Row> body) {
        TableSource source = rows.source;
        Row first = body.get(0);

        List<String> texts = new ArrayList<>(Arrays.asList(header.cells()));
        if (texts.isEmpty()) {
            texts.addAll(Collections.nCopies(first.cells().length, ""));
            source.warn(source.name + " has no row of names, so its columns are `column 1`, `column 2` and so on");
        } else {
            source.notes.add("The names are in row " + header.number() + ".");
        }
        if (hasRowNames(rows, texts.size(), body)) {
            texts.add(0, "");
        }
        Map<String, Integer> copies = new HashMap<>();
        Set<String> names = new LinkedHashSet<>();
        for (String text : texts.subList(0, Math.min(texts.size(), TableLimits.COLUMNS))) {
            String base = text.isEmpty() ? unnamed(names.size()) : normalise(text);
            String name = base;
            while (!names.add(name)) {
                name = base + " (" + copies.merge(base, 2, (last, two) -> last + 1) + ")";
            }
            if (!name.equals(base)) {
                source.warn(source.name + " has two columns named " + Headings.quote(base) + "; the later one is "
                        + Headings.quote(name));
            }
        }
        return List.copyOf(names);
    }

    /** R writes each row's name or number, but no heading above them. */
    private static boolean hasRowNames(RowReader rows, int headings, List<Row> body) {
        Row first = body.get(0);
        boolean spaced = rows.separator() == ' ' || rows.separator() == '\t';
        if (first.width() != headings + 1 || spaced && first.get(0).equals("1")) {
            return first.width() == headings + 1;
        }
        Set<String> names = new HashSet<>();
        return (rows.quotesFirstCells()
                        || spaced
                                && Numeral.of(first.get(0)) == null
                                && !first.get(1).contains(":"))
                && body.stream().allMatch(row -> row.cells().length == headings + 1 && names.add(row.get(0)));
    }

    /** The name of a column whose heading is empty. */
    static String unnamed(int column) {
        return "column " + (column + 1);
    }

    /** On one line, with plain spaces and composed accents. */
    private static String normalise(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) < ' ' || name.charAt(i) > '~') {
                return Normalizer.normalize(name, Normalizer.Form.NFC).replaceAll("[\\p{Cc}\\p{Z}]+", " ");
            }
        }
        return name;
    }
}
