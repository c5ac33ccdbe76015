package org.eyam.internal.distribution;

/** The values that a distribution can give, whatever its arguments. */
public enum Support {
    REAL("any number"),
    NON_NEGATIVE("no negative numbers"),
    POSITIVE("only positive numbers"),
    UNIT_INTERVAL("only numbers between 0 and 1"),
    COUNT("whole numbers from 0");

    /** What a message says that the distribution gives. */
    public final String phrase;

    Support(String phrase) {
        this.phrase = phrase;
    }

    public boolean contains(double y) {
        return switch (this) {
            case REAL -> true;
            case NON_NEGATIVE -> y >= 0;
            case POSITIVE -> y > 0;
            case UNIT_INTERVAL -> y > 0 && y < 1;
            case COUNT -> y >= 0 && y - Math.rint(y) == 0;
        };
    }
}
