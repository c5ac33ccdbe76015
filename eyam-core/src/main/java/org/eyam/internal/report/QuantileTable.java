package org.eyam.internal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The table {@code quantiles}, which gathers the rows of every table that has summary columns. For one thread. */
public final class QuantileTable {
    /** The 23 levels that forecast hubs ask for. */
    public static final List<Double> HUB = IntStream.of(
                    10, 25, 50, 100, 150, 200, 250, 300, 350, 400, 450, 500, 550, 600, 650, 700, 750, 800, 850, 900,
                    950, 975, 990)
            .mapToObj(thousandths -> thousandths / 1000.0)
            .toList();

    private static final List<String> KEYS = List.of("scenario", "time", "variable", "measure");
    private static final long MOST_ROWS = 20_000_000;

    private record Row(Table table, List<@Nullable Object> cells, double[] values) {}

    private final List<Double> levels;
    private final List<Table> tables = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    QuantileTable(List<Double> levels) {
        this.levels = levels;
    }

    void add(Table table, IntFunction<DoubleUnaryOperator> quantiles) {
        if ((rows.size() + table.size()) * levels.size() > MOST_ROWS) {
            throw new InputException("the table `quantiles` would pass the limit of " + Numbers.count(MOST_ROWS)
                    + " rows; ask for fewer levels, or fewer rows with --every");
        }
        tables.add(table);
        int row = 0;
        for (List<@Nullable Object> cells : table) {
            DoubleUnaryOperator quantile = quantiles.apply(row++);
            rows.add(new Row(
                    table,
                    cells.subList(0, table.columns().indexOf("mean")),
                    levels.stream().mapToDouble(quantile::applyAsDouble).toArray()));
        }
    }

    /** It has the keys that any of its tables has, and names the table of each row if there are several. */
    void addTo(ReportBuilder report) {
        if (tables.isEmpty()) {
            report.warning("--quantiles has no effect, since nothing here is summarised over runs or draws");
            return;
        }
        List<String> keys = KEYS.stream()
                .filter(key -> tables.stream().anyMatch(table -> table.columns().contains(key)))
                .toList();
        List<String> columns = new ArrayList<>(tables.size() > 1 ? List.of("table") : List.of());
        columns.addAll(keys);
        columns.addAll(List.of("quantile", "value"));
        Table table = ReportTables.computed("quantiles", columns, rows.size() * levels.size(), index -> {
            Row row = rows.get(index / levels.size());
            List<@Nullable Object> cells = new ArrayList<>(tables.size() > 1 ? List.of(row.table.name()) : List.of());
            for (String key : keys) {
                int at = row.table.columns().indexOf(key);
                cells.add(at < 0 ? null : row.cells.get(at));
            }
            cells.add(levels.get(index % levels.size()));
            cells.add(row.values[index % levels.size()]);
            return Collections.unmodifiableList(cells);
        });
        report.table(keys.contains("time") ? ReportTables.dated(table, report.calendar()) : table);
    }
}
