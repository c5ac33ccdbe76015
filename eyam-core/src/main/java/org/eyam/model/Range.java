package org.eyam.model;

/** {@code from .. to}, both expressions of parameters. */
public record Range(Expr from, Expr to) {}
