package org.eyam.internal.language;

import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.text.Numbers;

/** How large a model may be. */
final class Limits {
    static final int TEXT = 16 << 20;
    static final int NESTING = 200;
    /** States with their stages, transitions, events, and the elements of one dimension or array. */
    static final int ITEMS = 1_000_000;

    static final int STAGES = 1000;
    /** Names and operators, once the strata are written out. */
    static final int TERMS = 5_000_000;
    /** Steps spent on filters and indices. */
    static final int STEPS = 50_000_000;

    private Limits() {}

    /** Refuses a size past {@link #ITEMS}. */
    static void check(double size, String what, Place place) {
        if (size > ITEMS) {
            throw new InputException(
                    place,
                    "this makes " + Numbers.brief(size) + " " + what + ", and the limit is " + Numbers.count(ITEMS)
                            + "; use fewer strata or stages");
        }
    }
}
