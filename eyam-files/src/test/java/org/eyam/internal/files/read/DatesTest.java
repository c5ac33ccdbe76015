package org.eyam.internal.files.read;

import static org.eyam.internal.files.read.Samples.NONE;
import static org.eyam.internal.files.read.Samples.read;
import static org.eyam.internal.files.read.Samples.refused;
import static org.eyam.internal.files.read.Samples.times;
import static org.eyam.internal.files.read.Samples.warns;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.data.DataOptions.Unit;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.files.cell.DateParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2020-03-23",
                "2020/3/23",
                "23/03/2020",
                "3/23/20",
                "23.03.2020",
                "23-Mar-20",
                "23MAR2020",
                "March 23rd, 2020",
                "Monday, 23 March 2020",
                "23 marzo 2020",
                "23. März 2020",
                "lundi 23 mars 2020",
                "23 de marzo de 2020",
                "2020-03-23T18:00:00",
                "2020-03-23 23:59:59.5+01:00",
                "2020-03-23T00:00Z",
                "3/23/2020 5:30 PM",
                "2020-W13",
                "2020W13",
                "2020-W13-1",
                "KW 13/2020",
                "20200323",
                "43913",
                "1584964800",
                "Mon Mar 23 10:00:00 UTC 2020"
            })
    void spellings(String text) {
        assertEquals(
                List.of(LocalDateTime.of(2020, 3, 23, 0, 0)),
                read("date;n\n" + text + ";1\n").dates());
    }

    @ParameterizedTest
    @ValueSource(strings = {"en", "it", "de", "fr", "es"})
    void monthNamesAsJavaSpellsThem(String language) {
        for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            StringBuilder text = new StringBuilder("when,n\n");
            for (Month month : Month.values()) {
                text.append(month.getDisplayName(style, Locale.forLanguageTag(language)) + " 1665,1\n");
            }
            times(read(text.toString(), NONE.unit(Unit.MONTH)), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
        }
    }

    @Test
    void isoWeeksAgreeWithJava() {
        for (LocalDate day = LocalDate.of(1995, 1, 2); day.getYear() < 2035; day = day.plusWeeks(1)) {
            String week = day.get(IsoFields.WEEK_BASED_YEAR) + "-W" + day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            assertEquals(day, Dates.day(DateParser.parse(week).dayFirst()));
        }
        assertNull(DateParser.parse("2021-W53"));
    }

    @Test
    void weeksAndMonthsWithoutLetters() {
        for (String text : List.of(
                "year_week,n\n2020-52,1\n2021-01,2\n",
                "week,n\n202052,1\n202101,2\n",
                "year,week,n\n2020,52,1\n2021,1,2\n")) {
            times(read(text, NONE.unit(Unit.WEEK)), 0, 2);
        }
        times(read("month,n\n2020-11,1\n2021-01,2\n", NONE.unit(Unit.MONTH)), 0, 2);
        times(read("year,month,n\n1665,December,1\n1666,February,2\n", NONE.unit(Unit.MONTH)), 0, 2);
        times(read("day,month,year,n\n28,2,2020,1\n1,3,2020,2\n"), 0, 2);
    }

    @Test
    void theOrderOfDayAndMonthIsNeverGuessed() {
        String text = "date,g,n\n01/02/2020,a,1\n03/04/2020,a,2\n05/06/2020,a,3\n";
        refused(() -> read(text), "--dates", "01/02/2020");
        times(read(text, NONE.dates(DataOptions.DateOrder.MDY)), 0, 62, 125);
        times(read(text + "13/06/2020,b,4\n", NONE.where("g", "a")), 0, 62, 125);
        refused(() -> read(text + "13/06/2020,a,4\n06/14/2020,a,5\n"), "13/06/2020", "06/14/2020");
        refused(() -> read(text + "13/06/2020,a,4\n", NONE.dates(DataOptions.DateOrder.MDY)), "13/06/2020", "--dates");
        warns(read("date,n\n20-03-01,1\n20-03-02,2\n"), "year");
    }

    @Test
    void hoursCountOnlyWithSeveralRowsADay() {
        times(read("date,n\n2020-03-01T18:00,1\n2020-03-02T07:00,2\n"), 0, 1);
        Data hourly = read("date,n\n2020-03-29T00:00+01:00,1\n2020-03-29T13:00+02:00,2\n2020-03-30T01:00+02:00,3\n");
        times(hourly, 0, 0.5, 1);
        assertEquals(
                "2020-03-29T12:00", hourly.report().table("data").column("date").get(1));
    }

    @Test
    void monthsAndYearsFollowTheCalendar() {
        times(read("date,n\n2020-02-29,1\n2020-03-31,2\n2020-04-30,3\n", NONE.unit(Unit.MONTH)), 0, 1, 2);
        times(read("date,n\n2020-04-01,1\n2020-04-16,2\n", NONE.unit(Unit.MONTH).start("2020-05-01")), -1, -0.5);
        times(read("date,n\n2019-01-01,1\n2020-07-02,2\n", NONE.unit(Unit.YEAR)), 0, 1.5);
    }

    @Test
    void spansIncludeTheirEnds() {
        String text = "date,n\n2020-02-28T18:00,1\n2020-03-01T18:00,3\n2020-03-31T18:00,7\n2020-04-01T18:00,15\n";
        times(read(text, NONE.from("2020-03-01").to("2020-03-31")), 0, 30);
        times(read(text, NONE.to("March 2020")), 0, 2, 32);
        times(read(text, NONE.from("2").to("32")), 2, 32);
        times(read(text, NONE.from("2020-03-01").start("2020-02-20")), 10, 40, 41);
        times(read("t,n\n1,1\n2,1\n3,1\n", NONE.from("2")), 2, 3);
        refused(() -> read(text, NONE.from("2021-01-01")), "2020-02-28", "2020-04-01");
        refused(() -> read(text, NONE.from("01/03/2020")), "--from", "--dates");
        refused(() -> read(text, NONE.start("soon")), "--start", "soon");
        refused(() -> read("t,n\n1,1\n", NONE.to("2020-03-01")), "--start");
    }
}
