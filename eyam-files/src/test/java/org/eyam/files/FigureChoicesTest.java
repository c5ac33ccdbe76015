package org.eyam.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FigureChoicesTest {
    private static final double[] TIMES = {0, 100};
    private static final double[] RISING = {1, 1001};
    private static final Figure CURVES = new Figure(
            "curves",
            "m: A and βB",
            Axis.TIME,
            Axis.of("number"),
            List.of(
                    new Figure.Band("", 0, TIMES, RISING, new double[] {2, 5000}),
                    new Figure.Line("A", 0, Figure.Stroke.SOLID, TIMES, RISING),
                    new Figure.Line("βB", 1, Figure.Stroke.SOLID, TIMES, new double[] {1, 11})));

    private static final Figure SIGNED = new Figure(
            "signed",
            "Signed",
            Axis.TIME,
            Axis.of("error"),
            List.of(new Figure.Points("", 0, Figure.Marker.OPEN, TIMES, new double[] {-2, 2})));

    private static final Figure OTHER = SIGNED.withName("max(I)").withX(Axis.of("peak"));
    private static final Rendering ALL = Reports.of(new ReportBuilder("T")
            .figures(() -> List.of(CURVES, SIGNED, OTHER, OTHER))
            .build());

    private static byte[] bytes(Rendering rendering, Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        rendering.write(format, out);
        return out.toByteArray();
    }

    private static String texts(Rendering rendering) {
        return String.join(
                "|",
                Pattern.compile(">([^<>]+)</text>")
                        .matcher(TablesTest.render(rendering, Format.SVG))
                        .results()
                        .map(text -> text.group(1))
                        .toList());
    }

    private static void holds(String text, String part) {
        assertTrue(text.contains(part), text);
    }

    private static void refused(String message, Executable attempt) {
        holds(String.valueOf(assertThrows(InputException.class, attempt).getMessage()), message);
    }

    @Test
    void figuresAreChosenByName() {
        holds(TablesTest.render(ALL, Format.JSON), "\"figures\": [\"curves\", \"signed\", \"max-I\", \"max-I-2\"]");
        String two = texts(ALL.figure("max(I)", "curves").title("Both"));
        assertTrue(two.startsWith("Both|(a) Signed") && two.contains("(b) m: A") && !two.contains("(c)"), two);
        refused("it has curves, signed, max-I, max-I-2", () -> ALL.figure("curve"));
    }

    @Test
    void aFigureThatIsNotWantedIsNotWorkedOut() {
        Rendering costly = Reports.of(new ReportBuilder("T")
                .figures(List.of("costly"), () -> {
                    throw new ComputationException("worked out");
                })
                .figures(() -> List.of(CURVES))
                .build());
        assertEquals(List.of("costly", "curves"), costly.figureNames());
        holds(texts(costly.figure("curves")), "number");
        assertThrows(ComputationException.class, () -> texts(costly));
    }

    @Test
    void choicesOfAnAxisHoldWhereItIsShared() {
        String all = texts(ALL.xLabel("day").yLabel("people").logY());
        assertEquals(3, all.split("day", -1).length, all);
        assertEquals(2, all.split("people", -1).length, all);
        holds(all, "1|10|100|1000|");
        assertEquals(4, all.split("−2\\|−1\\|0\\|1\\|2", -1).length, all);
        refused("above 0", () -> texts(ALL.logY().yRange(0, 5)));
    }

    @Test
    void aHiddenSeriesLeavesTheTitleTheLegendAndTheScale() {
        String left = texts(ALL.figure("curves").hide("A"));
        assertTrue(left.startsWith("m: βB|") && left.contains("|8|10|") && !left.contains("A"), left);
        refused("`A` and `βB`", () -> texts(ALL.hide("C")));
        refused("nothing to draw", () -> texts(ALL.figure("curves").hide("A", "βB")));
    }

    @Test
    void theVerticalAxisFitsWhatIsInView() {
        holds(texts(ALL.figure("curves").hide("A").xRange(50, 60)), "|6.0|6.2|6.4|6.6|6.8|7.0|");
        holds(texts(ALL.figure("curves").yRange(20, 24)), "|20|21|22|23|24|");
        refused("lower one first", () -> ALL.xRange(3, 3));
    }

    @Test
    void gridLinesStandAtTheTicksOfAxesThatLookAlike() {
        String svg =
                TablesTest.render(ALL.figure("curves").xLabel("").yLabel("").yRange(0, 3), Format.SVG);
        // Each of the eleven times has a tick and a grid line; the first has the vertical axis too.
        Map<String, Long> uprights = Pattern.compile("<line[^>]* x1=\"([\\d.]+)\" x2=\"\\1\"")
                .matcher(svg)
                .results()
                .collect(Collectors.groupingBy(line -> line.group(1), Collectors.counting()));
        assertEquals(11, uprights.values().stream().filter(count -> count >= 2).count(), uprights.toString());
    }

    @Test
    void aRangeMayBeOfDates() {
        LocalDate start = LocalDate.of(2024, 2, 1);
        Rendering dated = Reports.of(new ReportBuilder("T")
                .calendar(new Calendar(Dates.of(start), Calendar.Unit.DAY))
                .figures(() -> List.of(CURVES))
                .build());
        assertEquals(texts(dated.xRange(29, 33)), texts(dated.xRange(start.plusMonths(1), start.plusDays(33))));
        holds(texts(dated.xRange(29, 33)), "βB|1 Mar 2024|");
        refused("has none", () -> texts(ALL.xRange(start, null)));
    }

    @ParameterizedTest
    @CsvSource({"85x60mm, 2008, 1417, 23622", "3x2in, 1800, 1200, 23622", "801x333px, 801, 333, 3780"})
    void aPngHasItsSizeAndSaysHowLargeItsPixelsAre(String size, int width, int height, int perMetre)
            throws IOException {
        byte[] png = bytes(ALL.size(size), Format.PNG);
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        assertEquals(List.of(width, height), List.of(image.getWidth(), image.getHeight()));
        assertEquals(
                perMetre,
                ByteBuffer.wrap(png).getInt(new String(png, StandardCharsets.ISO_8859_1).indexOf("pHYs") + 4));
    }

    @Test
    void aSizeHoldsWhatStaysLegible() {
        Rendering column = ALL.size("8.5x6cm").title("Mine");
        String svg = TablesTest.render(column, Format.SVG);
        assertTrue(svg.contains("width=\"85mm\"") && svg.contains("height=\"60mm\""), svg);
        assertTrue(texts(column).startsWith("Mine|A|βB") && !texts(column).contains("error"), texts(column));
        holds(texts(ALL.size("170x120mm")), "(d)");
        refused("room for 1 of these 2", () -> texts(column.figure("curves", "signed")));
        refused("as in 85x60mm", () -> ALL.size("85x60"));
        refused("too small", () -> ALL.size("8x6mm"));
        refused("too large", () -> ALL.size("85x60in"));
    }

    @Test
    void aPdfHasItsSizeAndLegibleTextInEmbeddedFonts() throws IOException {
        byte[] pdf = bytes(ALL.size("85x60mm"), Format.PDF);
        assertArrayEquals(pdf, bytes(ALL.size("85x60mm"), Format.PDF));
        assertFalse(new String(pdf, StandardCharsets.ISO_8859_1).contains("/Subtype /Image"));
        try (PDDocument document = Loader.loadPDF(pdf)) {
            assertEquals(85 / 25.4 * 72, document.getPage(0).getMediaBox().getWidth(), 0.01);
            assertEquals(60 / 25.4 * 72, document.getPage(0).getMediaBox().getHeight(), 0.01);
            PDFTextStripper reader = new PDFTextStripper() {
                @Override
                protected void processTextPosition(TextPosition letter) {
                    assertTrue(letter.getFont().isEmbedded());
                    assertTrue(letter.getTextMatrix().getScalingFactorY() >= 7, letter.toString());
                    super.processTextPosition(letter);
                }
            };
            holds(reader.getText(document), "m: A and βB");
        }
    }

    @Test
    void aPdfTakesAnyScript() throws IOException {
        try (PDDocument document = Loader.loadPDF(bytes(ALL.figure("curves").title("感染 😀\u0001"), Format.PDF))) {
            holds(new PDFTextStripper().getText(document), "time");
        }
    }

    @Test
    void aFitsPageLeadsWithItsEstimatesAndOneFigure() {
        String page = TablesTest.render(
                Reports.of(new ReportBuilder("T")
                        .value("deviance", 1.0)
                        .table(ReportTables.of("estimates", List.of("parameter"), List.of(ReportTables.row("kappa"))))
                        .figures(() -> List.of(CURVES, SIGNED))
                        .build()),
                Format.HTML);
        List<Integer> places = List.of("kappa", "m: A and", "deviance", "Signed").stream()
                .map(page::indexOf)
                .toList();
        assertEquals(places.stream().filter(place -> place > 0).sorted().toList(), places);
        assertEquals(page.indexOf("kappa"), page.lastIndexOf("kappa"));
    }
}
