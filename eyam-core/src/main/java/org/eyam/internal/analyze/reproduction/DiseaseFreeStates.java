package org.eyam.internal.analyze.reproduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.field.BoundedIntegration;
import org.eyam.internal.analyze.field.ConstantFolding;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.field.Relaxation;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/** The disease-free equilibria at which reproduction numbers are evaluated, for any values of the parameters. For one thread. */
public final class DiseaseFreeStates {
    /** What has fallen to this share of its start is gone. */
    private static final double GONE = 1e-7;

    /** At so many times in a period, forced births are looked for. */
    private static final int SEASONS = 400;

    /**
     * A state without infection.
     *
     * @param steady false if births and deaths do not balance, so that the populations were given their starting sizes
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Point(double[] state, boolean steady) {}

    /** Which of a population's flows run. */
    private enum Regime {
        NONE,
        /** All but those, such as vaccination, that take members out of the fully susceptible states. */
        UNPROTECTED,
        ALL,
        /** All, with the population scaled to keep its size. */
        SCALED
    }

    private final Infection infection;
    private final List<BitSet> populations;
    private final Rewriter uninfected;
    private final List<CompartmentFlow> flows;
    private final Evaluator births;
    private final Map<List<Regime>, Relaxation> prepared = new HashMap<>();

    /** The index of each state's population, or -1. */
    private final int[] owners;

    DiseaseFreeStates(Infection infection) {
        this.infection = infection;
        populations = infection.populations().all();
        BitSet infected = infection.infected();
        uninfected = ConstantFolding.without(infected);
        // Infections from outside are left out too.
        flows = infection.flows.stream()
                .filter(flow -> !flow.sources().intersects(infected)
                        && (flow.sources().isEmpty() || !flow.destinations().intersects(infected)))
                .toList();
        owners = new int[infection.typical.length];
        Arrays.fill(owners, -1);
        List<Expr> inflows = new ArrayList<>();
        for (BitSet members : populations) {
            members.stream().forEach(i -> owners[i] = inflows.size());
            BitSet healthy = StateSets.minus(members, infected);
            inflows.add(Algebra.total(flows.stream()
                    .filter(flow -> !flow.sources().intersects(members) || !flow.moves())
                    .filter(flow -> flow.products().intersects(StateSets.both(healthy, infection.relevant()))
                            && CompartmentFlow.amount(flow.transition(), healthy) > 0)
                    .map(flow -> uninfected.apply(flow.transition().rate()))
                    .toList()));
        }
        births = Formulas.of(inflows).evaluator();
    }

    /**
     * Where R0 is taken. A closed population is all susceptible, though its members may move between strata. One with births
     * is at its disease-free equilibrium.
     */
    Point basic(Scenario scenario) {
        double[] start = infection.susceptibility().allSusceptible(scenario.starts());
        BitSet open = open(scenario);
        double[] steadyState = steadyState(regimes(open, Regime.ALL, Regime.UNPROTECTED), start, scenario);
        if (steadyState != null && isDrained(open, start, steadyState)) {
            steadyState = steadyState(regimes(open, Regime.ALL, Regime.NONE), start, scenario);
        }
        return steadyState == null || diesOut(scenario, start, steadyState)
                ? new Point(start, false)
                : new Point(steadyState, true);
    }

    /** Where all the model's flows lead from its start, had nobody been infected; null if they settle nowhere. */
    @Nullable
    Point controlled(Scenario scenario) {
        double[] start = infection.susceptibility().neverInfected(scenario.starts());
        double[] steadyState = after(start, scenario);
        if (steadyState != null && !diesOut(scenario, start, steadyState)) {
            return new Point(steadyState, true);
        }
        steadyState = steadyState(regimes(open(scenario), Regime.SCALED, Regime.ALL), start, scenario);
        return steadyState == null ? null : new Point(steadyState, false);
    }

    /** Where all the model's flows lead from a state without infection. */
    double @Nullable [] after(double[] state, Scenario scenario) {
        return steadyState(regimes(new BitSet(), Regime.ALL, Regime.ALL), state, scenario);
    }

    /** The populations that have births or immigration. */
    private BitSet open(Scenario scenario) {
        double[] inflows = births(scenario, infection.typical);
        return StateSets.where(inflows.length, k -> inflows[k] != 0);
    }

    private double[] births(Scenario scenario, double[] state) {
        double[] inflows = new double[populations.size()];
        births.bind(scenario.parameters());
        births.evaluate(scenario.startTime(), state, inflows);
        return inflows;
    }

    /** Whether some equations have emptied a stratum of a closed population. */
    boolean isDrained(Equations equations, double[] start, double[] reached) {
        return isDrained(
                StateSets.where(populations.size(), k -> populations.get(k).intersects(equations.pulsed())),
                start,
                reached);
    }

    /** Whether a stratum of a closed population has emptied, as the young do by ageing. */
    private boolean isDrained(BitSet open, double[] start, double[] steadyState) {
        return infection.susceptibility().naive().stream()
                .anyMatch(i -> owners[i] >= 0 && !open.get(owners[i]) && steadyState[i] < GONE * start[i]);
    }

    private boolean diesOut(Scenario scenario, double[] start, double[] steadyState) {
        double[] before = births(scenario, start);
        double[] after = births(scenario, steadyState);
        return IntStream.range(0, before.length).anyMatch(k -> Math.abs(after[k]) < GONE * before[k])
                && infection.susceptible().stream().anyMatch(i -> steadyState[i] < GONE * start[i]);
    }

    private List<Regime> regimes(BitSet open, Regime ifOpen, Regime ifClosed) {
        return IntStream.range(0, populations.size())
                .mapToObj(k -> open.get(k) ? ifOpen : ifClosed)
                .toList();
    }

    private double @Nullable [] steadyState(List<Regime> regimes, double[] from, Scenario scenario) {
        return prepared.computeIfAbsent(regimes, key -> prepare(regimes, scenario))
                .steadyState(from, scenario.startTime(), scenario.parameters());
    }

    /**
     * The equations without infection, with time left in them.
     *
     * @param pulsed the states on which events act
     */
    record Equations(List<Expr> slopes, BitSet pulsed) {}

    /** Those that lead to the state of {@link #basic} under forcing. Births at any season make a population open. */
    Equations basicEquations(Scenario scenario, Forcing forcing, boolean moving) {
        BitSet open = new BitSet();
        births.bind(scenario.parameters());
        double[] inflows = new double[populations.size()];
        for (int k = 0; k < SEASONS; k++) {
            births.evaluate(forcing.origin(scenario) + forcing.period() * k / SEASONS, infection.typical, inflows);
            open.or(StateSets.where(inflows.length, i -> inflows[i] != 0));
        }
        return new Equations(
                slopes(regimes(open, Regime.ALL, moving ? Regime.UNPROTECTED : Regime.NONE)),
                StateSets.where(owners.length, i -> owners[i] < 0 || open.get(owners[i])));
    }

    /** Those with all the model's flows and events. */
    Equations controlledEquations() {
        return new Equations(
                slopes(regimes(new BitSet(), Regime.ALL, Regime.ALL)), StateSets.where(owners.length, i -> true));
    }

    private Relaxation prepare(List<Regime> regimes, Scenario scenario) {
        return new Relaxation(
                infection.model,
                slopes(regimes),
                StateSets.minus(infection.relevant(), infection.infected()),
                BoundedIntegration.smallest(scenario.starts(), infection.relevant()));
    }

    private List<Expr> slopes(List<Regime> regimes) {
        BitSet watched = StateSets.minus(infection.relevant(), infection.infected());
        BitSet followed = StateSets.minus(populations.stream().reduce(watched, StateSets::union), infection.infected());
        List<List<Expr>> terms = new ArrayList<>();
        Arrays.stream(owners).forEach(owner -> terms.add(new ArrayList<>()));
        for (CompartmentFlow flow : flows) {
            for (Transition.Term change :
                    runs(flow, regimes) ? flow.transition().changes() : List.<Transition.Term>of()) {
                if (followed.get(change.state())) {
                    terms.get(change.state())
                            .add(Algebra.times(
                                    change.count(),
                                    uninfected.apply(flow.transition().rate())));
                }
            }
        }
        List<Expr> slopes = new ArrayList<>(terms.stream().map(Algebra::total).toList());
        for (int k = 0; k < regimes.size(); k++) {
            if (regimes.get(k) == Regime.SCALED) {
                BitSet members = StateSets.both(populations.get(k), followed);
                Expr growth = Algebra.over(
                        Algebra.total(members.stream().mapToObj(slopes::get).toList()),
                        Algebra.total(members.stream().mapToObj(Expr::state).toList()));
                members.stream()
                        .forEach(i ->
                                slopes.set(i, Algebra.minus(slopes.get(i), Algebra.times(growth, Expr.state(i)))));
            }
        }
        return slopes;
    }

    private boolean runs(CompartmentFlow flow, List<Regime> regimes) {
        BitSet naive = infection.susceptibility().naive();
        boolean protects =
                flow.sources().intersects(naive) && !(flow.moves() && StateSets.within(flow.targets(), naive));
        return flow.sources().stream()
                .filter(i -> owners[i] >= 0)
                .mapToObj(i -> regimes.get(owners[i]))
                .noneMatch(regime -> regime == Regime.NONE || (regime == Regime.UNPROTECTED && protects));
    }
}
