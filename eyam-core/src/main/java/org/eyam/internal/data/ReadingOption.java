package org.eyam.internal.data;

import static org.eyam.internal.option.OptionDescription.flag;
import static org.eyam.internal.option.OptionDescription.oneOf;
import static org.eyam.internal.option.OptionDescription.repeatable;
import static org.eyam.internal.option.OptionDescription.single;

import java.util.List;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;

/** The options that say how a table is read. The command line, the model language and the workbench all take them from here. */
public enum ReadingOption {
    TIME(
            "Time column",
            single("--time", ValueType.TEXT, "COLUMN", "The column of times or dates.")
                    .withDefaultRule("detected")),
    SHEET(
            "Sheet",
            single(
                            "--sheet",
                            ValueType.TEXT,
                            "NAME",
                            "The sheet of an Excel or OpenDocument workbook, or the file in a zip archive.")
                    .withDefaultRule("detected")),
    WHERE(
            "Keep rows where",
            repeatable("--where", ValueType.TEXT_PAIR, "COLUMN=VALUE", "Keep the rows that have this value.")),
    FROM(
            "From",
            single("--from", ValueType.TIME, "X", "Keep the rows from this date, year or time on.")
                    .withDefaultRule("the first row")),
    TO(
            "To",
            single("--to", ValueType.TIME, "X", "Keep the rows up to and including this date, year or time.")
                    .withDefaultRule("the last row")),
    COLUMN(
            "Column for",
            repeatable(
                    "--column",
                    ValueType.TEXT_PAIR,
                    "NAME=COLUMN",
                    "Compare the model's observed NAME with this column.")),
    START(
            "Date of time 0",
            single("--start", ValueType.DATE, "DATE", "The date of time 0.")
                    .withDefaultRule("from the model or the data")),
    UNIT(
            "Count dates in",
            oneOf(
                            "--unit",
                            "The unit of time, in which dates are counted.",
                            "day=Days",
                            "week=Weeks",
                            "month=Months",
                            "year=Years")
                    .withDefaultRule("the model's, or days")),
    DATES(
            "Dates",
            oneOf("--dates", "Whether 01/02/2020 has its day or its month first.", "dmy=Day first", "mdy=Month first")
                    .withDefaultRule("detected")),
    WEEKS(
            "Weeks",
            oneOf(
                            "--weeks",
                            "Whether numbered weeks begin on Monday (ISO) or on Sunday (MMWR epi weeks).",
                            "iso=ISO, from Monday",
                            "mmwr=MMWR, from Sunday")
                    .withDefaultRule("detected")),
    PERIOD(
            "A row's time",
            oneOf(
                            "--period",
                            "Whether a row's time is the start or the end of the period that its incidence covers.",
                            "starting=Starts its period",
                            "ending=Ends its period")
                    .withDefaultRule("detected")),
    DECIMAL(
            "Decimal mark",
            oneOf("--decimal", "The decimal mark, if 1.204 could be read either way.", "point=Point", "comma=Comma")
                    .withDefaultRule("detected")),
    ENCODING(
            "Encoding",
            single("--encoding", ValueType.TEXT, "E", "The file's character set, such as windows-1250.")
                    .withDefaultRule("detected")),
    MISSING(
            "Marker of a missing value",
            repeatable("--missing", ValueType.TEXT, "TEXT", "One more marker of a missing value, such as -999.")),
    BLANK(
            "An empty cell means",
            repeatable("--blank", ValueType.CHOICE_BY_COLUMN, "[COLUMN=]MEANING", "What an empty cell means.")
                    .withChoices(
                            "missing=The value is not known",
                            "zero=There were none",
                            "accumulate=It is counted in the next value")
                    .withDefaultRule("missing")),
    INCREMENTS(
            "Cumulative counts to difference",
            repeatable(
                    "--increments",
                    ValueType.TEXT,
                    "COLUMN",
                    "Turn this column of cumulative counts into incidence (new cases).")),
    CASES(
            "One case of a line list",
            flag("--cases", "Read a line list, in which each row is one case, and count the cases per unit of time.")),
    SUM("Part of a sum", flag("--sum", "Add up the rows that share a time.")),
    REPLICATES("A replicate", flag("--replicates", "Keep each of the rows that share a time as an observation.")),
    SPLIT(
            "One column for each label in",
            repeatable(
                    "--split",
                    ValueType.TEXT,
                    "COLUMN",
                    "Make a column such as cases[North] for each label in this column."));

    @SuppressWarnings("ImmutableEnumChecker") // A record of texts and constants.
    private final OptionDescription description;

    ReadingOption(String title, OptionDescription description) {
        this.description = description.inWorkbench(title).in(OptionDescription.Section.DATA);
    }

    public OptionDescription description() {
        return description;
    }

    /** The words that it allows as its whole value, or none if they are not a fixed few. */
    public List<String> choices() {
        return description.type() == ValueType.CHOICE ? description.allowed() : List.of();
    }

    public boolean isFlag() {
        return description.kind() == OptionDescription.Kind.FLAG;
    }

    /** Its name, without dashes. */
    @Override
    public String toString() {
        return description.name().substring(2);
    }
}
