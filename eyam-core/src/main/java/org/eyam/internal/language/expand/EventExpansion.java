package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.error.Place;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.parse.ModelLimits;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.NamedScenario;
import org.eyam.internal.model.Parameter;

/** Writes out events and scenarios, and checks what they set. */
public final class EventExpansion {
    private static final Statements.Options PLAIN = new Statements.Options(null, null, false, false, false, false);

    public final List<NamedScenario> scenarios = new ArrayList<>();
    final List<Event> events = new ArrayList<>();

    private final SourceText source;
    private final Resolver resolver;
    private final List<Parameter> parameters;
    private final Map<String, Span> named = new HashMap<>();

    /** Where each parameter is first set, and by what. */
    private final Map<String, Map.Entry<Span, String>> assigned = new HashMap<>();

    EventExpansion(SourceText source, Resolver resolver, List<Parameter> parameters) {
        this.source = source;
        this.resolver = resolver;
        this.parameters = parameters;
    }

    void add(Statements.EventLine line) {
        resolver.strata.dims(line.head());
        for (Scope scope : resolver.strata.bindings(line.head(), Scope.NONE)) {
            events.add(event(line, scope, "an event"));
        }
    }

    void add(Statements.ScenarioLine line) {
        if (line.name().equals(NamedScenario.BASELINE)) {
            throw new SourceError(line.span(), "`baseline` is the name of the model as it is written; choose another");
        }
        Span other = named.putIfAbsent(line.name(), line.span());
        if (other != null) {
            source.reportTwice(
                    line.span(), other, "the scenario `" + line.name() + "` is already defined", "rename one");
        }
        SyntaxNode from = line.from();
        Statements.Head head = new Statements.Head("", List.of(), List.of(), line.span());
        Event change = from == null
                ? new Event(
                        Event.Kind.AT,
                        Expr.ZERO,
                        null,
                        assignments(line.assignments(), Scope.NONE, "a scenario"),
                        source.place(line.span()),
                        EventClauses.resolve(PLAIN, resolver, Scope.NONE))
                : event(
                        new Statements.EventLine(Event.Kind.AT, head, from, null, line.assignments(), PLAIN),
                        Scope.NONE,
                        "a scenario");
        if (from == null
                && change.assignments().stream()
                        .anyMatch(one -> one.value().isRandom() || one.value().isDelayed())) {
            throw new SourceError(
                    line.span(),
                    "a scenario without `from` sets plain values, with no draw, noise or `lag`; give it a time, as in `scenario "
                            + line.name() + " from 0: ...`");
        }
        scenarios.add(new NamedScenario(line.name(), change, from != null));
    }

    /** @param what the statement is, for messages */
    private Event event(Statements.EventLine line, Scope outer, String what) {
        Place place = source.place(line.head().span().through(line.trigger().span()));
        ModelLimits.check(events.size() + 1, "events", place);
        ExpressionContext timing = ExpressionContext.parameters(what + "'s time");
        Expr when = resolver.resolve(
                line.trigger(),
                outer,
                line.kind() == Event.Kind.WHEN ? ExpressionContext.states("a condition") : timing);
        SyntaxNode from = line.from();
        List<Event.Assignment> assignments = assignments(line.assignments(), outer, what);
        return new Event(
                line.kind(),
                when,
                from == null ? null : resolver.resolve(from, outer, timing),
                assignments,
                place,
                EventClauses.resolve(line.options(), resolver, outer));
    }

    private List<Event.Assignment> assignments(List<Statements.Assignment> written, Scope outer, String what) {
        List<Event.Assignment> assignments = new ArrayList<>();
        Set<Expr> targets = new HashSet<>();
        for (Statements.Assignment assignment : written) {
            Statements.Head head = assignment.target();
            for (Scope scope : resolver.strata.bindings(head, outer)) {
                Expr target = resolver.resolve(head.element(), scope, ExpressionContext.ANY);
                if (target.op() == Operator.PARAM) {
                    assigned.putIfAbsent(parameters.get(target.index()).name(), Map.entry(head.span(), what));
                } else if (target.op() != Operator.STATE) {
                    throw new SourceError(
                            head.span(),
                            what + " sets states and parameters, and `" + head.name()
                                    + "` is neither; set what it is made from");
                }
                if (!targets.add(target)) {
                    throw new SourceError(
                            head.span(),
                            "this " + what.substring(what.indexOf(' ') + 1) + " sets `" + head.name()
                                    + "` twice; remove one");
                }
                ExpressionContext context = ExpressionContext.states(what);
                assignments.add(new Event.Assignment(
                        target,
                        assignment.drawn()
                                ? resolver.distributions.draw((SyntaxNode.Call) assignment.value(), scope, context)
                                : resolver.resolve(assignment.value(), scope, context)));
            }
        }
        return List.copyOf(assignments);
    }

    /** Once the whole model is written out. */
    void checkTargets() {
        assigned.forEach((name, where) -> {
            if (resolver.values.structural.contains(name)) {
                source.report(
                        where.getKey(),
                        where.getValue() + " cannot set `" + name + "`, which fixes the model's structure (a dimension,"
                                + " index, filter, coefficient, number of stages or `observe at`); use a second parameter for what changes");
            }
        });
    }
}
