package org.eyam.internal.analyze.sweep;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.cluster.Work;

/** A design's points, block by block on a cluster. */
record PointBlocks(PortableExperiment experiment, Design design) implements Work<List<Outcomes>> {
    @Override
    public long size() {
        return design.size();
    }

    @Override
    public List<Outcomes> block(long from, long to, int threads) {
        return new ArrayList<>(List.of(experiment.open(threads).run(design, (int) from, (int) to)));
    }

    @Override
    public List<Outcomes> merge(List<Outcomes> some, List<Outcomes> more) {
        some.addAll(more);
        return some;
    }
}
