package org.eyam.internal.files.figure;

import java.util.List;
import org.eyam.internal.report.Figure;
import org.jspecify.annotations.Nullable;

/**
 * What one picture holds.
 *
 * @param heading what stands over several figures, or an empty text
 * @param size null to give each figure its usual room
 */
public record Sheet(
        List<Figure> figures, String heading, @Nullable PageSize size) {
    /** One figure alone, on a sheet of the same size. */
    public Sheet only(int figure) {
        return new Sheet(List.of(figures.get(figure)), "", size);
    }

    /** How many of the figures the picture has room for. */
    public int room() {
        return PanelGrid.room(this);
    }

    String title() {
        return Fonts.shorten(heading.isEmpty() ? figures.get(0).title() : heading, Panel.LONGEST_TITLE);
    }
}
