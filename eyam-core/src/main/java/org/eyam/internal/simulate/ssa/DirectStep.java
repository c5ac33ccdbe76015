package org.eyam.internal.simulate.ssa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.eyam.internal.compile.Instruction;
import org.eyam.internal.compile.Lane;
import org.eyam.internal.compile.LaneIntervalBounds;
import org.eyam.internal.compile.LaneIntervalBounds.Bounds;
import org.eyam.internal.compile.LaneProgram;
import org.eyam.internal.compile.LaneTape;
import org.eyam.internal.simulate.step.FusedLoop;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.RunningMeasures;
import org.eyam.internal.simulate.step.Stepper;
import org.jspecify.annotations.Nullable;

/**
 * Writes one step of the {@link DirectStepper}, or of the {@link ThinningStepper}, as the body of a scalar loop or as vector code.
 * In vector code every lane takes the step, which is cheaper than masking those that should not, and the caller takes back what
 * it must.
 */
public final class DirectStep extends JumpStep {
    /** The row of bits that holds the number of the last transition. */
    public static final int CHOICE = BIT + 1;

    /** In vector code, the time before the last step. */
    public final int timeBefore;

    /** The last time at which only a transition can happen. */
    public final int limit;

    /** The next step's waiting time and choice, in vector code. */
    public final int wait;

    public final int share;

    /** Under thinning, the end of the window and then the rows of its {@link LaneIntervalBounds}. */
    final int window;

    final @Nullable LaneIntervalBounds enclosure;

    DirectStep(
            Ssa engine,
            @Nullable FactoredRates factored,
            @Nullable LaneIntervalBounds enclosure,
            FusedLoop.Watched seen) {
        super(engine, factored, seen);
        this.enclosure = enclosure;
        limit = firstFree;
        timeBefore = limit + 1;
        wait = limit + 2;
        share = limit + 3;
        window = limit + 4;
    }

    @Override
    public FusedLoop create(Stepper stepper, RunState run, double[] previous, RunningMeasures running) {
        return new DirectLoop(this, stepper, run, previous, running);
    }

    @Override
    LaneProgram compileLoop(LaneTape tape) {
        LaneRandom random = new LaneRandom(tape, 0);
        Instruction step = random.nextStep();
        random.store();
        Instruction end = step(tape, random.waitingTime(step), random.choice(step));
        return tape.compileLoop(rows(), CHOICE, end);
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
        faults.addAll(turns(tape));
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
