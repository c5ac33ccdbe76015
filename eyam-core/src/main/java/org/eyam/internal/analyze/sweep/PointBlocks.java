package org.eyam.internal.analyze.sweep;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.cluster.Reducible;

/** A design's points, block by block on a cluster. */
record PointBlocks(PortableExperiment experiment, Design design) implements Reducible<List<PointSummaries>> {
    @Override
    public long size() {
        return design.size();
    }

    @Override
    public List<PointSummaries> block(long from, long to, int threads) {
        return new ArrayList<>(List.of(experiment.open(threads).run(design, (int) from, (int) to)));
    }

    @Override
    public List<PointSummaries> merge(List<PointSummaries> some, List<PointSummaries> more) {
        some.addAll(more);
        return some;
    }
}
