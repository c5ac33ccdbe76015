package org.eyam.internal.analyze.sweep;

import java.util.HashMap;
import java.util.Map;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.cluster.Reducible;
import org.eyam.internal.ensemble.Ensemble;

/** The runs at all of a design's points, end to end, for when there are too few points to keep a cluster busy. */
record PointRunBlocks(PortableExperiment experiment, Design design) implements Reducible<Map<Integer, PointRuns>> {
    @Override
    public long size() {
        return design.size() * experiment.count();
    }

    @Override
    public Map<Integer, PointRuns> block(long from, long to, int threads) {
        Experiment opened = experiment.open(threads);
        long each = experiment.count();
        Map<Integer, PointRuns> points = new HashMap<>();
        for (int point = (int) (from / each); point * each < to; point++) {
            long first = Math.max(0, from - point * each);
            PointRuns runs;
            try {
                Ensemble some = opened.at(design, point, first, Math.min(each, to - point * each));
                runs = some.collect(() -> new PointRuns(opened));
            } catch (InputException | ComputationException failure) {
                runs = new PointRuns(opened);
                runs.failed(first, failure);
            }
            points.put(point, runs);
        }
        return points;
    }

    @Override
    public Map<Integer, PointRuns> merge(Map<Integer, PointRuns> some, Map<Integer, PointRuns> more) {
        more.forEach((point, runs) -> {
            PointRuns known = some.putIfAbsent(point, runs);
            if (known != null) {
                known.merge(runs);
            }
        });
        return some;
    }
}
