package org.eyam.internal.simulate.ssa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.random.FastLog;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stoichiometry;

/**
 * Proposes a {@link RejectionStepper}'s candidates for paired runs: each transition runs through its own unit Poisson
 * process at a bound on its propensity. Paired runs part where one accepts a candidate and the other does not, so the bounds are
 * kept close. They take a transition's own counts as they are, and a small count has no interval.
 */
final class RejectionNextReaction extends RejectionStepper {
    private static final double WIDEST = 1.0 / 16;

    /** A count in more propensities than this stands at the top of its interval, or each jump would have to update them all. */
    private static final int MOST_USES = 4;

    /** Past so many of a transition's mean waits from the origin, rounding could decide which of two fires first. */
    private static final double MOST_WAITS = 0x1p26;

    // A transition's clock: what was left of its unit process until the next point, when that was, and how fast it is
    // used up.
    private static final int CLOCK = 3;
    private static final int SINCE = 1;
    private static final int SPEED = 2;

    private final RandomStream[] streams;
    private final double[] clocks;
    private final FiringQueue queue;

    /** By transition, the two cells that multiply its bound. */
    private final int[] factors;

    /** By transition, the others whose speeds its jump changes. */
    private final int[][] dependents;

    /** The clocks' times are counted from this time of the run. */
    private double origin;

    private double now;

    /** The run's time when the last search ended. */
    private double reached;

    /** The transition that the last search chose, which has yet to take its new place in the queue. */
    private int spent;

    RejectionNextReaction(Ssa engine, PropensityGraph graph, RunState run) {
        super(engine, graph, run, WIDEST);
        Stoichiometry stoichiometry = engine.stoichiometry;
        int count = stoichiometry.count();
        streams = new RandomStream[count];
        Arrays.setAll(streams, j -> new RandomStream());
        clocks = new double[CLOCK * count];
        queue = new FiringQueue(count);
        factors = new int[2 * count];
        Arrays.setAll(factors, k -> records[WORDS * (k / 2) + k % 2]);
        List<List<Integer>> users = new ArrayList<>();
        for (int leaf = 0; leaf <= graph.one; leaf++) {
            users.add(new ArrayList<>());
        }
        for (int k = 0; k < factors.length; k++) {
            users.get(factors[k] / STRIDE).add(k / 2);
        }
        for (int k = 0; k < factors.length; k++) {
            factors[k] += users.get(factors[k] / STRIDE).size() > MOST_USES ? PropensityBounds.UPPER : 0;
        }
        dependents = new int[count][];
        Arrays.setAll(
                dependents,
                j -> IntStream.range(stoichiometry.first[j], stoichiometry.first[j + 1])
                        .mapToObj(k -> users.get(stoichiometry.slot[k]))
                        .filter(some -> some.size() <= MOST_USES)
                        .flatMap(List::stream)
                        .mapToInt(Integer::intValue)
                        .filter(other -> other != j)
                        .distinct()
                        .toArray());
    }

    @Override
    public void reset() {
        super.reset();
        queue.clear();
        Arrays.fill(clocks, 0);
        long key = run.random.nextLong();
        for (int j = 0; j < streams.length; j++) {
            streams[j].seed(key, j);
            clocks[CLOCK * j] = FastLog.ofLowBitsByTable(streams[j].nextStep());
        }
        now = 0;
        reached = Double.NaN;
        spent = NONE;
    }

    @Override
    public void restart() {
        super.restart();
        for (int j = 0; j < streams.length; j++) {
            boundChanged(j);
        }
    }

    @Override
    void boundChanged(int j) {
        if (speed(j) != clocks[CLOCK * j + SPEED]) {
            schedule(j);
        }
    }

    /** Zero while its bounds are unsound, which they never are in a search. */
    private double speed(int j) {
        double speed = bounds.cells[factors[2 * j]] * bounds.cells[factors[2 * j + 1]] * numbers[NUMBERS * j + HIGH];
        return speed > 0 && speed < Double.POSITIVE_INFINITY ? speed : 0;
    }

    private void schedule(int j) {
        double speed = speed(j);
        if (speed * now > MOST_WAITS) {
            moveOrigin();
        }
        double left = left(j);
        clocks[CLOCK * j] = left;
        clocks[CLOCK * j + SINCE] = now;
        clocks[CLOCK * j + SPEED] = speed;
        queue.set(j, now + left / speed);
    }

    private double left(int j) {
        double left = clocks[CLOCK * j] - clocks[CLOCK * j + SPEED] * (now - clocks[CLOCK * j + SINCE]);
        return left > 0 ? left : Double.MIN_NORMAL;
    }

    private void moveOrigin() {
        for (int j = 0; j < streams.length; j++) {
            clocks[CLOCK * j] = left(j);
            clocks[CLOCK * j + SINCE] = 0;
            queue.set(j, clocks[CLOCK * j] / clocks[CLOCK * j + SPEED]);
        }
        origin += now;
        now = 0;
    }

    @Override
    void search() {
        // After an event has forestalled a jump, what is left of each process is as good from the earlier time.
        origin = clock == reached ? origin : clock - now;
        double time = clock;
        int accepted = NONE;
        while (accepted == NONE && time < windowEnd) {
            if (spent != NONE) {
                schedule(spent);
                spent = NONE;
            }
            double due = queue.firstTime();
            if (!(origin + due < windowEnd)) {
                // An endless window ends the run, whose clocks need not go there.
                now = windowEnd < Double.POSITIVE_INFINITY ? Math.max(now, windowEnd - origin) : now;
                time = windowEnd;
                break;
            }
            int j = queue.first();
            now = due;
            time = origin + due > time ? origin + due : time;
            long step = streams[j].nextStep();
            clocks[CLOCK * j] = FastLog.ofLowBitsByTable(step);
            clocks[CLOCK * j + SINCE] = now;
            spent = j;
            accepted = isAccepted(RandomStream.choice(step) * clocks[CLOCK * j + SPEED], j, time) ? j : NONE;
        }
        clock = time;
        reached = time;
        chosen = accepted;
        searched = true;
    }

    @Override
    void fire() {
        super.fire();
        for (int other : dependents[chosen]) {
            schedule(other);
        }
    }
}
