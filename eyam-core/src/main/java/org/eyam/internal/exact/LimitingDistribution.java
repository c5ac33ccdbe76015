package org.eyam.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.exact.markov.CommunicatingClasses;
import org.eyam.internal.exact.markov.QuasiStationary;
import org.eyam.internal.exact.markov.SparseGenerator;
import org.eyam.internal.exact.space.ChainSetup;
import org.eyam.internal.exact.space.ReachableStates;
import org.eyam.internal.exact.space.StateTransitions;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;

/**
 * The limiting distribution of a quantity: at absorption (as for a final size), stationary (the steady state) or
 * quasi-stationary.
 *
 * @param meanTime to absorption, or NaN where the question has none
 */
public record LimitingDistribution(
        Quantity quantity, MarginalDistribution distribution, double meanTime, List<String> warnings) {
    private static final double ROUNDING = 1e-14;

    private record Result(
            MarginalDistribution distribution, double meanTime, double truncationError, List<String> warnings)
            implements StateSpaceTruncation.Answer {
        @Override
        public double[] monitored() {
            return new double[] {
                Math.abs(distribution.mean()) + distribution.sd(),
                Math.abs(distribution.mean()) + 2 * distribution.sd(),
                meanTime
            };
        }
    }

    /** The distribution once the chain is absorbed, and the mean time from the start until then. */
    public static LimitingDistribution absorbed(ChainSetup setup, Quantity quantity, double error) {
        return solve(setup, quantity, error, absorption -> absorbed(absorption, quantity));
    }

    /** The share of time in the long run, from the model's start. */
    public static LimitingDistribution stationary(ChainSetup setup, Quantity quantity, double error) {
        return solve(setup, quantity, error, absorption -> stationary(absorption, quantity));
    }

    /** The limit of the distribution given no absorption yet, and the mean time to absorption from it. */
    public static LimitingDistribution quasiStationary(ChainSetup setup, Quantity quantity, double error) {
        return solve(setup, quantity, error, absorption -> quasiStationary(absorption, quantity, setup));
    }

    private static LimitingDistribution solve(
            ChainSetup setup, Quantity quantity, double error, Function<Absorption, Result> question) {
        if (quantity.expression().uses(Operator.TIME)) {
            throw new InputException("`" + quantity.name() + "` depends on the time `t`, which has no value in the long"
                    + " run; ask about the states alone, or use `exact transient`");
        }
        List<String> warnings = new ArrayList<>();
        try {
            StateTransitions rules = new StateTransitions(setup.scenario(), List.of(quantity.expression()), null);
            ReachableStates chain = TimeVaryingPhase.explore(setup, rules, error);
            Result found = StateSpaceTruncation.solve(setup, chain, error, question, warnings::add);
            warnings.addAll(found.warnings());
            warnings.addAll(chain.warnings());
            if (chain.start().error() > ROUNDING) {
                warnings.add("up to the model's last change in time, a probability of at most "
                        + Numbers.rounded(chain.start().error(), 2) + " was lost; smaller ones need a smaller --error");
            }
            if (Double.isInfinite(found.meanTime())) {
                warnings.add("the mean time is finite, but above 1.8e308, the largest number that can be written");
            }
            return new LimitingDistribution(quantity, found.distribution(), found.meanTime(), warnings);
        } catch (ReachableStates.TimeInhomogeneous inhomogeneous) {
            throw new InputException("this model has no limiting distribution, since " + inhomogeneous.getMessage()
                    + "; use `exact transient` with a late --until");
        }
    }

    private static Result absorbed(Absorption absorption, Quantity quantity) {
        if (absorption.escapes) {
            throw new InputException(
                    "with probability " + Numbers.brief(absorption.leak) + " this Markov chain is never absorbed: it"
                            + " grows without bound; end it with `stop when`, or ask for the probability of extinction with"
                            + " `exact hitting --when`");
        }
        double time = 0;
        double endless = 0;
        int example = -1;
        for (int state = absorption.retained - 1; state >= 0; state--) {
            if (absorption.classes.isTransient(state)) {
                time += absorption.visits[state];
            } else if (!absorption.isAbsorbing(state)) {
                endless += absorption.visits[state];
                example = state;
            }
        }
        if (example >= 0) {
            throw new InputException((endless < 1 - 1e-9 ? "with probability " + Numbers.brief(endless) + " " : "")
                    + "this Markov chain is never absorbed: from "
                    + absorption.rules.describe(absorption.slots(example))
                    + " its transitions never end; use `exact stationary` for its steady state, `exact hitting --when`"
                    + " for a first passage time, or end it with `stop when`");
        }
        MarginalDistribution distribution =
                absorption.marginal(quantity, state -> absorption.isAbsorbing(state) ? absorption.visits[state] : 0);
        return new Result(
                distribution,
                time + absorption.timeBefore(absorption::isAbsorbing, distribution.total()),
                0,
                List.of());
    }

    private static Result stationary(Absorption absorption, Quantity quantity) {
        requireBounded(absorption, "stationary");
        CommunicatingClasses classes = absorption.classes;
        double[] limit = new double[absorption.visits.length];
        List<String> warnings = new ArrayList<>();
        boolean transientCycles = false;
        boolean moves = false;
        for (int group = 0; group < classes.count(); group++) {
            if (!classes.isClosed(group)) {
                transientCycles |= classes.size(group) > 1;
                continue;
            }
            moves |= classes.size(group) > 1;
            double[] within = absorption.solver.stationary(group);
            double share = 0;
            for (int i = 0; i < within.length; i++) {
                share += absorption.visits[classes.member(group, i)];
            }
            for (int i = 0; i < within.length; i++) {
                limit[classes.member(group, i)] = share * within[i];
            }
        }
        MarginalDistribution marginal = absorption.marginal(quantity, state -> limit[state]);
        if (transientCycles && (!moves || marginal.values().length == 1)) {
            warnings.add("sooner or later every run is absorbed, so this distribution shows only where; for the"
                    + " plateau before that, use `exact quasi-stationary`");
        }
        return new Result(marginal, Double.NaN, 0, warnings);
    }

    private static Result quasiStationary(Absorption absorption, Quantity quantity, ChainSetup setup) {
        requireBounded(absorption, "quasi-stationary");
        CommunicatingClasses classes = absorption.classes;
        SparseGenerator graph = classes.graph();
        if (IntStream.range(0, absorption.retained).noneMatch(classes::isTransient)) {
            throw new InputException(
                    absorption.isAbsorbing(0)
                            ? "this Markov chain is absorbed from the start, so it has no quasi-stationary distribution"
                            : "this Markov chain is never absorbed, so it has no quasi-stationary distribution; use `exact stationary`");
        }
        QuasiStationary limit = QuasiStationary.of(classes, absorption.start());
        if (setup.isDiscrete() && limit.meanTime() <= setup.dt() * (1 + 1e-12)) {
            throw new InputException(
                    "this Markov chain is certain to be absorbed within a bounded number of steps, so it has no"
                            + " quasi-stationary distribution; use `exact final`");
        }
        double leaving = 0;
        double atCut = 0;
        boolean recurrentClass = false;
        for (int state = 0; state < absorption.retained; state++) {
            recurrentClass |= !classes.isTransient(state) && !absorption.isAbsorbing(state);
            for (int edge = graph.first(state); edge < graph.end(state); edge++) {
                leaving += classes.isTransient(graph.target(edge)) ? 0 : limit.distribution()[state] * graph.rate(edge);
                atCut += graph.target(edge) < absorption.retained ? 0 : limit.distribution()[state] * graph.rate(edge);
            }
        }
        return new Result(
                absorption.marginal(quantity, state -> limit.distribution()[state]),
                limit.meanTime(),
                atCut == 0 ? 0 : atCut / leaving,
                recurrentClass
                        ? List.of(
                                "absorption here means entering a closed class of states, within which transitions go on")
                        : List.of());
    }

    private static void requireBounded(Absorption absorption, String distribution) {
        if (absorption.escapes) {
            throw new InputException("this Markov chain has no " + distribution + " distribution: with probability "
                    + Numbers.brief(absorption.leak)
                    + " it grows or wanders without bound; use `exact transient`, or limit its growth");
        }
    }

    /** @param title what the distribution is called in its figure */
    public void report(ReportBuilder report, String title) {
        report.table(ReportTables.computed(
                        "distribution",
                        List.of("value", "probability"),
                        distribution.values().length,
                        i -> ReportTables.row(
                                distribution.values()[i], distribution.probabilities()[i])))
                .value("mean", distribution.mean())
                .value("sd", distribution.sd())
                .warnings(warnings)
                .figures(() -> List.of(DistributionFigures.bars(title, quantity.name(), distribution)));
        if (!Double.isNaN(meanTime)) {
            report.value("mean_time", meanTime);
        }
        quantity.warnIfUndefined(distribution, report);
    }
}
