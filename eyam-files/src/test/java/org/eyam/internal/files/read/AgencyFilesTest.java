package org.eyam.internal.files.read;

import static org.eyam.internal.files.read.Samples.NAN;
import static org.eyam.internal.files.read.Samples.NONE;
import static org.eyam.internal.files.read.Samples.column;
import static org.eyam.internal.files.read.Samples.read;
import static org.eyam.internal.files.read.Samples.refused;
import static org.eyam.internal.files.read.Samples.times;
import static org.eyam.internal.files.read.Samples.warns;
import static org.eyam.internal.files.read.Samples.zip;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as agencies, R and pandas write them. */
class AgencyFilesTest {
    private static List<String> days(Data data) {
        return data.dates().stream().map(date -> date.toLocalDate().toString()).toList();
    }

    @Test
    void mmwrWeeksAreToldFromTheHeadingOrAWeek53() {
        assertEquals(
                List.of("2014-12-21", "2014-12-28", "2015-01-04"),
                days(read("MMWR Year,MMWR Week,n\n2014,52,1\n2014,53,2\n2015,1,3\n")));
        assertEquals(List.of("1997-12-21", "1997-12-28"), days(read("YEAR,WEEK,n\n1997,52,1\n1997,53,2\n")));
        assertEquals(List.of("2015-12-28"), days(read("YEAR,WEEK,n\n2015,53,1\n")));
        String unsettled = "YEAR,WEEK,n\n2015,52,1\n2016,1,2\n";
        times(read(unsettled, NONE.weeks(DataOptions.Weeks.MMWR)), 0, 7);
        times(read(unsettled), 0, 14);
        warns(read(unsettled), "--weeks");
        assertEquals(List.of(), read("YEAR,WEEK,n\n2017,52,1\n2018,1,2\n").warnings());
        refused(() -> read("YEAR,WEEK,n\n1997,53,2\n", NONE.weeks(DataOptions.Weeks.ISO)), "row 2", "--weeks mmwr");
    }

    @Test
    void aFluViewExportOpens() {
        Data data = read("""
                PERCENTAGE OF VISITS FOR INFLUENZA-LIKE-ILLNESS REPORTED BY SENTINEL PROVIDERS
                REGION TYPE,REGION,YEAR,WEEK,% WEIGHTED ILI,AGE 25-49,ILITOTAL
                National,X,2015,52,2.4,X,100
                National,X,2016,1,1.9,X,90
                """);
        assertEquals(List.of("2015-12-27", "2016-01-03"), days(data));
        column(data, "ILITOTAL", 100, 90);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,quarter,n;2019,4,1;2020,1,2                       | 92
            Year,Quarter,n;2019,Q4,1;2020,Q1,2                     | 92
            period,n;2019M10,1;2020M01,2                           | 92
            year,week,n;2020.0,1.0,1;2020.0,2.0,2                  | 7
            week,n;2020-03-02/2020-03-08,1;2020-03-09/2020-03-15,2 | 7
            week,n;10/2020,1;11/2020,2                             | 7
            time,n;20200331,1;20200401,2                           | 1
            month,n;2020.12,1;2021.01,2                            | 31
            season,n;2009-10,1;2010-11,2                           | 1
            """)
    void periodsHaveManySpellings(String rows, double gap) {
        double[] times = read(rows.replace(';', '\n')).times();
        assertEquals(gap, times[1] - times[0]);
    }

    @Test
    void timesAreNeverSilentlyReordered() {
        refused(() -> read("week,n\n50,1\n51,2\n52,3\n1,4\n2,5\n"), "row 5", "year");
        refused(() -> read("date,n\n01.03,1\n02.03,2\n"), "no year");
        refused(() -> read("date,n\n2020-03-09,2\n2020-03-1O,3\n2020-03-11,4\n"), "row 3");
        refused(() -> read("date,n\n2020-03-09,2\n2020-03,3\n2020-03-11,4\n"), "row 3", "whole period");
        warns(read("date,n\n2020-03-08,1\n2020-03-09,2\n2020-02-10,3\n2020-03-11,4\n"), "row 4", "sorted");
        warns(read("date,n\n2020-03-08,1\n2020-03-09,2\n2020-03-10,3\n2030-03-11,4\n"), "row 5", "far");
        warns(read("time,n\n1,1\n3,2\n2,3\n4,4\n"), "row 4", "sorted");
        assertEquals(
                List.of(),
                read("date,n\n2020-03-10,1\n2020-03-09,2\n2020-03-08,3\n").warnings());
    }

    @Test
    void aYearBoundsDatedRows() {
        StringBuilder text = new StringBuilder("date,n\n");
        LocalDate.of(2010, 6, 1).datesUntil(LocalDate.of(2020, 1, 1)).forEach(day -> text.append(day + ",1\n"));
        assertEquals(731, read(text.toString(), NONE.from("2015").to("2016")).times().length);
        assertEquals(214, read(text.toString(), NONE.from("2005").to("2010")).times().length);
        warns(read(text.toString(), NONE.to("2030")), "2030", "taken as a time");
    }

    private static final String LONG = "day,region,n\n1,North,10\n1,South,30\n2,north,12\n2,South,\n3,South,7\n";

    @Test
    void rowsOfOneTimeAreAddedKeptOrSplit() {
        refused(() -> read(LONG), "--where region=North", "--split region", "--sum", "--replicates");
        column(read(LONG, NONE.sum(true)), "n", 40, NAN, 7);
        warns(read(LONG, NONE.sum(true)), "--blank zero", "only 1 at 3");
        column(read(LONG, NONE.sum(true).blank(DataOptions.Blank.ZERO)), "n", 40, 12, 7);
        times(read(LONG, NONE.replicates(true)), 1, 1, 2, 2, 3);
        column(read(LONG, NONE.split("region")), "n[North]", 10, 12, NAN);
        column(
                read(LONG, NONE.split("region").column("ill", "n").blank(DataOptions.Blank.ZERO)),
                "ill[south]",
                30,
                0,
                7);
        column(read(LONG, NONE.split("region").increments("n").from("2").to("2")), "n[North]", 2);
        column(read(LONG, NONE.split("region").cases(true)), "cases[South]", 1, 1, 1);
        warns(read("day,r,n\n1,A,1\n1,B,2\n1,all,3\n2,A,2\n2,B,5\n2,all,7\n", NONE.sum(true)), "twice");
    }

    @Test
    void aMeasuredValueIsNeverOfferedAsALabel() {
        String message = assertThrows(InputException.class, () -> read("day,n\n1,5\n1,7\n2,6\n2,9\n"))
                .getMessage();
        assertFalse(message.contains("--where"), message);
    }

    @Test
    void blanksAndMarkersAreToldApart() {
        String text = "day,n\n1,\n2,NA\n3,-999\n4,6\n";
        column(read(text, NONE.blank(DataOptions.Blank.ZERO).missing("-999")), "n", 0, NAN, NAN, 6);
        column(read("day,n\n1,NA\n2,6\n", NONE.blank("n", DataOptions.Blank.ZERO)), "n", 0, 6);
        column(read("day,n\n1,2\n2,\n3,7\n", NONE.increments("n").blank(DataOptions.Blank.ACCUMULATE)), "n", 2, NAN, 5);
        assertEquals(
                List.of("<5", 7.0, "<=4"),
                read("day,n\n1,<5\n2,7\n3,≤ 4\n").report().table("data").column("n"));
        refused(() -> read("day,n\n1,<5\n1,7\n", NONE.sum(true)).column("n"), "row 2", "censored");
    }

    @Test
    void binsOfALineListFollowTheCalendar() {
        String onsets = "id,onset\n1,2020-03-20\n2,2020-04-08\n3,2020-04-29\n4,2020-05-12\n";
        DataOptions monthly = NONE.cases(true).unit(DataOptions.Unit.MONTH);
        column(read(onsets, monthly), "cases", 1, 2, 1);
        assertEquals("2020-03-01", days(read(onsets, monthly)).get(0));
        column(read(onsets, monthly.start("2020-03-15")), "cases", 2, 2);
        assertEquals(
                "2020-03-16",
                days(read(onsets, NONE.cases(true).unit(DataOptions.Unit.WEEK))).get(0));
        column(read("id,week\n1,2020-W10\n2,2020-W10\n3,2020-W12\n", NONE.cases(true)), "cases", 2, 0, 1);
    }

    @Test
    void rowNamesOfRAreNoColumn() {
        column(read("\"ill\" \"day\"\n\"a\" 4 1\n\"b\" 9 2\n"), "ill", 4, 9);
        column(read("\"day\",\"ill\"\n\"5\",1,4\n\"7\",2,9\n"), "ill", 4, 9);
        refused(() -> read("day,ill\n1,4,5\n2,9,5\n"), "3 cells");
    }

    @Test
    void packedFilesOpenWithinTheLimits() throws IOException {
        String text = "day,n\n1,5\n2,6\n";
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        column(read(packed.toByteArray(), NONE), "n", 5, 6);
        refused(() -> read(Arrays.copyOf(packed.toByteArray(), 20), NONE), "damaged");
        column(read(zip(Map.of("README.txt", "About", "x/d.csv", text, "__MACOSX/x/._d.csv", "")), NONE), "n", 5, 6);
        byte[] two = zip(Map.of("a.csv", text, "b.csv", text.replace('5', '8')));
        refused(() -> read(two, NONE), "--sheet", "`a.csv`");
        column(read(two, NONE.sheet("b.csv")), "n", 8, 6);
    }

    @Test
    void strictWorkbooksWithoutStylesOpen() {
        String main = " xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'";
        Data data = read(
                zip(Map.of(
                        "xl/workbook.xml",
                                "<workbook" + main
                                        + " xmlns:r='http://purl.oclc.org/ooxml/officeDocument/relationships'><sheets><sheet name='A' r:id='x'/></sheets></workbook>",
                        "xl/_rels/workbook.xml.rels",
                                "<Relationships><Relationship Id='x' Target='/xl/worksheets/a.xml'/></Relationships>",
                        "xl/worksheets/a.xml", "<worksheet" + main + """
                        ><sheetData><row><c t='inlineStr'><is><r><t>da</t></r><r><t>te</t></r></is></c><c t='str'><v>n</v></c></row>
                        <row><c t='d'><v>2020-03-01T00:00:00</v></c><c><v>3</v></c></row>
                        <row><c t='d'><v>2020-03-03</v></c><c t='str'><f>IF(1,"","")</f><v/></c></row></sheetData></worksheet>""")),
                NONE);
        times(data, 0, 2);
        column(data, "n", 3, NAN);
        assertEquals(List.of(), data.warnings());
    }

    @Test
    void openDocumentSheetsOpen() {
        Data data = read(zip(Map.of("content.xml", """
                <o:document-content xmlns:o='o' xmlns:t='t' xmlns:x='x'><t:table t:name='A'>
                <t:table-row><t:table-cell><x:p>date</x:p></t:table-cell><t:table-cell><x:p>a</x:p></t:table-cell>
                <t:table-cell><o:annotation><x:p>note</x:p></o:annotation><x:p>b</x:p></t:table-cell></t:table-row>
                <t:table-row t:number-rows-repeated='2'><t:table-cell t:number-columns-repeated='16384'/></t:table-row>
                <t:table-row><t:table-cell o:date-value='2020-03-01'><x:p>1/3/20</x:p></t:table-cell>
                <t:table-cell o:value='1.204' t:number-columns-repeated='2'><x:p>1,2</x:p></t:table-cell></t:table-row>
                <t:table-row t:number-rows-repeated='1048570'><t:table-cell/></t:table-row></t:table></o:document-content>""")), NONE);
        assertEquals(List.of("2020-03-01"), days(data));
        column(data, "b", 1.204);
    }
}
