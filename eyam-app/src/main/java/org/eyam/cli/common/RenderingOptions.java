package org.eyam.cli.common;

import java.time.LocalDate;
import java.util.List;
import org.eyam.cli.option.FigureOptions;
import org.eyam.cli.option.Option;
import org.eyam.error.InputException;
import org.eyam.files.Rendering;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.files.figure.AxisRange;
import org.eyam.internal.files.figure.PageSize;
import org.jspecify.annotations.Nullable;

/** A command's {@link FigureOptions}, as choices of a {@link Rendering}. */
final class RenderingOptions {
    private final Option figure;
    private final Option title;
    private final Option xLabel;
    private final Option yLabel;
    private final Option xRange;
    private final Option yRange;
    private final Option logY;
    private final Option hide;
    private final Option size;

    RenderingOptions(Command command) {
        figure = command.option(FigureOptions.FIGURE);
        title = command.option(FigureOptions.TITLE);
        xLabel = command.option(FigureOptions.X_LABEL);
        yLabel = command.option(FigureOptions.Y_LABEL);
        xRange = command.option(FigureOptions.X_RANGE);
        yRange = command.option(FigureOptions.Y_RANGE);
        logY = command.option(FigureOptions.LOG_Y);
        hide = command.option(FigureOptions.HIDE);
        size = command.option(FigureOptions.SIZE);
    }

    /** The names of those that were given. */
    List<String> given() {
        return List.of(figure, title, xLabel, yLabel, xRange, yRange, logY, hide, size).stream()
                .filter(Option::given)
                .map(Option::name)
                .toList();
    }

    /** Refuses the values that are wrong for any report, so that no long job is lost to them. */
    void check() {
        if (size.given()) {
            PageSize.parse(size.text());
        }
        for (Option range : List.of(xRange, yRange)) {
            if (range.given()) {
                range(range);
            }
        }
    }

    Rendering apply(Rendering plain) {
        Rendering next = plain.figure(figure.texts().toArray(new String[0]))
                .hide(hide.texts().toArray(new String[0]));
        next = title.given() ? next.title(title.text()) : next;
        next = xLabel.given() ? next.xLabel(xLabel.text()) : next;
        next = yLabel.given() ? next.yLabel(yLabel.text()) : next;
        next = logY.given() ? next.logY() : next;
        next = size.given() ? next.size(size.text()) : next;
        if (xRange.given()) {
            AxisRange x = range(xRange);
            next = x.dated() ? next.xRange(day(x.from()), day(x.to())) : next.xRange(x.from(), x.to());
        }
        if (yRange.given()) {
            AxisRange y = range(yRange);
            next = next.yRange(y.from(), y.to());
        }
        return next;
    }

    private AxisRange range(Option option) {
        String[] ends = option.text().split("\\.\\.", -1);
        if (ends.length != 2 || (ends[0] + ends[1]).isBlank()) {
            throw new InputException("`" + option.name() + "` needs LO..HI, as in 0..100, not `" + option.text() + "`");
        }
        boolean dated = option == xRange && option.text().matches(".*\\d{4}-\\d.*");
        return new AxisRange(option.name(), end(option, ends[0], dated), end(option, ends[1], dated), dated);
    }

    private static double end(Option option, String text, boolean dated) {
        return text.isBlank() ? Double.NaN : dated ? Dates.of(option.date(text)) : option.number(text);
    }

    private static @Nullable LocalDate day(double date) {
        return Double.isNaN(date) ? null : Dates.day(date);
    }
}
