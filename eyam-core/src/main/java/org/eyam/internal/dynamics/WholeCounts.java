package org.eyam.internal.dynamics;

import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Numbers;

/** What the methods that count individuals ask of numbers. */
public final class WholeCounts {
    /** Up to here every whole number is a double. */
    public static final double MOST = 0x1p53;

    private WholeCounts() {}

    /**
     * The whole number that a value stands for.
     *
     * @param what how a refusal begins, such as "`S` starts at "
     */
    public static double whole(double value, Place place, String what) {
        double whole = Math.rint(value);
        if (isCount(value)) {
            return whole + 0.0;
        }
        String problem;
        if (whole > MOST) {
            problem = "counts are exact only up to 2^53; use a deterministic method or `sde`";
        } else if (value < 0) {
            problem = "this method counts individuals, so it cannot be negative";
        } else {
            problem =
                    "this method counts individuals, so it must be a whole number; use round(...), or rounded(...) around a distribution, or a deterministic method";
        }
        throw new InputException(place, what + Numbers.exact(value) + ", but " + problem);
    }

    /** Large products such as 0.07 * 1e8 miss their whole number by a rounding error that is more than 1e-9. */
    public static boolean isCount(double value) {
        double whole = Math.rint(value);
        double slack = Math.max(1e-9, Math.min(1e-4, 2 * Math.ulp(value)));
        return Math.abs(value - whole) <= slack && whole >= 0 && whole <= MOST;
    }

    /** A value of a state that need not be whole, put on the whole number that it misses only by rounding. */
    public static double snapped(double value) {
        return isCount(value) && value > 0.5 ? Math.rint(value) : value;
    }

    /** Refuses a model that has only the net rate of a reversible transition, as every stochastic method must. */
    public static void requireOneWay(FlatModel model) {
        for (Transition transition : model.transitions()) {
            if (transition.net()) {
                throw new InputException(
                        transition.place(),
                        "`" + transition.name()
                                + "` goes both ways at one net rate, which stochastic methods do not support;"
                                + " use a deterministic method, or give each direction its rate in the model's text, as in `A <-> B @ forward, backward`");
            }
        }
    }

    /** Refuses a model in which a transition moves part of an individual, or has only a net rate. */
    public static void requireWholeJumps(FlatModel model) {
        requireOneWay(model);
        for (Transition transition : model.transitions()) {
            for (Transition.Term change : transition.changes()) {
                State state = model.states().get(change.state());
                if (state.derivative() == null && change.count() != Math.rint(change.count())) {
                    whole(
                            Math.abs(change.count()),
                            transition.place(),
                            "`" + transition.name() + "` changes `" + state.name() + "` by ");
                }
            }
        }
    }
}
