package org.eyam.internal.fit.derived;

import java.util.List;
import org.eyam.internal.dynamics.Reproduction;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Measure;

/**
 * What a fit or a score is to show and to measure.
 *
 * @param names of the shown expressions
 */
public record DerivedRequest(
        List<String> names, List<Expr> shown, List<Measure> measures, Reproduction.Source reproduction) {}
