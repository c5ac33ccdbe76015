package org.eyam.internal.simulate.delay;

import java.util.HashMap;
import java.util.Map;
import org.eyam.internal.simulate.step.Segment;

/** A segment whose states are kept, since every delay samples it at the same times and each sample costs all the slots. */
final class SharedSamples implements Segment {
    private static final int MOST_KEPT = 32;

    private final Segment segment;
    private final Map<Double, double[]> states = new HashMap<>();

    SharedSamples(Segment segment) {
        this.segment = segment;
    }

    @Override
    public boolean holds() {
        return segment.holds();
    }

    @Override
    public boolean rough() {
        return segment.rough();
    }

    @Override
    public double[] at(double time) {
        return states.size() < MOST_KEPT || states.containsKey(time)
                ? states.computeIfAbsent(time, key -> segment.at(key).clone())
                : segment.at(time);
    }
}
