package org.eyam.internal.sbml.read;

/** A formula as the difference of two that are not negative. Either may be zero. */
record SignedParts(Formula forward, Formula backward) {
    static SignedParts positive(Formula formula) {
        return new SignedParts(formula, Formula.ZERO);
    }

    boolean isPositive() {
        return backward.isNumber(0);
    }

    SignedParts negated() {
        return new SignedParts(/* forward= */ backward, /* backward= */ forward);
    }

    SignedParts plus(SignedParts other) {
        return new SignedParts(sum(forward, other.forward), sum(backward, other.backward));
    }

    SignedParts times(SignedParts other) {
        return new SignedParts(
                sum(product(forward, other.forward), product(backward, other.backward)),
                sum(product(forward, other.backward), product(backward, other.forward)));
    }

    SignedParts over(Formula divisor) {
        return new SignedParts(quotient(forward, divisor), quotient(backward, divisor));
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
