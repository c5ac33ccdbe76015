package org.eyam.cli;

import java.util.List;
import java.util.Map;
import org.eyam.data.DataOptions;

/** The options that say how a data file is read. */
final class DataFileOptions {
    private final Option time;
    private final Option sheet;
    private final Option where;
    private final Option from;
    private final Option to;
    private final Option column;
    private final Option start;
    private final Option unit;
    private final Option dates;
    private final Option decimal;
    private final Option encoding;
    private final Option increments;
    private final Option cases;
    private final List<Option> all;

    DataFileOptions(Command command) {
        time = command.option("--time", "COLUMN", "The data's column of times or dates, if the file does not tell.");
        sheet = command.option("--sheet", "NAME", "The sheet of a workbook, if several hold a table.");
        where = command.repeatable("--where", "COLUMN=VALUE", "Keep the rows that have this value.");
        from = command.option("--from", "X", "Keep the rows from this date or time on.");
        to = command.option("--to", "X", "Keep the rows up to and including this date or time.");
        column = command.repeatable("--column", "NAME=COLUMN", "Feed the model's observed NAME from this column.");
        start = command.option("--start", "DATE", "The date of time 0 (default: the first row kept).");
        unit = command.option("--unit", "day|week|month|year", "What dates are counted in (default: day).");
        dates = command.option("--dates", "dmy|mdy", "Whether 01/02/2020 has its day or its month first.");
        decimal = command.option("--decimal", "point|comma", "The decimal mark, if 1.204 could be either.");
        encoding = command.option("--encoding", "E", "The file's character set, such as windows-1250.");
        increments = command.repeatable("--increments", "COLUMN", "Turn this running total into new cases.");
        cases = command.flag("--cases", "Each row is one case: count them per unit of time.");
        all = List.of(time, sheet, where, from, to, column, start, unit, dates, decimal, encoding, increments, cases);
        for (Option option : all) {
            option.in(Option.Section.DATA);
        }
    }

    List<Option> all() {
        return all;
    }

    DataOptions options() {
        DataOptions options = DataOptions.none().cases(cases.given());
        options = time.given() ? options.time(time.text()) : options;
        options = sheet.given() ? options.sheet(sheet.text()) : options;
        options = from.given() ? options.from(from.text()) : options;
        options = to.given() ? options.to(to.text()) : options;
        options = start.given() ? options.start(start.text()) : options;
        options = encoding.given() ? options.encoding(encoding.text()) : options;
        if (unit.given()) {
            options = options.unit(unit.constant(DataOptions.Unit.class));
        }
        if (dates.given()) {
            options = options.dates(dates.constant(DataOptions.DateOrder.class));
        }
        if (decimal.given()) {
            options = options.decimal(decimal.constant(DataOptions.DecimalMark.class));
        }
        for (Map.Entry<String, String> pair : where.pairs()) {
            options = options.where(pair.getKey(), pair.getValue());
        }
        for (Map.Entry<String, String> pair : column.pairs()) {
            options = options.column(pair.getKey(), pair.getValue());
        }
        for (String name : increments.texts()) {
            options = options.increments(name);
        }
        return options;
    }
}
