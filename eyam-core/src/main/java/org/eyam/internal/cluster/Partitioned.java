package org.eyam.internal.cluster;

/** Numbered runs or points, any block of which can be done on another machine. It must pass through {@link TaskSerialization}. */
public interface Partitioned<R> {
    /** How many there are; at least one. */
    long size();

    /**
     * Does those from one number, counted from 0, up to another. The result, or the error in the model that is thrown in its
     * place, depends on those two numbers alone.
     */
    R block(long from, long to, int threads);
}
