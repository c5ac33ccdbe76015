package org.eyam.cli.command;

import org.eyam.cli.common.DataFileOptions;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.option.Option;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;
import org.eyam.report.Report;

/** {@code eyam data}. */
final class DataCommand extends ReportCommand {
    private final Option file = option(OptionDescription.of(
            "FILE",
            OptionDescription.Kind.ARGUMENT,
            ValueType.TABLE,
            "FILE",
            "A CSV, TSV, space-separated, Excel (.xlsx) or .ods file, which may be packed as .gz or .zip."));
    private final DataFileOptions reading = new DataFileOptions(
            this,
            ReadingOption.COLUMN
                    .description()
                    .withHelp("Let NAME stand for this column, as a model's observed name does in a fit."),
            ReadingOption.START.description().withDefaultRule("the first row's"),
            ReadingOption.UNIT.description().withDefaultRule("days"));

    DataCommand() {
        super(
                "Show how a data file is read.",
                "eyam data cases.csv",
                "eyam data regions.csv --where region=North --increments total --out cases.png");
    }

    @Override
    public Report report() {
        return readData(file, reading.options()).report();
    }
}
