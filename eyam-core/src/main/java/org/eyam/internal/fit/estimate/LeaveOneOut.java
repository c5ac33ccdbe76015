package org.eyam.internal.fit.estimate;

import java.util.Arrays;
import java.util.List;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.fit.likelihood.TrajectoryLikelihood;
import org.eyam.internal.fit.mcmc.ParetoSmoothing;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;

/** How well a posterior predicts each datum that it has not seen, by which models are compared. */
public final class LeaveOneOut {
    private static final int DRAWS = 1000;
    private static final int MOST_DATA = 20_000;
    private static final double RELIABLE = 0.7;

    private LeaveOneOut() {}

    /** Adds the values and the table {@code loo}, if the data are independent given the unknowns, as a deterministic model's are. */
    public static void addTo(ReportBuilder report, FitContext context, Estimate posterior) {
        Observations observations = context.job.observations();
        int[] data = Arrays.stream(observations.observed().listed())
                .filter(observations.observed()::has)
                .toArray();
        if (context.job.isStochastic() || data.length > MOST_DATA) {
            return;
        }
        List<double[]> points = posterior.sample(DRAWS, warning -> {});
        double[][] densities = new double[data.length][DRAWS];
        TrajectoryLikelihood trajectory = new TrajectoryLikelihood(context.job.problem());
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] arguments = trajectory.solveForTails(context.unknowns.scenario(points.get(draw)));
            for (int k = 0; k < data.length; k++) {
                densities[k][draw] = observations.logDensityOrNaN(data[k], arguments, observations.offset(data[k]));
            }
        }
        List<ParetoSmoothing> each =
                Arrays.stream(densities).map(ParetoSmoothing::of).toList();
        double sum = each.stream().mapToDouble(ParetoSmoothing::elpd).sum();
        double squares = each.stream()
                .mapToDouble(one -> one.elpd() - sum / data.length)
                .map(gap -> gap * gap)
                .sum();
        long high = each.stream().filter(one -> !(one.k() <= RELIABLE)).count();
        report.value("elpd_loo", sum)
                .value("elpd_loo_se", Math.sqrt(squares * data.length / (data.length - 1)))
                .value("p_loo", each.stream().mapToDouble(ParetoSmoothing::lpd).sum() - sum)
                .value(
                        "pareto_k_max",
                        each.stream().mapToDouble(ParetoSmoothing::k).max().orElseThrow())
                .value("pareto_k_high", high)
                .timedTable(ReportTables.computed(
                        "loo",
                        List.of("time", "variable", "elpd_loo", "pareto_k"),
                        data.length,
                        k -> ReportTables.row(
                                observations.observed().timeOf(data[k]),
                                observations.observation(data[k]).column(),
                                each.get(k).elpd(),
                                each.get(k).k())));
        if (high > 0) {
            report.note(
                    "Model comparison",
                    "The Pareto k is above 0.7 for " + Numbers.count(high) + " of the " + Numbers.count(data.length)
                            + " data. Each of those sways the fit by itself, so `elpd_loo` is unreliable, and probably too high. The table `loo` shows which.");
        }
    }
}
