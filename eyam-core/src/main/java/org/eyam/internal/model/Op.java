package org.eyam.internal.model;

/** What a node of an expression does. All arithmetic is real; true is 1 and false is 0. */
public enum Op {
    NUMBER(0),
    PARAM(0),
    STATE(0),
    TIME(0),
    /** The firings of one transition. */
    COUNT(0),
    /** A name for its one argument. */
    LET(1),
    /** A {@link Series} at the time that its argument gives. */
    SERIES(1),
    ADD(2),
    SUB(2),
    MUL(2),
    DIV(2),
    POW(2),
    NEG(1),
    LT(2),
    LE(2),
    GT(2),
    GE(2),
    EQ(2),
    NE(2),
    AND(2),
    OR(2),
    NOT(1),
    IF(3),
    MIN(2),
    MAX(2),
    ABS(1),
    EXP(1),
    LOG(1),
    LOG10(1),
    SQRT(1),
    SIN(1),
    COS(1),
    TAN(1),
    FLOOR(1),
    CEIL(1),
    ROUND(1),
    MOD(2),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    ASINH(1),
    ACOSH(1),
    ATANH(1),
    FACTORIAL(1);

    private final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    public boolean isComparison() {
        return this == LT || this == LE || this == GT || this == GE || this == EQ || this == NE;
    }

    /** The value of an operator or function; arguments past its arity are ignored. */
    public double apply(double a, double b, double c) {
        return switch (this) {
            case LET -> a;
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> a / b;
            case POW -> Functions.pow(a, b);
            case NEG -> -a;
            case LT -> a < b ? 1 : 0;
            case LE -> a <= b ? 1 : 0;
            case GT -> a > b ? 1 : 0;
            case GE -> a >= b ? 1 : 0;
            case EQ -> a == b ? 1 : 0;
            case NE -> a != b ? 1 : 0;
            case AND -> a != 0 && b != 0 ? 1 : 0;
            case OR -> a != 0 || b != 0 ? 1 : 0;
            case NOT -> a == 0 ? 1 : 0;
            case IF -> a != 0 ? b : c;
            case MIN -> Functions.min(a, b);
            case MAX -> Functions.max(a, b);
            case ABS -> Functions.abs(a);
            case EXP -> Functions.exp(a);
            case LOG -> Functions.log(a);
            case LOG10 -> Functions.log10(a);
            case SQRT -> Functions.sqrt(a);
            case SIN -> Functions.sin(a);
            case COS -> Functions.cos(a);
            case TAN -> Functions.tan(a);
            case FLOOR -> Functions.floor(a);
            case CEIL -> Functions.ceil(a);
            case ROUND -> Functions.round(a);
            case MOD -> Functions.mod(a, b);
            case ASIN -> Functions.asin(a);
            case ACOS -> Functions.acos(a);
            case ATAN -> Functions.atan(a);
            case SINH -> Functions.sinh(a);
            case COSH -> Functions.cosh(a);
            case TANH -> Functions.tanh(a);
            case ASINH -> Functions.asinh(a);
            case ACOSH -> Functions.acosh(a);
            case ATANH -> Functions.atanh(a);
            case FACTORIAL -> Functions.factorial(a);

            case NUMBER, PARAM, STATE, TIME, COUNT, SERIES ->
                throw new IllegalStateException(this + " is not a function");
        };
    }
}
