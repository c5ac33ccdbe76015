package org.eyam.internal.exact;

import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.Evolution;
import org.eyam.internal.exact.space.Exploration;
import org.eyam.internal.exact.space.Rules;
import org.eyam.internal.exact.space.Setup;
import org.eyam.internal.exact.space.Structure;
import org.eyam.internal.model.Times;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;

/** The first time at which a condition holds: its chance of ever coming, its mean, and its law. */
public final class Hitting {
    /** The digits that a small probability keeps. */
    private static final double RELATIVE = 1e-7;
    /** A few seconds, for what the user did not ask for. */
    private static final double SPARE_WORK = 3e9;

    private final Setup setup;
    private final Quantity condition;
    private final double error;
    private final Rules rules;

    private record Ever(double probability, double meanTime, double doubt) implements Truncation.Answer {
        @Override
        public double[] watched() {
            return new double[] {probability, meanTime};
        }
    }

    public Hitting(Setup setup, Quantity condition, double error) {
        this.setup = setup;
        this.condition = condition;
        this.error = error;
        rules = new Rules(setup.scenario(), List.of(), condition.expression());
    }

    /** @param asked the times of the rows, or none for a span that suits the mean time */
    public void report(ReportBuilder report, double[] asked, Progress progress) {
        Ever ever = ever(report, asked.length > 0);
        report.value("probability", ever.probability()).value("mean_time", ever.meanTime());
        if (ever.probability() == 0) {
            report.warning("`" + condition.name() + "` never holds, or only with a chance below 1e-308");
        } else if (Double.isInfinite(ever.meanTime())) {
            report.warning("the mean time is finite, but above 1.8e308, the largest number that can be written");
        }
        double start = setup.scenario().startTime();
        double span = ever.meanTime() > 0 && ever.meanTime() < 1e300 ? Times.roundDown(10 * ever.meanTime()) : 1;
        double[] times = asked.length > 0 ? asked : Times.every(start, start + span, Times.roundStep(span));
        try {
            Course<Double> course = asked.length > 0
                    ? Course.of(setup, rules, times, error, progress, reader())
                    : follow(times, error, SPARE_WORK, progress);
            course = sharpen(course, times, ever.probability(), progress);
            List<Double> cdf = course.rows();
            if (ever.probability() != 0
                    && course.error() > Phases.NEGLIGIBLE
                    && course.error() > 1e-3 * cdf.get(times.length - 1)) {
                report.warning("the chances in `cdf` are small beside their error of "
                        + Numbers.rounded(course.error(), 2) + "; use a smaller --error for more digits");
            }
            report.table(Tables.computed(
                            "cdf", List.of("time", "probability"), times.length, i -> Tables.row(times[i], cdf.get(i))))
                    .value(
                            "error_bound",
                            Math.max(course.error(), Math.min(error, Transient.ROUNDING * cdf.get(times.length - 1))))
                    .warnings(course.warnings())
                    .figures(() -> List.of(Figures.cdf(condition.name(), times, cdf, ever.probability())));
        } catch (TooLarge dear) {
            if (asked.length > 0) {
                throw dear;
            }
            report.warning("the table `cdf` was left out, since it would take long; ask for it with --until");
        }
    }

    private Ever ever(ReportBuilder report, boolean hasRows) {
        try {
            Exploration chain = Phases.explore(setup, rules, error);
            Ever ever = Truncation.solve(setup, chain, error, this::ever, report::warning);
            if (chain.start().error() > Math.max(Phases.NEGLIGIBLE, 10 * RELATIVE * ever.probability())) {
                report.warning("up to the model's last change in time, a probability of at most "
                        + Numbers.rounded(chain.start().error(), 2)
                        + " was lost; use a smaller --error for more digits");
            }
            report.warnings(chain.warnings());
            return ever;
        } catch (Exploration.Restless restless) {
            String problem =
                    "the chance of `" + condition.name() + "` ever holding, and its mean time, cannot be given,"
                            + " since in this model " + restless.getMessage();
            if (!hasRows) {
                throw new InputException(problem + "; give --until for the chance up to that time");
            }
            report.warning(problem + "; the table `cdf` has the chance up to each time");
            return new Ever(Double.NaN, Double.NaN, 0);
        }
    }

    private Ever ever(Fate fate) {
        double[] chance = new double[fate.visits.length];
        double probability = 0;
        boolean found = false;
        for (int state = 0; state < chance.length; state++) {
            if (!fate.classes.isTransient(state) && rules.hasHit(fate.slots(state))) {
                chance[state] = 1;
                probability += fate.visits[state];
                found = true;
            }
        }
        double time = fate.timeBefore(state -> chance[state] == 1, probability);
        fate.passage.backward(chance);
        for (int state = 0; state < chance.length; state++) {
            time += fate.classes.isTransient(state) && chance[state] > 0 ? fate.visits[state] * chance[state] : 0;
        }
        // Until the target has been seen, it may lie anywhere beyond the cut.
        double doubt = !found && fate.trimmed ? 1 : fate.escapes || fate.leak == 0 ? 0 : fate.leak / probability;
        return new Ever(Math.min(1, probability), time / probability, doubt);
    }

    private Course.Reader<Double> reader() {
        double[] state = rules.blank();
        return (space, law, time) -> {
            double hit = 0;
            for (int i = 0; i < law.size(); i++) {
                hit += rules.hasHit(space.states().read(law.states()[i], state)) ? law.mass()[i] : 0;
            }
            return Math.min(1, hit);
        };
    }

    private Course<Double> follow(double[] times, double allowance, double work, Progress progress) {
        return Course.follow(new Evolution(setup, rules, false, work), setup, times, allowance, progress, reader());
    }

    /** Follows the chain again while its error is large beside the chance at the end, and that is not too dear. */
    private Course<Double> sharpen(Course<Double> first, double[] times, double ever, Progress progress) {
        Course<Double> course = first;
        double allowance = error;
        double work = Structure.size(setup.scenario()) <= setup.maxStates() ? 10 * SPARE_WORK : SPARE_WORK / 10;
        while (ever != 0 && allowance > Course.FINEST) {
            double last = course.rows().get(times.length - 1);
            if (course.error() <= 10 * RELATIVE * last) {
                break;
            }
            allowance = Math.max(
                    Course.FINEST, last > 0 ? Math.min(RELATIVE * last, allowance / 10) : allowance * allowance);
            try {
                Course<Double> finer = follow(times, allowance, work, progress);
                allowance = finer.error() > allowance && last > 0 ? 0 : allowance;
                course = finer;
            } catch (TooLarge dear) {
                break;
            }
        }
        return course;
    }
}
