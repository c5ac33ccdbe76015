package org.eyam.internal.files.format;

import java.io.IOException;
import java.io.StringReader;
import org.eyam.error.InputException;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.TableSource;

/** Detects a text file's delimiter, by trying each candidate on its first rows. */
public final class Separators {
    /** A single column, or a workbook. */
    public static final char NONE = '\u001F';

    private Separators() {}

    static char detect(TableSource source, String sample, boolean cut) throws IOException {
        int end = Math.max(sample.lastIndexOf('\n'), sample.lastIndexOf('\r'));
        String lines = cut && end > 0 ? sample.substring(0, end) : sample;
        Trial whole = trial(source, lines, NONE);
        Trial comma = trial(source, lines, ',');
        // These three are rare inside cells, so they need only yield values in a fair share of the rows.
        for (char mark : new char[] {'\t', ';', '|'}) {
            int rows = trial(source, lines, mark).rows;
            if (rows > 0 && rows * 2 >= comma.rows && rows * 4 >= whole.withDigits) {
                return mark;
            }
        }
        double spaces = trial(source, lines, ' ').score;
        if (comma.score >= spaces && comma.score >= whole.score && (comma.score > 0 || lines.contains(","))) {
            return ',';
        }
        return spaces > whole.score ? ' ' : NONE;
    }

    public static String name(char separator) {
        return switch (separator) {
            case ',' -> "commas";
            case ';' -> "semicolons";
            case '\t' -> "tabs";
            case '|' -> "bars";
            case ' ' -> "spaces";
            default -> "line ends";
        };
    }

    private static Trial trial(TableSource source, String lines, char mark) throws IOException {
        Trial trial = new Trial();
        if (mark == NONE || lines.indexOf(mark) >= 0) {
            RowReader rows = new TextRows(
                    new TableSource(source.name, source.options), new StringReader(lines), mark, lines, true);
            try {
                for (int count = 0; count < 200; count++) {
                    Row row = rows.next();
                    if (row == null) {
                        break;
                    }
                    trial.add(row, mark);
                }
            } catch (InputException wrongMark) {
                return trial;
            }
        }
        return trial;
    }

    private static final class Trial {
        int withDigits;
        int rows;

        /** The sum over the rows of the share of their cells that are values, of those that might be. */
        double score;

        void add(Row row, char mark) {
            int values = 0;
            int others = 0;
            for (String cell : row.cells()) {
                // In `1 200` the space is likelier to part two cells than to mark thousands.
                boolean spaced = (mark == NONE || mark == ',') && cell.contains(" ");
                if (spaced ? Row.isDate(cell) : Row.isValue(cell)) {
                    values++;
                } else if (mark == ' ' || Row.hasDigit(cell)) {
                    others++;
                }
            }
            if (!row.isComment() && values + others > 0) {
                withDigits++;
                if (values > 0 && (mark == NONE || row.cells().length > 1)) {
                    rows++;
                    // And `1,3` alone on its line is likelier to be two numbers than one.
                    boolean doubtful = mark == NONE && row.get(0).contains(",") && !Row.isDate(row.get(0));
                    score += (doubtful ? 0.5 : 1) * values / (values + others);
                }
            }
        }
    }
}
