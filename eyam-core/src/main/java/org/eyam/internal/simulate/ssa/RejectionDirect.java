package org.eyam.internal.simulate.ssa;

import org.eyam.internal.random.FastLog;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.RunState;

/** Proposes a {@link RejectionStepper}'s candidates by the direct method, from a {@link CandidateTable} and the run's one stream. */
final class RejectionDirect extends RejectionStepper {
    private final CandidateTable table;
    private long jumps;

    RejectionDirect(Ssa engine, PropensityGraph graph, RunState run) {
        super(engine, graph, run, Double.POSITIVE_INFINITY);
        table = new CandidateTable(engine.stoichiometry.count());
    }

    @Override
    public void reset() {
        super.reset();
        table.reset();
    }

    @Override
    void boundChanged(int j) {
        table.setBound(j, leaves(j, PropensityBounds.UPPER) * numbers[NUMBERS * j + HIGH]);
    }

    @Override
    void search() {
        double time = clock;
        int accepted = NONE;
        while (accepted == NONE && time < windowEnd) {
            if (table.proposalsLeft <= 0) {
                table.rebuild();
            }
            table.proposalsLeft--;
            long step = run.random.nextStep();
            time += FastLog.ofLowBitsByTable(step) * table.meanWait;
            if (!(time < windowEnd)) {
                time = windowEnd;
                break;
            }
            double point = RandomStream.choice(step) * table.span;
            int entry = (int) point;
            int j = entry < table.size ? table.entries[entry] : table.outsideAt(point);
            double height = (entry < table.size ? point - entry : run.random.uniform()) * table.proposed[j];
            accepted = isAccepted(height, j, time) ? j : NONE;
        }
        clock = time;
        chosen = accepted;
        searched = true;
    }

    @Override
    long fireUntil(double until, long most) {
        long before = jumps;
        boolean going = true;
        while (going && !searched && isReady()) {
            double last = Math.min(until, Math.nextDown(windowEnd));
            going = propose(last, (int) Math.min(most - (jumps - before), table.proposalsLeft));
        }
        run.time = clock;
        return jumps - before;
    }

    /**
     * Takes candidates up to the first that the bounds do not settle, or that moves a count out of its interval, and says
     * whether it came to one. A rejected candidate adds zero to the counts, which spares an unpredictable branch.
     */
    private boolean propose(double last, int most) {
        double[] cells = bounds.cells;
        RandomStream random = run.random;
        double time = clock;
        int taken = 0;
        for (int made = 0; ; made++) {
            long step = random.peekStep();
            double next = time + FastLog.ofLowBitsByTable(step) * table.meanWait;
            double point = RandomStream.choice(step) * table.span;
            int entry = (int) point;
            if (made >= most || !(next <= last) || entry >= table.size) {
                advance(time, made, taken);
                return false;
            }
            random.nextStep();
            time = next;
            int j = table.entries[entry];
            double height = (point - Math.floor(point)) * table.proposed[j];
            double leaves = cells[records[WORDS * j]] * cells[records[WORDS * j + 1]];
            long accepted = Double.doubleToRawLongBits(height - leaves * numbers[NUMBERS * j]) >> 63;
            if ((Double.doubleToRawLongBits(height - leaves * numbers[NUMBERS * j + HIGH]) ^ accepted) < 0
                    || records[WORDS * j + MORE_CHANGED] > 0) {
                advance(time, made + 1, taken);
                settle(height, j);
                return true;
            }
            taken -= (int) accepted;
            double times = Double.longBitsToDouble(accepted & Double.doubleToRawLongBits(1));
            boolean inside = add(records[WORDS * j + FIRST_CHANGED], times * numbers[NUMBERS * j + FIRST_AMOUNT]);
            inside &= add(records[WORDS * j + SECOND_CHANGED], times * numbers[NUMBERS * j + SECOND_AMOUNT]);
            if (!inside) {
                advance(time, made + 1, taken);
                recentre(j);
                return true;
            }
        }
    }

    private void advance(double time, int proposals, int taken) {
        clock = time;
        table.proposalsLeft -= proposals;
        jumps += taken;
    }

    private void settle(double height, int j) {
        chosen = isAccepted(height, j, clock) ? j : NONE;
        searched = clock >= windowEnd;
        if (chosen != NONE) {
            fire();
            jumps++;
        }
    }
}
