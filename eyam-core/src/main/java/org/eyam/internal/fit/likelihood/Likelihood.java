package org.eyam.internal.fit.likelihood;

import java.util.List;
import org.eyam.internal.model.Scenario;

/** The likelihood of some data under one model. For one thread. */
public interface Likelihood {
    /**
     * @param value the logarithm
     * @param se the error that random numbers have left in it
     * @param warnings among them, where the value is minus infinity, the row that made it so
     */
    record Outcome(double value, double se, List<String> warnings) {
        public static Outcome of(double value) {
            return new Outcome(value, 0, List.of());
        }

        /** For a row that a stochastic model cannot give. */
        static Outcome impossible(Observations observations, int row) {
            return new Outcome(
                    Double.NEGATIVE_INFINITY,
                    0,
                    List.of("in " + observations.source() + ", " + observations.row(row) + " cannot follow from the"
                            + " start and the rows before it under this model, or has a chance below 1e-280; check"
                            + " that row, let the observations have noise, or fit --by squares"));
        }
    }

    /** @param seed of the random numbers, if any are used */
    Outcome at(Scenario scenario, long seed);
}
