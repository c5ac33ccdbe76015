package org.eyam.internal.simulate.ssa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.LongStream;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.compile.Instruction;
import org.eyam.internal.compile.Lane;
import org.eyam.internal.compile.LaneIntervalBounds;
import org.eyam.internal.compile.LaneIntervalBounds.Bounds;
import org.eyam.internal.compile.LaneProgram;
import org.eyam.internal.compile.LaneTape;
import org.eyam.internal.dynamics.Factoring;
import org.eyam.internal.dynamics.Hoisting;
import org.eyam.internal.dynamics.Invariants;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Transition;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.FusedLoop;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.RunningMeasures;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.jspecify.annotations.Nullable;

/**
 * Writes one step of the {@link DirectStepper}, or of the {@link ThinningStepper}, operation for operation, as the body
 * of a scalar loop or as vector code. The step is flagged unless it is an ordinary one: its rates are sound, no condition
 * has turned, and its jump is sure and comes by the time that is due.
 *
 * <p>The scalar loop ends before a flagged step. In vector code every lane takes the step, which is cheaper than masking
 * those that should not, and the caller takes back what it must.
 */
public final class DirectStep implements FusedLoop.Factory {
    /** The row of bits, after the random words, that holds each lane's own bit, or how many steps the loop may take. */
    public static final int BIT = RandomStream.WORDS;

    /** The row of bits that holds the number of the last transition. */
    public static final int CHOICE = BIT + 1;

    /** A total rate is sound below this, so that its parts can be scaled to less than 1. */
    private static final double MOST_RATE = 0x1p200;

    /** A method of more instructions might be too long for the JIT. */
    private static final int MOST_INSTRUCTIONS = 200;

    /** The rows follow the slots. The time is NaN after a step that is in doubt. */
    public final int time;

    public final int timeBefore;

    /** The last time at which only a transition can happen. */
    public final int limit;

    /** That or the time of the next row, whichever is earlier. */
    public final int due;

    /** The next step's waiting time and choice, in vector code. */
    public final int wait;

    public final int share;

    final int conditions;

    /** For each measure of the path, its value and then its time. */
    final int measures;

    /** The values that no transition changes. */
    final int invariants;

    /** Under thinning, the end of the window and then the rows of its {@link LaneIntervalBounds}. */
    final int window;

    final Formulas invariantValues;
    final @Nullable LaneIntervalBounds enclosure;

    private final Ssa engine;
    private final List<Expr> rates;

    /** For each rate of mass action its coefficient, and for any other the rate itself. */
    private final List<Expr> signed = new ArrayList<>();

    private final FusedLoop.Watched watched;
    private @Nullable LaneProgram scalar;

    DirectStep(
            Ssa engine,
            @Nullable FactoredRates factored,
            @Nullable LaneIntervalBounds enclosure,
            FusedLoop.Watched seen) {
        this.engine = engine;
        this.enclosure = enclosure;
        time = engine.dynamics.slots();
        limit = time + 1;
        due = time + 2;
        timeBefore = time + 3;
        wait = time + 4;
        share = time + 5;
        conditions = time + 6;
        measures = conditions + seen.conditions().size();
        invariants = measures + 2 * seen.kinds().length;
        Invariants fixed = new Invariants(engine.dynamics, true);
        Hoisting hoisting = new Hoisting(node -> node.op() != Operator.STATE && fixed.test(node), invariants);
        rates = factored == null ? List.of() : hoisting.apply(factored.guarded);
        for (int j = 0; factored != null && j < rates.size(); j++) {
            Factoring.Product product = factored.products.get(j);
            signed.add(FactoredRates.isMassAction(product) ? hoisting.apply(product.coefficient()) : rates.get(j));
        }
        watched =
                new FusedLoop.Watched(hoisting.apply(seen.conditions()), hoisting.apply(seen.measured()), seen.kinds());
        invariantValues = Formulas.of(hoisting.hoisted());
        window = invariants + invariantValues.size();
    }

    @Override
    public FusedLoop create(Stepper stepper, RunState run, double[] previous, RunningMeasures running) {
        return new DirectLoop(this, stepper, run, previous, running);
    }

    /** Whether its code would be short enough to gain by. */
    public boolean isCompact() {
        return Expr.nodes(watched.conditions()).size()
                        + Expr.nodes(watched.measured()).size()
                        + 6 * watched.kinds().length
                <= MOST_INSTRUCTIONS;
    }

    public Stoichiometry stoichiometry() {
        return engine.stoichiometry;
    }

    /** The loop, which returns the bits of the time of the step that it did not take. */
    synchronized LaneProgram scalar() {
        if (scalar == null) {
            LaneTape tape = LaneTape.scalar();
            LaneRandom random = new LaneRandom(tape, 0);
            Instruction step = random.nextStep();
            random.store();
            Instruction left = tape.addBits(tape.loadBits(BIT), tape.bits(-1));
            tape.storeBits(BIT, left);
            tape.flag(left);
            Instruction end = step(tape, random.waitingTime(step), random.choice(step));
            scalar = tape.compileLoop(rows(), CHOICE, end);
        }
        return scalar;
    }

    /** Each step ends by drawing for the next, which the processor does while it recovers from guessing the flags wrongly. */
    public LaneProgram vector() {
        LaneTape tape = new LaneTape();
        tape.counting(time);
        step(tape, tape.load(wait), tape.load(share));
        tape.cut();
        LaneRandom random = new LaneRandom(tape, 0);
        Instruction step = random.nextStep();
        random.store();
        tape.store(share, random.choice(step));
        tape.store(wait, random.waitingTime(step));
        return tape.compile(rows(), CHOICE + 1);
    }

    private int rows() {
        return window + (enclosure == null ? 0 : 1 + enclosure.rows());
    }

    /** Returns the time of the jump, or NaN if the step is in doubt. */
    private Instruction step(LaneTape tape, Instruction waitingTime, Instruction choice) {
        List<Instruction> faults = new ArrayList<>();
        List<Instruction> sums = new ArrayList<>();
        List<Bounds> bounds = enclosure == null ? List.of() : enclosure.write(tape, window + 1);
        for (int j = 0; j < engine.stoichiometry.count(); j++) {
            Instruction least = enclosure == null
                    ? tape.value(signed.get(j))
                    : bounds.get(j).lower().node();
            Instruction most = enclosure == null
                    ? tape.value(rates.get(j))
                    : bounds.get(j).upper().node();
            faults.add(tape.toBits(tape.add(least, tape.number(0))));
            // A lane's sums must never fall, even with unsound rates, or its step could not be taken back.
            most = tape.isScalar() ? most : tape.abs(most);
            sums.add(j == 0 ? most : tape.add(sums.get(j - 1), most));
        }
        Instruction total = sums.get(sums.size() - 1);
        faults.add(unlessBelow(tape, total, MOST_RATE));
        if (enclosure != null) {
            faults.add(unlessBelow(tape, slack(tape, bounds, total), Double.POSITIVE_INFINITY));
            faults.add(doubt(tape, bounds, sums, tape.multiply(choice, total)));
        }
        for (int i = 0; i < watched.conditions().size(); i++) {
            Lane change = Lane.row(tape, conditions + i)
                    .minus(new Lane(tape, tape.value(watched.conditions().get(i))));
            faults.add(tape.toBits(change.abs().from(0.5).node()));
        }
        Instruction fault = faults.stream().reduce(tape::or).orElseThrow();
        Instruction now = tape.load(time);
        Instruction arrival = tape.add(now, tape.divide(waitingTime, total));
        Instruction flagged = tape.or(fault, tape.toBits(tape.subtract(tape.load(due), arrival)));
        // All ones is a NaN.
        Instruction end = tape.fromBits(tape.or(tape.toBits(arrival), tape.signs(fault)));
        if (tape.isScalar()) {
            tape.flag(flagged);
            measure(tape, now, arrival, (taken, otherwise) -> taken);
            tape.store(time, arrival);
            jumpByArithmetic(tape, sums, choice);
        } else {
            tape.flag(tape.and(tape.signs(flagged), tape.loadBits(BIT)));
            measure(tape, now, end, (taken, otherwise) -> tape.ifAtMost(end, tape.load(limit), taken, otherwise));
            tape.store(timeBefore, now);
            tape.store(time, end);
            jumpByMasks(tape, sums, tape.multiply(choice, total));
        }
        return end;
    }

    /** The sign bit is set if the number is negative, NaN, or not below a power of two. */
    private static Instruction unlessBelow(LaneTape tape, Instruction number, double bound) {
        Instruction bits = tape.toBits(number);
        return tape.or(bits, tape.addBits(bits, tape.bits(Long.MIN_VALUE - Double.doubleToRawLongBits(bound))));
    }

    /** Negative or not finite unless the window is tight. */
    private Instruction slack(LaneTape tape, List<Bounds> bounds, Instruction total) {
        Lane least = bounds.stream().map(Bounds::lower).reduce(Lane::plus).orElseThrow();
        Lane left = Lane.row(tape, window).minus(Lane.row(tape, time));
        return least.of(total)
                .minus(least)
                .times(left)
                .from(ThinningStepper.MOST_DOUBTS)
                .node();
    }

    /** The sign bit is set where the point lies between a rate's bounds. */
    private static Instruction doubt(LaneTape tape, List<Bounds> bounds, List<Instruction> sums, Instruction point) {
        Instruction doubt = tape.bits(0);
        for (int j = 0; j < bounds.size(); j++) {
            if (!bounds.get(j).isPoint()) {
                Instruction least = bounds.get(j).lower().node();
                Instruction sure = tape.subtract(point, j == 0 ? least : tape.add(sums.get(j - 1), least));
                doubt = tape.or(doubt, tape.xor(tape.toBits(sure), tape.toBits(tape.subtract(point, sums.get(j)))));
            }
        }
        return doubt;
    }

    /** As {@link RunningMeasures#hold} does. */
    private void measure(LaneTape tape, Instruction now, Instruction end, BinaryOperator<Instruction> ifTaken) {
        for (int i = 0; i < watched.kinds().length; i++) {
            Measure.Kind kind = watched.kinds()[i];
            Instruction seen = tape.value(watched.measured().get(i));
            Instruction value = tape.load(measures + 2 * i);
            Instruction updated;
            if (RunningMeasures.isIntegral(kind)) {
                updated = tape.add(value, tape.multiply(seen, tape.subtract(end, now)));
            } else if (kind == Measure.Kind.FIRST_TIME) {
                updated = tape.ifEqual(seen, tape.number(0), value, tape.ifLess(now, value, now, value));
            } else {
                updated = tape.ifEqual(seen, seen, tape.ifLess(value, seen, seen, value), seen);
                Instruction when = tape.load(measures + 2 * i + 1);
                tape.store(measures + 2 * i + 1, ifTaken.apply(tape.ifLess(value, seen, now, when), when));
            }
            tape.store(measures + 2 * i, ifTaken.apply(updated, value));
        }
    }

    /** By slot, what each transition adds to it. */
    private Map<Integer, double[]> changes() {
        Map<Integer, double[]> changes = new TreeMap<>();
        List<List<Transition.Term>> jumps = engine.dynamics.jumps();
        for (int j = 0; j < jumps.size(); j++) {
            for (Transition.Term term : jumps.get(j)) {
                changes.computeIfAbsent(term.state(), slot -> new double[jumps.size()])[j] = term.count();
            }
        }
        return changes;
    }

    /**
     * A branch on the transition could not be predicted. So the gap from the point to each running sum is scaled to less
     * than 1, which is exact, and its ceiling is 1 if the point is below the sum and 0 if not.
     */
    private void jumpByArithmetic(LaneTape tape, List<Instruction> sums, Instruction choice) {
        int last = sums.size() - 1;
        Lane point = new Lane(tape, choice).times(1 / MOST_RATE).times(new Lane(tape, sums.get(last)));
        changes().forEach((slot, amounts) -> {
            Lane count = amounts[last] == 0
                    ? Lane.row(tape, slot)
                    : Lane.row(tape, slot).plus(amounts[last]);
            for (int j = 0; j < last; j++) {
                double more = amounts[j] - amounts[j + 1];
                if (more != 0) {
                    Lane below = point.of(sums.get(j))
                            .times(1 / MOST_RATE)
                            .minus(point)
                            .ceil();
                    count = more == -1 ? count.minus(below) : count.plus(more == 1 ? below : below.times(more));
                }
            }
            count.store(slot);
        });
    }

    private void jumpByMasks(LaneTape tape, List<Instruction> sums, Instruction point) {
        changes().forEach((slot, amounts) -> {
            long[] bits = Arrays.stream(amounts)
                    .mapToLong(Double::doubleToRawLongBits)
                    .toArray();
            tape.store(slot, tape.add(tape.load(slot), tape.fromBits(chosen(tape, sums, point, bits))));
        });
        tape.storeBits(
                CHOICE,
                chosen(tape, sums, point, LongStream.range(0, sums.size()).toArray()));
    }

    /** The bits that belong to the transition whose share holds the point. The masks are nested, and so can be xor-ed. */
    private static Instruction chosen(LaneTape tape, List<Instruction> sums, Instruction point, long[] bits) {
        Instruction result = tape.bits(bits[bits.length - 1]);
        for (int j = bits.length - 2; j >= 0; j--) {
            if (bits[j] != bits[j + 1]) {
                Instruction below = tape.signs(tape.toBits(tape.subtract(point, sums.get(j))));
                result = tape.xor(result, tape.and(below, tape.bits(bits[j] ^ bits[j + 1])));
            }
        }
        return result;
    }
}
