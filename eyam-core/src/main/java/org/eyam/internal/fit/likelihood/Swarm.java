package org.eyam.internal.fit.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.Workers;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.Crowd;
import org.eyam.internal.simulate.LaneWarmUp;
import org.eyam.internal.simulate.Run;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Runs that go from time to time together, held as one array for each slot. A particle's random numbers depend on its
 * place and the move alone, so the threads do not matter.
 */
public final class Swarm {

    private static final int LEAST_PER_THREAD = 400;

    /** Hears where a particle has come to, on the thread that moved it. */
    public interface Observer {
        /** @param arguments those of a row of observations; null if a guided particle failed */
        void accept(int particle, double @Nullable [] arguments, RandomStream random);

        /** Hears that these particles are next, while there is still time to choose their parents. */
        default void begin(int from, int to) {}

        /** Hears that it has had all of these particles, which are whole blocks of {@link Weights}. */
        default void finish(int from, int to) {}
    }

    /** Gives each particle a scenario of its own for one move. It is called on several threads. */
    public interface Guide {
        /** @param move counted from 0 */
        Scenario scenario(int move, int parent, int particle, RandomStream random);
    }

    private final Subject subject;
    private final int slots;

    /** Each is made by its own thread, so that no two write to one line of the cache. */
    private final @Nullable Mover[] movers;

    /** The slots, and then the time to go on from, which is infinite for a run that has stopped. */
    private double[][] now;

    private double[][] before;
    private Consumer<Mover> binding = mover -> {};
    private long seed;
    private int moves;
    private @Nullable Guide guide;

    Swarm(Subject subject, int size, int threads) {
        this.subject = subject;
        slots = subject.plan().dynamics().slots();
        if (8.0 * size * (2 * slots + 8) > 0.6 * (double) Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    Numbers.count(size) + " particles of this model do not fit in memory; use fewer with --particles");
        }
        now = new double[slots + 1][size];
        before = new double[slots + 1][size];
        movers = new Mover[Math.max(1, Math.min(threads, size / LEAST_PER_THREAD))];
    }

    /** Goes back to the start. */
    void begin(Scenario scenario, long newSeed, @Nullable Guide newGuide) {
        seed = newSeed;
        guide = newGuide;
        moves = 0;
        bind(scenario, subject.evidence().lastTime());
    }

    /** Takes the numbers for the moves to come, which go no further than the horizon. */
    void bind(Scenario scenario, double horizon) {
        binding = mover -> mover.bind(scenario, horizon);
        for (Mover mover : movers) {
            if (mover != null) {
                binding.accept(mover);
            }
        }
    }

    private Mover mover(int worker) {
        Mover mover = movers[worker];
        if (mover == null) {
            mover = new Mover();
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
        double[][] spare = before;
        before = now;
        now = spare;
        long stream = RandomStream.derive(seed, moves);
        AtomicInteger claimed = new AtomicInteger();
        LaneWarmUp lanes = guide == null && count >= Crowd.SIZE / 2 && Crowd.suits(subject.plan())
                ? subject.plan().lanes()
                : null;
        List<LaneProgram> programs = lanes == null ? null : lanes.ready();
        int claim = programs == null ? Weights.BLOCK : Crowd.SIZE;
        Workers.run(count < 2 * LEAST_PER_THREAD ? 1 : movers.length, worker -> {
            long began = System.nanoTime();
            long steps = 0;
            Observer observer = observers.get();
            Mover mover = mover(worker);
            for (int from = claimed.getAndAdd(claim); from < count; from = claimed.getAndAdd(claim)) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
                int to = Math.min(count, from + claim);
                observer.begin(from, to);
                if (programs != null) {
                    mover.visitTogether(programs, parents, from, to, stream, time, observer);
                } else {
                    for (int i = from; i < to; i++) {
                        mover.visit(parents[i], i, stream, time, observer);
                        steps += mover.run.events();
                    }
                }
                observer.finish(from, to);
            }
            if (lanes != null) {
                lanes.note(System.nanoTime() - began, steps, subject.evidence().times().length - moves);
            }
        });
        moves++;
    }

    /** Puts every particle in one state. */
    void fill(double[] state, double time) {
        for (int slot = 0; slot < slots; slot++) {
            Arrays.fill(now[slot], state[slot]);
        }
        Arrays.fill(now[slots], time);
    }

    /** One thread's tools. */
    private final class Mover {
        private final Run run = new Run(subject.plan(), subject.tuning());
        private final Evaluator shown = subject.arguments().evaluator();
        private final Dynamics dynamics = subject.plan().dynamics();
        private final double[] state = new double[slots];
        private final double[] arguments = new double[2 * subject.evidence().width()];
        private final RandomStream own = new RandomStream();

        /** Counts hold through a fixed step, which is drawn whole when the run goes on from its start. */
        private final boolean stepped =
                subject.tuning().fixedStep() && dynamics.continuous().isEmpty();

        private @Nullable Crowd crowd;
        /** The scenario that the crowd has yet to be given. */
        private @Nullable Scenario unbound;

        void bind(Scenario scenario, double horizon) {
            unbound = scenario;
            run.bind(scenario, horizon);
            shown.bind(dynamics.parameters(scenario));
        }

        /** The same as {@link #visit} for each, in vector lanes. No run of such a model stops, so all stand at one time. */
        void visitTogether(
                List<LaneProgram> programs,
                int[] parents,
                int from,
                int to,
                long stream,
                double time,
                Observer observer) {
            if (crowd == null) {
                crowd = new Crowd(subject.plan(), subject.tuning(), programs);
            }
            if (unbound != null) {
                crowd.bind(unbound);
                unbound = null;
            }
            double[][] columns = crowd.slots();
            for (int i = from; i < to; i++) {
                crowd.seed(i - from, stream, i);
            }
            for (int slot = 0; slot < slots; slot++) {
                double[] column = columns[slot];
                double[] old = before[slot];
                for (int i = from; i < to; i++) {
                    column[i - from] = old[parents[i]];
                }
            }
            double reached =
                    crowd.advance(moves == 0 ? crowd.fillWithStart() : before[slots][parents[from]], time, to - from);
            for (int slot = 0; slot < slots; slot++) {
                if (slot < dynamics.firstCounter()) {
                    System.arraycopy(columns[slot], 0, now[slot], from, to - from);
                } else {
                    Arrays.fill(now[slot], from, to, 0);
                }
            }
            Arrays.fill(now[slots], from, to, reached);
            for (int i = from; i < to; i++) {
                if (!crowd.isSound(i - from)) {
                    visit(parents[i], i, stream, time, observer);
                    continue;
                }
                for (int slot = 0; slot < slots; slot++) {
                    state[slot] = columns[slot][i - from];
                }
                show(time, state);
                crowd.copyStream(i - from, own);
                observer.accept(i, arguments, own);
            }
        }

        void visit(int parent, int particle, long stream, double time, Observer observer) {
            Guide guiding = guide;
            if (guiding == null) {
                advance(parent, particle, stream, time);
                observer.accept(particle, arguments, run.random());
                return;
            }
            try {
                own.seed(stream, -1L - particle);
                bind(
                        guiding.scenario(moves, parent, particle, own),
                        subject.evidence().lastTime());
                advance(parent, particle, stream, time);
                observer.accept(particle, arguments, own);
            } catch (InputException | ComputationException badPoint) {
                now[slots][particle] = Double.POSITIVE_INFINITY;
                observer.accept(particle, null, own);
            }
        }

        private void advance(int parent, int particle, long stream, double time) {
            double[] reached = state;
            double from = before[slots][parent];
            if (moves == 0) {
                run.start(stream, particle);
            } else {
                for (int slot = 0; slot < slots; slot++) {
                    state[slot] = before[slot][parent];
                }
                run.random().seed(stream, particle);
            }
            if (moves == 0 || from < Double.POSITIVE_INFINITY) {
                if (moves > 0) {
                    run.resume(from, state);
                }
                reached = run.advance(time);
                from = run.stopped() ? Double.POSITIVE_INFINITY : stepped ? run.time() : time;
            }
            show(time, reached);
            for (int slot = 0; slot < slots; slot++) {
                now[slot][particle] = slot < dynamics.firstCounter() ? reached[slot] : 0;
            }
            now[slots][particle] = from;
        }

        private void show(double time, double[] reached) {
            shown.evaluate(time, reached, arguments);
            subject.evidence().tidy(arguments, 0);
        }
    }
}
