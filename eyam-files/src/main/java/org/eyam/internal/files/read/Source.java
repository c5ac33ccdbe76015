package org.eyam.internal.files.read;

import java.util.ArrayList;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.data.Reading;
import org.eyam.internal.text.Headings;

/** The file being read: its name, the user's options, and what is to be said about it. */
final class Source {
    private static final int MOST_WARNINGS = 20;

    final String name;
    final Reading options;
    final List<String> warnings = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    Source(String name, Reading options) {
        this.name = name;
        this.options = options;
    }

    InputException error(String message) {
        return new InputException(name + ": " + message);
    }

    InputException error(long row, String message) {
        return new InputException(name + ", row " + row + ": " + message);
    }

    /** A cell's place and text, to begin a message. */
    String at(Cell cell) {
        return name + ", " + cell.place() + ": " + Headings.quote(cell.text());
    }

    void warn(String message) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(message);
        }
    }

    /** The place of the column that an option names. */
    int column(List<String> names, String wanted, String option) {
        int index = Headings.find(names, wanted);
        if (index < 0) {
            throw error(option + " names " + Headings.quote(wanted) + ", but the columns are " + Headings.list(names));
        }
        return index;
    }
}
