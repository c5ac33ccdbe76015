package org.eyam.internal.cluster;

/** Blocks whose results pass through {@link TaskSerialization}, and merge into one that does not depend on how they were divided. */
public interface Reducible<R> extends Partitioned<R> {
    /** Both results in one, in whichever order they come. It may change and return the first. */
    R merge(R some, R more);
}
