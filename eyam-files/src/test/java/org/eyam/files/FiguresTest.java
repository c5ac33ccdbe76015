package org.eyam.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eyam.internal.files.figure.Svg;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class FiguresTest {
    private static List<Element> elements(String svg, String tag) throws Exception {
        NodeList found = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)))
                .getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    private static List<String> texts(String svg) throws Exception {
        return elements(svg, "text").stream().map(Element::getTextContent).toList();
    }

    private static BufferedImage picture(Figure figure) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Reports.of(Gallery.report(List.of(figure))).write(Format.PNG, out);
        return ImageIO.read(new ByteArrayInputStream(out.toByteArray()));
    }

    private static Figure curve(Axis y, double... values) {
        return Gallery.chart(
                "",
                Axis.categories("", List.of("a")),
                y,
                new Figure.Line("", 0, Figure.Stroke.SOLID, new double[values.length], values));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | 0     | 0.3   | 0.00 0.05 0.10 0.15 0.20 0.25 0.30
            false | 2019  | 2023  | 2019 2020 2021 2022 2023
            false | -2e4  | 2e4   | −20,000 −10,000 0 10,000 20,000
            false | 0     | 9e7   | 0 2×10 7 4×10 7 6×10 7 8×10 7
            false | 0     | 9e-20 | 0 2×10 −20 4×10 −20 6×10 −20 8×10 −20
            false | 5     | 5     | 4 5 6
            true  | 1e-20 | 1     | 10 −20 10 −15 10 −10 10 −5 10 0
            true  | 0.01  | 100   | 0.01 0.1 1 10 100
            true  | 1     | 20    | 1 2 5 10 20
            """)
    void ticksAreRound(boolean logarithmic, double from, double to, String ticks) throws Exception {
        Figure figure = curve(logarithmic ? Axis.logarithmic("") : Axis.of(""), from, to);
        assertEquals("a " + ticks, String.join(" ", texts(Svg.element(figure))));
    }

    @Test
    void awkwardNumbersAreDrawn() throws Exception {
        double[][] cases = {
            {},
            {Double.NaN},
            {0, 0},
            {1 / 0.0, -1 / 0.0, 1},
            {-Double.MAX_VALUE, Double.MAX_VALUE},
            {Double.MIN_VALUE, 0},
            {Double.MIN_VALUE, Double.MAX_VALUE},
            {1000, 1000 + 1e-13},
            {1e276, 1.0001e276},
            {6e7, 6e7 + 3}
        };
        for (double[] v : cases) {
            for (Axis axis : List.of(Axis.of("v"), Axis.logarithmic("v"), Axis.of("v", 0, Double.NaN))) {
                String svg = Svg.element(Gallery.chart(
                        "",
                        axis,
                        axis,
                        new Figure.Line("", 0, Figure.Stroke.DASHED, v, v),
                        new Figure.Band("", 0, v, v, v),
                        new Figure.Bars("", 0, 1, v, v, v, v),
                        new Figure.Arrows(v, v, v, v),
                        new Figure.Points("", 0, Figure.Marker.OPEN, v, v)));
                assertFalse(svg.contains("NaN") || svg.contains("∞"), Arrays.toString(v));
                assertTrue(texts(svg).size() > 3 && svg.length() < 60_000, Arrays.toString(v) + axis);
            }
        }
    }

    @Test
    void aPointStandsAtItsTicks() throws Exception {
        String svg = Svg.element(Gallery.chart(
                "",
                Axis.of("", 0, 5),
                Axis.logarithmic(""),
                new Figure.Points("", 1, Figure.Marker.DIAMOND, new double[] {4, 0, 0}, new double[] {100, 0.1, 1e4})));
        Map<String, Element> labels = new HashMap<>();
        elements(svg, "text").forEach(text -> labels.put(text.getTextContent(), text));
        List<Element> paths = elements(svg, "path");
        String[] corners =
                paths.get(paths.size() - 1).getAttribute("d").substring(1).split("[ L]+");
        assertEquals(Double.parseDouble(labels.get("4").getAttribute("x")) + 3.5, Double.parseDouble(corners[0]), 0.1);
        assertEquals(
                Double.parseDouble(labels.get("100").getAttribute("y")) - 4.5, Double.parseDouble(corners[3]), 0.1);
    }

    @Test
    void aHeatMapHasItsFirstRowAtTheBottom() throws IOException {
        double[] two = {0, 1};
        BufferedImage image = picture(Gallery.chart(
                "", Axis.of(""), Axis.of(""), new Figure.HeatMap("", false, two, two, new double[] {0, 10, 5, Double.NaN
                })));
        assertEquals(new Color(0x440154), new Color(image.getRGB(500, 900)));
        assertEquals(new Color(0xfde725), new Color(image.getRGB(1300, 900)));
        assertEquals(new Color(0x21918c), new Color(image.getRGB(500, 300)));
        assertEquals(Color.WHITE, new Color(image.getRGB(1300, 300)));
    }

    @Test
    void bandsLieUnderLinesUnderPoints() {
        String svg = Svg.element(Gallery.outbreak());
        assertTrue(svg.lastIndexOf("fill-opacity=\"0.2\"") < svg.lastIndexOf("rgb(213,94,0)"));
        assertTrue(svg.lastIndexOf("rgb(213,94,0)") < svg.lastIndexOf("rgb(26,26,26)"));
    }

    @Test
    void largeFiguresMakeSmallFiles() {
        assertTrue(Svg.element(Gallery.heat(1000, false)).length() < 100_000);
        double[] x = Gallery.grid(0, 1, 500_000);
        double[] noise = new SplittableRandom(1).doubles(x.length).toArray();
        assertTrue(Svg.element(Gallery.chart(
                                "",
                                Axis.of(""),
                                Axis.of(""),
                                new Figure.Line("", 0, Figure.Stroke.STEPS, x, noise),
                                new Figure.Bars("", 0, 2e-6, x, noise)))
                        .length()
                < 200_000);
    }

    @Test
    void aFileHoldsTwelvePanels() throws Exception {
        List<Figure> all = new ArrayList<>(Gallery.charts());
        all.addAll(Gallery.diagrams());
        List<String> texts = texts(TablesTest.render(Reports.of(Gallery.report(all)), Format.SVG));
        assertTrue(
                texts.containsAll(List.of(
                        "(l) Weather", "95% of runs", "rmse", "età", "omega * R", "The first 12 of 14 figures.")),
                texts.toString());
    }

    @Test
    void noLabelOfADiagramCoversAnother() throws Exception {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 15; trial++) {
            String[] edges = IntStream.range(0, 16)
                    .mapToObj(i -> random.nextInt(-1, 6) + " " + random.nextInt(i == 0 ? 0 : -1, 6) + " " + (1000 + i))
                    .filter(edge -> !edge.startsWith("-1 -1"))
                    .toArray(String[]::new);
            List<Element> labels =
                    elements(Svg.element(Gallery.diagram("", "9000 9001 9002 9003 9004 9005", edges)), "text");
            assertEquals(6 + edges.length, labels.size());
            for (Element a : labels) {
                for (Element b : labels) {
                    assertTrue(a == b || apart(a, b, "x") > 28 || apart(a, b, "y") > 13, Arrays.toString(edges));
                }
            }
        }
    }

    private static double apart(Element a, Element b, String axis) {
        return Math.abs(Double.parseDouble(a.getAttribute(axis)) - Double.parseDouble(b.getAttribute(axis)));
    }

    @Test
    void usersTextStaysText() throws Exception {
        String name = "<i x=\"1\">&amp;]]>😀";
        double[] one = {1};
        Figure figure = Gallery.chart(
                name,
                Axis.of(name + "\u0001"),
                Axis.categories("", List.of(name)),
                new Figure.Points(name, 0, Figure.Marker.FILLED, one, one));
        assertEquals(
                4,
                texts(Svg.element(figure)).stream()
                        .filter(text -> text.strip().equals(name))
                        .count());
        Report report = new ReportBuilder(name)
                .value(name, name)
                .warning("`" + name + "`")
                .note(name, name)
                .run(name, name)
                .table(ReportTables.of(name, List.of(name), List.of(ReportTables.row(name))))
                .modelText(name)
                .figures(() -> List.of(figure, Gallery.diagram(name, "<i>", "0 0 " + name)))
                .build();
        String page = TablesTest.render(Reports.of(report).command("eyam " + name), Format.HTML);
        assertFalse(page.contains("<i ") || page.contains("<i>") || page.contains("<script"));
        assertTrue(page.contains("eyam &lt;i x=\"1\"&gt;&amp;amp;"));
        assertEquals(3, page.split("<svg ").length);
    }
}
