package org.eyam.internal.files.read;

import static org.eyam.internal.files.read.Samples.NAN;
import static org.eyam.internal.files.read.Samples.NONE;
import static org.eyam.internal.files.read.Samples.column;
import static org.eyam.internal.files.read.Samples.read;
import static org.eyam.internal.files.read.Samples.refused;
import static org.eyam.internal.files.read.Samples.warns;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.internal.report.Figure;
import org.junit.jupiter.api.Test;

class SeriesTest {
    private static final String LONG =
            "day,code,region,age,n\n1,01,North,young,1\n1,01,North,old,2\n1,02,South,young,3\n"
                    + "1,02,South,old,4\n2,02,South,old,5\n";

    @Test
    void repeatedTimesNameWhatTellsThemApart() {
        refused(() -> read(LONG), "rows 2 and 3", "--where region=North", "--where age=young");
        refused(() -> read("day,group,n\n1,1,5\n1,2,6\n2,1,7\n2,2,9\n"), "--where group=1");
        refused(() -> read("day,n\n1,5\n1,5\n"), "rows 2 and 3", "--cases");
        // Sorted by time, neighbours differ in age alone, but the first and the third differ in region alone.
        refused(() -> read("day,region,age,n\n1,N,a,1\n1,N,b,2\n1,S,a,3\n1,S,b,4\n"), "`region`", "`age`");
    }

    @Test
    void whereKeepsRows() {
        warns(read("region,day,n\nNorth,1,1\n,2,2\nSouth,1,5\n", NONE.where("region", "North")), "row 3", "`region`");
        column(read(LONG, NONE.where("Region", "south").where("age", "old")), "n", 4, 5);
        column(read(LONG, NONE.where("code", "2").where("age", "old")), "n", 4, 5);
        column(read(LONG, NONE.where("region", "North").where("region", "South").cases(true)), "cases", 4, 1);
        refused(() -> read(LONG, NONE.where("region", "Sud")), "`Sud`", "`South`");
        refused(() -> read(LONG, NONE.where("area", "South")), "`area`", "`region`");
    }

    @Test
    void runningTotalsBecomeIncrements() {
        String text = "day,total\n3,10\n1,2\n2,5\n4,\n5,20\n6,19\n";
        Data data = read(text, NONE.increments("Total"));
        column(data, "total", 2, 3, 5, NAN, NAN, -1);
        warns(data, "falls at 6", "before 5");
        column(read(text, NONE.increments("total").from("2").to("3")), "total", 3, 5);
    }

    @Test
    void casesAreCountedPerUnit() {
        refused(() -> read("id,onset\n1,41782\n2,41784\n", NONE.cases(true)), "--time");
        String text = "id,onset,age\n1,23-May-14,29\n2,25-May-14,4\n3,23-May-14,\n4,,50\n5,30-May-14,1\n";
        Data daily = read(text, NONE.cases(true));
        column(daily, "cases", 2, 0, 1, 0, 0, 0, 0, 1);
        warns(daily, "row 5", "`onset`");
        column(read(text, NONE.cases(true).unit(DataOptions.Unit.WEEK)), "cases", 3, 1);
        column(read("date of onset\n13 Jan 2021\n15 Jan 2021\n13 Jan 2021\n", NONE.cases(true)), "cases", 2, 0, 1);
        column(read("id,onset\n#1,2021-01-13 10:00\n#2,2021-01-14 09:00\n", NONE.cases(true)), "cases", 1, 1);
        warns(read("id,onset\nA,\nB,2021-01-13\nC,2021-01-14\n", NONE.cases(true)), "row 2", "`onset`");
    }

    @Test
    void theReportShowsTimesDatesAndNumbers() {
        var report = read("when,town,ill\n2020-03-03,A,8\n2020-03-01,A,3\n").report();
        assertEquals(List.of("time", "date", "ill"), report.table("data").columns());
        assertEquals(
                List.of(0.0, "2020-03-01", 3.0), report.table("data").iterator().next());
        assertEquals(List.of(), report.warnings());
        assertEquals("ill", Figure.in(report).get(0).y().label());
    }
}
