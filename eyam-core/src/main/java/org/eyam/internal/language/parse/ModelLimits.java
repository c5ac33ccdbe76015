package org.eyam.internal.language.parse;

import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.text.Numbers;

/** How large a model may be. */
public final class ModelLimits {
    public static final int TEXT = 16 << 20;
    static final int NESTING = 200;
    /** States with their stages, transitions, events, and the elements of one dimension or array. */
    public static final int ITEMS = 1_000_000;

    public static final int STAGES = 1000;
    /** Names and operators, once the strata are written out. */
    public static final int TERMS = 5_000_000;
    /** Steps spent on filters and indices. */
    public static final int STEPS = 50_000_000;

    private ModelLimits() {}

    /** Refuses a size past {@link #ITEMS}. */
    public static void check(double size, String what, Place place) {
        if (size > ITEMS) {
            throw new InputException(
                    place,
                    "this makes " + Numbers.brief(size) + " " + what + ", and the limit is " + Numbers.count(ITEMS)
                            + "; use fewer strata or stages");
        }
    }
}
