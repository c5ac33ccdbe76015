package org.eyam.simulate;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.eyam.kernel.LaneProgram;
import org.eyam.kernel.LaneTape;
import org.eyam.kernel.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Gets a plan's vector code ready. Until the JIT has compiled it, that code is hundreds of times slower than scalar code, so
 * a thread of its own exercises it while the runs go on without it. Only speed depends on when it is ready.
 */
final class LaneWarmUp {
    /** Warming up takes most of a second of another core, which a shorter job would not repay. */
    private static final double WORTHWHILE_NANOS = 1e9;
    /** Before this, the scalar code's own speed is not yet known. */
    private static final long SETTLING_NANOS = 50_000_000;

    private static final long PATIENCE_NANOS = 20_000_000_000L;
    private static final int FEWEST_RUNS = 16;

    private final Plan plan;
    private final boolean always = "always".equals(System.getProperty("eyam.vector"));
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile @Nullable LaneProgram ready;

    LaneWarmUp(Plan plan) {
        this.plan = plan;
    }

    /**
     * The code, if it is ready and there are runs enough to fill its lanes.
     *
     * @param spent nanoseconds that the caller has spent on scalar runs
     * @param ahead nanoseconds that it expects to spend yet
     * @param perEvent nanoseconds that a scalar event takes
     */
    @Nullable
    LaneProgram ready(long runs, long spent, double ahead, double perEvent) {
        if (always) {
            return compileNow();
        }
        if (runs < FEWEST_RUNS) {
            return null;
        }
        if (spent > SETTLING_NANOS
                && spent + ahead > WORTHWHILE_NANOS
                && !started.get()
                && started.compareAndSet(false, true)) {
            Thread thread = new Thread(() -> warm(perEvent), "eyam-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
        return ready;
    }

    private synchronized @Nullable LaneProgram compileNow() {
        if (ready == null && Vectors.available()) {
            ready = new DirectStep(plan).compile();
        }
        return ready;
    }

    private void warm(double scalarNanos) {
        if (!Vectors.available()) {
            return;
        }
        DirectStep step = new DirectStep(plan);
        LaneProgram program = step.compile();
        double[] numbers = program.newNumbers();
        long[] bits = program.newBits();
        double[] constants = program.constants(
                new double[2 * plan.dynamics.model().parameters().size()]);
        int rounds = 50;
        for (long began = System.nanoTime(), last = began; last - began < PATIENCE_NANOS; ) {
            for (int i = 0; i < rounds; i++) {
                program.run(numbers, bits, constants);
            }
            long now = System.nanoTime();
            if (now - last < 0.6 * scalarNanos * rounds * LaneTape.LANES) {
                ready = program;
                return;
            }
            // The compiler needs the core more than this thread does.
            LockSupport.parkNanos(now - began > 100_000_000 ? now - last : 0);
            last = System.nanoTime();
        }
    }
}
