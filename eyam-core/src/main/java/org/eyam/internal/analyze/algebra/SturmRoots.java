package org.eyam.internal.analyze.algebra;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** The positive roots that some polynomials in one variable share, all of them, by Sturm's theorem. */
final class SturmRoots {
    /** Far past a double, so that what is worked out from a root can still be told from zero. */
    private static final int BITS = 120;

    private SturmRoots() {}

    static List<BigFraction> common(List<Polynomial> equations, int variable) {
        List<BigFraction> shared = List.of();
        for (Polynomial equation : equations) {
            List<BigFraction> next = new ArrayList<>();
            for (int power = 0; power <= equation.degree(variable); power++) {
                next.add(equation.coefficient(variable, power).constantTerm());
            }
            shared = gcd(next, shared);
        }
        List<BigFraction> roots = new ArrayList<>();
        if (shared.size() > 1) {
            List<BigFraction> squareFree = new ArrayList<>();
            divide(shared, gcd(shared, derivative(shared)), squareFree);
            int reach = 0;
            for (BigFraction weight : squareFree) {
                BigFraction ratio = weight.divide(squareFree.get(squareFree.size() - 1));
                reach = Math.max(
                        reach,
                        ratio.getNumerator().bitLength()
                                - ratio.getDenominator().bitLength());
            }
            isolate(chain(squareFree), BigDecimal.ZERO, new BigDecimal(BigInteger.ONE.shiftLeft(reach + 3)), roots);
        }
        return roots;
    }

    private static List<BigFraction> derivative(List<BigFraction> weights) {
        return IntStream.range(1, weights.size())
                .mapToObj(power -> weights.get(power).multiply(power))
                .toList();
    }

    private static List<BigFraction> gcd(List<BigFraction> a, List<BigFraction> b) {
        return b.isEmpty() ? a : gcd(b, divide(a, b, new ArrayList<>()));
    }

    /** Fills the quotient and returns the remainder. */
    private static List<BigFraction> divide(List<BigFraction> a, List<BigFraction> b, List<BigFraction> quotient) {
        List<BigFraction> rest = new ArrayList<>(a);
        for (int shift = a.size() - b.size(); shift >= 0; shift--) {
            BigFraction factor = rest.get(shift + b.size() - 1).divide(b.get(b.size() - 1));
            quotient.add(0, factor);
            for (int i = 0; i < b.size(); i++) {
                rest.set(shift + i, rest.get(shift + i).subtract(factor.multiply(b.get(i))));
            }
        }
        while (!rest.isEmpty() && rest.get(rest.size() - 1).signum() == 0) {
            rest.remove(rest.size() - 1);
        }
        return rest;
    }

    /** Sturm's chain, each member scaled to whole coefficients so that its sign needs no fractions. */
    private static List<List<BigDecimal>> chain(List<BigFraction> squareFree) {
        List<List<BigDecimal>> chain = new ArrayList<>();
        List<BigFraction> member = squareFree;
        List<BigFraction> next = derivative(squareFree);
        while (!member.isEmpty()) {
            BigInteger multiple = member.stream()
                    .map(BigFraction::getDenominator)
                    .reduce(BigInteger.ONE, (a, b) -> a.multiply(b).divide(a.gcd(b)));
            chain.add(member.stream()
                    .map(weight -> new BigDecimal(weight.multiply(multiple).getNumerator()))
                    .toList());
            List<BigFraction> rest = next.isEmpty() ? next : divide(member, next, new ArrayList<>());
            member = next;
            next = rest.stream().map(BigFraction::negate).toList();
        }
        return chain;
    }

    private static int sign(List<BigDecimal> weights, BigDecimal at) {
        BigDecimal value = BigDecimal.ZERO;
        for (int power = weights.size() - 1; power >= 0; power--) {
            value = value.multiply(at).add(weights.get(power));
        }
        return value.signum();
    }

    private static int signChanges(List<List<BigDecimal>> chain, BigDecimal at) {
        int signChanges = 0;
        int last = 0;
        for (List<BigDecimal> member : chain) {
            int sign = sign(member, at);
            signChanges += sign * last < 0 ? 1 : 0;
            last = sign == 0 ? last : sign;
        }
        return signChanges;
    }

    private static BigDecimal middle(BigDecimal low, BigDecimal high) {
        return low.add(high).multiply(new BigDecimal("0.5"));
    }

    /** Adds the roots above {@code from} and up to {@code to}. */
    private static void isolate(List<List<BigDecimal>> chain, BigDecimal from, BigDecimal to, List<BigFraction> roots) {
        int count = signChanges(chain, from) - signChanges(chain, to);
        if (count > 1 || count == 1 && from.signum() == 0) {
            isolate(chain, from, middle(from, to), roots);
            isolate(chain, middle(from, to), to, roots);
        } else if (count == 1) {
            BigDecimal low = from;
            BigDecimal high = to;
            int above = sign(chain.get(0), high);
            for (int step = 0; step < BITS && above != 0; step++) {
                BigDecimal middle = middle(low, high).round(new MathContext(BITS / 3));
                if (sign(chain.get(0), middle) == -above) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            roots.add(Fractions.of(high));
        }
    }
}
