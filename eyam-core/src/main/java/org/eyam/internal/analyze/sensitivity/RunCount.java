package org.eyam.internal.analyze.sensitivity;

import org.eyam.report.Progress;

/**
 * Counts the runs of a job's stages as one task, so that its time left covers them all. Stages follow one another, and each
 * counts its points from 0.
 */
public final class RunCount {
    private final Progress progress;
    private final long total;
    private long before;
    private long latest;

    public RunCount(Progress progress, long total) {
        this.progress = progress;
        this.total = total;
    }

    /** For the stages that have so many runs at each point. */
    public Progress ofPoints(long runs) {
        return progress == Progress.NONE
                ? progress
                : new Progress() {
                    @Override
                    public void update(String task, long done, long points) {
                        partway(task, (double) done, points);
                    }

                    @Override
                    public void partway(String task, double done, long points) {
                        count((long) (done * (double) runs));
                    }
                };
    }

    /** Threads may report out of order. */
    private synchronized void count(long inStage) {
        latest = Math.max(latest, before + inStage);
        progress.update("runs", latest, total);
    }

    /** Says that a stage is over. */
    public synchronized void nextStage() {
        before = latest;
    }
}
