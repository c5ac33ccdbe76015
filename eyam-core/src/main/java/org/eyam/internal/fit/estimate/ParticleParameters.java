package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.dynamics.VaryingParameters;
import org.eyam.internal.fit.filter.ParameterPerturbation;
import org.eyam.internal.fit.filter.ParticleFilter;
import org.eyam.internal.fit.job.LikelihoodChoice;
import org.eyam.internal.fit.likelihood.Stratum;
import org.eyam.internal.fit.mcmc.Draws;
import org.eyam.internal.fit.optimise.Cholesky;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;

/**
 * The unknowns of every particle in iterated filtering, which take a random walk as the filter moves through the data. Strata that
 * do not interact are filtered in turn, and each moves only the unknowns that it reads (panel iterated filtering; Breto, Ionides
 * and King, 2020). For one caller.
 */
final class ParticleParameters {
    /** So many particles give the mean after each move. */
    private static final int AVERAGED = 64;

    private final Unknowns unknowns;
    private final int size;
    private final int particles;
    private final List<Walk> walks = new ArrayList<>();

    /** How many of the strata read each unknown. */
    private final int[] readers;

    /** Each particle's point of the search, end to end. */
    double[] points;

    /** Of the last pass, the mean over its moves, which weighs all the data alike where the end of a pass favours the last. */
    double[] average = {};

    /** @param held an unknown that does not move, or {@link Minimiser#NONE} */
    ParticleParameters(Unknowns unknowns, List<Stratum> strata, int particles, int threads, int held) {
        this.unknowns = unknowns;
        this.particles = particles;
        size = unknowns.size();
        readers = new int[size];
        points = new double[particles * size];
        for (Stratum stratum : strata) {
            walks.add(new Walk(stratum, threads, held));
        }
    }

    /** Puts the particles at some points, in turn. */
    void fill(double[] from) {
        Arrays.setAll(points, at -> from[at % from.length]);
    }

    Draws draws() {
        return Draws.ofPoints(points, size);
    }

    /**
     * Filters all the data once.
     *
     * @param covariance of the whole pass's walk
     */
    void pass(double[][] covariance, long seed) {
        average = new double[size];
        for (int k = 0; k < walks.size(); k++) {
            walks.get(k).pass(covariance, LikelihoodChoice.seed(seed, k));
        }
        double[] mean = draws().mean();
        for (int i = 0; i < size; i++) {
            int unknown = i;
            boolean initial = walks.stream().anyMatch(walk -> walk.initial.get(unknown));
            average[i] = unknowns.bounds.clamp(i, readers[i] == 0 || initial ? mean[i] : average[i] / readers[i]);
        }
    }

    /** The walk within one stratum. */
    private final class Walk implements ParameterPerturbation {
        private final Stratum stratum;
        private final Scenario scenario;
        private final VaryingParameters parameters;
        private final ParticleFilter filter;
        private final int rows;

        /** The unknowns that it moves. */
        private final int[] moved;

        /** Which unknowns act at the start alone, so that a later step in them would meet no data. */
        private final BitSet initial = new BitSet();

        /** Before and after a move, in turn. */
        private final double[][] generations = {{}, {}};

        /** The root of the covariance of the moved unknowns' walk, by rows. */
        private double[][] root = {};

        Walk(Stratum stratum, int threads, int held) {
            this.stratum = stratum;
            scenario = stratum.scenario(unknowns.startScenario());
            parameters = new VaryingParameters(scenario, unknowns.names);
            rows = stratum.problem().observations().times().length;
            IntStream.Builder read = IntStream.builder();
            for (int i = 0; i < size; i++) {
                String name = unknowns.names.get(i);
                VaryingParameters own = new VaryingParameters(scenario, List.of(name));
                boolean atStart =
                        own.areInitial(stratum.problem().observations().arguments());
                if (i != held
                        && (!atStart
                                || own.setStarts()
                                || own.indices.length == 0 && scenario.names().contains(name))) {
                    read.add(i);
                    readers[i]++;
                    initial.set(i, atStart || unknowns.stepped[i]);
                }
            }
            moved = read.build().toArray();
            filter = new ParticleFilter(stratum.problem(), particles, threads, this);
        }

        void pass(double[][] covariance, long seed) {
            if (moved.length == 0) {
                return;
            }
            double[][] own = new double[moved.length][moved.length];
            for (int a = 0; a < moved.length; a++) {
                for (int b = 0; b <= a; b++) {
                    own[a][b] =
                            covariance[moved[a]][moved[b]] / Math.sqrt((double) readers[moved[a]] * readers[moved[b]]);
                }
            }
            root = Cholesky.regularised(own, 1e-20).lower().get2DData();
            generations[0] = points.clone();
            generations[1] = new double[points.length];
            int[] parents = filter.guided(scenario, seed);
            for (int particle = 0; particle < particles; particle++) {
                for (int i : moved) {
                    points[particle * size + i] = generations[rows % 2][parents[particle] * size + i];
                }
            }
        }

        @Override
        public VaryingParameters parameters() {
            return parameters;
        }

        @Override
        public boolean needsScenarios() {
            return unknowns.haveMovingRanges() || parameters.moveStart();
        }

        /** The first move is as long as all the others together, and takes the starting sizes along with the rest. */
        @Override
        public double[] perturb(int move, int parent, int particle, RandomStream random) {
            double[] after = generations[(move + 1) % 2];
            System.arraycopy(generations[move % 2], parent * size, after, particle * size, size);
            double[] u = Matrices.standardNormal(moved.length, random);
            double scale = move == 0 ? 1 : 1 / Math.sqrt(rows);
            for (int a = 0; a < moved.length; a++) {
                int i = moved[a];
                if (move == 0 || !initial.get(i)) {
                    after[particle * size + i] =
                            unknowns.bounds.clamp(i, after[particle * size + i] + scale * Matrices.dot(root[a], u));
                }
            }
            double[] values = new double[size];
            for (int i = 0; i < size; i++) {
                values[i] = unknowns.natural(i, after[particle * size + i]);
            }
            return values;
        }

        @Override
        public void moved(int move) {
            int count = Math.min(AVERAGED, particles);
            for (int k = 0; k < count; k++) {
                for (int i : moved) {
                    average[i] +=
                            generations[(move + 1) % 2][(int) ((long) k * particles / count) * size + i] / count / rows;
                }
            }
        }

        @Override
        public Scenario scenario(int move, int particle) {
            return stratum.scenario(unknowns.scenario(
                    Arrays.copyOfRange(generations[(move + 1) % 2], particle * size, (particle + 1) * size)));
        }
    }
}
