package org.eyam.internal.gradient;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.VaryingParameters;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Interpolation;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.ode.RungeKuttaScheme;
import org.eyam.internal.simulate.ode.Euler;
import org.eyam.internal.simulate.ode.Ode;
import org.eyam.internal.simulate.ode.RungeKutta4;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.step.Engine;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.jspecify.annotations.Nullable;

/**
 * A deterministic model, linearised: the compiled partial derivatives of its start, its equations, its events and what it shows,
 * and the layout of their registers. Immutable.
 */
public final class SensitivityEquations {
    /**
     * An {@code interpolate} with fixed ends. It is given a slot past the model's own, since only a few of its knots have any
     * weight at one time.
     *
     * @param first the row of its first knot among the {@link #knots}
     */
    record Curve(Expr node, int first) {}

    private static final long MOST_ENTRIES = 200_000;

    final CompiledModel plan;
    final RungeKuttaScheme scheme;
    final ParameterDerivatives parameters;
    final List<Curve> curves = new ArrayList<>();
    final Partials knots;
    final Partials startTime;
    final Partials starts;

    /** By slot, the unknown that is its starting size, or -1. */
    final int[] startUnknowns;

    final Partials drift;
    final Partials shown;
    final List<Partials> assignments = new ArrayList<>();
    final List<int[]> targets = new ArrayList<>();
    final SwitchingTimes switches;

    // The first register of each part. The state and the stage are followed by their curves.
    final int time;
    final int firstKnot;
    final int state;
    final int stage;
    final int slopes;
    final int totals;
    final int outputs;

    /** @param curved whether an {@code interpolate} may be taken as a {@link Curve} */
    private SensitivityEquations(
            CompiledModel plan,
            RungeKuttaScheme scheme,
            List<Expr> columns,
            Scenario scenario,
            List<String> names,
            boolean curved) {
        this.plan = plan;
        this.scheme = scheme;
        Dynamics dynamics = plan.dynamics();
        FlatModel model = dynamics.model();
        int slots = dynamics.slots();
        parameters = new ParameterDerivatives(scenario, names);
        time = parameters.size();
        List<Expr> heights = new ArrayList<>();
        Rewriter slotted = new Rewriter(node -> {
            if (!curved || !isCurve(node)) {
                return node;
            }
            curves.add(new Curve(node, heights.size()));
            heights.addAll(
                    node.args().subList(Interpolation.FIRST_KNOT, node.args().size()));
            return Expr.state(slots + curves.size() - 1);
        });
        List<Expr> equations = dynamics.drift();
        drift = parameters.partials(slotted.apply(equations));
        shown = parameters.partials(slotted.apply(dynamics.lower(columns)));
        knots = parameters.partials(heights);
        Range span = model.time();
        Expr begins = span == null ? Expr.ZERO : span.from();
        startTime = parameters.partials(List.of(begins));
        starts = new Partials(startingSizes(dynamics, scenario), parameters, time);
        startUnknowns = new int[slots];
        Arrays.fill(startUnknowns, -1);
        model.populations().forEach(one -> startUnknowns[one.first()] = parameters.unknown(one.name()));
        for (Event event : model.events()) {
            assignments.add(new Partials(dynamics.assignedValues(event), parameters, time));
            targets.add(event.assignments().stream()
                    .mapToInt(one -> dynamics.lower(one.target()).index())
                    .toArray());
        }
        switches = new SwitchingTimes(dynamics, equations, begins, parameters, time);
        firstKnot = time + 1;
        state = firstKnot + heights.size();
        stage = state + slots + curves.size();
        slopes = stage + slots + curves.size();
        totals = slopes + slots * scheme.nodes().length;
        outputs = totals + slots;
    }

    /**
     * Null for a model that is not differentiated: one with a fixed stay, a lag or an event that waits, or one
     * whose Jacobian is so dense that differences cost less.
     *
     * @param columns what the plan shows
     * @param scenario one in which all the names are set
     */
    public static @Nullable SensitivityEquations of(
            CompiledModel plan, List<Expr> columns, Scenario scenario, List<String> names) {
        List<Event> events = plan.dynamics().model().events();
        boolean waits = events.stream()
                .map(Event::options)
                .anyMatch(its -> its.delay() != null || its.triggerValues() && events.size() > 1);
        RungeKuttaScheme scheme = scheme(plan.engine);
        // The grid of fixed steps moves with the start, which the derivatives would miss.
        boolean sliding = !(plan.engine instanceof Ode) && new VaryingParameters(scenario, names).moveStart();
        return scheme == null
                        || waits
                        || sliding
                        || !plan.dynamics().isPlain()
                        || isDense(plan.dynamics().drift(), names.size())
                ? null
                : new SensitivityEquations(plan, scheme, columns, scenario, names, true);
    }

    /** Those of a {@link FlowMap}, which shows nothing. */
    static SensitivityEquations ofFlow(CompiledModel plan, Scenario scenario, List<String> names) {
        return new SensitivityEquations(plan, RungeKuttaScheme.dormandPrince(), List.of(), scenario, names, false);
    }

    /** Passes the derivatives of the state through an event, given the values of its {@link #assignments}. */
    void jump(int event, Partials.Values values, double at, double[] slots, LinearOperations sweep) {
        int[] set = targets.get(event);
        values.evaluate(at, slots);
        values.chain(sweep, stage, state);
        for (int k = 0; k < set.length; k++) {
            sweep.copy(state + set[k], stage + k, 1);
        }
    }

    private static @Nullable RungeKuttaScheme scheme(Engine engine) {
        if (engine instanceof Euler) {
            return new RungeKuttaScheme(new double[1], new double[1][0], 1, (stage, fraction) -> fraction);
        }
        if (engine instanceof RungeKutta4) {
            double[][] unit = CommonOps_DDRM.identity(RungeKutta4.STAGES).get2DData();
            double[] nodes = new double[unit.length];
            double[][] a = new double[unit.length][0];
            for (int stage = 1; stage < unit.length; stage++) {
                nodes[stage] = RungeKutta4.node(stage);
                a[stage] = new double[stage];
                a[stage][stage - 1] = nodes[stage];
            }
            return new RungeKuttaScheme(
                    nodes, a, a.length, (stage, fraction) -> RungeKutta4.rise(unit, stage, fraction));
        }
        return engine instanceof Ode ? RungeKuttaScheme.dormandPrince() : null;
    }

    private boolean isCurve(Expr node) {
        return node.op() == Operator.INTERPOLATE
                && node.interpolation().basis() < 0
                && node.arg(0).op() == Operator.TIME
                && !parameters.varies(node.arg(1))
                && !parameters.varies(node.arg(2))
                && node.args().stream().skip(1).allMatch(Expr::isConstant);
    }

    private static List<Expr> startingSizes(Dynamics dynamics, Scenario scenario) {
        FlatModel model = dynamics.model();
        List<Expr> sizes = new ArrayList<>(Collections.nCopies(dynamics.slots(), Expr.ZERO));
        Rewriter centres = new Rewriter(node -> node.op() == Operator.DRAW ? node.arg(0) : node);
        for (int i = 0; i < model.states().size(); i++) {
            sizes.set(
                    i,
                    scenario.isStartSet(i)
                            ? Expr.ZERO
                            : centres.apply(model.states().get(i).start()));
        }
        for (Event event : model.events()) {
            for (Event.Assignment assignment : event.assignments()) {
                if (assignment.target().op() == Operator.PARAM) {
                    sizes.set(dynamics.lower(assignment.target()).index(), assignment.target());
                }
            }
        }
        return sizes;
    }

    /** The register of a cell of a run's rows, which lie end to end. */
    public int register(int cell) {
        return outputs + cell;
    }

    private static boolean isDense(List<Expr> drift, int unknowns) {
        long allowed =
                Math.min(MOST_ENTRIES, (10L + 2L * unknowns) * Expr.nodes(drift).size());
        for (int i = 0; i < drift.size() && allowed >= 0; i++) {
            allowed -= Stoichiometry.slotsRead(List.of(drift.get(i))).cardinality();
        }
        return allowed < 0;
    }
}
