package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Names that look like markup or formulas, from a user's files all the way to what the commands write. */
class NamesTest {
    private static final String STATE = "=1<u>&lt;\"'";
    private static final String PARAMETER = "@]]><u>-->";
    private static final String COLUMN = "+1+<u>";

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeInputs() throws IOException {
        Files.writeString(folder.resolve("model.eyam"), """
                # </pre></style><u>
                param `%2$s` = 0.5 in 0.1 .. 1
                state `%1$s` = 20
                state `-1-<u>` = 0
                `=<u>`: `%1$s` -> `-1-<u>` @ `%2$s` * `%1$s`
                time -1 .. 2
                data "data.csv"
                observe `%3$s` ~ poisson(`%1$s`)
                """.formatted(STATE, PARAMETER, COLUMN));
        Files.writeString(folder.resolve("data.csv"), "t," + COLUMN + "\n-0.5,16\n1,7\n");
        Files.writeString(folder.resolve("chain.csv"), ",=<u>,@<u>\n=<u>,-1,1\n@<u>,2,-2\n");
    }

    private static Document xml(Path file) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(file.toFile());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "simulate model.eyam",
                "compare model.eyam --runs 5 --seed 1",
                "analyze model.eyam",
                "exact transient model.eyam",
                "fit model.eyam --estimate " + PARAMETER,
                "sweep model.eyam --score --vary " + PARAMETER + "=0.1..1:3",
                "data data.csv",
                "chain chain.csv"
            })
    void stayTextInEveryFormat(String command) throws Exception {
        List<String> words = List.of(command.split(" ")).stream()
                .map(word ->
                        word.matches("\\w+\\.(eyam|csv)") ? folder.resolve(word).toString() : word)
                .toList();
        Path page = folder.resolve("out.html");
        Path figure = folder.resolve("out.svg");
        String csv = Run.eyam(words, "--out", page, "--out", figure).output();

        String html = Files.readString(page);
        assertTrue(html.contains("&lt;u&gt;"));
        assertFalse(html.contains("<u>"));

        Element drawing = xml(figure).getDocumentElement();
        assertTrue(drawing.getTextContent().contains("<u>"));
        assertEquals(0, drawing.getElementsByTagName("u").getLength());

        assertTrue(csv.contains("<u>"), csv);
        for (CsvRecord row : CsvReader.builder().ofCsvRecord(csv)) {
            for (String cell : row.getFields()) {
                assertTrue(cell.matches("-[\\d.]+(e-?\\d+)?|([^-+=@].*)?"), cell + " is a formula");
                assertFalse(cell.matches("'-[\\d.]+"), cell + " is no longer a number");
            }
        }
    }

    @Test
    void stayTextInSbml() throws Exception {
        Path file = folder.resolve("out.xml");
        Run.eyam("convert", folder.resolve("model.eyam"), "--out", file).output();
        Document sbml = xml(file);
        assertEquals(0, sbml.getElementsByTagName("u").getLength());
        assertEquals(STATE, ((Element) sbml.getElementsByTagName("species").item(0)).getAttribute("name"));
        assertEquals(
                PARAMETER, ((Element) sbml.getElementsByTagName("parameter").item(0)).getAttribute("name"));
    }

    @Test
    void aNameInSbmlCannotBecomeAStatement() throws IOException {
        Path file = Files.writeString(folder.resolve("in.xml"), """
                <sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
                <model name="a&#10;param b = 1&#13;param c = 1"><listOfParameters>
                <parameter id="k" name="d&#10;param e = 1&#x2028;param f = 1&#x85;param g = 1" value="2" constant="true"/>
                </listOfParameters></model></sbml>""");
        assertEquals(
                2,
                Run.eyam("check", file, "--table parameters").output().lines().count());
    }
}
