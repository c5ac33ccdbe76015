package org.eyam.report;

/**
 * Receives a job's progress updates. It may be called from any thread, and should return quickly.
 *
 * <pre>{@code
 * Progress listener = (task, done, total) -> System.err.println(done + " of " + total + " " + task);
 * Simulation.of(Model.load("sir")).method(Method.SSA).runs(1000).progress(listener).run();
 * }</pre>
 */
@FunctionalInterface
public interface Progress {
    /** Ignores everything. */
    Progress NONE = new Progress() {
        @Override
        public void update(String task, long done, long total) {}
    };

    /**
     * Tells of one more step.
     *
     * @param task what is being counted, in words for people, such as "runs"
     * @param done how many are done
     * @param total how many there will be, or 0 if that is not known
     */
    void update(String task, long done, long total);
}
