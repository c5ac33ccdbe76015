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

    /**
     * Tells how far a task has got between two steps, where one step is long. By default this is ignored.
     *
     * @param done the steps that are done, plus the finished part of those that are under way
     * @param total how many there will be
     */
    default void partway(String task, double done, long total) {}

    /**
     * Tells that a job whose steps cannot be counted beforehand will go on for at least so many seconds, to judge by its speed
     * so far. By default this is ignored.
     */
    default void expect(double seconds) {}

    /**
     * Tells how the job could be made quicker, which is worth showing if it turns out to be long. By default this is ignored.
     *
     * @param quicker in words for people, such as "use fewer --runs"
     */
    default void suggest(String quicker) {}
}
