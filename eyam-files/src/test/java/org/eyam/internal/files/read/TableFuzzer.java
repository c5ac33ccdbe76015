package org.eyam.internal.files.read;

import static org.eyam.internal.files.read.Samples.NONE;

import java.util.Arrays;
import java.util.List;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.eyam.internal.report.Figure;

/** The target of {@code .ci/fuzz} for tables: any bytes are refused, or give data in order of time and a finite matrix. */
public final class TableFuzzer {
    private static final List<DataOptions> OPTIONS = List.of(
            NONE,
            NONE.cases(true).to("999"),
            NONE.where("g", "a").increments("n"),
            NONE.time("n").from("1"),
            NONE.dates(DataOptions.DateOrder.DMY).decimal(DataOptions.DecimalMark.COMMA),
            NONE.cases(true).unit(DataOptions.Unit.YEAR).to("2030-01-01"),
            NONE.unit(DataOptions.Unit.MONTH).start("2020-01-31").to("2021-W02"),
            NONE.split("g").sum(true).blank(DataOptions.Blank.ACCUMULATE),
            NONE.cases(true).split("g").unit(DataOptions.Unit.WEEK).to("2030-01-01"),
            NONE.weeks(DataOptions.Weeks.MMWR).period(DataOptions.Period.ENDING).blank(DataOptions.Blank.ZERO));

    private TableFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        // The length picks the options, so that every input is a file as it stands.
        orRefused(() -> check(Samples.read(bytes, OPTIONS.get(bytes.length % OPTIONS.size()))));
        orRefused(() -> {
            for (double[] row : Samples.matrix(bytes).cells()) {
                require(Arrays.stream(row).allMatch(Double::isFinite), "a cell is not finite");
            }
        });
    }

    private static void check(Data data) {
        double[] times = data.times();
        for (int i = 0; i < times.length; i++) {
            require(Double.isFinite(times[i]) && (i == 0 || times[i] > times[i - 1]), "the times do not rise");
        }
        Figure.in(data.report());
        for (String name : data.columns()) {
            require(Arrays.stream(data.column(name)).noneMatch(Double::isInfinite), "a value is infinite");
        }
    }

    private static void orRefused(Runnable reading) {
        try {
            reading.run();
        } catch (InputException refusal) {
            require(refusal.getMessage().contains("f.csv"), "the refusal names no file: " + refusal.getMessage());
        }
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new AssertionError(fault);
        }
    }
}
