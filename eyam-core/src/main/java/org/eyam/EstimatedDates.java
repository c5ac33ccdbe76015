package org.eyam;

import java.util.StringJoiner;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.report.ParameterEstimate;

/** Gives as dates the estimates of parameters that the model writes as dates. */
final class EstimatedDates {
    private EstimatedDates() {}

    static void addTo(ReportBuilder report, ParsedModel model) {
        Calendar calendar = model.calendar();
        if (calendar == null) {
            return;
        }
        StringJoiner lines = new StringJoiner("\n");
        for (ParameterEstimate one : report.build().estimates()) {
            if (model.isDate(one.name()) && calendar.reaches(one.value())) {
                boolean bounded = calendar.reaches(one.lower()) && calendar.reaches(one.upper());
                lines.add("`" + one.name() + "` falls on " + day(calendar, one.value())
                        + (bounded
                                ? ", with a 95% interval from " + day(calendar, one.lower()) + " to "
                                        + day(calendar, one.upper())
                                : "")
                        + ".");
            }
        }
        if (lines.length() > 0) {
            report.note("Dates", lines.toString());
        }
    }

    private static String day(Calendar calendar, double time) {
        return Dates.day(calendar.date(time)).toString();
    }
}
