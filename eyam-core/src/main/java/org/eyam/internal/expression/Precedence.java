package org.eyam.internal.expression;

/** How tightly the operators bind, loosest first. */
public final class Precedence {
    public static final int OR = 1;
    public static final int AND = 2;
    public static final int NOT = 3;
    public static final int COMPARISON = 4;
    public static final int SUM = 5;
    public static final int PRODUCT = 6;
    public static final int SIGN = 7;
    public static final int POWER = 8;
    public static final int ATOM = 9;

    private Precedence() {}
}
