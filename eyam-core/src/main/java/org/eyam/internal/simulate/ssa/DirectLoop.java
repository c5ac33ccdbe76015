package org.eyam.internal.simulate.ssa;

import org.eyam.internal.compile.LaneProgram;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.RunningMeasures;
import org.eyam.internal.simulate.step.Stepper;

/** The loop of a {@link DirectStep}, whose rows also hold the run's random stream and the window of thinning. For one thread. */
final class DirectLoop extends JumpLoop {
    private final DirectStep step;
    private final Stepper stepper;
    private final RunState run;

    DirectLoop(DirectStep step, Stepper stepper, RunState run, double[] conditions, RunningMeasures measures) {
        super(step, run, conditions, measures);
        this.step = step;
        this.stepper = stepper;
        this.run = run;
    }

    @Override
    long[] bitsFor(LaneProgram loop) {
        return loop.newBits();
    }

    @Override
    double enter(double[] rows, long[] bitRows) {
        run.random.save(bitRows, 0, 1);
        return load(rows, 0, 1);
    }

    @Override
    boolean leave(double[] rows, long[] bitRows) {
        run.random.load(bitRows, 0, 1);
        return false;
    }

    @Override
    public double load(double[] rows, int lane, int stride) {
        double endless = super.load(rows, lane, stride);
        if (step.enclosure == null) {
            return endless;
        }
        ThinningStepper thinning = (ThinningStepper) stepper;
        rows[step.window * stride + lane] = thinning.windowEnd;
        step.enclosure.load(thinning.bounds, rows, (step.window + 1) * stride + lane, stride);
        return thinning.windowEnd;
    }
}
