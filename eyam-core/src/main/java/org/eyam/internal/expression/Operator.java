package org.eyam.internal.expression;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.eyam.internal.expression.Algebra.choose;
import static org.eyam.internal.expression.Algebra.minus;
import static org.eyam.internal.expression.Algebra.negate;
import static org.eyam.internal.expression.Algebra.over;
import static org.eyam.internal.expression.Algebra.plus;
import static org.eyam.internal.expression.Algebra.square;
import static org.eyam.internal.expression.Algebra.times;
import static org.eyam.internal.expression.OperatorRow.function;
import static org.eyam.internal.expression.OperatorRow.functionOfTwo;
import static org.eyam.internal.expression.OperatorRow.infix;
import static org.eyam.internal.expression.OperatorRow.node;
import static org.eyam.internal.expression.OperatorRow.prefix;
import static org.eyam.internal.expression.Precedence.COMPARISON;

import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The table of operators and functions. A row gives the spelling, the value, the derivative, the bounds over an interval, the
 * TeX and the MathML; the parser, the printers, the compilers and the SBML writer all read it. Arithmetic and choices have no
 * bounds here, since they are instructions of the compilers.
 *
 * <p>All arithmetic is real; true is 1 and false is 0. Values use {@link StrictMath}, so that every machine gets the same bits.
 */
@SuppressWarnings("ImmutableEnumChecker") // A row is not changed once its constant has it.
public enum Operator {
    NUMBER(node(0)),
    PARAM(node(0)),
    STATE(node(0)),
    TIME(node(0)),
    /** The firings of one transition. */
    COUNT(node(0)),
    /** A name for its one argument. */
    LET(prefix("", Precedence.ATOM, a -> a).derivative(x -> x.da())),
    /** A {@link Series} at the time that its argument gives. */
    SERIES(node(1).derivative(x -> times(x.f().table().derivative(x.a()), x.da()))),

    /** An {@link Interpolation}, which has any number of arguments. */
    INTERPOLATE(node(-1).derivative(Interpolation::derivative).definedAs(Interpolation::piecewise)),

    /** White noise, from its centre and its intensity. */
    NOISE(node(2)),
    /** A random value, from its centre and then the arguments of its distribution. */
    DRAW(node(-1)),
    /** The value that its first argument had so long ago. */
    LAG(node(2)),
    /** The flow out of a state of those who have been there for so long. */
    STAY(node(2)),

    ADD(infix("+", Precedence.SUM, (a, b) -> a + b)
            .derivative(x -> plus(x.da(), x.db()))
            .mathml("plus")),
    SUB(infix("-", Precedence.SUM, (a, b) -> a - b)
            .derivative(x -> minus(x.da(), x.db()))
            .mathml("minus")),
    MUL(infix("*", Precedence.PRODUCT, (a, b) -> a * b)
            .derivative(x -> plus(times(x.da(), x.b()), times(x.a(), x.db())))
            .mathml("times")),
    DIV(infix("/", Precedence.PRODUCT, (a, b) -> a / b)
            .derivative(x -> minus(over(x.da(), x.b()), over(times(x.a(), x.db()), square(x.b()))))
            .tex("\\frac{#1}{#2}")
            .mathml("divide")),
    POW(infix("^", Precedence.POWER, MathFunctions::pow)
            .derivative(Derivatives::power)
            .bounds(Interval::power)
            .tex("{@1}^{#2}")
            .mathml("power")),
    NEG(prefix("-", Precedence.SIGN, a -> -a).derivative(x -> negate(x.da())).mathml("minus")),

    LT(infix("<", COMPARISON, (a, b) -> a < b ? 1 : 0).mathml("lt")),
    LE(infix("<=", COMPARISON, (a, b) -> a <= b ? 1 : 0).tex("\\le ").mathml("leq")),
    GT(infix(">", COMPARISON, (a, b) -> a > b ? 1 : 0).mathml("gt")),
    GE(infix(">=", COMPARISON, (a, b) -> a >= b ? 1 : 0).tex("\\ge ").mathml("geq")),
    EQ(infix("==", COMPARISON, (a, b) -> a == b ? 1 : 0).tex("=").mathml("eq")),
    NE(infix("!=", COMPARISON, (a, b) -> a != b ? 1 : 0).tex("\\ne ").mathml("neq")),
    AND(infix("and", Precedence.AND, (a, b) -> a != 0 && b != 0 ? 1 : 0).tex("\\text{ and }")),
    OR(infix("or", Precedence.OR, (a, b) -> a != 0 || b != 0 ? 1 : 0).tex("\\text{ or }")),
    NOT(prefix("not", Precedence.NOT, a -> a == 0 ? 1 : 0)),
    IF(new OperatorRow("if", 3, Precedence.ATOM)
            .derivative(x -> choose(x.a(), x.db(), x.d(2)))
            .tex("\\begin{cases}#2&\\text{if }#1\\\\{}#3&\\text{otherwise}\\end{cases}")),

    MIN(functionOfTwo("min", Math::min)
            .derivative(x -> choose(LE.of(x.a(), x.b()), x.da(), x.db()))
            .rising()),
    MAX(functionOfTwo("max", Math::max)
            .derivative(x -> choose(GE.of(x.a(), x.b()), x.da(), x.db()))
            .rising()),
    ABS(function("abs", Math::abs)
            .derivative(x -> choose(GE.of(x.a(), Expr.ZERO), x.da(), negate(x.da())))
            .tex("\\left|#1\\right|")),
    EXP(function("exp", StrictMath::exp)
            .derivative(x -> times(x.f(), x.da()))
            .rising()
            .varies(Variation.EXPONENTIAL)
            .tex("\\mathrm{e}^{#1}")),
    LOG(function("log", StrictMath::log)
            .derivative(x -> over(x.da(), x.a()))
            .monotone(0, POSITIVE_INFINITY)
            .mathml("ln")),
    LOG10(function("log10", StrictMath::log10)
            .derivative(x -> over(x.da(), times(Math.log(10), x.a())))
            .monotone(0, POSITIVE_INFINITY)
            .mathml("log")),
    SQRT(function("sqrt", Math::sqrt)
            .derivative(x -> over(x.da(), times(2, x.f())))
            .tex("\\sqrt{#1}")
            .mathml("root")),
    SIN(function("sin", StrictMath::sin)
            .derivative(x -> times(valueOf("COS").of(x.a()), x.da()))
            .bounds((x, op) -> x.wave(op, Math.PI / 2))
            .varies(Variation.PERIODIC)),
    COS(function("cos", StrictMath::cos)
            .derivative(x -> negate(times(SIN.of(x.a()), x.da())))
            .bounds((x, op) -> x.wave(op, 0))
            .varies(Variation.PERIODIC)),
    TAN(function("tan", StrictMath::tan)
            .derivative(x -> over(x.da(), square(COS.of(x.a()))))
            .bounds(Interval::tangent)
            .varies(Variation.PERIODIC)),
    FLOOR(function("floor", Math::floor).rising().tex("\\left\\lfloor #1\\right\\rfloor ")),
    CEIL(function("ceil", Math::ceil)
            .rising()
            .tex("\\left\\lceil #1\\right\\rceil ")
            .mathml("ceiling")),
    ROUND(function("round", MathFunctions::round)
            .rising()
            .definedAs(f -> IF.of(
                    LT.of(f.arg(0), Expr.ZERO),
                    CEIL.of(SUB.of(f.arg(0), Expr.number(0.5))),
                    FLOOR.of(ADD.of(f.arg(0), Expr.number(0.5)))))),
    /** It takes the sign of the divisor, so that {@code mod(t, 7)} is a weekday before time 0 too. */
    MOD(functionOfTwo("mod", (a, b) -> a - b * Math.floor(a / b))
            .derivative(x -> minus(x.da(), times(x.db(), FLOOR.of(over(x.a(), x.b())))))
            .definedAs(f -> SUB.of(f.arg(0), MUL.of(f.arg(1), FLOOR.of(DIV.of(f.arg(0), f.arg(1))))))),
    ASIN(function("asin", StrictMath::asin)
            .derivative(x -> over(x.da(), SQRT.of(minus(Expr.ONE, times(x.a(), x.a())))))
            .monotone(-1, 1)
            .mathml("arcsin")),
    ACOS(function("acos", StrictMath::acos)
            .derivative(x -> negate(over(x.da(), SQRT.of(minus(Expr.ONE, times(x.a(), x.a()))))))
            .monotone(-1, 1)
            .mathml("arccos")),
    ATAN(function("atan", StrictMath::atan)
            .derivative(x -> over(x.da(), plus(Expr.ONE, times(x.a(), x.a()))))
            .rising()
            .mathml("arctan")),
    SINH(function("sinh", StrictMath::sinh)
            .derivative(x -> times(valueOf("COSH").of(x.a()), x.da()))
            .rising()
            .varies(Variation.EXPONENTIAL)),
    COSH(function("cosh", StrictMath::cosh)
            .derivative(x -> times(SINH.of(x.a()), x.da()))
            .bounds((x, op) -> x.monotone(op, x.leastSize(), x.greatestSize()))
            .varies(Variation.EXPONENTIAL)),
    TANH(function("tanh", StrictMath::tanh)
            .derivative(x -> over(x.da(), square(COSH.of(x.a()))))
            .rising()
            .varies(Variation.EXPONENTIAL)),
    ASINH(function("asinh", MathFunctions::asinh)
            .derivative(x -> over(x.da(), SQRT.of(plus(times(x.a(), x.a()), Expr.ONE))))
            .rising()
            .mathml("arcsinh")),
    ACOSH(function("acosh", MathFunctions::acosh)
            .derivative(x -> over(x.da(), SQRT.of(minus(times(x.a(), x.a()), Expr.ONE))))
            .monotone(1, POSITIVE_INFINITY)
            .mathml("arccosh")),
    ATANH(function("atanh", MathFunctions::atanh)
            .derivative(x -> over(x.da(), minus(Expr.ONE, times(x.a(), x.a()))))
            .monotone(-1, 1)
            .mathml("arctanh")),
    FACTORIAL(function("factorial", MathFunctions::factorial)
            .bounds((x, op) -> x.monotone(op, Math.max(0, Math.ceil(x.lower - 1e-9)), Math.floor(x.upper + 1e-9)))
            .tex("@1!")),

    // The names from here on are not reserved: a model's own function hides one.
    LGAMMA(function("lgamma", SpecialFunctions::logGamma)
            .derivative(x -> times(valueOf("POLYGAMMA").of(Expr.ZERO, x.a()), x.da()))
            .bounds(Interval::logGamma)
            .tex("\\log\\Gamma\\left(#1\\right)")
            .mathml("")),
    POLYGAMMA(functionOfTwo("polygamma", SpecialFunctions::polygamma)
            .derivative(x -> times(x.f().op().of(plus(x.a(), Expr.ONE), x.b()), x.db()))
            .bounds(Interval::polygamma)
            .tex("\\psi^{(#1)}\\left(#2\\right)")
            .mathml("")),
    ERF(function("erf", SpecialFunctions::erf)
            .derivative(x -> times(times(2 / Math.sqrt(Math.PI), EXP.of(negate(square(x.a())))), x.da()))
            .rising()
            .varies(Variation.EXPONENTIAL)
            .mathml("")),
    LOGIT(function("logit", a -> StrictMath.log(a / (1 - a)))
            .derivative(x -> over(x.da(), times(x.a(), minus(Expr.ONE, x.a()))))
            .monotone(0, 1)
            .definedAs(f -> LOG.of(DIV.of(f.arg(0), SUB.of(Expr.ONE, f.arg(0)))))),
    EXPIT(function("expit", a -> 1 / (1 + StrictMath.exp(-a)))
            .derivative(x -> times(times(x.f(), x.f().op().of(negate(x.a()))), x.da()))
            .rising()
            .varies(Variation.EXPONENTIAL)
            .definedAs(f -> DIV.of(Expr.ONE, ADD.of(Expr.ONE, EXP.of(NEG.of(f.arg(0)))))));

    /** How fast a function can change with its argument, which limits a step through a function of time. */
    public enum Variation {
        SLOW,
        PERIODIC,
        /** Within a few units of its argument, until it has vanished, levelled off or overflowed. */
        EXPONENTIAL
    }

    final OperatorRow row;

    Operator(OperatorRow row) {
        this.row = row;
    }

    /** As the language writes it; empty for what has no name there. */
    public String spelling() {
        return row.spelling;
    }

    public int arity() {
        return row.arity;
    }

    /** One of {@link Precedence}. */
    public int precedence() {
        return row.precedence;
    }

    public boolean isComparison() {
        return row.precedence == COMPARISON;
    }

    /** Whether a model may not give its name to a function of its own. Only the first release's functions are so. */
    public boolean isReserved() {
        return compareTo(FACTORIAL) <= 0;
    }

    /** Whether its value is always 0 or 1. */
    public boolean isLogical() {
        return row.precedence <= COMPARISON;
    }

    /** Whether it never falls as an argument rises. */
    public boolean isRising() {
        return row.rising;
    }

    public Variation variation() {
        return row.variation;
    }

    /**
     * Its TeX: a sign to go between the arguments, or a form in which {@code #1} is the first argument, and {@code @1} the same
     * in brackets unless it is one symbol. It is empty where the spelling serves.
     */
    public String tex() {
        return row.tex;
    }

    /** Its MathML element, or empty if there is none. */
    public String mathml() {
        return row.mathml;
    }

    public boolean hasDefinition() {
        return row.definition != null;
    }

    /** A call of it in terms of operators that MathML has. */
    public Expr definition(Expr call) {
        return Objects.requireNonNull(row.definition).apply(call);
    }

    /** The node that applies it. */
    public Expr of(Expr... args) {
        return Expr.of(this, args);
    }

    /** The value of a function of one argument. */
    public DoubleUnaryOperator unary() {
        return Objects.requireNonNull(row.unary);
    }

    /** The value of a function of two. */
    public DoubleBinaryOperator binary() {
        return Objects.requireNonNull(row.binary);
    }

    /** The value of an operator or function; arguments past its arity are ignored. */
    public double apply(double a, double b, double c) {
        if (this == IF) {
            return a != 0 ? b : c;
        }
        return row.arity == 1 ? unary().applyAsDouble(a) : binary().applyAsDouble(a, b);
    }
}
