package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.language.Syntax.Role;
import org.eyam.internal.model.Distribution;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.State;
import org.jspecify.annotations.Nullable;

/** Writes out a model's statements for every stratum. Each statement that fails is reported, and the rest go on. */
final class Expansion {
    final Resolver resolver;
    final Flows flows;
    private final Source source;
    private final Syntax syntax;
    private final Names names;
    private final Tables tables;
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<State> states = new ArrayList<>();
    private final List<Expr> lets = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final List<Expr> stops = new ArrayList<>();
    private final List<Observation> observations = new ArrayList<>();
    private final Map<String, Span> elements = new HashMap<>();
    private final Map<String, Span> columns = new HashMap<>();
    private final Map<Integer, Span> equations = new HashMap<>();
    private final Map<String, Span> assigned = new HashMap<>();
    private @Nullable Range time;
    private @Nullable String data;

    Expansion(Source source, Syntax syntax, Names names, Tables tables, Map<String, Double> settings) {
        this.source = source;
        this.syntax = syntax;
        this.names = names;
        this.tables = tables;
        this.resolver = new Resolver(source, names, tables, settings);
        this.flows = new Flows(source, resolver, states);
    }

    /** The model with each population as one state; {@link Stages} divides those that have a delay. */
    FlatModel model() {
        List<Variable> variables = layOut();
        List<List<Scope>> scopes = new ArrayList<>();
        for (Syntax.Flow flow : syntax.flows) {
            try {
                scopes.add(resolver.counts.add(flow));
            } catch (Mistake mistake) {
                source.report(mistake);
                scopes.add(List.of());
            }
            Limits.check(resolver.counts.size(), "transitions", source.place(flow.span()));
        }
        for (List<?> statements : List.of(
                variables,
                syntax.equations,
                syntax.triggers,
                syntax.stops,
                syntax.times,
                syntax.data,
                syntax.observations)) {
            for (Object statement : statements) {
                try {
                    add(statement);
                } catch (Mistake mistake) {
                    source.report(mistake);
                }
            }
        }
        for (int i = 0; i < scopes.size(); i++) {
            try {
                flows.add(syntax.flows.get(i), scopes.get(i));
            } catch (Mistake mistake) {
                source.report(mistake);
            }
        }
        checkParameters();
        source.failOnProblems();
        if (states.isEmpty()) {
            throw new InputException(
                    source.place(new Span(0, 0)),
                    "a model needs at least one state; add a line such as `state S = 100`");
        }
        List<Population> populations = new ArrayList<>();
        for (State state : states) {
            populations.add(new Population(state.name(), populations.size(), 1));
        }
        return new FlatModel(
                List.copyOf(parameters),
                List.copyOf(states),
                List.copyOf(populations),
                List.copyOf(lets),
                List.copyOf(flows.transitions),
                List.copyOf(events),
                List.copyOf(stops),
                time,
                data,
                List.copyOf(observations));
    }

    /** Gives every parameter and state its index, and a stand-in until its value is read. */
    private List<Variable> layOut() {
        for (Syntax.Dimension dimension : names.dimensions.values()) {
            try {
                resolver.strata.dim(new Node.Ref(dimension.name(), List.of(), dimension.span()));
            } catch (Mistake mistake) {
                source.report(mistake);
            }
        }
        List<Variable> variables = new ArrayList<>();
        for (Variable variable : names.variables.values()) {
            try {
                variables.add(resolver.values.shaped(variable));
            } catch (Mistake mistake) {
                source.report(mistake);
                continue;
            }
            Place place = source.place(variable.span());
            variable.first = variable.role == Role.PARAM ? parameters.size() : states.size();
            if (variable.role == Role.STATE) {
                Limits.check(states.size() + variable.size, "states", place);
            }
            for (int element = 0; element < variable.size; element++) {
                String name = variable.name(element);
                Names.isNew(name, variable.span(), elements, source);
                if (variable.role == Role.PARAM) {
                    parameters.add(new Parameter(name, Expr.ZERO, null, null, place));
                } else if (variable.role == Role.STATE) {
                    states.add(new State(name, Expr.ZERO, null, place));
                }
            }
        }
        return variables;
    }

    private void add(Object statement) {
        if (statement instanceof Variable variable) {
            Budget.Pace pace = resolver.budget.new Pace(variable.size, variable.span());
            for (int element = 0; element < variable.size && !variable.broken; element++) {
                pace.next();
                define(variable, element);
            }
        } else if (statement instanceof Syntax.Assignment equation) {
            equation(equation);
        } else if (statement instanceof Syntax.Trigger trigger) {
            for (Scope scope : bindings(trigger.head())) {
                events.add(event(trigger, scope));
            }
        } else if (statement instanceof Syntax.Interval span) {
            once(time != null, span.from().span(), syntax.times.get(0).from().span(), "the time span");
            time = range(span, Scope.NONE, "the time span");
        } else if (statement instanceof Syntax.Observe observe) {
            for (Scope scope : resolver.strata.bindings(observe.column(), Scope.NONE)) {
                observe(observe, scope);
            }
        } else if (statement instanceof Node.Text file) {
            once(data != null, file.span(), syntax.data.get(0).span(), "the data file");
            data = tables.file(file);
        } else if (statement instanceof Syntax.Stop stop) {
            stops.add(resolver.resolve(stop.condition(), Scope.NONE, Use.states("`stop when`")));
        }
    }

    private List<Scope> bindings(Syntax.Head head) {
        resolver.strata.dims(head);
        return resolver.strata.bindings(head, Scope.NONE);
    }

    private void once(boolean given, Span second, Span first, String what) {
        if (given) {
            source.reportTwice(second, first, what + " is already given", "remove one");
        }
    }

    private void define(Variable variable, int element) {
        int index = variable.first + element;
        if (variable.role == Role.STATE) {
            State state = states.get(index);
            Expr start = resolver.values.definition(variable, element, Use.parameters("a starting size"));
            states.set(index, new State(state.name(), start, null, state.place()));
        } else if (variable.role == Role.PARAM) {
            Parameter parameter = parameters.get(index);
            Expr value = resolver.values.definition(variable, element, Use.parameters("a parameter"));
            Scope scope = variable.scope(element);
            Syntax.Interval range = variable.declaration.range();
            Node.Call prior = variable.declaration.prior();
            parameters.set(
                    index,
                    new Parameter(
                            parameter.name(),
                            value,
                            range == null ? null : range(range, scope, "a range"),
                            prior == null ? null : law(prior, Calls.PRIORS, scope, Use.parameters("a prior")),
                            parameter.place()));
        } else {
            lets.add(resolver.values.get(variable, element, Use.ANY, variable.span()));
        }
    }

    private Range range(Syntax.Interval interval, Scope scope, String what) {
        Use use = Use.parameters(what);
        return new Range(resolver.resolve(interval.from(), scope, use), resolver.resolve(interval.to(), scope, use));
    }

    private Distribution law(Node.Call call, List<String> forms, Scope scope, Use use) {
        Distribution.Family family = Calls.family(call, forms, source);
        List<Expr> args = new ArrayList<>();
        for (Node arg : call.parts()) {
            args.add(resolver.resolve(arg, scope, use));
        }
        return new Distribution(family, List.copyOf(args));
    }

    private void equation(Syntax.Assignment equation) {
        Syntax.Head head = equation.target();
        for (Scope scope : resolver.strata.bindings(head, Scope.NONE)) {
            Expr target = resolver.resolve(head.element(), scope, Use.ANY);
            if (target.op() != Op.STATE) {
                throw new Mistake(
                        head.span(),
                        "`" + head.name() + "` is not a state, so it has no equation; declare it with `state`");
            }
            State state = states.get(target.index());
            Span other = equations.putIfAbsent(target.index(), head.span());
            if (other != null) {
                source.reportTwice(
                        head.span(),
                        other,
                        "`" + state.name() + "` already has an equation",
                        "add the two right sides together");
            }
            Expr derivative = resolver.resolve(equation.value(), scope, Use.states("an equation"));
            states.set(target.index(), new State(state.name(), state.start(), derivative, state.place()));
        }
    }

    private Event event(Syntax.Trigger trigger, Scope outer) {
        Place place =
                source.place(trigger.head().span().through(trigger.trigger().span()));
        Limits.check(events.size() + 1, "events", place);
        Use timing = Use.parameters("an event's time");
        Expr when = resolver.resolve(
                trigger.trigger(), outer, trigger.kind() == Event.Kind.WHEN ? Use.states("a condition") : timing);
        Node from = trigger.from();
        List<Event.Assignment> assignments = new ArrayList<>();
        Set<Expr> targets = new HashSet<>();
        for (Syntax.Assignment assignment : trigger.assignments()) {
            Syntax.Head head = assignment.target();
            for (Scope scope : resolver.strata.bindings(head, outer)) {
                Expr target = resolver.resolve(head.element(), scope, Use.ANY);
                if (target.op() == Op.PARAM) {
                    assigned.putIfAbsent(parameters.get(target.index()).name(), head.span());
                } else if (target.op() != Op.STATE) {
                    throw new Mistake(
                            head.span(),
                            "an event sets states and parameters, and `" + head.name()
                                    + "` is neither; set what it is made from");
                }
                if (!targets.add(target)) {
                    throw new Mistake(head.span(), "this event sets `" + head.name() + "` twice; remove one");
                }
                assignments.add(new Event.Assignment(
                        target, resolver.resolve(assignment.value(), scope, Use.states("an event"))));
            }
        }
        return new Event(
                trigger.kind(),
                when,
                from == null ? null : resolver.resolve(from, outer, timing),
                List.copyOf(assignments),
                place,
                EventOptions.resolve(trigger.options(), resolver, outer));
    }

    private void observe(Syntax.Observe observe, Scope scope) {
        Syntax.Head head = observe.column();
        List<String> labels = new ArrayList<>();
        for (Node index : head.element().parts()) {
            Scope bound = scope.find(Node.bareName(index));
            labels.add(bound == null ? Node.label(index) : bound.label());
            if (labels.contains("")) {
                throw new Mistake(index.span(), "expected a label, or an index such as `a in age`");
            }
        }
        String column = Names.element(head.name(), labels);
        Span other = columns.putIfAbsent(column, head.span());
        if (other != null) {
            source.reportTwice(head.span(), other, "the column `" + column + "` is already observed", "remove one");
        }
        Distribution law = observe.exact()
                ? new Distribution(Distribution.Family.EXACT, List.of(resolver.resolve(observe.law(), scope, Use.ANY)))
                : law((Node.Call) observe.law(), Calls.OBSERVATIONS, scope, Use.ANY);
        observations.add(new Observation(column, law, source.place(head.span())));
    }

    private void checkParameters() {
        for (Map.Entry<String, Span> target : assigned.entrySet()) {
            if (resolver.values.structural.contains(target.getKey())) {
                source.report(
                        target.getValue(),
                        "an event cannot set `" + target.getKey() + "`, which fixes the model's structure (a dimension,"
                                + " index, filter, coefficient or number of stages); use a second parameter for what changes");
            }
        }
        for (List<Integer> circle : Circles.among(parameters)) {
            List<String> path = new ArrayList<>();
            for (int index : circle) {
                path.add(parameters.get(index).name());
            }
            source.report(Objects.requireNonNull(elements.get(path.get(0))), Circles.message(path));
        }
    }
}
