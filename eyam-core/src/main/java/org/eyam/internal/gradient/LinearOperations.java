package org.eyam.internal.gradient;

/**
 * The linear operations of a linearised computation, on numbered registers. Each register stands for the derivative of one
 * value, and the first are those of the unknowns themselves. A target never overlaps its source. For one thread.
 */
public interface LinearOperations {
    /** Begins a computation. */
    void reset();

    void clear(int target, int count);

    /** Adds a multiple of some consecutive registers to as many others. */
    void add(int target, double factor, int source, int count);

    /** Whether it has been given more operations than it can keep. */
    default boolean overflowed() {
        return false;
    }

    default void copy(int target, int source, int count) {
        clear(target, count);
        add(target, 1, source, count);
    }
}
