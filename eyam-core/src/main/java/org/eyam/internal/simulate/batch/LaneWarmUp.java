package org.eyam.internal.simulate.batch;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.eyam.internal.compile.LaneProgram;
import org.eyam.internal.compile.LaneTape;
import org.eyam.internal.compile.VectorSupport;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.ssa.DirectStep;
import org.jspecify.annotations.Nullable;

/**
 * Gets a plan's vector code ready. Until the JIT has compiled it, that code is hundreds of times slower than scalar code, so
 * a thread of its own exercises it while the runs go on without it. Only speed depends on when it is ready.
 */
public final class LaneWarmUp {
    /** A larger model would take the JIT longer than lanes save. */
    static final int MOST_INSTRUCTIONS = 3000;

    /** Warming up takes a second or two of the processor, which a job with less than this left would not repay. */
    private static final double WORTHWHILE_NANOS = 5e9;

    /** A program whose earlier jobs have taken this long is likely to go on making such jobs. */
    private static final double REPEATED_NANOS = 2e9;

    /** Before this, the scalar code's own speed is not yet known. */
    private static final long SETTLING_NANOS = 300_000_000;

    private static final long PATIENCE_NANOS = 30_000_000_000L;
    private static final int ROUNDS = 50;
    private static final Map<CompiledModel, LaneWarmUp> KEPT = new WeakHashMap<>();

    private final Supplier<List<LaneProgram>> compiler;
    private final int parameters;
    private final boolean always = "always".equals(System.getProperty("eyam.vector"));
    private final AtomicBoolean started = new AtomicBoolean();

    /** Counted, since their share of the time looks small while they wait for classes to load. */
    private final Set<Thread> working = ConcurrentHashMap.newKeySet();

    private final AtomicLong spent = new AtomicLong();

    /** How much of that was in jobs that have ended. */
    private volatile long spentEarlier;

    private final AtomicLong steps = new AtomicLong();

    /** The least nanoseconds for a step so far. A lost update does no harm. */
    private volatile double bestPace = Double.POSITIVE_INFINITY;

    private volatile @Nullable List<LaneProgram> ready;

    private LaneWarmUp(CompiledModel model) {
        // The map's value must not keep its key alive.
        WeakReference<CompiledModel> reference = new WeakReference<>(model);
        compiler = () -> compile(reference.get());
        parameters = 2 * model.dynamics().model().parameters().size();
    }

    /** That of a model which lanes suit, for a job that begins. */
    public static LaneWarmUp of(CompiledModel model) {
        synchronized (KEPT) {
            LaneWarmUp kept = KEPT.computeIfAbsent(model, LaneWarmUp::new);
            kept.spentEarlier = kept.spent.get();
            return kept;
        }
    }

    private static List<LaneProgram> compile(@Nullable CompiledModel model) {
        if (model == null) {
            return List.of();
        }
        return model.fused instanceof DirectStep step ? List.of(step.vector()) : OdeBatch.programs(model);
    }

    /**
     * Hears of scalar work that lanes could have done. It adds up over jobs, so many short ones get lanes too.
     *
     * @param taken how many events or steps it was
     * @param ahead how many times as much the caller has yet to do
     */
    public void note(long nanos, long taken, double ahead) {
        if (taken == 0 || started.get()) {
            return;
        }
        if (working.add(Thread.currentThread())) {
            working.removeIf(thread -> !thread.isAlive());
        }
        long total = spent.addAndGet(nanos);
        steps.addAndGet(taken);
        // A single slow stretch may only mean that the JIT had the core.
        double pace = Math.min(bestPace, (double) nanos / (double) taken);
        bestPace = pace;
        if (isWorthwhile(total, ahead * (double) taken * pace) && started.compareAndSet(false, true)) {
            Thread thread = new Thread(this::warm, "eyam-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** @param left how long each thread has yet to work */
    private boolean isWorthwhile(long total, double left) {
        int busy = working.size();
        return total > busy * SETTLING_NANOS && busy * left > WORTHWHILE_NANOS
                || (double) spentEarlier > busy * REPEATED_NANOS;
    }

    /** The code, once it is quick. */
    public @Nullable List<LaneProgram> ready() {
        return always ? compileNow() : ready;
    }

    private synchronized @Nullable List<LaneProgram> compileNow() {
        if (ready == null && VectorSupport.available()) {
            ready = compiler.get();
        }
        return ready;
    }

    private void warm() {
        if (!VectorSupport.available()) {
            return;
        }
        List<LaneProgram> programs = compiler.get();
        List<Runnable> exercises = new ArrayList<>();
        for (LaneProgram program : programs) {
            double[] numbers = program.newNumbers();
            long[] bits = program.newBits();
            double[] constants = program.constants(new double[Math.max(1, parameters)]);
            exercises.add(() -> program.run(numbers, bits, constants));
        }
        double scalarNanos = (double) spent.get() / (double) Math.max(1, steps.get());
        for (long began = System.nanoTime(), last = began; last - began < PATIENCE_NANOS; last = System.nanoTime()) {
            for (int i = 0; i < ROUNDS; i++) {
                exercises.forEach(Runnable::run);
            }
            long now = System.nanoTime();
            if (now - last < 0.5 * scalarNanos * ROUNDS * LaneTape.LANES) {
                ready = programs;
                return;
            }
            // The compiler needs the core more than this thread does.
            LockSupport.parkNanos(now - began > 100_000_000 ? now - last : 0);
        }
    }
}
