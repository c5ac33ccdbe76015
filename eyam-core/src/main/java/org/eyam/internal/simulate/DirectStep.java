package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.eyam.internal.kernel.Lane;
import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.kernel.LaneTape;
import org.eyam.internal.kernel.Node;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Rewriter;
import org.eyam.internal.model.Transition;
import org.eyam.internal.random.RandomStream;

/**
 * Writes one step of the {@link DirectStepper} as vector code, operation for operation. A lane takes the step only if it is
 * an ordinary one: its rates are sound, no condition has turned, and its event comes by its limit. Any other lane is left
 * as it was, but for its random numbers, and is left unflagged for {@link DirectLanes} to attend to.
 */
final class DirectStep {
    /** The row of bits, after the random words, that holds minus the number of events. */
    static final int EVENTS = RandomStream.WORDS;
    /** The row that holds each lane's own bit. */
    static final int BIT = EVENTS + 1;

    /** The rows that follow the slots. */
    final int time;

    final int limit;
    /** The time of the event drawn, or NaN if the lane needs more than its rows written. */
    final int next;

    final int conditions;
    /** For each measure of the path, its value and then its time. */
    final int measures;

    private final int rows;
    private final Plan plan;

    DirectStep(Plan plan) {
        this.plan = plan;
        time = plan.dynamics.slots();
        limit = time + 1;
        next = time + 2;
        conditions = time + 3;
        measures = conditions + plan.events.conditions.expressions.size();
        rows = measures + 2 * plan.measures.kinds.length;
    }

    LaneProgram compile() {
        LaneTape tape = new LaneTape();
        Rewriter timed = new Rewriter(node -> node.op() == Op.TIME ? Expr.state(time) : node);
        LaneRandom random = new LaneRandom(tape, 0);
        Node open = random.openUniform();
        Node share = random.uniform();
        random.store();
        tape.cut();
        Node wait = new Lane(tape, open).log().from(0).node();
        tape.cut();

        List<Node> sums = new ArrayList<>();
        Node total = tape.number(0);
        Node signs = tape.bits(0);
        for (Expr rate : timed.apply(plan.dynamics.rates(true))) {
            Node value = tape.add(tape.value(rate), tape.number(0));
            total = sums.isEmpty() ? value : tape.add(total, value);
            signs = sums.isEmpty() ? tape.toBits(value) : tape.or(signs, tape.toBits(value));
            sums.add(total);
        }
        // NaN if a rate is negative, since all ones is a NaN, or if their total is not finite; otherwise zero.
        Node fault = tape.add(tape.fromBits(tape.signs(signs)), tape.subtract(total, total));
        List<Expr> watched = timed.apply(plan.events.conditions.expressions);
        for (int i = 0; i < watched.size(); i++) {
            fault = tape.ifEqual(tape.value(watched.get(i)), tape.load(conditions + i), fault, tape.number(Double.NaN));
        }

        Node now = tape.load(time);
        Node end = tape.add(tape.add(now, fault), tape.divide(wait, total));
        Node bound = tape.load(limit);
        BinaryOperator<Node> ifTaken = (yes, no) -> tape.ifAtMost(end, bound, yes, no);
        Node taken = tape.toBits(ifTaken.apply(tape.fromBits(tape.bits(-1)), tape.number(0)));
        measure(tape, timed, now, end, ifTaken);
        tape.store(next, end);
        tape.store(time, ifTaken.apply(end, now));

        jump(tape, sums, tape.multiply(share, total), taken);
        tape.storeBits(EVENTS, tape.addBits(tape.loadBits(EVENTS), taken));
        tape.flag(tape.and(taken, tape.loadBits(BIT)));
        return tape.compile(rows, BIT + 1);
    }

    /** As {@link Measures#observe} does. */
    private void measure(LaneTape tape, Rewriter timed, Node now, Node end, BinaryOperator<Node> ifTaken) {
        for (int i = 0; i < plan.measures.kinds.length; i++) {
            Measure.Kind kind = plan.measures.kinds[i];
            Node seen = tape.value(timed.apply(plan.measures.along.expressions.get(i)));
            Node value = tape.load(measures + 2 * i);
            Node updated;
            if (Measures.isIntegral(kind)) {
                updated = tape.add(value, tape.multiply(seen, tape.subtract(end, now)));
            } else if (kind == Measure.Kind.FIRST_TIME) {
                updated = tape.ifEqual(seen, tape.number(0), value, tape.ifLess(now, value, now, value));
            } else {
                updated = tape.ifEqual(seen, seen, tape.ifLess(value, seen, seen, value), seen);
                Node when = tape.load(measures + 2 * i + 1);
                tape.store(measures + 2 * i + 1, ifTaken.apply(tape.ifLess(value, seen, now, when), when));
            }
            tape.store(measures + 2 * i, ifTaken.apply(updated, value));
        }
    }

    /** Each slot's change is a step function of the point. The steps are nested, so their masks can be xor-ed together. */
    private void jump(LaneTape tape, List<Node> sums, Node point, Node taken) {
        Map<Integer, long[]> changes = new TreeMap<>();
        for (int j = 0; j < sums.size(); j++) {
            for (Transition.Term term : plan.dynamics.jumps().get(j)) {
                changes.computeIfAbsent(term.state(), slot -> new long[sums.size()])[j] =
                        Double.doubleToRawLongBits(term.count());
            }
        }
        changes.forEach((slot, amounts) -> {
            Node change = tape.bits(amounts[amounts.length - 1]);
            for (int j = amounts.length - 2; j >= 0; j--) {
                if (amounts[j] != amounts[j + 1]) {
                    Node below = tape.signs(tape.toBits(tape.subtract(point, sums.get(j))));
                    change = tape.xor(change, tape.and(below, tape.bits(amounts[j] ^ amounts[j + 1])));
                }
            }
            tape.store(slot, tape.add(tape.load(slot), tape.fromBits(tape.and(change, taken))));
        });
    }
}
