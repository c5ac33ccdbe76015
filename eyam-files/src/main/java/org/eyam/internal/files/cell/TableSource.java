package org.eyam.internal.files.cell;

import java.util.ArrayList;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.text.Headings;

/** The file being read: its name, the user's options, and the warnings and notes about it. */
public final class TableSource {
    private static final int MOST_WARNINGS = 20;

    public final String name;
    public final ReadingOptions options;
    public final List<String> warnings = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();

    public TableSource(String name, ReadingOptions options) {
        this.name = name;
        this.options = options;
    }

    public InputException error(String message) {
        return new InputException(name + ": " + message);
    }

    public InputException error(long row, String message) {
        return new InputException(name + ", row " + row + ": " + message);
    }

    /** A cell's place and text, to begin a message. */
    public String at(Cell cell) {
        return name + ", " + cell.place() + ": " + Headings.quote(cell.text());
    }

    public void warn(String message) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(message);
        }
    }

    /** The place of the column that an option names. */
    public int column(List<String> names, String wanted, String option) {
        int index = Headings.find(names, wanted);
        if (index < 0) {
            throw error(option + " names " + Headings.quote(wanted) + ", but the columns are " + Headings.list(names));
        }
        return index;
    }
}
