package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.eyam.internal.kernel.Lane;
import org.eyam.internal.kernel.LaneEnclosure;
import org.eyam.internal.kernel.LaneEnclosure.Bounds;
import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.kernel.LaneTape;
import org.eyam.internal.kernel.Node;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Rewriter;
import org.eyam.internal.model.Transition;
import org.eyam.internal.random.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes one step of the {@link DirectStepper}, or of the {@link ThinningStepper}, as vector code, operation for operation. A
 * lane takes the step only if it is an ordinary one: its rates are sound, no condition has turned, and its event is sure and
 * comes by its limit. Any other lane is left as it was, but for its random numbers. A lane is flagged unless it was left or
 * has passed the time of a row, either of which {@link DirectLanes} attends to.
 *
 * <p>Each step ends by drawing the numbers for the next. The processor does that while it recovers from guessing the flags
 * wrongly, as it often must.
 */
final class DirectStep {
    /** The row of bits, after the random words, that holds minus the number of events. */
    static final int EVENTS = RandomStream.WORDS;
    /** The row that holds each lane's own bit. */
    static final int BIT = EVENTS + 1;

    /** The rows that follow the slots. */
    final int time;

    final int limit;
    /** The time of the next row. */
    final int due;

    /** The time of the event drawn, or NaN if it is in doubt. */
    final int next;

    /** The next step's exponential and uniform numbers. */
    final int wait;

    final int share;

    /** The slots as they were before the step. */
    final int before;

    final int conditions;

    /** For each measure of the path, its value and then its time. */
    final int measures;

    /** Under thinning, the end of the window and then the rows of its {@link LaneEnclosure}. */
    final int window;

    private final Plan plan;
    private final @Nullable LaneEnclosure enclosure;

    DirectStep(Plan plan) {
        this.plan = plan;
        enclosure = ((Ssa) plan.engine).bounds;
        time = plan.dynamics.slots();
        limit = time + 1;
        due = time + 2;
        next = time + 3;
        wait = time + 4;
        share = time + 5;
        before = time + 6;
        conditions = before + plan.dynamics.slots();
        measures = conditions + plan.events.conditions.expressions.size();
        window = measures + 2 * plan.measures.kinds.length;
    }

    LaneProgram compile() {
        LaneTape tape = new LaneTape();
        Rewriter timed = new Rewriter(node -> node.op() == Op.TIME ? Expr.state(time) : node);
        List<Bounds> rates = rates(tape, timed);
        List<Node> sums = new ArrayList<>();
        Node total = tape.number(0);
        Node signs = tape.bits(0);
        for (Bounds rate : rates) {
            Node least = tape.toBits(rate.lower().plus(0).node());
            total = sums.isEmpty()
                    ? rate.upper().plus(0).node()
                    : tape.add(total, rate.upper().plus(0).node());
            signs = sums.isEmpty() ? least : tape.or(signs, least);
            sums.add(total);
        }
        Node now = tape.load(time);
        Node point = tape.multiply(tape.load(share), total);
        Node size = total;
        if (enclosure != null) {
            Node slack = slack(tape, rates, total);
            signs = tape.or(tape.or(signs, tape.toBits(slack)), doubt(tape, rates, sums, point));
            size = slack;
        }
        // NaN if a sign is negative, since all ones is a NaN, or if the rates are not finite; otherwise zero.
        Node fault = tape.add(tape.fromBits(tape.signs(signs)), tape.subtract(size, size));
        List<Expr> watched = timed.apply(plan.events.conditions.expressions);
        for (int i = 0; i < watched.size(); i++) {
            fault = tape.ifEqual(tape.value(watched.get(i)), tape.load(conditions + i), fault, tape.number(Double.NaN));
        }
        Node end = tape.add(tape.add(now, fault), tape.divide(tape.load(wait), total));
        Node bound = tape.load(limit);
        BinaryOperator<Node> ifTaken = (yes, no) -> tape.ifAtMost(end, bound, yes, no);
        Node taken = tape.toBits(ifTaken.apply(tape.fromBits(tape.bits(-1)), tape.number(0)));
        Node passed = tape.signs(tape.toBits(tape.subtract(tape.load(due), end)));
        tape.flag(tape.and(tape.and(taken, tape.xor(passed, taken)), tape.loadBits(BIT)));
        measure(tape, timed, now, end, ifTaken);
        tape.store(next, end);
        tape.store(time, ifTaken.apply(end, now));
        jump(tape, sums, point, taken);
        tape.storeBits(EVENTS, tape.addBits(tape.loadBits(EVENTS), taken));
        draw(tape);
        return tape.compile(window + (enclosure == null ? 0 : 1 + enclosure.rows()), BIT + 1);
    }

    private List<Bounds> rates(LaneTape tape, Rewriter timed) {
        if (enclosure != null) {
            return enclosure.write(tape, window + 1);
        }
        return timed.apply(plan.dynamics.rates(true)).stream()
                .map(rate -> new Lane(tape, tape.value(rate)))
                .map(rate -> new Bounds(rate, rate))
                .toList();
    }

    /** Negative or not finite unless the window is tight. */
    private Node slack(LaneTape tape, List<Bounds> rates, Node total) {
        Lane least = rates.stream().map(Bounds::lower).reduce(Lane::plus).orElseThrow();
        Lane left = Lane.row(tape, window).minus(Lane.row(tape, time));
        return least.of(total)
                .minus(least)
                .times(left)
                .from(ThinningStepper.MOST_DOUBTS)
                .node();
    }

    /** The sign bit is set where the point lies between a rate's bounds. */
    private static Node doubt(LaneTape tape, List<Bounds> rates, List<Node> sums, Node point) {
        Node doubt = tape.bits(0);
        for (int j = 0; j < rates.size(); j++) {
            if (!rates.get(j).isPoint()) {
                Node least = rates.get(j).lower().node();
                Node sure = tape.subtract(point, j == 0 ? least : tape.add(sums.get(j - 1), least));
                doubt = tape.or(doubt, tape.xor(tape.toBits(sure), tape.toBits(tape.subtract(point, sums.get(j)))));
            }
        }
        return doubt;
    }

    private void draw(LaneTape tape) {
        tape.cut();
        LaneRandom random = new LaneRandom(tape, 0);
        Node open = random.openUniform();
        tape.store(share, random.uniform());
        random.store();
        tape.cut();
        new Lane(tape, open).log().from(0).store(wait);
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
            tape.store(before + slot, tape.load(slot));
            tape.store(slot, tape.add(tape.load(slot), tape.fromBits(tape.and(change, taken))));
        });
    }
}
