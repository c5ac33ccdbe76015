package org.eyam.internal.sbml.read;

/** A formula as the difference of two that are not negative. Either may be zero. */
record Split(Formula forward, Formula backward) {
    static Split positive(Formula formula) {
        return new Split(formula, Formula.ZERO);
    }

    boolean isPositive() {
        return backward.isNumber(0);
    }

    Split negated() {
        return new Split(/* forward= */ backward, /* backward= */ forward);
    }

    Split plus(Split other) {
        return new Split(sum(forward, other.forward), sum(backward, other.backward));
    }

    Split times(Split other) {
        return new Split(
                sum(product(forward, other.forward), product(backward, other.backward)),
                sum(product(forward, other.backward), product(backward, other.forward)));
    }

    Split over(Formula divisor) {
        return new Split(quotient(forward, divisor), quotient(backward, divisor));
    }

    private static Formula sum(Formula a, Formula b) {
        return a.isNumber(0) ? b : b.isNumber(0) ? a : Formula.operator("+", a, b);
    }

    private static Formula product(Formula a, Formula b) {
        if (b.is("*")) {
            return b.args().stream().reduce(a, Formula::times);
        }
        return b.isNumber(0) ? b : a.times(b);
    }

    private static Formula quotient(Formula a, Formula b) {
        return a.isNumber(0) ? a : Formula.operator("/", a, b);
    }
}
