package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eyam.internal.language.Syntax.Head;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Finds every unknown name and function, and notes the names that are used. It walks the text as written, so it also
 * sees what expansion passes over: branches not taken, and the rest of a statement after its first mistake.
 */
final class NameCheck {
    final Set<String> used = new HashSet<>();
    private final Source source;
    private final Names names;
    private final Set<String> labels = new LinkedHashSet<>();
    private final List<String> bound = new ArrayList<>();

    NameCheck(Source source, Names names) {
        this.source = source;
        this.names = names;
        for (Syntax.Dimension dimension : names.dimensions.values()) {
            for (Node label : dimension.labels()) {
                labels.add(Node.label(label));
            }
        }
    }

    void model(Syntax syntax) {
        for (Syntax.Dimension dimension : syntax.dimensions) {
            interval(dimension.range());
        }
        for (Syntax.Declaration declaration : syntax.declarations) {
            declaration(declaration);
        }
        for (Syntax.Definition function : syntax.functions) {
            bound.addAll(function.arguments());
            check(function.body());
            bound.clear();
        }
        for (Syntax.Flow flow : syntax.flows) {
            bind(flow.head());
            for (List<Syntax.Member> side : List.of(flow.left(), flow.right())) {
                for (Syntax.Member member : side) {
                    check(member.coefficient());
                    check(member.state());
                }
            }
            check(flow.rate());
            check(flow.stages());
            check(flow.backward());
            bound.clear();
        }
        assignments(syntax.equations);
        for (Syntax.Trigger trigger : syntax.triggers) {
            bind(trigger.head());
            check(trigger.trigger());
            check(trigger.from());
            check(trigger.options().delay());
            check(trigger.options().priority());
            assignments(trigger.assignments());
            bound.clear();
        }
        for (Syntax.Stop stop : syntax.stops) {
            check(stop.condition());
        }
        for (Syntax.Interval time : syntax.times) {
            interval(time);
        }
        for (Syntax.Observe observe : syntax.observations) {
            bind(observe.column());
            check(observe.exact() ? List.of(observe.law()) : observe.law().parts());
            bound.clear();
        }
    }

    private void declaration(Syntax.Declaration declaration) {
        bind(declaration.head());
        if (declaration.role() != Syntax.Role.INPUT && !Tables.isTable(declaration.value())) {
            check(declaration.value());
        }
        interval(declaration.range());
        Node.Call prior = declaration.prior();
        check(prior == null ? List.of() : prior.parts());
        bound.clear();
    }

    private void assignments(List<Syntax.Assignment> assignments) {
        for (Syntax.Assignment assignment : assignments) {
            int outer = bound.size();
            bind(assignment.target());
            check(assignment.target().element());
            check(assignment.value());
            bound.subList(outer, bound.size()).clear();
        }
    }

    private void interval(Syntax.@Nullable Interval interval) {
        check(interval == null ? List.of() : List.of(interval.from(), interval.to()));
    }

    private void bind(Head head) {
        for (Syntax.Index index : head.indices()) {
            String dimension = Node.bareName(index.value());
            String variable = index.variable();
            if (variable != null || names.dimensions.containsKey(dimension)) {
                used.add(dimension);
                bound.add(variable == null ? dimension : variable);
            }
        }
        check(head.filters());
    }

    private void check(List<Node> nodes) {
        for (Node node : nodes) {
            check(node);
        }
    }

    void check(@Nullable Node node) {
        try {
            if (node instanceof Node.Ref ref) {
                reference(ref);
            } else if (node instanceof Node.Call call) {
                call(call);
            } else if (node instanceof Node.Sum sum) {
                int outer = bound.size();
                bind(sum.head());
                check(sum.body());
                bound.subList(outer, bound.size()).clear();
            } else if (node != null) {
                check(node.parts());
            }
        } catch (Mistake mistake) {
            source.report(mistake);
        }
    }

    private void reference(Node.Ref ref) {
        String name = Node.bareName(ref);
        if (bound.contains(name)
                || names.constant(name) != null
                || labels.contains(name) && !names.variables.containsKey(name)) {
            return;
        }
        indices(ref);
        try {
            used.add(names.variable(ref).name());
        } catch (Mistake mistake) {
            String label = Spelling.closest(name, labels);
            if (label != null && mistake.text.endsWith(Names.DECLARE_IT)) {
                throw new Mistake(ref.span(), "unknown name `" + name + "`; did you mean `" + label + "`?");
            }
            throw mistake;
        }
    }

    /** A name alone in an index is left to expansion, which knows the labels that it may be. */
    private void indices(Node.Ref ref) {
        for (Node index : ref.parts()) {
            String name = Node.bareName(index);
            if (name.isEmpty()) {
                check(index);
            } else if (!bound.contains(name)) {
                used.add(name);
            }
        }
    }

    private void call(Node.Call call) {
        if (call.name().equals("count")) {
            indices(names.transition(call));
            return;
        }
        if (!call.name().equals("series") && !call.name().equals("table")) {
            check(call.parts());
        }
        if (!call.name().equals("sum") && Calls.defined(call, source, names) == null) {
            Calls.function(call, source, names);
        }
    }
}
