package org.eyam.internal.distribution;

/**
 * One argument of a distribution.
 *
 * @param name as the manual writes it
 * @param phrase as a message calls it, such as "a mean"
 */
public record Argument(String name, String phrase, Domain domain) {
    /** The values that an argument may take. */
    public enum Domain {
        /** Any value, even an undefined one. */
        ANY,
        /** Any finite number. */
        REAL,
        /** Finite and not negative, as a population is. A solver's error can leave one just below zero. */
        AMOUNT,
        /** Finite and not negative. */
        SPREAD,
        /** Above zero, and perhaps infinite. */
        POSITIVE,
        PROBABILITY
    }

    public boolean allows(double value) {
        return switch (domain) {
            case ANY -> true;
            case REAL -> Double.isFinite(value);
            case AMOUNT, SPREAD -> value >= 0 && value < Double.POSITIVE_INFINITY;
            case POSITIVE -> value > 0;
            case PROBABILITY -> value >= 0 && value <= 1;
        };
    }

    /**
     * The value, or the end of the domain if only numerical error has left it outside.
     *
     * @param slack how far below zero a solver may leave an amount
     */
    public double clamped(double value, double slack) {
        if (domain == Domain.PROBABILITY) {
            double inside = Math.max(0, Math.min(1, value));
            return Math.abs(value - inside) < 1e-7 ? inside : value;
        }
        return domain == Domain.AMOUNT && value < 0 && value >= -slack ? 0 : value;
    }
}
