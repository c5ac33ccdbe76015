package org.eyam.internal.fit;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.eyam.internal.cluster.Cluster;
import org.eyam.internal.cluster.Reducible;
import org.eyam.internal.fit.estimate.Estimators;
import org.eyam.internal.fit.estimate.FitContext;
import org.eyam.internal.fit.job.Checkpoint;
import org.eyam.internal.fit.job.FitRequest;
import org.eyam.internal.fit.job.PortableFit;
import org.jspecify.annotations.Nullable;

/**
 * Spreads a fit's starts, chains and profiles over a cluster. A fit takes the same way whenever its pieces give the same results.
 * So a task runs the fit itself, with the results of the earlier batches of pieces given, up to the batch that is now due, and
 * does its own share of that. For one caller.
 */
public final class ClusterFit implements FitContext.Dispatcher {
    private final Cluster cluster;
    private final PortableFit job;
    private final FitContext context;
    private final List<List<double[]>> earlier = new ArrayList<>();

    ClusterFit(Cluster cluster, PortableFit job, FitContext context) {
        this.cluster = cluster;
        this.job = job;
        this.context = context;
    }

    @Override
    public List<double[]> run(int count, BiFunction<Integer, Integer, List<double[]>> here) {
        Map<String, double[]> known = context.checkpoint == Checkpoint.NONE ? null : context.checkpoint.pieces();
        Results results = cluster.reduce(
                new Batch(job, context.request, List.copyOf(earlier), known, count),
                done -> context.job.progress().update("pieces of the fit", done, count));
        results.pieces.forEach(context.checkpoint::put);
        earlier.add(List.copyOf(results.byNumber.values()));
        return earlier.get(earlier.size() - 1);
    }

    /** @param pieces what was checkpointed on the way */
    private record Results(TreeMap<Integer, double[]> byNumber, Map<String, double[]> pieces) {}

    /** @param known the pieces of the checkpoint, if there is one */
    private record Batch(
            PortableFit job,
            FitRequest request,
            List<List<double[]>> earlier,
            @Nullable Map<String, double[]> known,
            long size)
            implements Reducible<Results> {
        @Override
        public Results block(long from, long to, int threads) {
            FitContext context =
                    new FitContext(job.open(threads), request, known == null ? Checkpoint.NONE : Checkpoint.of(known));
            Results results = new Results(new TreeMap<>(), new TreeMap<>());
            Iterator<List<double[]>> past = earlier.iterator();
            context.dispatchTo((count, here) -> {
                if (past.hasNext()) {
                    return past.next();
                }
                here.apply((int) from, (int) to)
                        .forEach(result -> results.byNumber.put((int) from + results.byNumber.size(), result));
                throw new BatchDone();
            });
            try {
                new Estimators(context).estimate();
            } catch (BatchDone done) {
                results.pieces.putAll(context.checkpoint.pieces());
                results.pieces.keySet().removeIf(key -> known != null && known.containsKey(key));
                return results;
            }
            throw new IllegalStateException("the fit took another way on an executor");
        }

        @Override
        public Results merge(Results some, Results more) {
            some.byNumber.putAll(more.byNumber);
            some.pieces.putAll(more.pieces);
            return some;
        }
    }

    /** Ends a task's run of the fit. */
    private static final class BatchDone extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
