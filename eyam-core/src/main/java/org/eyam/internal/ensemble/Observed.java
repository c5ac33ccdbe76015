package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.internal.model.Distribution;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Numbers;

/**
 * A model's observations set against data. A run that shows the {@link #centres} at the {@code times} has its rows laid
 * out as the {@code values} are.
 *
 * @param values row by row, NaN where there is no datum
 */
public record Observed(List<Observation> observations, double[] times, double[] values, List<String> warnings) {
    /**
     * Finds each observation's column. A model that observes nothing takes the columns named like its states as exact.
     *
     * @param until data after this time are left out; NaN keeps all
     */
    public static Observed of(Scenario scenario, Data data, double until) {
        List<Observation> observations = observations(scenario.model(), data::has);
        if (observations.isEmpty()) {
            throw unobserved(scenario.model(), data);
        }
        double[] all = data.times();
        int rows = all.length;
        while (rows > 0 && all[rows - 1] > until) {
            rows--;
        }
        double start = scenario.startTime();
        if (rows > 0 && all[0] < start) {
            throw new InputException(data.source() + " begins at time " + Numbers.brief(all[0])
                    + ", before the model starts at " + Numbers.brief(start)
                    + "; leave those rows out with --from, or change the model's `time` line");
        }
        int width = observations.size();
        double[] values = new double[rows * width];
        for (int i = 0; i < width; i++) {
            Observation observation = observations.get(i);
            double[] column = data.column(observation.column());
            boolean counted = Expr.sum(observation.distribution().args()).uses(Op.COUNT);
            for (int row = 0; row < rows; row++) {
                // A count at the start has no window.
                values[row * width + i] = counted && all[row] == start ? Double.NaN : column[row];
            }
        }
        Observed observed = new Observed(observations, Arrays.copyOf(all, rows), values, data.warnings());
        if (observed.count() == 0) {
            throw new InputException(data.source() + " has no value of " + String.join(" or ", observed.names())
                    + " at a time that the run covers; see how it is read with `eyam data`");
        }
        return observed;
    }

    /** @param given whether the data have a column */
    static List<Observation> observations(FlatModel model, Predicate<String> given) {
        if (!model.observations().isEmpty()) {
            return model.observations();
        }
        List<Observation> implied = new ArrayList<>();
        for (Population population : model.populations()) {
            if (given.test(population.name())) {
                Distribution exact = new Distribution(Distribution.Family.EXACT, List.of(population.size()));
                implied.add(new Observation(
                        population.name(),
                        exact,
                        model.states().get(population.first()).place()));
            }
        }
        return implied;
    }

    private static InputException unobserved(FlatModel model, Data data) {
        return new InputException("the model does not say how the data arise, and no column of " + data.source()
                + " ("
                + String.join(", ", data.columns())
                + ") is named like a state; add a line such as `observe cases ~ poisson("
                + model.populations().get(model.populations().size() - 1).name()
                + ")`, or use --column STATE=COLUMN");
    }

    /** The numbers alone, which are all that an error needs, and which can travel. */
    public Observed bare() {
        return new Observed(List.of(), times, values, List.of());
    }

    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (Observation observation : observations) {
            names.add(observation.column());
        }
        return names;
    }

    /** What is held against each column. */
    public List<Expr> centres() {
        List<Expr> centres = new ArrayList<>();
        for (Observation observation : observations) {
            centres.add(observation.distribution().centre());
        }
        return centres;
    }

    /** How many data there are. */
    public int count() {
        int count = 0;
        for (double value : values) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count;
    }

    /** The sum of squared errors of a run's rows. */
    public double sse(double[] rows) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double error = rows[i] - values[i];
            sum += Double.isNaN(values[i]) ? 0 : error * error;
        }
        return sum;
    }

    public double rmse(double[] rows) {
        return Math.sqrt(sse(rows) / count());
    }
}
