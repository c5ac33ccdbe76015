package org.eyam.internal.simulate.ssa;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.compile.Instruction;
import org.eyam.internal.compile.Lane;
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
import org.eyam.internal.simulate.step.RunningMeasures;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.jspecify.annotations.Nullable;

/**
 * Writes one step of a small model's stepper as code, operation for operation. The step is flagged unless it is an ordinary one:
 * its rates are sound, no condition has turned, and its jump is sure and comes by the time that is due. The scalar loop ends
 * before a flagged step.
 */
public abstract class JumpStep implements FusedLoop.Factory {
    /** The row of bits, after the random words, that holds each lane's own bit, or how many steps the loop may take. */
    public static final int BIT = RandomStream.WORDS;

    /** A total rate is sound below this, so that its parts can be scaled to less than 1. */
    static final double MOST_RATE = 0x1p200;

    /** A method of more instructions might be too long for the JIT. */
    private static final int MOST_INSTRUCTIONS = 200;

    /** The rows follow the slots. The time is NaN after a step that is in doubt. */
    public final int time;

    /** The last time at which only a transition can happen, or that of the next row if it is earlier. */
    public final int due;

    final int conditions;

    /** For each measure of the path, its value and then its time. */
    final int measures;

    /** The values that no transition changes. */
    final int invariants;

    /** The rows from this one on are the subclass's. */
    final int firstFree;

    final Formulas invariantValues;
    final Ssa engine;
    final List<Expr> rates;

    /** For each rate of mass action its coefficient, and for any other the rate itself. */
    final List<Expr> signed = new ArrayList<>();

    private final FusedLoop.Watched watched;
    private @Nullable LaneProgram scalar;

    JumpStep(Ssa engine, @Nullable FactoredRates factored, FusedLoop.Watched seen) {
        this.engine = engine;
        time = engine.dynamics.slots();
        due = time + 1;
        conditions = time + 2;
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
        firstFree = invariants + invariantValues.size();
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
    final synchronized LaneProgram scalar() {
        if (scalar == null) {
            LaneTape tape = LaneTape.scalar();
            Instruction left = tape.addBits(tape.loadBits(BIT), tape.bits(-1));
            tape.storeBits(BIT, left);
            tape.flag(left);
            scalar = compileLoop(tape);
        }
        return scalar;
    }

    /** Writes the step on a tape that counts the steps, and compiles that. */
    abstract LaneProgram compileLoop(LaneTape tape);

    /** For each condition, bits whose sign is set if it has turned. */
    final List<Instruction> turns(LaneTape tape) {
        List<Instruction> turns = new ArrayList<>();
        for (int i = 0; i < watched.conditions().size(); i++) {
            Lane change = Lane.row(tape, conditions + i)
                    .minus(new Lane(tape, tape.value(watched.conditions().get(i))));
            turns.add(tape.toBits(change.abs().from(0.5).node()));
        }
        return turns;
    }

    /** The sign bit is set if the number is negative, NaN, or not below a power of two. */
    static Instruction unlessBelow(LaneTape tape, Instruction number, double bound) {
        Instruction bits = tape.toBits(number);
        return tape.or(bits, tape.addBits(bits, tape.bits(Long.MIN_VALUE - Double.doubleToRawLongBits(bound))));
    }

    /** As {@link RunningMeasures#hold} does. */
    final void measure(LaneTape tape, Instruction now, Instruction end, BinaryOperator<Instruction> ifTaken) {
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
    final Map<Integer, double[]> changes() {
        Map<Integer, double[]> changes = new TreeMap<>();
        List<List<Transition.Term>> jumps = engine.dynamics.jumps();
        for (int j = 0; j < jumps.size(); j++) {
            for (Transition.Term term : jumps.get(j)) {
                changes.computeIfAbsent(term.state(), slot -> new double[jumps.size()])[j] = term.count();
            }
        }
        return changes;
    }
}
