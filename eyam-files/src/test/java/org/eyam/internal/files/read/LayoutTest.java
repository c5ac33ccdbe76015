package org.eyam.internal.files.read;

import static org.eyam.internal.files.read.Samples.NAN;
import static org.eyam.internal.files.read.Samples.NONE;
import static org.eyam.internal.files.read.Samples.column;
import static org.eyam.internal.files.read.Samples.read;
import static org.eyam.internal.files.read.Samples.refused;
import static org.eyam.internal.files.read.Samples.times;
import static org.eyam.internal.files.read.Samples.warns;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eyam.data.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "day,n\n1,3\n2,8.5\n4,28\n",
                "day,n\r1,3\r2,8.5\r4,28",
                "\uFEFFDay;N\r\n4;28\r\n1;3\r\n;\r\n2;8,5\r\n;\r\n",
                "day\tn\n1\t3\n2\t8,5\n4\t28\n",
                "  day   n\n    1   3\n    2   8.5 \n    4  28\n",
                "day n\n1 3\n2 8,5\n4 28\n",
                "# day n\n1 3\n2 8.5\n4 28\n",
                "\"day\" \"n\"\n\"1\" 1 3\n\"2\" 2 8.5\n\"3\" 4 28\n",
                "\"\",\"day\",\"n\"\n\"1\",1,3\n\"2\",2,8.5\n\"3\",4,28\n",
                "#,day,n\n1,1,3\n2,2,8.5\n3,4,28\n",
                "\"day\", \"n\"\n\"1\", \"3\"\n\"2\", \"8,5\"\n\"4\", \"28\"\n",
                "sep=;\nday;n\n1;3\n2;8.5\n4;28\n",
                "| day | n |\n|---|---|\n| 1 | 3 |\n| 2 | 8.5 |\n| 4 | 28 |\n",
                "Influenza, by day\nMarch 2020\n\nday,n\n1,3\n2,8.5\n4,28\n\nSource: the school, 1978\n1) counted at noon each day\n",
                "\"Flu\" at the school\nday,n\n1,3\n2,8.5\n4,28\n\"Ill\" means in bed\n",
                "Updated,2020-03-01\nRows,3\n\nday,n\n1,3\n2,8.5\n4,28\n",
                "Date,2020-03-01\n\nday,n\n1,3\n2,8.5\n4,28\n",
                "Table 1,,\n,,\n,day,n\n,1,3\n,2,8.5\n,4,28\n,Total,39.5\n",
                "When,Values\nday,n\n1,3\n2,8.5\n4,28\n",
                "time,n\ndays,people\n1,3\n2,8.5\n4,28\n",
                "day,n\n,(people)\n1,3\n2,8.5\n4,28\n",
                "day,n\n1,3\n2,8.5\nday,n\n#3,9\n4,28\n",
                "n,remark,day\n3,\"a, b\nc\",1\n8.5,x;y,2\n28,,4\n"
            })
    void everyLayoutGivesTheSameData(String text) {
        Data data = read(text);
        times(data, 1, 2, 4);
        column(data, "n", 3, 8.5, 28);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "windows-1252", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
    void aEuropeanExportInAnyEncoding(String charset) {
        String text = "Malati a Forlì;;\r\n;;\r\nData;Città;Tasso\r\n13.01.2021;987;0,75\r\n14.01.2021;1.204;1,5\r\n"
                + ";;\r\n15.01.2021;12.310;n.d.\r\nFonte: il comune;;\r\n";
        Data data = read(text.getBytes(Charset.forName(charset)), NONE);
        column(data, "Città", 987, 1204, 12310);
        column(data, "Tasso", 0.75, 1.5, NAN);
    }

    @Test
    void otherCodePagesAreFoundOrGiven() {
        String russian = "day,число заболевших за сутки\n1,3\n";
        column(read(russian.getBytes(Charset.forName("windows-1251")), NONE), "число заболевших за сутки", 3);
        byte[] polish = "day,Łódź\n1,3\n".getBytes(Charset.forName("windows-1250"));
        warns(read(polish, NONE), "--encoding");
        column(read(polish, NONE.encoding("cp1250")), "łódź", 3);
        refused(() -> read(polish, NONE.encoding("polish")), "--encoding", "polish");
    }

    @Test
    void anAccentFarDownALegacyFileIsRead() {
        String text = "day,town,n\n" + "1,Roma,3\n".repeat(40_000) + "1,Forlì,7\n";
        column(read(text.getBytes(StandardCharsets.ISO_8859_1), NONE.where("town", "forlì")), "n", 7);
    }

    @Test
    void columnsNeedNoNamesOrMayBeNamedByNumbers() {
        column(read("0,5\n1,7\n"), "column 2", 5, 7);
        column(read("day,0,5\n1,3,4\n2,8,9\n"), "5", 4, 9);
        column(read("day,n,n\n1,3,4\n"), "n (2)", 4);
    }

    @Test
    void aColumnPerDateIsTurnedOnItsSide() {
        String text = "Country,Lat,2/28/20,2/29/20,3/1/20\nNorth,4.5,1,2,3\nSouth,-8,10,14,25\nSource: us\n";
        Data data = read(text, NONE.where("Country", "South").increments("value"));
        assertEquals(List.of("value"), data.columns());
        column(data, "value", 10, 4, 11);
        refused(() -> read(text), "`Country`", "--where");
        refused(() -> read(text.replace("2/29", "2/30")), "2/30/20");
        refused(
                () -> read(text.replace("14", "l4"), NONE.where("Country", "South"))
                        .column("value"),
                "row 3",
                "2/29/20",
                "l4");
        times(read("Source,Bank\nUpdated,2024-01-01\n\nName,Code,1990,1991,1992\nPeru,PER,5,6,7\n"), 1990, 1991, 1992);
        column(read("2020-03-01,2020-03-02\n4,5\n"), "value", 4, 5);
    }

    @Test
    void noRowIsLostInSilence() {
        refused(() -> read("day,n\n1,3\n2,1,204\n3,5\n"), "row 3", "3 cells");
        refused(() -> read("day a b\n1 3 4\n2 8\n"), "row 3", "NA");
        refused(() -> read("day,n\n1,3\ntwo,8\n3,5\n"), "row 3", "`two`");
        refused(() -> read("day,n\n1x,3\n2,8\n3,5\n"), "row 2", "`1x`");
        refused(() -> read("day,n\none,3\n2,8\n3,5\n"), "row 2", "`one`");
        refused(() -> read("date,n\n2020-03-01,3\n2020-03-02,8\n2020-13-03,5\n"), "row 4", "2020-13-03");
        refused(() -> read("day,n\n1,3\n2,\"8\n3,5\n"), "row 3", "quotation");
        warns(read("day,n\n1,3\n2,8\nthree,5\n"), "row 4", "three");
        warns(read("day,n\n1,3\n,8\n3,5\n"), "row 3", "`day`");
        warns(read("day,n\n,8\n1,3\n3,5\n"), "row 2", "`day`");
        warns(read("day,n\n1,3\n2,8\n,9\n"), "row 4", "`day`");
        warns(read("day,a,b\n1,3,4\n2,8\n"), "row 3", "too few");
        warns(read("day,n,note\n1,3,\"a\n2,8,b\"\n3,5,c\n"), "row 2", "quotation");
        column(read("day,n\n1,\n2,\n3,\n4,5\n"), "n", NAN, NAN, NAN, 5);
        column(read("day,n\n1,3\n2,\n3,\n4,\n"), "n", 3, NAN, NAN, NAN);
    }

    @Test
    void theTimeColumnIsFoundOrAskedFor() {
        times(read("week,n\nWeek 1,3\nWeek 2,5\n"), 1, 2);
        times(read("date,time,n\n2020-03-01,06:00,1\n2020-03-01,18:00,2\n"), 0, 0.5);
        refused(() -> read("month,a,b\nJan,3,1\nFeb,5,2\n"), "`Jan`", "year");
        times(read("time,date,n\n5,2020-03-01,3\n6,2020-03-02,4\n"), 5, 6);
        refused(() -> read("ill,away\n30,1\n8,0\n17,2\n"), "--time", "`ill`");
        String two = "onset,report,n\n2020-03-01,2020-03-04,1\n2020-03-02,2020-03-09,2\n";
        refused(() -> read(two), "--time", "`onset`", "`report`");
        times(read(two, NONE.time("Report")), 0, 5);
        refused(() -> read(two, NONE.time("when")), "--time", "`when`", "`onset`");
    }
}
