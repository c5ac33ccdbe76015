package org.eyam.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.exact.markov.Classes;
import org.eyam.internal.exact.markov.Graph;
import org.eyam.internal.exact.markov.Yaglom;
import org.eyam.internal.exact.space.Exploration;
import org.eyam.internal.exact.space.Rules;
import org.eyam.internal.exact.space.Setup;
import org.eyam.internal.model.Op;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.eyam.internal.text.Numbers;

/**
 * The law of a quantity in the long run: at absorption, stationary or quasi-stationary.
 *
 * @param meanTime to absorption, or NaN where the question has none
 */
public record LongRun(Quantity quantity, Marginal law, double meanTime, List<String> warnings) {
    private static final double ROUNDING = 1e-14;

    private record Found(Marginal law, double meanTime, double doubt, List<String> warnings)
            implements Truncation.Answer {
        @Override
        public double[] watched() {
            return new double[] {Math.abs(law.mean()) + law.sd(), Math.abs(law.mean()) + 2 * law.sd(), meanTime};
        }
    }

    /** The law once the chain is absorbed, and the mean time from the start until then. */
    public static LongRun absorbed(Setup setup, Quantity quantity, double error) {
        return solve(setup, quantity, error, fate -> absorbed(fate, quantity));
    }

    /** The share of time in the long run, from the model's start. */
    public static LongRun stationary(Setup setup, Quantity quantity, double error) {
        return solve(setup, quantity, error, fate -> stationary(fate, quantity));
    }

    /** The limit of the law given no absorption yet, and the mean time to absorption from it. */
    public static LongRun quasiStationary(Setup setup, Quantity quantity, double error) {
        return solve(setup, quantity, error, fate -> quasiStationary(fate, quantity, setup));
    }

    private static LongRun solve(Setup setup, Quantity quantity, double error, Function<Fate, Found> question) {
        if (quantity.expression().uses(Op.TIME)) {
            throw new InputException("`" + quantity.name() + "` depends on the time `t`, which has no value in the long"
                    + " run; ask about the states alone, or use `exact transient`");
        }
        List<String> warnings = new ArrayList<>();
        try {
            Rules rules = new Rules(setup.scenario(), List.of(quantity.expression()), null);
            Exploration chain = Phases.explore(setup, rules, error);
            Found found = Truncation.solve(setup, chain, error, question, warnings::add);
            warnings.addAll(found.warnings());
            warnings.addAll(chain.warnings());
            if (chain.start().error() > ROUNDING) {
                warnings.add("up to the model's last change in time, a probability of at most "
                        + Numbers.rounded(chain.start().error(), 2) + " was lost; smaller ones need a smaller --error");
            }
            if (Double.isInfinite(found.meanTime())) {
                warnings.add("the mean time is finite, but above 1.8e308, the largest number that can be written");
            }
            return new LongRun(quantity, found.law(), found.meanTime(), warnings);
        } catch (Exploration.Restless restless) {
            throw new InputException("this model has no fixed long run, since " + restless.getMessage()
                    + "; use `exact transient` with a late --until");
        }
    }

    private static Found absorbed(Fate fate, Quantity quantity) {
        if (fate.escapes) {
            throw new InputException(
                    "with a chance of " + Numbers.brief(fate.leak) + " this chain is never absorbed: it"
                            + " grows without bound; end it with `stop when`, or ask for the chance of dying out with"
                            + " `exact hitting --when`");
        }
        double time = 0;
        double endless = 0;
        int example = -1;
        for (int state = fate.inside - 1; state >= 0; state--) {
            if (fate.classes.isTransient(state)) {
                time += fate.visits[state];
            } else if (!fate.isAbsorbing(state)) {
                endless += fate.visits[state];
                example = state;
            }
        }
        if (example >= 0) {
            throw new InputException((endless < 1 - 1e-9 ? "with a chance of " + Numbers.brief(endless) + " " : "")
                    + "this chain is never absorbed: from " + fate.rules.describe(fate.slots(example))
                    + " it keeps moving for ever; use `exact stationary` for its long run, `exact hitting --when` for a"
                    + " first passage, or end it with `stop when`");
        }
        Marginal law = fate.marginal(quantity, state -> fate.isAbsorbing(state) ? fate.visits[state] : 0);
        return new Found(law, time + fate.timeBefore(fate::isAbsorbing, law.total()), 0, List.of());
    }

    private static Found stationary(Fate fate, Quantity quantity) {
        requireBounded(fate, "stationary");
        Classes classes = fate.classes;
        double[] law = new double[fate.visits.length];
        List<String> warnings = new ArrayList<>();
        boolean lingers = false;
        boolean moves = false;
        for (int group = 0; group < classes.count(); group++) {
            if (!classes.isClosed(group)) {
                lingers |= classes.size(group) > 1;
                continue;
            }
            moves |= classes.size(group) > 1;
            double[] inside = fate.passage.invariant(group);
            double share = 0;
            for (int i = 0; i < inside.length; i++) {
                share += fate.visits[classes.member(group, i)];
            }
            for (int i = 0; i < inside.length; i++) {
                law[classes.member(group, i)] = share * inside[i];
            }
        }
        Marginal marginal = fate.marginal(quantity, state -> law[state]);
        if (lingers && (!moves || marginal.values().length == 1)) {
            warnings.add("sooner or later every run is absorbed, so this law shows only where; for the plateau on which"
                    + " runs linger before that, use `exact quasi-stationary`");
        }
        return new Found(marginal, Double.NaN, 0, warnings);
    }

    private static Found quasiStationary(Fate fate, Quantity quantity, Setup setup) {
        requireBounded(fate, "quasi-stationary");
        Classes classes = fate.classes;
        Graph graph = classes.graph();
        if (IntStream.range(0, fate.inside).noneMatch(classes::isTransient)) {
            throw new InputException(
                    fate.isAbsorbing(0)
                            ? "this chain is absorbed from the start, so it has no quasi-stationary law"
                            : "this chain is never absorbed, so it has no quasi-stationary law; use `exact stationary`");
        }
        Yaglom limit = Yaglom.of(classes, fate.start());
        if (setup.isDiscrete() && limit.meanTime() <= setup.dt() * (1 + 1e-12)) {
            throw new InputException(
                    "this chain is certain to be absorbed within a bounded number of steps, so it has no"
                            + " quasi-stationary law; use `exact final`");
        }
        double leaving = 0;
        double atCut = 0;
        boolean classy = false;
        for (int state = 0; state < fate.inside; state++) {
            classy |= !classes.isTransient(state) && !fate.isAbsorbing(state);
            for (int edge = graph.first(state); edge < graph.end(state); edge++) {
                leaving += classes.isTransient(graph.target(edge)) ? 0 : limit.law()[state] * graph.rate(edge);
                atCut += graph.target(edge) < fate.inside ? 0 : limit.law()[state] * graph.rate(edge);
            }
        }
        return new Found(
                fate.marginal(quantity, state -> limit.law()[state]),
                limit.meanTime(),
                atCut == 0 ? 0 : atCut / leaving,
                classy
                        ? List.of("absorption here means entering a closed class, in which the chain keeps moving")
                        : List.of());
    }

    private static void requireBounded(Fate fate, String law) {
        if (fate.escapes) {
            throw new InputException("this chain has no " + law + " law: with a chance of " + Numbers.brief(fate.leak)
                    + " it grows or wanders without bound; use `exact transient`, or limit its growth");
        }
    }

    /** @param title what the law is called in its figure */
    public void report(ReportBuilder report, String title) {
        report.table(Tables.computed(
                        "distribution",
                        List.of("value", "probability"),
                        law.values().length,
                        i -> Tables.row(law.values()[i], law.probabilities()[i])))
                .value("mean", law.mean())
                .value("sd", law.sd())
                .warnings(warnings)
                .figures(() -> List.of(Figures.bars(title, quantity.name(), law)));
        if (!Double.isNaN(meanTime)) {
            report.value("mean_time", meanTime);
        }
        quantity.warnIfUndefined(law, report);
    }
}
