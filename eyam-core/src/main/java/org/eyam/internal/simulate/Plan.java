package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.kernel.Counts;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.kernel.Timeline;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A model compiled for one method and one list of things to report. It holds no numbers of a scenario, so it serves every
 * thread, every set of parameters and every later job.
 */
public final class Plan {
    final Dynamics dynamics;
    final Timeline timeline;
    final Engine engine;
    final Events.Shape events;
    final Measures.Shape measures;
    final Formulas shown;
    /** For each shown expression the slot that it is, or null if any needs working out. */
    final int @Nullable [] shownSlots;

    /** Whether a row is just the slots, in their order. */
    final boolean showsEverySlot;

    /** The slots that the rows or the measures need. */
    final BitSet slotsNeeded;

    private @Nullable LaneWarmUp lanes;

    Plan(Dynamics dynamics, String method, List<Expr> shown, List<Measure> measures) {
        this.dynamics = dynamics;
        List<Expr> driving = dynamics.rates(false);
        driving.addAll(dynamics.flows());
        timeline = new Timeline(driving, dynamics.moving());
        engine = Engine.of(method, dynamics, timeline);
        if (engine.nature() == Engine.Nature.COUNTS) {
            Counts.requireWholeJumps(dynamics.model());
        }
        events = new Events.Shape(dynamics);
        this.measures = new Measures.Shape(measures, dynamics);
        List<Expr> lowered = dynamics.lower(shown);
        this.shown = Formulas.of(lowered);
        slotsNeeded = Jumps.slotsRead(lowered);
        slotsNeeded.set(0, measures.isEmpty() ? 0 : dynamics.slots());
        int[] slots = new int[lowered.size()];
        boolean plain = true;
        boolean ordered = slots.length == dynamics.slots();
        for (int i = 0; i < slots.length; i++) {
            slots[i] = lowered.get(i).index();
            ordered &= slots[i] == i;
            plain &= lowered.get(i).op() == Op.STATE && slots[i] < dynamics.firstCounter();
        }
        shownSlots = plain ? slots : null;
        showsEverySlot = plain && ordered;
    }

    /** Any scenario of the model will do. */
    public static Plan of(Scenario scenario, String method, List<Expr> shown, List<Measure> measures) {
        List<Expr> read = new ArrayList<>(shown);
        for (Measure measure : measures) {
            read.add(measure.of());
        }
        return new Plan(new Dynamics(scenario, read), method, shown, measures);
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** How many expressions a row shows. */
    public int columns() {
        return shown.size();
    }

    public List<Measure> measures() {
        return measures.all;
    }

    public boolean isStochastic() {
        return engine.nature() != Engine.Nature.DETERMINISTIC;
    }

    /** Whether its method counts individuals. */
    public boolean counts() {
        return engine.nature() == Engine.Nature.COUNTS;
    }

    /** Its vector code, for a plan that lanes suit. */
    public synchronized LaneWarmUp lanes() {
        if (lanes == null) {
            lanes = new LaneWarmUp(
                    this::compileLanes, 2 * dynamics.model().parameters().size());
        }
        return lanes;
    }

    private List<LaneProgram> compileLanes() {
        if (engine instanceof Ode) {
            return Curves.programs(this);
        }
        return engine instanceof Ssa ? List.of(new DirectStep(this).compile()) : Crowd.programs(this);
    }
}
