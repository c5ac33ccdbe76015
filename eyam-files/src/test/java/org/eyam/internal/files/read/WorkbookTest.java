package org.eyam.internal.files.read;

import static org.eyam.internal.files.read.Samples.NONE;
import static org.eyam.internal.files.read.Samples.column;
import static org.eyam.internal.files.read.Samples.matrix;
import static org.eyam.internal.files.read.Samples.read;
import static org.eyam.internal.files.read.Samples.refused;
import static org.eyam.internal.files.read.Samples.times;
import static org.eyam.internal.files.read.Samples.workbook;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import org.eyam.data.Data;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.files.cell.TableLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static final String SHEET = "Cases\n\nwhen;ill\n@43891;1.204\n@43893;8";

    @Test
    void dateCellsFollowTheirFormatAndSystem() {
        Data data = read(workbook(false, "Notes", "Read me\nVersion;2", "Data", SHEET), NONE);
        assertEquals(LocalDateTime.of(2020, 3, 1, 0, 0), data.dates().get(0));
        times(data, 0, 2);
        column(data, "ill", 1.204, 8);
        assertEquals(
                LocalDateTime.of(2024, 3, 2, 0, 0),
                read(workbook(true, "Data", SHEET), NONE).dates().get(0));
    }

    @Test
    void severalTablesNeedASheet() {
        byte[] book = workbook(false, "North", SHEET, "South", "day;ill\n1;5\n2;#DIV/0!");
        refused(() -> read(book, NONE), "--sheet", "`North`", "`South`");
        refused(() -> read(book, NONE.sheet("West")), "`West`", "`North`");
        refused(() -> read(book, NONE.sheet("south")).column("ill"), "#DIV/0!", "row 3");
    }

    @Test
    void matricesComeFromSheetsToo() {
        Matrix matrix = matrix(workbook(false, "M", ";a;b\na;1.125;1E-20\nb;'1/4;0"));
        assertArrayEquals(new double[][] {{1.125, 1e-20}, {0.25, 0}}, matrix.cells());
    }

    @Test
    void theUnpackedSizeIsLimitedWhateverTheArchiveClaims() {
        refused(() -> read(claiming(TableLimits.UNPACKED_BYTES + 1), NONE), "1,000 MB", "unpacked");
        refused(() -> read(claiming(10), NONE), "damaged");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            r="B4"            | r="ZZZZZZ4"
            t="s"><v>3</v>    | t="s"><v>2000000000</v>
            t="s"><v>3</v>    | t="s"><v>4</v>
            """)
    void aCellCannotPointPastTheWorkbook(String sound, String wrong) throws IOException {
        String parts = Files.readString(Path.of("src/test/resources/fuzz/workbook/two-sheets.txt"));
        column(read(WorkbookFuzzer.packed(parts), NONE), "n", 15, 18, Samples.NAN);
        refused(() -> read(WorkbookFuzzer.packed(parts.replace(sound, wrong)), NONE), "damaged");
    }

    /** A workbook whose directory gives its first part this size. */
    private static byte[] claiming(int size) {
        byte[] book = workbook(false, "Data", SHEET);
        int entry = new String(book, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        return ByteBuffer.wrap(book)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(entry + 24, size)
                .array();
    }
}
