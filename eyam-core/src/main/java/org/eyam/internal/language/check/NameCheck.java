package org.eyam.internal.language.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eyam.internal.distribution.CustomDensity;
import org.eyam.internal.distribution.Distributions;
import org.eyam.internal.language.expand.Calls;
import org.eyam.internal.language.expand.DelayCalls;
import org.eyam.internal.language.expand.DistributionCalls;
import org.eyam.internal.language.expand.InputFiles;
import org.eyam.internal.language.expand.InterpolationCalls;
import org.eyam.internal.language.expand.SymbolTable;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.Statements.Head;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Finds every unknown name and function, and notes the names that are used. It walks the text as written, so it also
 * sees what expansion passes over: branches not taken, and the rest of a statement after its first mistake.
 */
public final class NameCheck {
    public final Set<String> used = new HashSet<>();
    private final SourceText source;
    private final SymbolTable names;
    private final Set<String> labels = new LinkedHashSet<>();
    private final List<String> bound = new ArrayList<>();

    /** Inside a {@code logdensity}, the name of its column. */
    private String datum = "";

    public NameCheck(SourceText source, SymbolTable names) {
        this.source = source;
        this.names = names;
        for (Statements.Dimension dimension : names.dimensions.values()) {
            for (SyntaxNode label : dimension.labels()) {
                labels.add(SyntaxNode.label(label));
            }
        }
    }

    public void model(Statements syntax) {
        for (Statements.Dimension dimension : syntax.dimensions) {
            interval(dimension.range());
        }
        for (Statements.Declaration declaration : syntax.declarations) {
            declaration(declaration);
        }
        for (Statements.FunctionLine function : syntax.functions) {
            bound.addAll(function.arguments());
            check(function.body());
            bound.clear();
        }
        for (Statements.TransitionLine line : syntax.transitions) {
            bind(line.head());
            for (List<Statements.Participant> side : List.of(line.left(), line.right())) {
                for (Statements.Participant member : side) {
                    check(member.coefficient());
                    check(member.state());
                }
            }
            check(line.rate());
            check(line.stages());
            check(line.backward());
            bound.clear();
        }
        assignments(syntax.equations);
        for (Statements.EventLine trigger : syntax.events) {
            bind(trigger.head());
            check(trigger.trigger());
            check(trigger.from());
            check(trigger.options().delay());
            check(trigger.options().priority());
            assignments(trigger.assignments());
            bound.clear();
        }
        for (Statements.ScenarioLine scenario : syntax.scenarios) {
            check(scenario.from());
            assignments(scenario.assignments());
        }
        for (Statements.Stop stop : syntax.stops) {
            check(stop.condition());
        }
        for (Statements.Interval time : syntax.times) {
            interval(time);
        }
        for (Statements.ObserveLine observe : syntax.observations) {
            bind(observe.column());
            Statements.Single single = observe.single();
            check(single == null ? List.of() : List.of(single.time(), single.value()));
            if (!observe.exact() && observe.distribution() instanceof SyntaxNode.Call call) {
                datum = call.name().equals(CustomDensity.NAME)
                        ? observe.column().name()
                        : "";
                distribution(call);
                datum = "";
            } else {
                check(observe.distribution());
            }
            bound.clear();
        }
    }

    private void declaration(Statements.Declaration declaration) {
        bind(declaration.head());
        if (declaration.tilde() != null) {
            drawn(declaration.value(), true);
        } else if (declaration.role() != Statements.Role.INPUT && !InputFiles.isTable(declaration.value())) {
            check(declaration.value());
        }
        interval(declaration.range());
        SyntaxNode.Call prior = declaration.prior();
        if (prior != null) {
            distribution(prior);
        }
        bound.clear();
    }

    /** @param whole whether it is all that follows {@code ~}, and not an element of a list */
    private void drawn(SyntaxNode value, boolean whole) {
        if (value instanceof SyntaxNode.Array) {
            value.parts().forEach(element -> drawn(element, false));
        } else if (whole || DistributionCalls.isDrawn(value)) {
            distribution((SyntaxNode.Call) value);
        } else {
            check(value);
        }
    }

    /** Its own name is left to expansion, unless it is another language's. */
    private void distribution(SyntaxNode.Call call) {
        String mend = Distributions.names().contains(call.name()) ? null : ForeignNames.distribution(call.name());
        if (mend != null) {
            source.report(call.span(), "`" + call.name() + "` is not a distribution; " + mend);
        }
        for (SyntaxNode part : call.parts()) {
            boolean last = part == call.parts().get(call.parts().size() - 1);
            if (last && Distributions.modifier(call.name()) != null && part instanceof SyntaxNode.Call inner) {
                distribution(inner);
            } else {
                check(part);
            }
        }
    }

    private void assignments(List<Statements.Assignment> assignments) {
        for (Statements.Assignment assignment : assignments) {
            int outer = bound.size();
            bind(assignment.target());
            check(assignment.target().element());
            if (assignment.drawn()) {
                drawn(assignment.value(), true);
            } else {
                check(assignment.value());
            }
            bound.subList(outer, bound.size()).clear();
        }
    }

    private void interval(Statements.@Nullable Interval interval) {
        check(interval == null ? List.of() : List.of(interval.from(), interval.to()));
    }

    private void bind(Head head) {
        for (Statements.Index index : head.indices()) {
            String dimension = SyntaxNode.bareName(index.value());
            String variable = index.variable();
            if (variable != null || names.dimensions.containsKey(dimension)) {
                used.add(dimension);
                bound.add(variable == null ? dimension : variable);
            }
        }
        check(head.filters());
    }

    private void check(List<SyntaxNode> nodes) {
        for (SyntaxNode node : nodes) {
            check(node);
        }
    }

    public void check(@Nullable SyntaxNode node) {
        try {
            if (node instanceof SyntaxNode.Ref ref) {
                reference(ref);
            } else if (node instanceof SyntaxNode.Call call) {
                call(call);
            } else if (node instanceof SyntaxNode.Sum sum) {
                int outer = bound.size();
                bind(sum.head());
                check(sum.body());
                bound.subList(outer, bound.size()).clear();
            } else if (node != null) {
                check(node.parts());
            }
        } catch (SourceError error) {
            source.report(error);
        }
    }

    private void reference(SyntaxNode.Ref ref) {
        String name = SyntaxNode.bareName(ref);
        if (bound.contains(name)
                || ref.name().equals(datum)
                || names.constant(name) != null
                || labels.contains(name) && !names.variables.containsKey(name)) {
            return;
        }
        indices(ref);
        try {
            used.add(names.variable(ref).name());
        } catch (SourceError error) {
            String mend = ForeignNames.value(name);
            if (mend != null && error.kind == SourceError.Kind.PLAIN && error.text.startsWith("unknown name")) {
                throw new SourceError(ref.span(), "unknown name `" + name + "`; " + mend);
            }
            String label = Spelling.closest(name, labels);
            if (label != null && error.text.endsWith(SymbolTable.DECLARE_IT)) {
                throw new SourceError(ref.span(), "unknown name `" + name + "`; did you mean `" + label + "`?");
            }
            throw error;
        }
    }

    /** A name alone in an index is left to expansion, which knows the labels that it may be. */
    private void indices(SyntaxNode.Ref ref) {
        for (SyntaxNode index : ref.parts()) {
            String name = SyntaxNode.bareName(index);
            if (name.isEmpty()) {
                check(index);
            } else if (!bound.contains(name)) {
                used.add(name);
            }
        }
    }

    private void call(SyntaxNode.Call call) {
        if (call.name().equals("count")) {
            indices(names.transition(call));
            return;
        }
        if (InterpolationCalls.matches(call, names)) {
            InterpolationCalls.kind(call);
            check(call.parts().subList(0, 3));
            return;
        }
        if (!call.name().equals("series") && !call.name().equals("table")) {
            check(call.parts());
        }
        if (!call.name().equals("sum")
                && !DelayCalls.isLag(call, names)
                && Calls.defined(call, source, names) == null) {
            try {
                Calls.function(call, source, names);
            } catch (SourceError error) {
                String mend = error.text.startsWith("unknown function") ? ForeignNames.function(call.name()) : null;
                throw mend == null
                        ? error
                        : new SourceError(call.span(), "unknown function `" + call.name() + "`; " + mend);
            }
        }
    }
}
