package org.eyam.internal.files.write;

import java.util.ArrayList;
import java.util.List;

/** Lays a table out in columns, with numbers aligned on their points. */
final class TextTable {
    private static final int WIDTH = 112;
    private static final int FEWEST_DIGITS = 4;
    private static final String GUTTER = "  ";

    private TextTable() {}

    /** A table that is too wide gives up some digits, or if that is not enough goes on below in further blocks. */
    static void append(TableExcerpt table, StringBuilder to) {
        for (int digits = CellText.DIGITS; digits >= FEWEST_DIGITS; digits--) {
            List<String[]> columns = columns(table, digits);
            if (width(columns) <= WIDTH) {
                block(columns, table.gap(), to);
                return;
            }
        }
        List<String[]> columns = columns(table, CellText.DIGITS);
        int keys = table.columns().indexOf("variable") == 1 ? 2 : 1;
        if (columns.size() <= keys + 1) {
            block(columns, table.gap(), to);
            return;
        }
        for (int next = keys; next < columns.size(); ) {
            to.append(next == keys ? "" : "\n");
            List<String[]> some = new ArrayList<>(columns.subList(0, keys));
            do {
                some.add(columns.get(next++));
            } while (next < columns.size() && width(some) + GUTTER.length() + width(columns.get(next)[0]) <= WIDTH);
            block(some, table.gap(), to);
        }
    }

    /** The cells that a text takes on a terminal: none for an accent, two for an East Asian character. */
    static int width(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x2E80 && c <= 0xD7A3 || c >= 0xFF01 && c <= 0xFF60) {
                width += 2;
            } else if (c < 0x300 || Character.getType(c) != Character.NON_SPACING_MARK) {
                width++;
            }
        }
        return width;
    }

    private static int width(List<String[]> columns) {
        int width = 0;
        for (String[] column : columns) {
            width += GUTTER.length() + width(column[0]);
        }
        return width;
    }

    private static void block(List<String[]> columns, int gap, StringBuilder to) {
        for (int row = 0; !columns.isEmpty() && row < columns.get(0).length; row++) {
            StringBuilder line = new StringBuilder();
            for (String[] column : columns) {
                line.append(GUTTER).append(column[row]);
            }
            to.append(line.toString().stripTrailing()).append(row == gap ? "\n  ...\n" : "\n");
        }
    }

    /** Each column's heading and cells, padded to one width. */
    private static List<String[]> columns(TableExcerpt table, int digits) {
        List<String[]> columns = new ArrayList<>();
        for (int column = 0; column < table.columns().size(); column++) {
            String name = table.columns().get(column);
            String[] cells = new String[table.rows().size() + 1];
            cells[0] = CellText.oneLine(name);
            for (int row = 1; row < cells.length; row++) {
                cells[row] = CellText.show(table.rows().get(row - 1).get(column), CellText.digits(name, digits));
            }
            boolean numeric = table.numeric(column);
            if (numeric) {
                alignPoints(cells);
            }
            int width = 0;
            for (String cell : cells) {
                width = Math.max(width, width(cell));
            }
            for (int row = 0; row < cells.length; row++) {
                String padding = " ".repeat(width - width(cells[row]));
                cells[row] = numeric ? padding + cells[row] : cells[row] + padding;
            }
            columns.add(cells);
        }
        return columns;
    }

    private static void alignPoints(String[] cells) {
        int longest = 0;
        for (int row = 1; row < cells.length; row++) {
            longest = Math.max(longest, CellText.fraction(cells[row]));
        }
        for (int row = 1; row < cells.length; row++) {
            cells[row] += " ".repeat(longest - CellText.fraction(cells[row]));
        }
    }
}
