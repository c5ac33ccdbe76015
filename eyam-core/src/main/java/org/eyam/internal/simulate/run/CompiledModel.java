package org.eyam.internal.simulate.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.Reproduction;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.delay.CompiledDelays;
import org.eyam.internal.simulate.events.CompiledEvents;
import org.eyam.internal.simulate.noise.CompiledDraws;
import org.eyam.internal.simulate.noise.NoiseProcess;
import org.eyam.internal.simulate.step.Engine;
import org.eyam.internal.simulate.step.FusedLoop;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.jspecify.annotations.Nullable;

/**
 * A model compiled for one method and one list of things to report. It holds no numbers of a scenario, so it serves every
 * thread, every set of parameters and every later job.
 */
public final class CompiledModel {
    public final Dynamics dynamics;
    public final TimeDependence timeline;
    public final Engine engine;
    public final CompiledEvents events;
    public final TrajectoryMeasures.CompiledMeasures measures;
    public final FusedLoop.@Nullable Factory fused;
    public final Formulas shown;

    /** The intensity of each noise. */
    public final Formulas noises;

    public final CompiledDraws startDraws;

    /** Those among the shown expressions, which are observations. */
    public final CompiledDraws shownDraws;

    final @Nullable CompiledDelays delays;
    /** For each shown expression the slot that it is, or null if any needs working out. */
    public final int @Nullable [] shownSlots;

    /** Whether a row is just the slots, in their order. */
    public final boolean showsEverySlot;

    /** The slots that the rows or the measures need. */
    public final BitSet slotsNeeded;

    /** The shown expressions that count events since the row before. */
    private final BitSet counting = new BitSet();

    private final MethodDescription method;

    /** Null unless it shows {@code rt} or measures {@code r0}. */
    public final @Nullable Reproduction reproduction;

    /** The column that shows {@code rt}, or -1. */
    public final int rtColumn;

    public CompiledModel(Dynamics dynamics, MethodDescription method, List<Expr> shown, List<Measure> measures) {
        this(dynamics, method, shown, measures, null);
    }

    private CompiledModel(
            Dynamics dynamics,
            MethodDescription method,
            List<Expr> shown,
            List<Measure> measures,
            @Nullable Reproduction reproduction) {
        this.reproduction = reproduction;
        rtColumn = shown.indexOf(Reproduction.RT);
        this.dynamics = dynamics;
        List<Expr> ratesAndDerivatives = dynamics.rates(false);
        ratesAndDerivatives.addAll(dynamics.flows());
        timeline = new TimeDependence(ratesAndDerivatives, dynamics.moving());
        engine = method.prepare(dynamics, timeline);
        this.method = method;
        if (counts()) {
            WholeCounts.requireWholeJumps(dynamics.model());
        }
        events = new CompiledEvents(dynamics);
        this.measures = new TrajectoryMeasures.CompiledMeasures(measures, dynamics);
        noises = NoiseProcess.intensities(dynamics);
        startDraws = CompiledDraws.ofStart(dynamics);
        shownDraws = CompiledDraws.ofObservations(dynamics, shown);
        delays = dynamics.delays.isEmpty() ? null : new CompiledDelays(dynamics);
        // Delays must see every jump.
        boolean steady =
                delays == null && !events.conditions.timeline.isSmooth() && !this.measures.along.timeline.isSmooth();
        fused = steady
                ? engine.fuse(new FusedLoop.Watched(
                        events.conditions.expressions, this.measures.along.expressions, this.measures.kinds))
                : null;
        List<Expr> lowered = dynamics.lower(shown);
        this.shown = Formulas.of(lowered);
        slotsNeeded = Stoichiometry.slotsRead(lowered);
        slotsNeeded.set(0, measures.isEmpty() && rtColumn < 0 ? 0 : dynamics.slots());
        int[] slots = new int[lowered.size()];
        boolean plain = true;
        boolean ordered = slots.length == dynamics.slots();
        for (int i = 0; i < slots.length; i++) {
            slots[i] = lowered.get(i).index();
            counting.set(i, shown.get(i).uses(Operator.COUNT));
            ordered &= slots[i] == i;
            plain &=
                    lowered.get(i).op() == Operator.STATE && slots[i] < dynamics.firstCounter() && shownDraws.isEmpty();
        }
        shownSlots = plain ? slots : null;
        showsEverySlot = plain && ordered;
    }

    /** Any scenario of the model will do. */
    public static CompiledModel of(
            Scenario scenario, MethodDescription method, List<Expr> shown, List<Measure> measures) {
        return of(scenario, method, shown, measures, null);
    }

    /** @param source of the reproduction numbers, which is asked only if any is shown or measured */
    public static CompiledModel of(
            Scenario scenario,
            MethodDescription method,
            List<Expr> shown,
            List<Measure> measures,
            Reproduction.@Nullable Source source) {
        boolean basic = measures.stream().anyMatch(measure -> measure.kind() == Measure.Kind.R0);
        Reproduction numbers = basic || shown.contains(Reproduction.RT)
                ? Objects.requireNonNull(source).of(scenario)
                : null;
        List<Expr> read = new ArrayList<>(shown);
        for (Measure measure : measures) {
            read.add(measure.of());
        }
        Dynamics dynamics =
                new Dynamics(scenario, read, method.stepping(), basic && numbers != null ? numbers::r0 : null);
        return new CompiledModel(dynamics, method, shown, measures, numbers);
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** How many expressions a row shows. */
    public int columns() {
        return shown.size();
    }

    /** Whether any column depends on the row before, as a {@code count} does. */
    public boolean showsCounts() {
        return !counting.isEmpty();
    }

    public boolean showsCount(int column) {
        return counting.get(column);
    }

    public List<Measure> measures() {
        return measures.all;
    }

    /** Whether its runs differ, by its method or by the observations that it draws. */
    public boolean isStochastic() {
        return method.isStochastic() || !shownDraws.isEmpty();
    }

    /** Whether its method counts individuals. */
    public boolean counts() {
        return method.nature() == MethodDescription.Nature.COUNTS;
    }
}
