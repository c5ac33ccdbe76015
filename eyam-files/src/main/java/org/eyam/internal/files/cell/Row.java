package org.eyam.internal.files.cell;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One row of trimmed cells.
 *
 * @param number the line of the file or the row of the sheet, from 1
 * @param stored the cells that a workbook stores as numbers, whose spelling is not in doubt
 * @param heading in a table turned on its side, the heading that the row's value stood under
 */
public record Row(
        long number,
        String[] cells,
        @Nullable BitSet stored,
        @Nullable String heading) {
    public static Row of(long number, String[] cells, @Nullable BitSet stored) {
        for (int i = 0; i < cells.length; i++) {
            cells[i] = trim(cells[i]);
        }
        return new Row(number, cells, stored, null);
    }

    /** The text in a column, which is empty past the row's end. */
    public String get(int column) {
        return column < cells.length ? cells[column] : "";
    }

    public boolean isStored(int column) {
        return stored != null && stored.get(column);
    }

    public Cell cell(int column, String name) {
        return new Cell(number, heading == null ? name : heading, get(column));
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        int width = cells.length;
        while (width > 0 && cells[width - 1].isEmpty()) {
            width--;
        }
        return width;
    }

    /** The number of cells that are not empty. */
    public int filled() {
        int filled = 0;
        for (String cell : cells) {
            filled += cell.isEmpty() ? 0 : 1;
        }
        return filled;
    }

    /** The number of empty cells that it begins with. */
    public int indent() {
        int indent = 0;
        while (indent < cells.length && cells[indent].isEmpty()) {
            indent++;
        }
        return indent;
    }

    /** The first cell that is not empty. */
    public String first() {
        return get(indent());
    }

    /** The number of cells that hold a number or a date. */
    public int values() {
        int values = 0;
        for (String cell : cells) {
            values += isValue(cell) ? 1 : 0;
        }
        return values;
    }

    /** Whether it is a comment, or the rule or fence of a table in Markdown. */
    public boolean isComment() {
        return first().contains("---") && values() == 0
                || get(0).startsWith("```")
                || get(0).equals("#")
                || get(0).startsWith("# ")
                || get(0).startsWith("##")
                || get(0).startsWith("//");
    }

    public static boolean isValue(String text) {
        return Numeral.of(text) != null || isDate(text);
    }

    public static boolean isDate(String text) {
        return hasDigit(text) && Numeral.of(text) == null && DateParser.parse(text) != null;
    }

    public static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isDigit(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || c > 127 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT);
    }
}
