package org.eyam.internal.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/**
 * Takes rates apart into a coefficient that stays fixed and the factors that vary, so that the coefficient is worked out
 * seldom: {@code beta * S * I / N} becomes {@code (beta / N) * S * I}. Sums are treated term by term. Differences and the
 * arguments of functions keep their arithmetic, since {@code 1 - X / K} must still be exactly 0 at K.
 */
public final class Factoring {
    /** In a sum of so many terms, nobody can be relying on how it rounds. */
    private static final int LONG_SUM = 5;

    /** The coefficient times the factors, over the divisors. */
    public record Product(Expr coefficient, List<Expr> factors, List<Expr> divisors) {
        /** Takes a slot out of the factors once, and says whether it was there. */
        public boolean cancel(int slot) {
            for (int i = 0; i < factors.size(); i++) {
                if (factors.get(i).op() == Operator.STATE && factors.get(i).index() == slot) {
                    factors.remove(i);
                    return true;
                }
            }
            return false;
        }
    }

    private final Predicate<Expr> fixed;
    private final Map<Expr, Expr> sums = new HashMap<>();
    private final Map<Expr, Expr> kept = new HashMap<>();

    /** @param fixed says which expressions may go into a coefficient */
    public Factoring(Predicate<Expr> fixed) {
        this.fixed = fixed;
    }

    public Product product(Expr expression) {
        Parts parts = new Parts();
        parts.add(expression, false);
        Expr above = multiplied(parts.above);
        Expr coefficient = parts.below.isEmpty() ? above : Expr.of(Operator.DIV, above, multiplied(parts.below));
        return new Product(coefficient, parts.factors, parts.divisors);
    }

    /** The expression of a product, with the coefficient first. */
    public static Expr expression(Product product) {
        List<Expr> above = new ArrayList<>(product.factors);
        if (!product.coefficient.isNumber(1)) {
            above.add(0, product.coefficient);
        }
        return over(multiplied(above), product.divisors);
    }

    /** The terms of a sum, without going into those that are fixed. */
    public List<Expr> terms(Expr sum) {
        List<Expr> terms = new ArrayList<>();
        addTerms(sum, terms);
        return terms;
    }

    private void addTerms(Expr expression, List<Expr> terms) {
        if (expression.op() == Operator.ADD && !fixed.test(expression)) {
            addTerms(expression.arg(0), terms);
            addTerms(expression.arg(1), terms);
        } else {
            terms.add(expression);
        }
    }

    /** Whether an expression is a sum whose terms may be factored wherever it stands. */
    private boolean isLongSum(Expr expression) {
        return expression.op() == Operator.ADD && terms(expression).size() >= LONG_SUM;
    }

    /** Whether an expression is a sum whose terms this has factored. */
    public boolean isFactoredSum(Expr expression) {
        return expression.op() == Operator.ADD && sums.get(expression) == expression;
    }

    /** The same arithmetic, but for the long sums in it. */
    public Expr withLongSumsFactored(Expr expression) {
        if (expression.args().isEmpty() || fixed.test(expression)) {
            return expression;
        }
        if (isLongSum(expression)) {
            return sum(expression);
        }
        Expr result = kept.get(expression);
        if (result == null) {
            List<Expr> args = new ArrayList<>();
            for (Expr arg : expression.args()) {
                args.add(withLongSumsFactored(arg));
            }
            result = expression.with(args);
            kept.put(expression, result);
        }
        return result;
    }

    /** Each coefficient multiplies last, so that the rows of a contact matrix share their {@code I / N}. */
    private Expr sum(Expr sum) {
        Expr result = sums.get(sum);
        if (result == null) {
            List<Expr> terms = new ArrayList<>();
            for (Expr term : terms(sum)) {
                Product product = product(term);
                Expr varying = over(multiplied(product.factors), product.divisors);
                terms.add(
                        product.coefficient.isNumber(1)
                                ? varying
                                : varying.isNumber(1)
                                        ? product.coefficient
                                        : Expr.of(Operator.MUL, product.coefficient, varying));
            }
            result = Expr.sum(terms);
            sums.put(sum, result);
            sums.put(result, result);
        }
        return result;
    }

    private static Expr over(Expr dividend, List<Expr> divisors) {
        return divisors.isEmpty() ? dividend : Expr.of(Operator.DIV, dividend, multiplied(divisors));
    }

    private static Expr multiplied(List<Expr> factors) {
        Expr product = factors.isEmpty() ? Expr.ONE : factors.get(0);
        for (int i = 1; i < factors.size(); i++) {
            product = Expr.of(Operator.MUL, product, factors.get(i));
        }
        return product;
    }

    private final class Parts {
        /** A chain of lets that each square the last has more factors than could be listed. */
        private static final int MOST_STEPS = 64;

        final List<Expr> above = new ArrayList<>(2);
        final List<Expr> below = new ArrayList<>(0);
        final List<Expr> factors = new ArrayList<>(2);
        final List<Expr> divisors = new ArrayList<>(0);
        private int steps;

        void add(Expr expression, boolean dividing) {
            Operator op = expression.op();
            if (fixed.test(expression)) {
                (dividing ? below : above).add(expression);
            } else if (op == Operator.LET) {
                add(expression.arg(0), dividing);
            } else if ((op == Operator.MUL || op == Operator.DIV) && ++steps < MOST_STEPS) {
                add(expression.arg(0), dividing);
                add(expression.arg(1), dividing != (op == Operator.DIV));
            } else {
                (dividing ? divisors : factors)
                        .add(op == Operator.ADD ? sum(expression) : withLongSumsFactored(expression));
            }
        }
    }
}
