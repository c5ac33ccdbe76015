package org.eyam.cli.worker;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One column as little-endian doubles, which a client takes into a data frame without parsing. NaN is a missing value. The
 * column's {@code kind} says what the numbers mean: {@code number}, {@code integer}, {@code boolean}, {@code date} or
 * {@code datetime} (both in seconds since 1970), or {@code text} (places in its {@code levels}, from 0).
 */
final class ColumnBuffer {
    private final String name;
    private final ByteBuffer cells;
    private final Map<String, Integer> levels = new LinkedHashMap<>();
    private final BitSet texts = new BitSet();
    private boolean doubles;
    private boolean integers;
    private boolean booleans;

    ColumnBuffer(String name, int rows) {
        this.name = name;
        cells = ByteBuffer.allocate(Math.multiplyExact(rows, Double.BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    }

    void add(@Nullable Object cell) {
        double value = Double.NaN;
        if (cell instanceof Double number) {
            doubles = true;
            value = number;
        } else if (cell instanceof Number whole) {
            integers = true;
            value = whole.doubleValue();
        } else if (cell instanceof Boolean yes) {
            booleans = true;
            value = yes ? 1 : 0;
        } else if (cell != null) {
            texts.set(cells.position() / Double.BYTES);
            value = level(cell.toString());
        }
        cells.putDouble(value);
    }

    /** Ends the column, and describes it. */
    Map<String, Object> finish() {
        cells.flip();
        if (levels.isEmpty()) {
            String kind = doubles || !integers && !booleans ? "number" : integers ? "integer" : "boolean";
            return Map.of("name", name, "kind", kind);
        }
        for (int at = 0; at < cells.limit(); at += Double.BYTES) {
            if (!texts.get(at / Double.BYTES) && !Double.isNaN(cells.getDouble(at))) {
                cells.putDouble(at, level(Numbers.exact(cells.getDouble(at))));
            }
        }
        double[] dates = levels.keySet().stream()
                .mapToDouble(text -> Dates.looksIso(text) ? Dates.parse(text) : Double.NaN)
                .toArray();
        if (Arrays.stream(dates).anyMatch(Double::isNaN)) {
            return Map.of("name", name, "kind", "text", "levels", List.copyOf(levels.keySet()));
        }
        for (int row = texts.nextSetBit(0); row >= 0; row = texts.nextSetBit(row + 1)) {
            cells.putDouble(row * Double.BYTES, dates[(int) cells.getDouble(row * Double.BYTES)]);
        }
        boolean days = Arrays.stream(dates).allMatch(date -> date == Dates.midnight(date));
        return Map.of("name", name, "kind", days ? "date" : "datetime");
    }

    ByteBuffer bytes() {
        return cells.duplicate();
    }

    private int level(String text) {
        return levels.computeIfAbsent(text, unseen -> levels.size());
    }
}
