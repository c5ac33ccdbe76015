package org.eyam.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eyam.error.InputException;
import org.eyam.internal.disk.WholeFile;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WholeFileTest {
    @TempDir
    Path folder;

    private List<Path> files() throws IOException {
        try (var listing = Files.list(folder)) {
            return listing.sorted().toList();
        }
    }

    @Test
    void aFailureKeepsTheEarlierFileAndLeavesNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "earlier");
        UncheckedIOException full = assertThrows(
                UncheckedIOException.class,
                () -> WholeFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }));
        assertEquals("cannot write `" + file + "`: no space left on device", full.getMessage());
        Report interrupted = new ReportBuilder("")
                .table(ReportTables.computed("t", List.of("x"), 100_000_000, i -> {
                    Thread.currentThread().interrupt();
                    return ReportTables.row((long) i);
                }))
                .build();
        assertThrows(CancellationException.class, () -> Reports.write(interrupted, file));
        assertTrue(Thread.interrupted());
        assertEquals(List.of(file), files());
        assertEquals("earlier", Files.readString(file));
    }

    @Test
    void aLinkAndPermissionsSurvive() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "earlier");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("b.csv"), file.getFileName());
        Reports.write(new ReportBuilder("").value("x", 1L).build(), link);
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("name,value\nx,1\n", Files.readString(file));
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @ParameterizedTest
    @CsvSource({"a.svg, no figure", "a.png, no figure", "a.txt, .json", "no/a.csv, no folder"})
    void whatCannotBeWrittenIsRefused(String name, String message) throws IOException {
        InputException refusal = assertThrows(
                InputException.class, () -> Reports.write(Gallery.report(List.of()), folder.resolve(name)));
        assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
        assertEquals(List.of(), files());
    }
}
