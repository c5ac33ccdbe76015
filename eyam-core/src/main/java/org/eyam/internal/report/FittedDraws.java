package org.eyam.internal.report;

import java.util.Iterator;
import java.util.List;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * The draws of a fit that had a calendar. A starting size or a time among them means something else on another.
 *
 * @param start the date of time 0, as the fit's report gives it
 */
public record FittedDraws(Table table, String start, String unit) implements Table {
    @Override
    public String name() {
        return table.name();
    }

    @Override
    public List<String> columns() {
        return table.columns();
    }

    @Override
    public long size() {
        return table.size();
    }

    @Override
    public Iterator<List<@Nullable Object>> iterator() {
        return table.iterator();
    }
}
