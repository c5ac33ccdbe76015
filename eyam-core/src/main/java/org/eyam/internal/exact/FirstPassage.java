package org.eyam.internal.exact;

import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.ChainSetup;
import org.eyam.internal.exact.space.ChainStructure;
import org.eyam.internal.exact.space.MasterEquation;
import org.eyam.internal.exact.space.ReachableStates;
import org.eyam.internal.exact.space.StateTransitions;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;

/** The first passage (hitting) time of a condition: the probability that it is finite, its mean, and its distribution. */
public final class FirstPassage {
    /** The relative error that is aimed at for a small probability. */
    private static final double RELATIVE = 1e-7;
    /** A few seconds of work, allowed for results that the user did not ask for. */
    private static final double SPARE_WORK = 3e9;

    private final ChainSetup setup;
    private final Quantity condition;
    private final double error;
    private final StateTransitions rules;

    private record Hitting(double probability, double meanTime, double truncationError)
            implements StateSpaceTruncation.Answer {
        @Override
        public double[] monitored() {
            return new double[] {probability, meanTime};
        }
    }

    public FirstPassage(ChainSetup setup, Quantity condition, double error) {
        this.setup = setup;
        this.condition = condition;
        this.error = error;
        rules = new StateTransitions(setup.scenario(), List.of(), condition.expression());
    }

    /** @param asked the times of the rows, or none for a span that suits the mean time */
    public void report(ReportBuilder report, double[] asked, Progress progress) {
        Hitting ever = ever(report, asked.length > 0);
        report.value("probability", ever.probability()).value("mean_time", ever.meanTime());
        if (ever.probability() == 0) {
            report.warning("`" + condition.name() + "` never holds, or only with a probability below 1e-308");
        } else if (Double.isInfinite(ever.meanTime())) {
            report.warning("the mean time is finite, but above 1.8e308, the largest number that can be written");
        }
        double start = setup.scenario().startTime();
        double span = ever.meanTime() > 0 && ever.meanTime() < 1e300 ? TimeGrid.roundDown(10 * ever.meanTime()) : 1;
        double[] times = asked.length > 0 ? asked : TimeGrid.every(start, start + span, TimeGrid.roundStep(span));
        try {
            TransientRows<Double> solution = asked.length > 0
                    ? TransientRows.of(setup, rules, times, error, progress, reader())
                    : follow(times, error, SPARE_WORK, progress);
            solution = refine(solution, times, ever.probability(), progress);
            List<Double> cdf = solution.rows();
            if (ever.probability() != 0
                    && solution.error() > TimeVaryingPhase.NEGLIGIBLE
                    && solution.error() > 1e-3 * cdf.get(times.length - 1)) {
                report.warning("the probabilities in `cdf` are small beside their error of "
                        + Numbers.rounded(solution.error(), 2) + "; use a smaller --error for more digits");
            }
            report.timedTable(ReportTables.computed(
                            "cdf",
                            List.of("time", "probability"),
                            times.length,
                            i -> ReportTables.row(times[i], cdf.get(i))))
                    .value(
                            "error_bound",
                            Math.max(
                                    solution.error(),
                                    Math.min(error, TransientDistribution.ROUNDING * cdf.get(times.length - 1))))
                    .warnings(solution.warnings())
                    .figures(() -> List.of(DistributionFigures.cdf(condition.name(), times, cdf, ever.probability())));
        } catch (TooLarge tooLarge) {
            if (asked.length > 0) {
                throw tooLarge;
            }
            report.warning("the table `cdf` was left out, since it would take long; ask for it with --until");
        }
    }

    private Hitting ever(ReportBuilder report, boolean hasRows) {
        try {
            ReachableStates chain = TimeVaryingPhase.explore(setup, rules, error);
            Hitting ever = StateSpaceTruncation.solve(setup, chain, error, this::ever, report::warning);
            if (chain.start().error() > Math.max(TimeVaryingPhase.NEGLIGIBLE, 10 * RELATIVE * ever.probability())) {
                report.warning("up to the model's last change in time, a probability of at most "
                        + Numbers.rounded(chain.start().error(), 2)
                        + " was lost; use a smaller --error for more digits");
            }
            report.warnings(chain.warnings());
            return ever;
        } catch (ReachableStates.TimeInhomogeneous inhomogeneous) {
            String problem =
                    "the probability that `" + condition.name() + "` ever holds, and its mean time, cannot be given,"
                            + " since in this model " + inhomogeneous.getMessage();
            if (!hasRows) {
                throw new InputException(problem + "; give --until for the probability up to that time");
            }
            report.warning(problem + "; the table `cdf` has the probability up to each time");
            return new Hitting(Double.NaN, Double.NaN, 0);
        }
    }

    private Hitting ever(Absorption absorption) {
        double[] hits = new double[absorption.visits.length];
        double probability = 0;
        boolean found = false;
        for (int state = 0; state < hits.length; state++) {
            if (!absorption.classes.isTransient(state) && rules.hasHit(absorption.slots(state))) {
                hits[state] = 1;
                probability += absorption.visits[state];
                found = true;
            }
        }
        double time = absorption.timeBefore(state -> hits[state] == 1, probability);
        absorption.solver.backward(hits);
        for (int state = 0; state < hits.length; state++) {
            time += absorption.classes.isTransient(state) && hits[state] > 0
                    ? absorption.visits[state] * hits[state]
                    : 0;
        }
        // Until the target has been seen, it may lie anywhere beyond the truncation.
        double truncationError = !found && absorption.trimmed
                ? 1
                : absorption.escapes || absorption.leak == 0 ? 0 : absorption.leak / probability;
        return new Hitting(Math.min(1, probability), time / probability, truncationError);
    }

    private TransientRows.Reader<Double> reader() {
        double[] state = rules.newState();
        return (space, distribution, time) -> {
            double hit = 0;
            for (int i = 0; i < distribution.size(); i++) {
                hit += rules.hasHit(space.states().read(distribution.states()[i], state))
                        ? distribution.mass()[i]
                        : 0;
            }
            return Math.min(1, hit);
        };
    }

    private TransientRows<Double> follow(double[] times, double errorBudget, double work, Progress progress) {
        return TransientRows.follow(
                new MasterEquation(setup, rules, false, work), setup, times, errorBudget, progress, reader());
    }

    /** Solves again with a smaller error while the bound is large beside the last probability, unless that costs too much. */
    private TransientRows<Double> refine(TransientRows<Double> first, double[] times, double ever, Progress progress) {
        TransientRows<Double> solution = first;
        double errorBudget = error;
        double work = ChainStructure.size(setup.scenario()) <= setup.maxStates() ? 10 * SPARE_WORK : SPARE_WORK / 10;
        while (ever != 0 && errorBudget > TransientRows.FINEST) {
            double last = solution.rows().get(times.length - 1);
            if (solution.error() <= 10 * RELATIVE * last) {
                break;
            }
            errorBudget = Math.max(
                    TransientRows.FINEST,
                    last > 0 ? Math.min(RELATIVE * last, errorBudget / 10) : errorBudget * errorBudget);
            try {
                TransientRows<Double> finer = follow(times, errorBudget, work, progress);
                errorBudget = finer.error() > errorBudget && last > 0 ? 0 : errorBudget;
                solution = finer;
            } catch (TooLarge tooLarge) {
                break;
            }
        }
        return solution;
    }
}
