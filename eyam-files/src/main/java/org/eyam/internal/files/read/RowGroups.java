package org.eyam.internal.files.read;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Numbers;

/** Lays the file's rows out as those of the data: one for each time, or for each replicate, with a column for each label. */
final class RowGroups {
    final SortedTimes timeline;
    final KeptRows records;

    /** The place in the timeline of the first row that is laid out. It lies before the span if increments need the row before. */
    final int lead;

    /** By place from {@link #lead}: the row of the data that it goes to. */
    private final int[] rowOfPlace;

    /** By row of the data: the first place in the timeline that has its time. */
    final int[] placeOfRow;

    /** How many of the rows lie before the span. */
    final int skipped;

    final boolean summed;

    RowGroups(TableSource source, KeptRows records, SortedTimes timeline) {
        this.timeline = timeline;
        this.records = records;
        summed = source.options.is(ReadingOption.SUM);
        boolean replicates = source.options.is(ReadingOption.REPLICATES);
        boolean increments = !source.options.all(ReadingOption.INCREMENTS).isEmpty();
        if (replicates && (summed || increments)) {
            throw new InputException("--replicates keeps the rows of one time apart, so it cannot go with --"
                    + (summed ? "sum" : "increments"));
        }
        double[] keys = timeline.keys;
        int first = timeline.from;
        while (increments && first > 0 && keys[first - 1] == keys[timeline.from - 1]) {
            first--;
        }
        lead = first;
        skipped = lead < timeline.from ? 1 : 0;
        rowOfPlace = new int[timeline.to - lead];
        int[] places = new int[rowOfPlace.length];
        int[] lastPlace = new int[records.labels.size()];
        Arrays.fill(lastPlace, -1);
        int rows = 0;
        for (int start = lead, end = lead; start < timeline.to; start = end) {
            int firstRow = rows;
            for (; end < timeline.to && keys[end] == keys[start]; end++) {
                int label = records.labelOf(timeline.order[end]);
                boolean repeated = lastPlace[label] >= start;
                if (repeated && !summed && !replicates) {
                    throw RepeatedTimes.error(source, records, timeline, lastPlace[label], end);
                }
                int row = repeated && replicates ? row(lastPlace[label]) + 1 : firstRow;
                rowOfPlace[end - lead] = row;
                places[row] = start;
                rows = Math.max(rows, row + 1);
                lastPlace[label] = end;
            }
        }
        placeOfRow = Arrays.copyOf(places, rows);
        if (summed) {
            warnOfUnevenSums(source);
        }
    }

    int row(int place) {
        return rowOfPlace[place - lead];
    }

    int rows() {
        return placeOfRow.length;
    }

    /** Whether a row is a further replicate of the time before it. */
    boolean isReplicate(int row) {
        return row > 0 && placeOfRow[row] == placeOfRow[row - 1];
    }

    /** Where nearly every time has the same number of rows, one with fewer has lost a part of its sum. */
    private void warnOfUnevenSums(TableSource source) {
        int[] sizes = new int[rows()];
        Arrays.stream(rowOfPlace).forEach(row -> sizes[row]++);
        int most = Arrays.stream(sizes).max().orElse(0);
        int[] fewer =
                IntStream.range(0, rows()).filter(row -> sizes[row] < most).toArray();
        if (fewer.length > 0 && 2 * fewer.length <= rows()) {
            source.warn(source.name + ": --sum adds " + most + " rows at most times, but only " + sizes[fewer[0]]
                    + " at " + timeline.describe(placeOfRow[fewer[0]])
                    + (fewer.length > 1 ? " and fewer at " + Numbers.count(fewer.length - 1) + " more" : "")
                    + "; an absent row counts as 0");
        }
    }
}
