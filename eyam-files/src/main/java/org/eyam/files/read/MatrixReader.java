package org.eyam.files.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eyam.data.Matrix;
import org.eyam.error.InputException;
import org.eyam.text.Headings;
import org.jspecify.annotations.Nullable;

/** Reads a table of numbers, with or without labels. */
final class MatrixReader {
    private static final String MEND = "write it without the thousands mark, or with a fourth decimal";
    private static final BitSet STORED = BitSet.valueOf(new long[] {1});

    private final Source source;
    private final Rows rows;
    private final Column numerators = new Column("");
    private final Column denominators = new Column("");
    private final List<String> rowLabels = new ArrayList<>();
    private final List<String> columnLabels = new ArrayList<>();

    /** The columns before this one are empty. */
    private int margin = Integer.MAX_VALUE;

    private boolean labelled;
    private int width;
    private int height;

    MatrixReader(Source source, Rows rows) {
        this.source = source;
        this.rows = rows;
    }

    Matrix read() throws IOException {
        List<Row> head = rows.head();
        long first = layOut(head);
        Row note = null;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.number() < first || isComment(row)) {
                continue;
            }
            if (isNote(row)) {
                note = note == null ? row : note;
            } else {
                // Numbers follow, so what looked like a note below the table is a faulty row of it.
                add(note == null ? row : note);
            }
        }
        DecimalMarks marks = new DecimalMarks(source, List.of(numerators, denominators), rows.separator(), MEND);
        BitSet all = new BitSet();
        all.set(0, height * width);
        for (Column part : List.of(numerators, denominators)) {
            marks.settle(part);
            String fault = part.fault(source, all);
            if (fault != null) {
                throw new InputException(fault.substring(0, fault.indexOf(" is not a number"))
                        + " has another decimal mark than the other cells");
            }
        }
        double[][] cells = new double[height][width];
        for (int i = 0; i < height * width; i++) {
            cells[i / width][i % width] =
                    numerators.get(i) / (Double.isNaN(denominators.get(i)) ? 1 : denominators.get(i));
        }
        return new Matrix(source.name, List.copyOf(rowLabels), List.copyOf(columnLabels), cells);
    }

    /** Finds the labels and the width, and returns the number of the first row of numbers. */
    private long layOut(List<Row> head) {
        head.removeIf(MatrixReader::isComment);
        int widest = 0;
        for (Row row : head) {
            widest = Math.max(widest, numbers(row));
        }
        if (widest == 0) {
            throw source.error("there is no table of numbers in it");
        }
        int top = 0;
        while (numbers(head.get(top)) == 0 || numbers(head.get(top)) * 2 < widest && isProse(head.get(top))) {
            top++;
        }
        List<Row> body = new ArrayList<>();
        for (Row row : head.subList(top, head.size())) {
            if (numbers(row) > 0) {
                body.add(row);
                margin = Math.min(margin, indent(row));
            }
        }
        Row above = top > 0 ? head.get(top - 1) : null;
        if (body.size() > 1 && isHeading(body, above)) {
            above = body.remove(0);
        }
        Row first = body.get(0);
        int texts = 0;
        for (Row row : body) {
            texts += isNumber(row.get(margin)) || row.get(margin).isEmpty() ? 0 : 1;
        }
        boolean heads =
                above != null && (above.filled() > 1 || first.filled() <= 2) && above.filled() >= first.filled() - 1;
        labelled = first.width() > margin + 1
                && (texts * 2 > body.size()
                        || above != null && heads && hasCorner(above, body)
                        || texts > 0 && body.size() == first.filled() - 1);
        width = first.width() - margin - (labelled ? 1 : 0);
        if (above != null && heads && (above.filled() > 1 || width == 1)) {
            label(above, body);
        }
        return first.number();
    }

    private void label(Row above, List<Row> body) {
        int from = above.width() - width;
        if (from >= indent(above) && above.filled() <= width + (labelled ? 1 : 0)) {
            columnLabels.addAll(Arrays.asList(above.cells()).subList(from, above.width()));
        } else if (above.number() + 1 == body.get(0).number() || above.filled() < width) {
            throw source.error(
                    above.number(),
                    "it has " + above.filled() + " labels, but row "
                            + body.get(0).number() + " has " + width + " numbers");
        }
    }

    /** Whether the first row with numbers holds labels, as in {@code ,1,2} or {@code from,1,2}. */
    private boolean isHeading(List<Row> body, @Nullable Row above) {
        Row first = body.get(0);
        if (above != null && above.filled() >= Math.max(2, first.filled() - 1) && !repeatsBelow(body)) {
            return false;
        }
        boolean numberedRows = isNumber(body.get(1).get(margin));
        int texts = 0;
        for (int column = margin + 1; column < first.width(); column++) {
            texts += isNumber(first.get(column)) ? 0 : 1;
        }
        boolean oneRowMore = body.size() > first.width() - margin - (numberedRows ? 0 : 1);
        return first.get(margin).isEmpty()
                || !isNumber(first.get(margin))
                        && (numberedRows && body.size() == first.width() - margin && !Row.hasDigit(first.get(margin)))
                || !isNumber(first.get(margin)) && repeatsBelow(body)
                || texts > 0 && oneRowMore && body.size() <= first.width() - margin + 1
                || rows.separator() == ' '
                        && first.width() + 1 == body.get(1).width()
                        && body.size() == first.width() + 1;
    }

    /** Whether the first row, after its corner, is the same as the first column. */
    private boolean repeatsBelow(List<Row> body) {
        Row first = body.get(0);
        for (int column = margin + 1; column < first.width() && column - margin < body.size(); column++) {
            if (!first.get(column).equals(body.get(column - margin).get(margin))) {
                return false;
            }
        }
        return first.width() > margin + 2;
    }

    /** Whether the labels leave room for a column of row labels, though those are numbers. */
    private boolean hasCorner(Row above, List<Row> body) {
        List<Row> all = new ArrayList<>(body);
        all.add(0, above);
        int columns = body.get(0).filled();
        return above.get(margin).isEmpty()
                || above.filled() > 1 && above.width() + 1 == body.get(0).width() && body.size() == columns - 1
                || repeatsBelow(all)
                || columns > 2
                        && body.size() == columns - 1
                        && isNumber(above.get(margin + 1))
                        && !isNumber(above.get(margin));
    }

    private void add(Row row) {
        int from = margin + (labelled ? 1 : 0);
        String which = labelled ? Headings.quote(row.get(margin)) : "it";
        if (row.width() - from != width) {
            throw source.error(
                    row.number(),
                    which + " has " + Math.max(0, row.width() - from) + " cells, but the first row of numbers has "
                            + width + "; write 0 where there is nothing");
        }
        Limits.checkKept(source, height + 1, width);
        for (int column = 0; column < width; column++) {
            String text = row.get(from + column);
            String name = columnLabels.isEmpty() ? Integer.toString(from + column + 1) : columnLabels.get(column);
            if (!isNumber(text)) {
                throw new InputException(source.at(row.cell(from + column, name))
                        + (text.isEmpty()
                                ? " is empty; write 0 where there is nothing"
                                : " is not a number or a fraction"));
            }
            Row parts = new Row(row.number(), parts(text), row.isStored(from + column) ? STORED : null, name);
            numerators.add(height * width + column, parts, 0);
            denominators.add(height * width + column, parts, 1);
        }
        if (labelled) {
            rowLabels.add(row.get(margin));
        }
        height++;
    }

    private boolean isNote(Row row) {
        boolean fillsRow = row.filled() == width + (labelled ? 1 : 0);
        return fillsRow
                ? numbers(row) == 0 && row.first().contains(" ")
                : numbers(row) == 0 || row.first().contains(":");
    }

    private static boolean isProse(Row row) {
        return !isNumber(row.first()) && row.filled() <= 2;
    }

    private static boolean isComment(Row row) {
        return row.isComment() || row.get(0).startsWith("```") || row.get(0).equals("sep=");
    }

    private static int indent(Row row) {
        int indent = 0;
        while (row.get(indent).isEmpty()) {
            indent++;
        }
        return indent;
    }

    private static int numbers(Row row) {
        int numbers = 0;
        for (String cell : row.cells()) {
            numbers += isNumber(cell) ? 1 : 0;
        }
        return numbers;
    }

    private static boolean isNumber(String text) {
        String[] parts = parts(text);
        Numeral last = Numeral.of(parts[parts.length - 1]);
        return last != null
                && (parts.length == 1 || last.value() != 0 && !parts[0].contains(" ") && Numeral.of(parts[0]) != null);
    }

    private static String[] parts(String text) {
        int slash = text.indexOf('/');
        return slash < 0
                ? new String[] {text}
                : new String[] {
                    text.substring(0, slash).strip(), text.substring(slash + 1).strip()
                };
    }
}
