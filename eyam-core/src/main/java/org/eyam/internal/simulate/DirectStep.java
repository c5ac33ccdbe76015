package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.LongStream;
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
 * Writes one step of the {@link DirectStepper}, or of the {@link ThinningStepper}, as vector code, operation for operation.
 * Every lane takes the step, which is cheaper than masking those that should not. It is flagged unless the step was an ordinary
 * one: its rates are sound, no condition has turned, and its event is sure and comes by the time that is due. Of a flagged
 * lane, {@link DirectLanes} writes the rows or takes the step back.
 *
 * <p>Each step ends by drawing the numbers for the next. The processor does that while it recovers from guessing the flags
 * wrongly, as it often must.
 */
final class DirectStep {
    /** The row of bits, after the random words, that holds each lane's own bit. */
    static final int BIT = RandomStream.WORDS;

    /** The row of bits that holds the number of the last transition. */
    static final int CHOICE = BIT + 1;

    /** The rows follow the slots. The time is NaN after a step that is in doubt. */
    final int time;

    final int timeBefore;

    /** The last time at which only a transition can happen. */
    final int limit;

    /** That or the time of the next row, whichever is earlier. */
    final int due;

    /** The next step's exponential and uniform numbers. */
    final int wait;

    final int share;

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
        timeBefore = time + 3;
        wait = time + 4;
        share = time + 5;
        conditions = time + 6;
        measures = conditions + plan.events.conditions.expressions.size();
        window = measures + 2 * plan.measures.kinds.length;
    }

    LaneProgram compile() {
        LaneTape tape = new LaneTape();
        tape.counting(time);
        Rewriter timed = new Rewriter(node -> node.op() == Op.TIME ? Expr.state(time) : node);
        List<Bounds> rates = rates(tape, timed);
        List<Node> sums = new ArrayList<>();
        Node total = tape.number(0);
        Node signs = tape.bits(0);
        for (Bounds rate : rates) {
            Node least = tape.toBits(rate.lower().plus(0).node());
            Node most = rate.upper().abs().node();
            total = sums.isEmpty() ? most : tape.add(total, most);
            signs = sums.isEmpty() ? least : tape.or(signs, least);
            sums.add(total);
        }
        Node now = tape.load(time);
        Node point = tape.multiply(tape.load(share), total);
        signs = tape.or(signs, unlessFinite(tape, total));
        if (enclosure != null) {
            Node slack = slack(tape, rates, total);
            signs = tape.or(tape.or(signs, unlessFinite(tape, slack)), doubt(tape, rates, sums, point));
        }
        List<Expr> watched = timed.apply(plan.events.conditions.expressions);
        for (int i = 0; i < watched.size(); i++) {
            Lane change = Lane.row(tape, conditions + i).minus(new Lane(tape, tape.value(watched.get(i))));
            signs = tape.or(signs, tape.toBits(change.abs().from(0.5).node()));
        }
        Node arrival = tape.add(now, tape.divide(tape.load(wait), total));
        Node late = tape.toBits(tape.subtract(tape.load(due), arrival));
        tape.flag(tape.and(tape.signs(tape.or(signs, late)), tape.loadBits(BIT)));
        // All ones is a NaN.
        Node end = tape.fromBits(tape.or(tape.toBits(arrival), tape.signs(signs)));
        measure(tape, timed, now, end, (yes, no) -> tape.ifAtMost(end, tape.load(limit), yes, no));
        tape.store(timeBefore, now);
        tape.store(time, end);
        jump(tape, sums, point);
        draw(tape);
        return tape.compile(window + (enclosure == null ? 0 : 1 + enclosure.rows()), CHOICE + 1);
    }

    /** The sign bit is set if the number is negative, or else if adding one to its exponent overflows. */
    private static Node unlessFinite(LaneTape tape, Node number) {
        return tape.or(tape.toBits(number), tape.addBits(tape.toBits(number), tape.bits(1L << 52)));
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

    private void jump(LaneTape tape, List<Node> sums, Node point) {
        Map<Integer, long[]> changes = new TreeMap<>();
        for (int j = 0; j < sums.size(); j++) {
            for (Transition.Term term : plan.dynamics.jumps().get(j)) {
                changes.computeIfAbsent(term.state(), slot -> new long[sums.size()])[j] =
                        Double.doubleToRawLongBits(term.count());
            }
        }
        changes.forEach((slot, amounts) ->
                tape.store(slot, tape.add(tape.load(slot), tape.fromBits(chosen(tape, sums, point, amounts)))));
        tape.storeBits(
                CHOICE,
                chosen(tape, sums, point, LongStream.range(0, sums.size()).toArray()));
    }

    /**
     * The bits that belong to the transition whose share holds the point. The sums never fall, even with unsound rates, so the
     * masks are nested and can be xor-ed together.
     */
    private static Node chosen(LaneTape tape, List<Node> sums, Node point, long[] bits) {
        Node result = tape.bits(bits[bits.length - 1]);
        for (int j = bits.length - 2; j >= 0; j--) {
            if (bits[j] != bits[j + 1]) {
                Node below = tape.signs(tape.toBits(tape.subtract(point, sums.get(j))));
                result = tape.xor(result, tape.and(below, tape.bits(bits[j] ^ bits[j + 1])));
            }
        }
        return result;
    }
}
