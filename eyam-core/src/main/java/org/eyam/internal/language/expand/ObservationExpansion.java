package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.error.InputException;
import org.eyam.internal.distribution.CustomDensity;
import org.eyam.internal.distribution.Distribution;
import org.eyam.internal.distribution.Support;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.parse.ModelLimits;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.model.DistributionCall;
import org.eyam.internal.model.Observation;
import org.eyam.internal.text.Numbers;

/** Writes out the {@code observe} lines, one for each stratum. */
final class ObservationExpansion {
    /** Each is a column of its own, in every row. */
    private static final int MOST_SINGLES = 5000;

    final List<Observation> observations = new ArrayList<>();
    private final SourceText source;
    private final Resolver resolver;
    private final Map<String, Span> columns = new HashMap<>();

    /** How many single observations have each name. */
    private final Map<String, Integer> singles = new HashMap<>();

    private int singleCount;

    ObservationExpansion(SourceText source, Resolver resolver) {
        this.source = source;
        this.resolver = resolver;
    }

    void add(Statements.ObserveLine line) {
        Statements.Head head = line.column();
        Statements.Single single = line.single();
        if (single != null) {
            resolver.strata.dims(head);
        }
        for (Scope scope : resolver.strata.bindings(head, Scope.NONE)) {
            ModelLimits.check(observations.size() + 1, "observations", source.place(head.span()));
            if (single != null && ++singleCount > MOST_SINGLES) {
                throw new InputException(
                        source.place(head.span()),
                        "this makes more than " + Numbers.count(MOST_SINGLES)
                                + " observations with `at`; put them in a data file");
            }
            observations.add(single == null ? column(line, scope) : single(line, single, scope));
        }
    }

    private Observation column(Statements.ObserveLine line, Scope scope) {
        Statements.Head head = line.column();
        List<String> labels = scope.labelsOf(head.element());
        if (labels.contains("")) {
            throw new SourceError(
                    head.element().parts().get(labels.indexOf("")).span(),
                    "expected a label, or an index such as `a in age`");
        }
        String column = SymbolTable.element(head.name(), labels);
        claim(column, head.span());
        return new Observation(column, distribution(line, scope, column), source.place(head.span()), null);
    }

    private void claim(String column, Span span) {
        Span other = columns.putIfAbsent(column, span);
        if (other != null) {
            source.reportTwice(span, other, "the column `" + column + "` is already observed", "remove one");
        }
    }

    /** It is named after its time and its strata, as in {@code at 97[young]}. */
    private Observation single(Statements.ObserveLine line, Statements.Single single, Scope scope) {
        double time = resolver.fixed(single.time(), scope, "the time of an observation");
        double value = resolver.fixed(single.value(), scope, "an observed value");
        if (!Double.isFinite(time) || !Double.isFinite(value)) {
            throw new SourceError(
                    (Double.isFinite(time) ? single.value() : single.time()).span(), "this must be a finite number");
        }
        DistributionCall distribution = distribution(line, scope, "");
        Distribution family = distribution.family();
        value = family.support() == Support.COUNT ? Strata.snapped(value) : value;
        if (!family.support().contains(value)) {
            throw new SourceError(
                    single.value().span(),
                    "this is " + Numbers.exact(value) + ", but `" + family.name() + "` gives " + family.support().phrase
                            + "; correct it, or choose another distribution");
        }
        String name = SymbolTable.element(
                "at " + (single.time() instanceof SyntaxNode.Text date ? date.text() : Numbers.brief(time)),
                scope.labels());
        int number = singles.merge(name, 1, Integer::sum);
        name = number == 1 ? name : name + " (" + number + ")";
        claim(name, line.column().span());
        return new Observation(
                name,
                distribution,
                source.place(line.column().span().through(single.value().span())),
                new Observation.Datum(time + 0.0, value));
    }

    /** @param column whose name is the datum in a {@code logdensity}, with or without its indices */
    private DistributionCall distribution(Statements.ObserveLine line, Scope scope, String column) {
        if (line.exact()) {
            return DistributionCall.exact(resolver.resolve(line.distribution(), scope, ExpressionContext.ANY));
        }
        SyntaxNode.Call call = (SyntaxNode.Call) line.distribution();
        Expr datum = Expr.let(column, Expr.number(Double.NaN));
        boolean named = call.name().equals(CustomDensity.NAME) && !column.isEmpty();
        return resolver.distributions.resolve(
                call,
                named ? scope.naming(List.of(column, line.column().name()), datum) : scope,
                ExpressionContext.ANY,
                datum);
    }
}
