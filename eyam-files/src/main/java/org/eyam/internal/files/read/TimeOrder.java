package org.eyam.internal.files.read;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.files.cell.TimeWords;
import org.eyam.internal.text.Headings;

/** Looks at the order of a file's times, since sorting them would hide a mistyped date or weeks that begin again at New Year. */
final class TimeOrder {
    /** If the time decreases more often than this, the file is simply unsorted, and no typing error is suspected. */
    private static final int FEW_FALLS = 4;

    /** A gap this many times the span of the rows on its other side sets a time apart. */
    private static final double REMOTE = 3;

    private final TableSource source;
    private final KeptRows records;
    private final SortedTimes timeline;

    TimeOrder(TableSource source, KeptRows records, SortedTimes timeline) {
        this.source = source;
        this.records = records;
        this.timeline = timeline;
    }

    void check() {
        double[] keys = timeline.keys;
        // Where each distinct time first comes. In a long table those rise, though the rows begin again for each label.
        int[] places = IntStream.range(0, keys.length)
                .filter(place -> place == 0 || keys[place] != keys[place - 1])
                .toArray();
        if (!source.options.is(ReadingOption.CASES)) {
            checkFalls(places);
        }
        if (timeline.dated) {
            checkEnds(Arrays.stream(places)
                    .filter(place -> place >= timeline.from && place < timeline.to)
                    .toArray());
        }
    }

    private void checkFalls(int[] places) {
        int[] placeOfRow = new int[timeline.order.length];
        Arrays.fill(placeOfRow, -1);
        for (int place : places) {
            placeOfRow[timeline.order[place]] = place;
        }
        int[] inFile = Arrays.stream(placeOfRow).filter(place -> place >= 0).toArray();
        int falls = (int) IntStream.range(1, inFile.length)
                .filter(k -> inFile[k] < inFile[k - 1])
                .count();
        int against = Math.min(falls, inFile.length - 1 - falls);
        boolean rising = against == falls;
        if (falls > 0 && against == 0 && !wraps(inFile[0], inFile[1])) {
            source.notes.add("The rows run backwards in time, and were turned round.");
            return;
        }
        for (int k = 1; k < inFile.length && falls > 0; k++) {
            int earlier = inFile[rising || against == 0 ? k - 1 : k];
            int later = inFile[rising || against == 0 ? k : k - 1];
            if (later < earlier && against <= FEW_FALLS && wraps(earlier, later)) {
                throw source.error(
                        row(later),
                        Headings.quote(records.time.name()) + " begins again at " + timeline.describe(later) + " after "
                                + timeline.describe(earlier)
                                + "; add a column `year`, or number the rows straight through");
            }
        }
        for (int k = 1; k < inFile.length && against > 0; k++) {
            if (inFile[k] < inFile[k - 1] == rising) {
                // Labels that begin at different times leave their first times in any order.
                if (timeline.dated && (against > FEW_FALLS || places.length < timeline.keys.length)) {
                    source.notes.add("The rows are not in order of time, and were sorted.");
                } else {
                    source.warn(source.name + ", row " + row(inFile[k]) + ": " + timeline.describe(inFile[k])
                            + " follows " + timeline.describe(inFile[k - 1])
                            + ", so the rows were sorted by time; if one of the two is mistyped, correct it");
                }
                return;
            }
        }
    }

    /** Whether a numbered week, month or day falls from the end of its year or month to the beginning. */
    private boolean wraps(int earlier, int later) {
        double last = timeline.keys[earlier];
        TimeWords word = TimeWords.of(records.time.name());
        return !timeline.dated
                && timeline.keys[later] <= 2
                && timeline.keys[later] >= 0
                && (TimeWords.WEEK.isIn(records.time.name()) && last >= 51 && last <= 53
                        || word == TimeWords.MONTH && last == 12
                        || word == TimeWords.QUARTER && last == 4
                        || word == TimeWords.DAY && (last >= 28 && last <= 31 || last == 365 || last == 366));
    }

    /** A slip in the year of the first or the last date keeps the rows in order. */
    private void checkEnds(int[] places) {
        int last = places.length - 1;
        for (int side = 0; side < 2 && last >= 3; side++) {
            int end = places[side == 0 ? 0 : last];
            int neighbour = places[side == 0 ? 1 : last - 1];
            double gap = Math.abs(timeline.keys[end] - timeline.keys[neighbour]);
            double rest = timeline.keys[places[last]] - timeline.keys[places[0]] - gap;
            if (gap > 300.0 * Dates.DAY && gap > REMOTE * rest) {
                source.warn(source.name + ", row " + row(end) + ": " + timeline.describe(end)
                        + " lies far from the other dates, the nearest being " + timeline.describe(neighbour)
                        + "; correct it if it is mistyped, or leave it out with --" + (side == 0 ? "from" : "to"));
            }
        }
    }

    private long row(int place) {
        return (long) records.rowNumbers.get(timeline.order[place]);
    }
}
