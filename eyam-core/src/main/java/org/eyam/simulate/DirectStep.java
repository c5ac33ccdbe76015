package org.eyam.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.eyam.kernel.LaneProgram;
import org.eyam.kernel.LaneTape;
import org.eyam.kernel.Node;
import org.eyam.model.Expr;
import org.eyam.model.Measure;
import org.eyam.model.Op;
import org.eyam.model.Rewriter;
import org.eyam.model.Transition;
import org.eyam.random.RandomStream;

/**
 * Writes one step of the {@link DirectStepper} as vector code, operation for operation. A lane takes the step only if it is
 * an ordinary one: its rates are sound, no condition has turned, and its event comes by its limit. Any other lane is left
 * as it was, but for its random numbers, and is flagged for {@link DirectLanes} to attend to.
 */
final class DirectStep {
    /** The rows that follow the slots. */
    final int time;

    final int limit;
    /** The time of the event drawn, or NaN if the lane needs more than its rows written. */
    final int next;

    final int events;
    /** Each lane's own bit. */
    final int bit;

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
        events = time + 3;
        bit = time + 4;
        conditions = time + 5;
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
        Node wait = random.exponential(open);
        tape.cut();

        Node now = tape.load(time);
        Node nan = tape.number(Double.NaN);
        Node zero = tape.number(0);
        List<Node> sums = new ArrayList<>();
        Node total = zero;
        for (Expr rate : timed.apply(plan.dynamics.rates(true))) {
            Node value = tape.value(rate);
            Node sound = tape.ifAtMost(zero, value, value, nan);
            total = tape.add(total, sound);
            sums.add(total);
        }
        Node then = tape.add(now, tape.divide(wait, total));
        then = tape.ifLess(total, tape.number(Double.POSITIVE_INFINITY), then, nan);
        List<Expr> watched = timed.apply(plan.events.conditions.expressions);
        for (int i = 0; i < watched.size(); i++) {
            then = tape.ifEqual(tape.value(watched.get(i)), tape.load(conditions + i), then, nan);
        }
        Node point = tape.multiply(share, total);
        Node bound = tape.load(limit);
        Node end = then;
        BinaryOperator<Node> ifTaken = (yes, no) -> tape.ifAtMost(end, bound, yes, no);

        measure(tape, timed, now, end, ifTaken);
        jump(tape, sums, ifTaken.apply(point, nan));
        tape.store(next, end);
        tape.store(time, ifTaken.apply(end, now));
        tape.store(events, tape.add(tape.load(events), ifTaken.apply(tape.number(1), zero)));
        tape.flag(tape.toBits(ifTaken.apply(zero, tape.load(bit))));
        return tape.compile(rows, RandomStream.WORDS);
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

    /** Each slot's change is a step function of the point, which is NaN, and so below no sum, where no step is taken. */
    private void jump(LaneTape tape, List<Node> sums, Node point) {
        Map<Integer, double[]> changes = new TreeMap<>();
        for (int j = 0; j < sums.size(); j++) {
            for (Transition.Term term : plan.dynamics.jumps().get(j)) {
                changes.computeIfAbsent(term.state(), slot -> new double[sums.size() + 1])[j] = term.count();
            }
        }
        changes.forEach((slot, amounts) -> {
            Node change = tape.number(0);
            for (int j = sums.size() - 1; j >= 0; j--) {
                if (amounts[j] != amounts[j + 1]) {
                    change = tape.ifLess(point, sums.get(j), tape.number(amounts[j]), change);
                }
            }
            tape.store(slot, tape.add(tape.load(slot), change));
        });
    }
}
