package org.eyam.internal.model;

import org.eyam.internal.expression.Expr;

/** {@code from .. to}, both expressions of parameters. */
public record Range(Expr from, Expr to) {}
