package org.eyam.internal.files.read;

import java.util.List;
import java.util.Optional;
import org.eyam.error.InputException;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions.DecimalMark;
import org.eyam.internal.files.cell.Cell;
import org.eyam.internal.files.cell.Numeral.Notation;
import org.eyam.internal.files.cell.TableSource;

/** Settles whether 1.204 is about one or about a thousand: by the option, the column, the file, or its separator. */
final class DecimalMarks {
    private final TableSource source;
    private final char separator;
    private final String advice;
    private final boolean points;
    private final boolean commas;

    /** @param mend what the user can do if nothing settles it */
    DecimalMarks(TableSource source, List<CellColumn> columns, char separator, String mend) {
        this.source = source;
        this.separator = separator;
        this.advice = mend;
        long pointVotes = 0;
        long commaVotes = 0;
        for (CellColumn column : columns) {
            if (column.isNumeric()) {
                pointVotes += column.votes(DecimalMark.POINT);
                commaVotes += column.votes(DecimalMark.COMMA);
            }
        }
        points = pointVotes > 0;
        commas = commaVotes > 0;
    }

    void resolve(CellColumn column) {
        Optional<DecimalMark> given = source.options.get(ReadingOption.DECIMAL, DecimalMark.class);
        column.resolve(given.isPresent() ? given.get() : of(column));
    }

    private DecimalMark of(CellColumn column) {
        long lead = column.votes(DecimalMark.POINT) - column.votes(DecimalMark.COMMA);
        Cell point = column.first(Notation.POINT_IN_DOUBT);
        Cell comma = column.first(Notation.COMMA_IN_DOUBT);
        Cell doubt = point != null ? point : comma;
        if (lead != 0 || doubt == null || !column.isNumeric()) {
            return lead < 0 ? DecimalMark.COMMA : DecimalMark.POINT;
        }
        if (points != commas) {
            return points ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        if (separator == ',' && comma == null) {
            return DecimalMark.POINT;
        }
        // Between commas, thousands commas are the custom; between tabs or spaces, decimal points are, unless the
        // rest of the column looks like counts on their way past a thousand.
        boolean plainText = separator == '\t' || separator == ' ' || separator == '|';
        boolean likeCounts = column.largestPlain() >= 10 && column.largestPlain() < 1000;
        if (separator == ',' || plainText && comma == null && !likeCounts && !commas) {
            source.warn(source.at(doubt) + " was read as " + doubt.text().replace(",", "")
                    + "; if the file has decimal commas, give --decimal comma");
            return DecimalMark.POINT;
        }
        throw new InputException(source.at(doubt) + " could have a decimal mark or a thousands mark; " + advice);
    }
}
