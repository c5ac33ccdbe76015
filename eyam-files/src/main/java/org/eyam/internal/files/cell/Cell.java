package org.eyam.internal.files.cell;

import org.eyam.internal.text.Headings;

/** A cell that a message may have to name. */
public record Cell(long row, String column, String text) {
    String place() {
        return "row " + row + ", column " + Headings.quote(column);
    }
}
