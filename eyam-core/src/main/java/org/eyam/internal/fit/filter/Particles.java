package org.eyam.internal.fit.filter;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.Workers;
import org.eyam.internal.fit.likelihood.FitProblem;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.batch.BinomialBatch;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The propagation step: the particles' states, as one array for each slot, moved from one time to the next. A particle's random
 * numbers depend only on its index and the move, so the threads do not matter.
 */
public final class Particles {

    private static final int LEAST_PER_THREAD = 400;

    /** Is told where a particle has come to, on the thread that moved it. */
    public interface Observer {
        /** @param arguments those of a row of observations; null if a guided particle failed */
        void accept(int particle, double @Nullable [] arguments, RandomStream random);

        /** Is told that these particles are next, while there is still time to choose their parents. */
        default void begin(int from, int to) {}

        /** Is told that it has had all of these particles, which are whole blocks of {@link ParticleWeights}. */
        default void finish(int from, int to) {}
    }

    private final FitProblem problem;

    /** Each is made by its own thread, so that no two write to one line of the cache. */
    private final @Nullable ParticleMover[] movers;

    private final @Nullable ParameterPerturbation guide;

    /** Whether the particles can take their steps together. */
    private final boolean inStep;

    private ParticleStates now;
    private ParticleStates before;
    private Consumer<ParticleMover> binding = mover -> {};
    private long seed;
    private int moves;

    Particles(FitProblem problem, int size, int threads, @Nullable ParameterPerturbation guide) {
        this.problem = problem;
        this.guide = guide;
        int slots = problem.plan().dynamics().slots();
        if (8.0 * size * (2 * slots + 8) > 0.6 * (double) Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    Numbers.count(size) + " particles of this model do not fit in memory; use fewer with --particles");
        }
        now = new ParticleStates(slots, size);
        before = new ParticleStates(slots, size);
        inStep = BinomialBatch.suits(problem.plan())
                && (guide == null
                        || !guide.needsScenarios()
                                && guide.parameters()
                                        .keepRunsInStep(
                                                problem.plan().timeline,
                                                problem.observations().arguments()));
        movers = new ParticleMover[Math.max(1, Math.min(threads, size / LEAST_PER_THREAD))];
    }

    /** Goes back to the start. */
    void begin(Scenario scenario, long newSeed) {
        seed = newSeed;
        moves = 0;
        bind(scenario, problem.observations().lastTime());
    }

    /** Takes the numbers for the moves to come, which go no further than the horizon. */
    void bind(Scenario scenario, double horizon) {
        binding = mover -> mover.bind(scenario, horizon);
        for (ParticleMover mover : movers) {
            if (mover != null) {
                binding.accept(mover);
            }
        }
    }

    private ParticleMover mover(int worker) {
        ParticleMover mover = movers[worker];
        if (mover == null) {
            mover = new ParticleMover(problem, guide);
            binding.accept(mover);
            movers[worker] = mover;
        }
        return mover;
    }

    /**
     * Makes the first {@code count} particles anew, each by moving its parent on to a time, and closes their windows.
     *
     * @param observers gives each thread its observer
     */
    void move(double time, int[] parents, int count, Supplier<Observer> observers) {
        ParticleStates spare = before;
        before = now;
        now = spare;
        ParticleMover.Move move = new ParticleMover.Move(moves, seedOf(seed, moves), time, parents, before, now);
        AtomicInteger claimed = new AtomicInteger();
        // Guided particles each have starting sizes of their own.
        boolean together = inStep && count >= BinomialBatch.FEWEST && (guide == null || moves > 0);
        int claim = !together ? ParticleWeights.BLOCK : BinomialBatch.SIZE;
        Workers.run(count < 2 * LEAST_PER_THREAD ? 1 : movers.length, worker -> {
            Observer observer = observers.get();
            ParticleMover mover = mover(worker);
            for (int from = claimed.getAndAdd(claim); from < count; from = claimed.getAndAdd(claim)) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
                int to = Math.min(count, from + claim);
                observer.begin(from, to);
                if (together && (guide == null || before.arePlain(parents, from, to))) {
                    mover.moveTogether(move, from, to, observer);
                } else {
                    for (int i = from; i < to; i++) {
                        mover.moveOne(move, i, observer);
                    }
                }
                observer.finish(from, to);
            }
        });
        moves++;
    }

    /** Puts every particle in one state. */
    void fill(double[] state, double time) {
        now.fill(state, time);
    }

    /** The seed of one move of a filter. A particle's stream in that move has its index for a number. */
    public static long seedOf(long filter, int move) {
        return RandomStream.derive(filter, move);
    }

    double[] slots(int particle) {
        return Arrays.stream(now.slots).mapToDouble(column -> column[particle]).toArray();
    }
}
