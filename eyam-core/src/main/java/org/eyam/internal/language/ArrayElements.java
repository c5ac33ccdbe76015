package org.eyam.internal.language;

import java.util.List;

/**
 * A declared array.
 *
 * @param names of its elements, as in {@code C[child,adult]}; the last dimension varies fastest
 * @param ofStates whether they are states, whose sum has a meaning
 */
public record ArrayElements(List<String> dimensions, List<String> names, boolean ofStates) {}
