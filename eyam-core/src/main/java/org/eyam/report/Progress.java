package org.eyam.report;

/** Hears how far a job has got. It may be called from any thread, and should return quickly. */
@FunctionalInterface
public interface Progress {
    /** Ignores everything. */
    Progress NONE = new Progress() {
        @Override
        public void update(String task, long done, long total) {}
    };

    /**
     * @param task what is being counted, such as "runs"
     * @param total how many there will be, or 0 if that is not known
     */
    void update(String task, long done, long total);
}
