package org.eyam.internal.model;

/** {@code from .. to}, both expressions of parameters. */
public record Range(Expr from, Expr to) {}
