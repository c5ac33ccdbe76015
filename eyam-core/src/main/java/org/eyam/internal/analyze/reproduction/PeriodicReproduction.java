package org.eyam.internal.analyze.reproduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.analyze.field.ConstantFolding;
import org.eyam.internal.analyze.field.Eigenvalues;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.field.LinearSystem;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.gradient.FlowMap;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FixedDelays;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.text.Numbers;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * A reproduction number under periodic forcing (Bacaër and Guernaoui, 2006). It is the number by which new infections must be
 * divided for a small infection to stay the same from one period to the next, along the periodic disease-free state (Wang and
 * Zhao, 2008). For one thread.
 */
public final class PeriodicReproduction {
    /** The linear algebra is dense. */
    private static final int MOST_STATES = 400;

    private static final Tolerance TOLERANCE = new Tolerance(1e-11, 1e-14);

    /** A period is taken in parts, so that an infection that all but vanishes in one season keeps its digits. */
    private static final int PARTS = 16;

    private static final int PLAIN_PERIODS = 20;
    private static final int MOST_ITERATIONS = 60;

    /** Keeps Newton's method from moving along a conserved total. */
    private static final double DAMPING = 1e-7;

    /** A number whose logarithm is farther from 0 than this is taken as 0 or infinite. */
    private static final double FARTHEST = 40;

    private static final String DIVISOR = "the divisor of new infections";

    private final Infection infection;
    private final Scenario scenario;
    private final double origin;
    private final double period;
    private final BitSet infected;
    private final FlowMap flow;
    private final Scenario linearised;
    private final int[] transmitting;

    /**
     * @param slopes of the states without infection
     * @param start where they start
     */
    PeriodicReproduction(
            Infection infection,
            NextGenerationMatrix matrix,
            Scenario scenario,
            Forcing forcing,
            List<Expr> slopes,
            BitSet pulsed,
            double[] start) {
        this.infection = infection;
        this.scenario = scenario;
        origin = forcing.origin(scenario);
        period = forcing.period();
        infected = infection.infected();
        FlatModel model = infection.model;
        BitSet empty = StateSets.where(
                start.length,
                i -> infected.get(i) || start[i] == 0 && slopes.get(i).isNumber(0) && !pulsed.get(i));
        Rewriter emptied = ConstantFolding.without(empty);
        transmitting = matrix.transmitting(model.events().isEmpty() ? scenario : null, empty).stream()
                .toArray();
        List<Expr> all =
                matrix.linearised(slopes, emptied, Expr.param(model.parameters().size()));
        Place place = model.states().get(0).place();
        List<Parameter> parameters = new ArrayList<>(model.parameters());
        parameters.add(new Parameter(DIVISOR, Expr.ONE, null, null, place));
        List<State> states = IntStream.range(0, start.length)
                .mapToObj(i -> new State(model.states().get(i).name(), Expr.number(start[i]), all.get(i), place))
                .toList();
        FlatModel bare = new FlatModel(
                parameters,
                states,
                List.of(),
                List.of(),
                List.of(),
                events(pulsed),
                List.of(),
                model.time(),
                null,
                List.of());
        Scenario same = Scenario.of(bare);
        for (int i = 0; i < model.parameters().size(); i++) {
            same = scenario.isSet(i) ? same.with(parameters.get(i).name(), scenario.parameters()[i]) : same;
        }
        linearised = same;
        flow = new FlowMap(linearised, List.of(), TOLERANCE, origin + 2 * period);
    }

    /** Whether an event comes at times that do not depend on the state. */
    public static boolean isScheduled(Event event) {
        return !event.trigger().uses(Operator.STATE);
    }

    /** The scheduled events, as they act on the parameters, on some uninfected states, and to first order on the infected. */
    private List<Event> events(BitSet pulsed) {
        Rewriter uninfected = ConstantFolding.without(infected);
        Derivatives derivatives = new Derivatives();
        List<Event> events = new ArrayList<>();
        for (Event event : scenario.model().events()) {
            List<Event.Assignment> kept = new ArrayList<>();
            for (Event.Assignment one : event.assignments()) {
                int index = one.target().index();
                if (one.target().op() == Operator.STATE && infected.get(index)) {
                    Expr linear = Algebra.total(infected.stream()
                            .mapToObj(
                                    j -> Algebra.times(uninfected.apply(derivatives.of(one.value(), j)), Expr.state(j)))
                            .toList());
                    kept.add(new Event.Assignment(one.target(), linear));
                } else if (one.target().op() == Operator.PARAM || pulsed.get(index)) {
                    kept.add(new Event.Assignment(one.target(), uninfected.apply(one.value())));
                }
            }
            if (isScheduled(event) && !kept.isEmpty()) {
                events.add(
                        new Event(event.kind(), event.trigger(), event.from(), kept, event.place(), event.options()));
            }
        }
        return events;
    }

    /** The slots of the disease-free state that repeats, at the origin; null if there is none, or the hosts die out. */
    double @Nullable [] diseaseFree() {
        double[] start = StateSets.zeroed(flow.dynamics().start(linearised, false), infected);
        BitSet moving = StateSets.where(
                start.length,
                i -> i >= scenario.starts().length || infection.relevant().get(i) && !infected.get(i));
        try {
            double[] state = flow.follow(scenario.startTime(), start, origin);
            double[] greatest = state.clone();
            for (int k = 0; k < MOST_ITERATIONS; k++) {
                double[] from = state;
                double[] next = flow.follow(origin, from, origin + period);
                Arrays.setAll(greatest, i -> Math.max(Math.abs(greatest[i]), Math.abs(next[i])));
                if (moving.stream().allMatch(i -> Math.abs(next[i] - from[i]) <= 1e-10 * greatest[i])) {
                    boolean gone = infection.susceptible().stream().allMatch(i -> next[i] < 1e-5 * greatest[i]);
                    return gone && !infection.susceptible().isEmpty() ? null : next;
                }
                state = k < PLAIN_PERIODS ? next : newton(from, moving.stream().toArray(), greatest);
            }
        } catch (ComputationException explodes) {
            return null;
        }
        return null;
    }

    private double[] newton(double[] state, int[] moving, double[] greatest) {
        double[] scales =
                Arrays.stream(greatest).map(size -> size > 0 ? size : 1).toArray();
        FlowMap.End end = flow.differentiate(origin, state, origin + period, moving, scales);
        double[][] matrix = new double[moving.length][moving.length];
        double[] misses = new double[moving.length];
        for (int i = 0; i < moving.length; i++) {
            misses[i] = (end.slots()[moving[i]] - state[moving[i]]) / scales[moving[i]];
            for (int j = 0; j < moving.length; j++) {
                matrix[i][j] = (i == j ? 1 + DAMPING : 0)
                        - end.byStart()[moving[i]][j] * scales[moving[j]] / scales[moving[i]];
            }
        }
        double[] step = LinearSystem.of(matrix).solve(misses);
        double[] next = state.clone();
        for (int i = 0; i < moving.length; i++) {
            next[moving[i]] += step[i] * scales[moving[i]];
        }
        // A population that still grows is sent towards zero, where it would not stay.
        return Arrays.stream(moving).anyMatch(i -> state[i] > 0 && !(next[i] > -1e-9 * scales[i])) ? end.slots() : next;
    }

    /** The slots at the origin, had the states kept their starting sizes. */
    double[] held() {
        double[] start = StateSets.zeroed(flow.dynamics().start(linearised, false), infected);
        return flow.follow(scenario.startTime(), start, origin + period);
    }

    /** The reproduction number along the disease-free trajectory from these slots. */
    double along(double[] slots) {
        if (transmitting.length == 0) {
            return 0;
        }
        double near = 0;
        double sign = Math.signum(growth(slots, near));
        if (sign == 0) {
            return 1;
        }
        for (double step = 0.5; ; step = Math.min(2 * step, 2)) {
            double far = near + sign * step;
            if (Math.abs(far) > FARTHEST) {
                return sign > 0 ? Double.POSITIVE_INFINITY : 0;
            }
            if (growth(slots, far) * sign < 0) {
                return StrictMath.exp(new BrentSolver(1e-10)
                        .solve(200, log -> growth(slots, log), Math.min(near, far), Math.max(near, far)));
            }
            near = far;
        }
    }

    /** The logarithm of the factor by which an infection grows in a period, given that of the divisor of new infections. */
    private double growth(double[] slots, double logDivisor) {
        flow.bind(linearised.with(DIVISOR, StrictMath.exp(logDivisor)));
        double[] floors =
                Arrays.stream(slots).map(size -> size == 0 ? 1 : Math.abs(size)).toArray();
        DMatrixRMaj product = CommonOps_DDRM.identity(transmitting.length);
        double logarithm = 0;
        double[] state = slots;
        for (int part = 0; part < PARTS; part++) {
            FlowMap.End end;
            try {
                end = flow.differentiate(
                        origin + period * part / PARTS,
                        state,
                        origin + period * (part + 1) / PARTS,
                        transmitting,
                        floors);
            } catch (ComputationException overflow) {
                return StrictMath.log(Double.MAX_VALUE);
            }
            double[][] block =
                    Arrays.stream(transmitting).mapToObj(i -> end.byStart()[i]).toArray(double[][]::new);
            product = CommonOps_DDRM.mult(new DMatrixRMaj(block), product, null);
            double largest = CommonOps_DDRM.elementMaxAbs(product);
            if (!(largest > 0 && Double.isFinite(largest))) {
                return StrictMath.log(largest == 0 ? Double.MIN_NORMAL : Double.MAX_VALUE);
            }
            CommonOps_DDRM.divide(product, largest);
            logarithm += StrictMath.log(largest);
            state = end.slots();
        }
        return logarithm
                + StrictMath.log(Eigenvalues.of(product.get2DData()).stream()
                        .mapToDouble(Eigenvalue::modulus)
                        .reduce(Double.MIN_NORMAL, Math::max));
    }

    /** Refuses a model for which it cannot be worked out. */
    public static void require(VectorField field) {
        Expr delay = field.delay();
        if (delay != null) {
            throw new InputException("R0 under --forcing is not worked out for a model with " + FixedDelays.name(delay)
                    + "; " + FixedDelays.standIn(delay));
        }
        if (field.size() > MOST_STATES) {
            throw new InputException("the model has " + Numbers.count(field.size()) + " states, past the limit of "
                    + MOST_STATES + " for R0 under --forcing; use fewer strata or stages");
        }
    }
}
