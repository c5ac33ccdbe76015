package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Rewriter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.simulate.Plan;
import org.eyam.internal.simulate.Run;
import org.eyam.internal.simulate.Tuning;
import org.jspecify.annotations.Nullable;

/** Follows differential equations from any state, with a bounded effort. For one thread. */
public final class Motion {
    private static final double PRECISION = 1e-11;
    private static final int MOST_STEPS = 30_000;
    private static final int DOUBLINGS = 70;

    /** A population that changes by less than this share of its greatest size, while time doubles, has settled. */
    private static final double SETTLED = 1e-8;

    private final Scenario scenario;
    private final Run run;

    private Motion(Scenario scenario, List<Measure> measures, double smallest) {
        this.scenario = scenario;
        Tuning tuning =
                new Tuning("ode", Double.NaN, new Tolerance(PRECISION, 1e-3 * PRECISION * smallest), MOST_STEPS);
        run = new Run(Plan.of(scenario, "ode", List.of(), measures), tuning);
    }

    /** The model as it is written, events and all, with further states that start at 0 and follow these slopes. */
    public static Motion ofModel(Field field, List<Expr> tallies, List<Measure> measures) {
        FlatModel model = field.model();
        List<State> states = new ArrayList<>();
        for (State state : model.states()) {
            double start = field.scenario().starts()[states.size()];
            states.add(new State(state.name(), Expr.number(start), state.derivative(), state.place()));
        }
        tallies.forEach(slope ->
                states.add(new State("total", Expr.ZERO, slope, states.get(0).place())));
        Scenario plain = Scenario.of(new FlatModel(
                model.parameters(),
                states,
                model.populations(),
                model.lets(),
                model.transitions(),
                model.events(),
                model.stops(),
                model.time(),
                null,
                List.of()));
        int[] set = IntStream.range(0, model.parameters().size())
                .filter(field.scenario()::isSet)
                .toArray();
        Scenario same = plain.with(
                Arrays.stream(set)
                        .mapToObj(i -> model.parameters().get(i).name())
                        .toList(),
                Arrays.stream(set)
                        .mapToDouble(i -> field.scenario().parameters()[i])
                        .toArray());
        return new Motion(same, measures, smallest(field));
    }

    /** The field alone, from time 0, with some states kept at zero. */
    public static Motion ofField(Field field, BitSet absent) {
        Rewriter emptied =
                Folding.replacing(leaf -> leaf.op() == Op.STATE && absent.get(leaf.index()) ? Expr.ZERO : leaf);
        List<State> states = new ArrayList<>();
        for (State state : field.model().states()) {
            Expr slope = absent.get(states.size())
                    ? Expr.ZERO
                    : emptied.apply(field.drift().get(states.size()));
            states.add(new State(state.name(), Expr.ZERO, slope, state.place()));
        }
        FlatModel bare = new FlatModel(
                List.of(), states, List.of(), List.of(), List.of(), List.of(), List.of(), null, null, List.of());
        return new Motion(Scenario.of(bare), List.of(), smallest(field));
    }

    private static double smallest(Field field) {
        return Arrays.stream(field.scenario().starts())
                .filter(size -> size > 0)
                .min()
                .orElse(1);
    }

    /** Starts from the model's own start; it will not be followed past the horizon. */
    public Run start(double horizon) {
        run.bind(scenario, horizon);
        run.start(0, 1);
        return run;
    }

    /** Starts at time 0 from a state. */
    public Run start(double[] state, double horizon) {
        run.bind(scenario, horizon);
        run.resume(0, state);
        return run;
    }

    /** Where a field comes to rest from a state, with what has died away at zero; null if it does not come to rest. */
    public static double @Nullable [] rest(Field field, double[] from, BitSet absent) {
        double[] drift = field.at(from);
        double[] turnover = field.turnover(from);
        BitSet watched = Sets.minus(Sets.read(field.drift()), absent);
        if (watched.stream().allMatch(i -> Math.abs(drift[i]) <= 1e-14 * turnover[i])) {
            return from;
        }
        double time = field.quickest(from);
        double[] before = from;
        double[] greatest = from.clone();
        int calm = 0;
        try {
            Run run = ofField(field, absent).start(from, Math.scalb(time, DOUBLINGS));
            for (int k = 0; k < DOUBLINGS; k++, time *= 2) {
                double[] now = run.advance(time).clone();
                double[] last = before;
                Arrays.setAll(greatest, i -> Math.max(greatest[i], Math.abs(now[i])));
                calm = watched.stream().allMatch(i -> Math.abs(now[i] - last[i]) <= SETTLED * greatest[i])
                        ? calm + 1
                        : 0;
                if (calm == 3) {
                    return Sets.zeroed(now, Sets.where(now.length, i -> Math.abs(now[i]) < 1e-12 * greatest[i]));
                }
                before = now;
            }
            return null;
        } catch (ComputationException | InputException cyclesOrExplodes) {
            return null;
        }
    }
}
