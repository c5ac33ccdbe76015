package org.eyam.cli;

import org.eyam.report.Report;

/** {@code eyam data}. */
final class DataCommand extends ReportCommand {
    private final Option file = argument("FILE", "A CSV, TSV, space-separated or xlsx file.");
    private final DataFileOptions reading = new DataFileOptions(this);

    DataCommand() {
        super(
                "Show how a data file is read.",
                "eyam data cases.csv",
                "eyam data regions.csv --where region=North --increments total --out cases.png");
    }

    @Override
    Report report() {
        return readData(file, reading.options()).report();
    }
}
