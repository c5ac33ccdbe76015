package org.eyam.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The result of a job: named values, named tables and warnings. A job's report is immutable and safe to share between
 * threads. It also carries figures, which {@code org.eyam.files.Reports} draws.
 *
 * <pre>{@code
 * Report report = Analysis.of(Model.load("sir")).run();
 * double r0 = report.number("r0");
 * double[] infected = report.table("equilibria").numbers("I");
 * report.warnings().forEach(System.err::println);
 * }</pre>
 *
 * <p>Methods such as {@link #estimate}, {@link #trajectory}, {@link #summary} and {@link #equilibria} give the main tables as
 * typed results. Each throws an {@link InputException} if the report lacks its table, or the name that it is given.
 *
 * <p>Later releases may add values, tables and columns, so ask for each by its name.
 */
public interface Report {
    /** The version of Eyam. */
    static String version() {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A heading for people, such as {@code sir: simulate}. */
    String title();

    /** Named values, of the same types as a {@link Table}'s cells. */
    Map<String, @Nullable Object> values();

    /**
     * A named value as a number, or NaN if it is undefined or is not a number.
     *
     * @throws InputException if there is no such value
     */
    default double number(String name) {
        if (!values().containsKey(name)) {
            throw new InputException("the report has no value `" + name + "`; it has " + values().keySet());
        }
        return values().get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** The tables, the main one first. */
    List<Table> tables();

    /**
     * The table of a name.
     *
     * @throws InputException if there is none
     */
    default Table table(String name) {
        List<String> names = new ArrayList<>();
        for (Table table : tables()) {
            if (table.name().equals(name)) {
                return table;
            }
            names.add(table.name());
        }
        throw new InputException("the report has no table `" + name + "`; it has " + names);
    }

    /** A fit's estimates, in the order in which they were asked for. */
    default List<ParameterEstimate> estimates() {
        return NamedRow.all(table("estimates")).stream()
                .map(ParameterEstimate::new)
                .toList();
    }

    /** A fit's estimate of one parameter or initial value. */
    default ParameterEstimate estimate(String name) {
        return new ParameterEstimate(NamedRow.find(table("estimates"), name));
    }

    /** The trajectory of a simulation of one run, which is its table {@code path}. */
    default Trajectory trajectory() {
        return TableTrajectory.ofPath(table("path"));
    }

    /** The summary of a simulation of several runs, or of an exact distribution over time. */
    default Summary summary() {
        return new Summary(table("summary"));
    }

    /** The forecast of a fit that was asked for one. */
    default Summary forecast() {
        return new Summary(table("forecast"));
    }

    /** One of a simulation's measures, by the text that it was given as. */
    default MeasureSummary measure(String measure) {
        return new MeasureSummary(NamedRow.find(table("measures"), measure));
    }

    /** The equilibria that an analysis found. The value {@code equilibria_complete} says whether there can be no others. */
    default List<SteadyState> equilibria() {
        Table found = table("equilibria");
        if (!values().containsKey("equilibria_complete")) {
            throw new InputException("equilibria were not looked for: " + String.join("; ", warnings()));
        }
        return SteadyState.all(found, table("eigenvalues"));
    }

    /** Plain text for people, such as equations, by heading. Its lines and spacing are to be kept. */
    Map<String, String> notes();

    /** What to know before trusting the result. Nothing prints these for you. */
    List<String> warnings();

    /**
     * How it was made, which JSON calls {@code run}: {@code version} and {@code seconds}, and where they apply
     * {@code method} and {@code seed}.
     */
    Map<String, @Nullable Object> provenance();

    /** The text of the model, or an empty text if the job had none. */
    String modelText();
}
