package org.eyam.internal.simulate.ssa;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.compile.Instruction;
import org.eyam.internal.compile.Lane;
import org.eyam.internal.compile.LaneProgram;
import org.eyam.internal.compile.LaneTape;
import org.eyam.internal.simulate.step.FusedLoop;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.RunningMeasures;
import org.eyam.internal.simulate.step.Stepper;

/** Writes one step of the {@link NextReactionStepper} as the body of a scalar loop. It is also flagged when a block of gaps runs out. */
final class NextReactionStep extends JumpStep {
    NextReactionStep(Ssa engine, FactoredRates factored, FusedLoop.Watched seen) {
        super(engine, factored, seen);
    }

    @Override
    public FusedLoop create(Stepper stepper, RunState run, double[] previous, RunningMeasures running) {
        NextReactionStepper clocks = (NextReactionStepper) stepper;
        return new JumpLoop(this, run, previous, running) {
            @Override
            long[] bitsFor(LaneProgram program) {
                return clocks.bits;
            }

            @Override
            double enter(double[] numbers, long[] bits) {
                System.arraycopy(clocks.left, 0, numbers, firstFree, clocks.left.length);
                return load(numbers, 0, 1);
            }

            @Override
            boolean leave(double[] numbers, long[] bits) {
                System.arraycopy(numbers, firstFree, clocks.left, 0, clocks.left.length);
                return clocks.refill();
            }
        };
    }

    @Override
    LaneProgram compileLoop(LaneTape tape) {
        int count = rates.size();
        List<Instruction> faults = turns(tape);
        Lane[] speeds = new Lane[count];
        Lane total = new Lane(tape, tape.number(0));
        // Waits are never negative, so their bits are ordered as they are, and masks can choose without a branch.
        Instruction[] chosen = new Instruction[count];
        Instruction least = tape.bits(0);
        for (int j = 0; j < count; j++) {
            faults.add(tape.toBits(tape.add(tape.value(signed.get(j)), tape.number(0))));
            speeds[j] = total.of(tape.value(rates.get(j))).abs();
            total = j == 0 ? speeds[j] : total.plus(speeds[j]);
            Instruction own =
                    tape.toBits(Lane.row(tape, firstFree + j).over(speeds[j]).node());
            Instruction gain = tape.subtractBits(own, least);
            chosen[j] = j == 0 ? tape.bits(-1) : tape.signs(gain);
            least = j == 0 ? own : tape.addBits(least, tape.and(gain, chosen[j]));
            int end = NextReactionStepper.blockEnd(count, j);
            tape.flag(tape.subtractBits(tape.bits(end - 1L), tape.loadBits(NextReactionStepper.placeRow(j))));
        }
        Instruction later = chosen[count - 1];
        for (int j = count - 2; j >= 0; j--) {
            Instruction own = chosen[j];
            chosen[j] = tape.and(own, tape.xor(later, tape.bits(-1)));
            later = tape.or(later, own);
        }
        faults.add(unlessBelow(tape, total.node(), MOST_RATE));
        Instruction fault = faults.stream().reduce(tape::or).orElseThrow();
        Lane wait = total.of(tape.fromBits(least));
        Lane now = Lane.row(tape, time);
        Lane arrival = now.plus(wait);
        tape.flag(tape.or(fault, tape.toBits(Lane.row(tape, due).minus(arrival).node())));
        measure(tape, now.node(), arrival.node(), (taken, otherwise) -> taken);
        arrival.store(time);
        for (int j = 0; j < count; j++) {
            Instruction place = tape.loadBits(NextReactionStepper.placeRow(j));
            Lane gap = wait.of(tape.fromBits(tape.and(tape.loadBitsAt(place), chosen[j])));
            Lane rest = Lane.row(tape, firstFree + j).minus(speeds[j].times(wait));
            rest.abs().plus(gap.plus(NextReactionStepper.LEAST)).store(firstFree + j);
            tape.storeBits(NextReactionStepper.placeRow(j), tape.subtractBits(place, chosen[j]));
        }
        jump(tape, chosen);
        // All ones is a NaN.
        Instruction end = tape.fromBits(tape.or(tape.toBits(arrival.node()), tape.signs(fault)));
        return tape.compileLoop(firstFree + count, 0, end);
    }

    private void jump(LaneTape tape, Instruction[] chosen) {
        changes().forEach((slot, amounts) -> {
            List<Instruction> parts = new ArrayList<>();
            for (int j = 0; j < amounts.length; j++) {
                if (amounts[j] != 0) {
                    parts.add(tape.and(chosen[j], tape.bits(Double.doubleToRawLongBits(amounts[j]))));
                }
            }
            Instruction change = parts.stream().reduce(tape::or).orElse(tape.bits(0));
            tape.store(slot, tape.add(tape.load(slot), tape.fromBits(change)));
        });
    }
}
