package org.eyam.internal.files.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.files.cell.Numeral;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.format.RowReader;

/**
 * Where a matrix stands in its file, and which of its cells are labels.
 *
 * @param firstRow the number of the first row of numbers
 * @param margin how many empty columns are left of it
 * @param labelled whether its rows have labels
 * @param width how many numbers make a row
 */
record MatrixLayout(long firstRow, int margin, boolean labelled, int width, List<String> columnLabels) {
    static MatrixLayout of(RowReader rows) throws IOException {
        Row above = null;
        List<Row> body = new ArrayList<>();
        int margin = Integer.MAX_VALUE;
        for (Row row : rows.head()) {
            if (numbers(row) > 0 && !row.isComment() && !isProse(row)) {
                body.add(row);
                margin = Math.min(margin, row.indent());
            } else if (body.isEmpty() && !row.isComment() && (above == null || above.filled() < 2 || !isUnits(row))) {
                above = row;
            }
        }
        if (body.isEmpty()) {
            throw rows.source.error("there is no table of numbers in it");
        }
        if (body.size() > 1 && isHeading(body, margin)) {
            above = body.remove(0);
        }
        Row first = body.get(0);
        int cells = first.width() - margin;
        if (above != null && above.filled() == 1 && cells > 2) {
            above = null;
        }
        boolean labelled = cells > 1 && (namesRows(body, margin) || above != null && hasCorner(above, body, margin));
        int width = labelled ? cells - 1 : cells;
        List<String> labels = List.of();
        if (above != null && (above.filled() > 1 || width == 1)) {
            if (above.width() - width >= above.indent() && above.width() <= first.width()) {
                labels = List.of(above.cells()).subList(above.width() - width, above.width());
            } else if (rows.separator() != ' ' && !isProse(above) && above.number() + 1 == first.number()) {
                throw rows.source.error(
                        above.number(),
                        "it has " + above.filled() + " labels, but the next row has " + width + " numbers");
            }
        }
        return new MatrixLayout(first.number(), margin, labelled, width, labels);
    }

    /** The column of the first number. */
    int left() {
        return labelled ? margin + 1 : margin;
    }

    /** Whether a row has the look of a note, and not that of a faulty row. */
    boolean isNote(Row row) {
        if (row.filled() == left() - margin + width) {
            return numbers(row) == 0 && row.first().contains(" ");
        }
        return numbers(row) == 0 || isProse(row);
    }

    /** Whether the text is a number or a fraction. */
    static boolean isNumber(String text) {
        String[] parts = parts(text);
        Numeral last = Numeral.of(parts[parts.length - 1]);
        if (last == null || parts.length == 1) {
            return last != null;
        }
        return last.value() != 0 && !parts[0].contains(" ") && Numeral.of(parts[0]) != null;
    }

    /** A fraction's two parts, or else the text alone. */
    static String[] parts(String text) {
        int slash = text.indexOf('/');
        if (slash < 0) {
            return new String[] {text};
        }
        return new String[] {
            text.substring(0, slash).strip(), text.substring(slash + 1).strip()
        };
    }

    /** Whether the first row with numbers in it holds labels, as {@code ,1,2} and {@code from,1,2} do. */
    private static boolean isHeading(List<Row> body, int margin) {
        Row first = body.get(0);
        List<Row> below = body.subList(1, body.size());
        int cells = first.width() - margin;
        if (isNumber(first.get(margin))) {
            // Without its index, pandas heads a square table with 0, 1, 2.
            if (below.size() == cells
                    && cells > 1
                    && first.get(0).equals("0")
                    && Matrix.areCounting(List.of(first.cells()))) {
                return true;
            }
            boolean worded = numbers(first) < first.filled();
            boolean noCorner = below.get(0).width() == first.width() + 1;
            return below.size() == cells
                    && (worded || noCorner && (repeats(first, margin, below, margin) || namesRows(below, margin)));
        }
        // Otherwise one faulty first cell would turn a row and a column of values into labels.
        if (!namesRows(below, margin)
                && !repeats(first, margin + 1, below, margin)
                && !areWhole(first, below, margin)) {
            return false;
        }
        if (first.get(margin).isEmpty()) {
            return areDistinct(below, margin);
        }
        boolean squareBelow = below.size() == cells - 1 && cells > 2;
        boolean numbered = !namesRows(below, margin)
                && areDistinct(below, margin)
                && first.get(margin).length() > 1;
        return squareBelow && (numbered || repeats(first, margin + 1, below, margin));
    }

    /** Whether the first column holds words: mostly, or in a table that is square without it. */
    private static boolean namesRows(List<Row> body, int margin) {
        int words = 0;
        for (Row row : body) {
            words += isNumber(row.get(margin)) || row.get(margin).isEmpty() ? 0 : 1;
        }
        return words * 2 > body.size()
                || words > 0 && body.size() == body.get(0).filled() - 1;
    }

    /** Whether the labels above show that the first column holds labels too, though they are numbers. */
    private static boolean hasCorner(Row above, List<Row> body, int margin) {
        boolean squareWithout = body.size() == body.get(0).filled() - 1 && body.size() > 1;
        boolean numberedColumns = isNumber(above.get(margin + 1)) && !isNumber(above.get(margin));
        return above.get(margin).isEmpty() && above.width() == body.get(0).width()
                || squareWithout && (above.width() + 1 == body.get(0).width() || numberedColumns);
    }

    /** Whether a row, from a column on, is the same as the first column below it. */
    private static boolean repeats(Row row, int from, List<Row> below, int margin) {
        for (int i = 0; i < below.size(); i++) {
            if (!row.get(from + i).equals(below.get(i).get(margin))) {
                return false;
            }
        }
        return areDistinct(below, margin);
    }

    /** Whether the numbers along the top and down the left are whole and unsigned, as those that label are. */
    private static boolean areWhole(Row top, List<Row> below, int margin) {
        return Stream.concat(Stream.of(top.cells()), below.stream().map(row -> row.get(margin)))
                .allMatch(cell -> !isNumber(cell) || cell.chars().allMatch(Character::isDigit));
    }

    /** Whether each cell is a dash or a word in brackets, as in a row of units under the labels. */
    private static boolean isUnits(Row row) {
        return Stream.of(row.cells()).allMatch(cell -> Numeral.isMissing(cell) || cell.matches("[(\\[]\\D*[)\\]]"));
    }

    private static boolean areDistinct(List<Row> rows, int column) {
        Set<String> seen = new HashSet<>();
        for (Row row : rows) {
            seen.add(row.get(column));
        }
        return seen.size() == rows.size();
    }

    /** A title or a note that its commas or spaces have cut into cells. */
    private static boolean isProse(Row row) {
        int numbers = numbers(row);
        return row.first().endsWith(":") || row.first().contains(": ") || numbers > 0 && row.filled() > 2 * numbers + 1;
    }

    private static int numbers(Row row) {
        int numbers = 0;
        for (String cell : row.cells()) {
            numbers += isNumber(cell) ? 1 : 0;
        }
        return numbers;
    }
}
