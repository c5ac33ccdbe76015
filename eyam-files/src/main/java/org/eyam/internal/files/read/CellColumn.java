package org.eyam.internal.files.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eyam.internal.data.ReadingOptions.DecimalMark;
import org.eyam.internal.files.cell.Cell;
import org.eyam.internal.files.cell.Numeral;
import org.eyam.internal.files.cell.Numeral.Notation;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.SparseDoubles;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The cells of one column, held as numbers, with enough of their text for messages. */
@SuppressWarnings("EnumOrdinal") // Arrays by kind of cell keep the work per cell small.
final class CellColumn {
    /** So many cells of each kind keep their place and text. */
    private static final int REMEMBERED = 2000;

    private static final int NAMED = 5;
    private static final int TEXT = Notation.values().length;

    final String name;
    private final SparseDoubles values = new SparseDoubles();

    /** The kept rows by kind of cell: each spelling of a number, then text. */
    private final BitSet[] kinds = new BitSet[TEXT + 1];

    /** How many cells of each kind there are, in all rows, kept or not. */
    private final long[] seen = new long[TEXT + 1];

    private final Map<Integer, Cell> cells = new HashMap<>();
    private final int[] remembered = new int[TEXT + 1];
    private final BitSet unreadable = new BitSet();
    private double largestPlain;
    private @Nullable Cell percentage;

    /** The cells that hold a usual mark for a missing value, and those that hold one of the user's. */
    private final BitSet marked = new BitSet();

    private final BitSet declaredMissing = new BitSet();
    private final Set<String> markers;

    /** The cells such as {@code <5}, and of those the ones such as {@code <=5}. */
    private final BitSet censored = new BitSet();

    private final BitSet inclusive = new BitSet();
    private @Nullable Cell firstCensored;

    CellColumn(String name) {
        this(name, Set.of());
    }

    /** @param markers the user's own marks for a missing value, as {@link RowFilter#key} spells them */
    CellColumn(String name, Set<String> markers) {
        this.name = name;
        this.markers = markers;
        for (int kind = 0; kind <= TEXT; kind++) {
            kinds[kind] = new BitSet();
        }
    }

    /** Takes a row's cell as number {@code index}; with an index below 0 it only learns how numbers are spelled. */
    void add(int index, Row row, int column) {
        String text = row.get(column);
        Numeral numeral = row.isStored(column) ? stored(text) : Numeral.of(text);
        boolean declared = !markers.isEmpty() && markers.contains(RowFilter.key(text));
        if (declared || numeral == null && Numeral.isMissing(text)) {
            if (index >= 0 && !text.isEmpty()) {
                (declared ? declaredMissing : marked).set(index);
            }
            return;
        }
        if (numeral == null && (text.startsWith("<") || text.startsWith("≤"))) {
            numeral = Numeral.of(text.substring(text.startsWith("<=") ? 2 : 1).strip());
            if (numeral != null && index >= 0) {
                censored.set(index);
                inclusive.set(index, text.startsWith("<=") || text.startsWith("≤"));
                firstCensored = firstCensored == null ? row.cell(column, name) : firstCensored;
            }
        }
        int kind = numeral == null ? TEXT : numeral.spelling().ordinal();
        seen[kind]++;
        if (numeral != null && numeral.spelling() == Notation.PLAIN) {
            largestPlain = Math.max(largestPlain, Math.abs(numeral.value()));
        }
        if (index < 0) {
            return;
        }
        kinds[kind].set(index);
        // A text is held as its hash, which is enough to tell rows apart.
        values.set(index, numeral == null ? text.hashCode() : numeral.value());
        if (kind != Notation.PLAIN.ordinal() && remembered[kind] < (kind == TEXT ? REMEMBERED : NAMED)) {
            remembered[kind]++;
            cells.put(index, row.cell(column, name));
        }
        if (numeral != null && percentage == null && text.endsWith("%")) {
            percentage = row.cell(column, name);
        }
    }

    /** Whether most of the cells that hold anything hold numbers. */
    boolean isNumeric() {
        int numbers = numbers();
        int texts = kinds[TEXT].cardinality();
        return numbers + texts > 0 ? numbers >= texts : seen[TEXT] == 0;
    }

    int numbers() {
        int numbers = 0;
        for (int kind = 0; kind < TEXT; kind++) {
            numbers += kinds[kind].cardinality();
        }
        return numbers;
    }

    /** How many cells can only be read with this decimal mark. */
    long votes(DecimalMark mark) {
        return seen[(mark == DecimalMark.POINT ? Notation.POINT : Notation.COMMA).ordinal()];
    }

    /** The largest number without a mark. */
    double largestPlain() {
        return largestPlain;
    }

    /** The first kept cell of this spelling. */
    @Nullable
    Cell first(Notation spelling) {
        return cells.get(kinds[spelling.ordinal()].nextSetBit(0));
    }

    @Nullable
    Cell firstUnreadable() {
        return cells.get(unreadable.nextSetBit(0));
    }

    @Nullable
    Cell percentage() {
        return percentage;
    }

    /** Gives the cells in doubt their values, and finds those that cannot be read with this mark. */
    void resolve(DecimalMark mark) {
        boolean point = mark == DecimalMark.POINT;
        BitSet decimals = kinds[(point ? Notation.POINT_IN_DOUBT : Notation.COMMA_IN_DOUBT).ordinal()];
        for (int i = decimals.nextSetBit(0); i >= 0; i = decimals.nextSetBit(i + 1)) {
            values.set(i, values.get(i) / 1000);
        }
        unreadable.or(kinds[TEXT]);
        unreadable.or(kinds[(point ? Notation.COMMA : Notation.POINT).ordinal()]);
    }

    /** The number in a row, or NaN. */
    double get(int index) {
        return unreadable.get(index) || censored.get(index) ? Double.NaN : values.get(index);
    }

    /** What a censored cell is below, or NaN. */
    double limit(int index) {
        return !censored.get(index) || unreadable.get(index)
                ? Double.NaN
                : inclusive.get(index) ? Math.nextUp(values.get(index)) : values.get(index);
    }

    @Nullable
    Cell firstCensored() {
        return firstCensored;
    }

    boolean isEmpty(int index) {
        return Double.isNaN(values.get(index)) && !marked.get(index) && !declaredMissing.get(index);
    }

    /** Whether a cell holds a usual mark for a missing value, such as NA. */
    boolean isMarked(int index) {
        return marked.get(index);
    }

    /** The same for rows with the same content. */
    double identity(int index) {
        return values.get(index);
    }

    /** A row's content, for an example in a message. */
    String example(int index) {
        Cell cell = cells.get(index);
        return cell != null ? cell.text() : Double.isNaN(get(index)) ? "VALUE" : Numbers.exact(get(index));
    }

    /** Lets go of the numbers, so that a large table is not held twice. */
    void release() {
        values.clear();
    }

    /** A message that names the unreadable cells among these rows, or null if there are none. */
    @Nullable
    String unreadableMessage(TableSource source, BitSet rows) {
        BitSet bad = (BitSet) unreadable.clone();
        bad.and(rows);
        if (bad.isEmpty()) {
            return null;
        }
        List<Cell> named = new ArrayList<>();
        for (int i = bad.nextSetBit(0); i >= 0 && named.size() < NAMED; i = bad.nextSetBit(i + 1)) {
            if (cells.containsKey(i)) {
                named.add(cells.get(i));
            }
        }
        if (named.isEmpty()) {
            named.add(Objects.requireNonNull(firstUnreadable()));
        }
        StringBuilder text = new StringBuilder(source.at(named.get(0)))
                .append(" is not a number")
                .append(Numeral.signHint(named.get(0).text()));
        if (Numeral.of(named.get(0).text()) != null) {
            text.append(" with the decimal mark in use here (see --decimal)");
        }
        for (Cell cell : named.subList(1, named.size())) {
            text.append(", nor is " + Headings.quote(cell.text()) + " in row " + cell.row());
        }
        if (bad.cardinality() > named.size()) {
            text.append(", nor are " + Numbers.count(bad.cardinality() - named.size()) + " more");
        }
        return text.append("; correct the cell, or leave it empty if the value is missing")
                .toString();
    }

    private static @Nullable Numeral stored(String text) {
        double value = Double.parseDouble(text);
        return Double.isFinite(value) ? new Numeral(value, Notation.PLAIN) : null;
    }
}
