package org.eyam.internal.files.read;

import static org.eyam.internal.files.read.Samples.NONE;
import static org.eyam.internal.files.read.Samples.matrix;
import static org.eyam.internal.files.read.Samples.read;
import static org.eyam.internal.files.read.Samples.refused;
import static org.eyam.internal.files.read.Samples.workbook;
import static org.eyam.internal.files.read.Samples.zip;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.report.Figure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BadFilesTest {
    @Test
    void otherKindsOfFileSayWhatToSaveAs() {
        refused(() -> read(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0}, NONE), ".xls ", "CSV");
        refused(() -> read(zip(Map.of("content.xml", "<a/>")), NONE), "without a table", "CSV");
        refused(() -> read("%PDF-1.7"), "PDF", "CSV");
        refused(() -> read("\n<!DOCTYPE html><p>1,2"), "HTML", "CSV");
        refused(() -> read("[{\"day\": 1}]"), "JSON", "CSV");
        byte[] noise = new byte[4000];
        new SplittableRandom(1).nextBytes(noise);
        refused(() -> read(noise, NONE), "binary", "CSV");
        refused(() -> read(""), "empty");
        refused(() -> read("day,n\n"), "no row", "`day`");
    }

    @Test
    void filesThatCannotBeOpenedAreNamed(@TempDir Path folder) {
        refused(() -> Data.read(folder.resolve("none.csv")), "no file", "none.csv");
        refused(() -> Data.read(folder), folder.toString(), "cannot be read");
    }

    @Test
    void whatCannotBeReadIsNotJudgedByItsSize() {
        // A folder behaves so under Java 25, on some file systems.
        InputStream folder = new InputStream() {
            @Override
            public int available() {
                return Integer.MAX_VALUE;
            }

            @Override
            public int read() throws IOException {
                throw new IOException("Is a directory");
            }
        };
        refused(() -> Data.read(name -> folder, "cases", DataOptions.none()), "cases", "cannot be read");
    }

    @Test
    void limitsAreNamed(@TempDir Path folder) throws IOException {
        Path huge = folder.resolve("huge.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength(TableLimits.FILE_BYTES + 1L);
        }
        refused(() -> Data.read(huge), "1,000 MB");
        assertEquals(
                TableLimits.COLUMNS, matrix("1,".repeat(TableLimits.COLUMNS)).cells()[0].length);
        refused(() -> read("1,".repeat(TableLimits.COLUMNS + 1)), "10,000 columns");
        refused(() -> read("day,n\n1," + "x".repeat(TableLimits.LINE_CHARACTERS + 1)), "1,000,000 characters");
        refused(
                () -> TableLimits.checkKept(new TableSource("f.csv", ReadingOptions.NONE), TableLimits.ROWS + 1, 1),
                "5,000,000 rows");
        refused(() -> read("day,n" + ",".repeat(9_998) + "\n" + "1,1\n".repeat(3_001)), "30,000,000 cells");
        refused(() -> read("day,id\n0,a\n1e9,b\n", NONE.cases(true)), "5,000,000 rows");
    }

    @Test
    void anAccountantsNegativeIsRefusedWithItsMend() {
        for (String cell : List.of("(2.25)", "2.25-")) {
            refused(() -> read("day,n\n1,3\n2," + cell).column("n"), "row 3", "write -2.25");
            refused(() -> read("day,n,m\n1," + cell + ",1\n2," + cell + ",2").column("n"), "row 2", "write -2.25");
            refused(() -> matrix(cell + ",2.25\n1,-1"), "row 1", "write -2.25");
        }
    }

    @Test
    void aQuotedWordMayBeginAnyCell() {
        Data data = read("day,\"in\" bed,\"a,\"\"b\"\"\",\"c\" \"d\"\n1,3,4,5\n2,6,7,\"8\"");
        assertEquals(List.of("in bed", "a,\"b\"", "c \"d\""), data.columns());
        Samples.column(data, "c \"d\"", 5, 8);
    }

    @Test
    void anInterruptStopsTheReading() {
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> read("day,n\n1,3\n"));
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void mangledFilesAreReadOrRefused() {
        List<byte[]> samples = new ArrayList<>(List.of(workbook(false, "Data", "when;n\n@43891;1.5\n@43893;8")));
        for (String text : List.of(
                "Title\n\ndate;g;n\n13.01.2021;a;1.204\n14.01.2021;a;1,5\nTotal;;3\nSource: us\n",
                "date,g,n\n2020-03-01T10:00:00+01:00,\"a\",1e3\n2020-03-01T12:30:00Z,a,12%\n",
                "g,n,2/28/20,2/29/20\na,4.5,1,2\nb,-8,10,14\n",
                "year week n g\n2020 52 1 a\n2021 1 2 a\n",
                "# t\tn\n0.5\t3\n1\tNA\n",
                ",a,b\na,1/2,.5\nb,1e-20,1\n")) {
            samples.add(text.getBytes(StandardCharsets.UTF_8));
        }
        List<DataOptions> options = List.of(
                NONE,
                NONE.cases(true).to("999"),
                NONE.where("g", "a").increments("n"),
                NONE.time("n").from("1"),
                NONE.unit(DataOptions.Unit.MONTH).start("2020-01-31").to("2021-W02"));
        SplittableRandom random = new SplittableRandom(6);
        int read = 0;
        int rounds = Integer.getInteger("fuzz.rounds", 1500);
        for (int round = 0; round < rounds; round++) {
            byte[] bytes = mangle(samples.get(random.nextInt(samples.size())), random);
            DataOptions chosen = options.get(random.nextInt(options.size()));
            read += survives(bytes, () -> Figure.in(read(bytes, chosen).report()))
                    + survives(bytes, () -> matrix(bytes));
        }
        assertTrue(read > rounds / 20 && read < rounds, "both outcomes are common, but " + read + " were read");
    }

    private static int survives(byte[] bytes, Runnable reading) {
        try {
            reading.run();
            return 1;
        } catch (InputException refused) {
            return 0;
        } catch (RuntimeException e) {
            throw new AssertionError(new String(bytes, StandardCharsets.ISO_8859_1), e);
        }
    }

    private static byte[] mangle(byte[] sample, SplittableRandom random) {
        String marks = "0123456789,;.\t \n\r\"-/:#%eWT+\0ÿ";
        StringBuilder text = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(5); edits > 0 && text.length() > 0; edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(12));
            char mark = marks.charAt(random.nextInt(marks.length()));
            switch (random.nextInt(4)) {
                case 0 -> text.setCharAt(at, mark);
                case 1 -> text.insert(at, mark);
                case 2 -> text.delete(at, end);
                default -> text.insert(random.nextInt(text.length()), text.substring(at, end));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
