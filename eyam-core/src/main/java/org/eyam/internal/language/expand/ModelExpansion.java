package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.parse.ModelLimits;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.Statements.Role;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.State;
import org.jspecify.annotations.Nullable;

/** Writes out a model's statements for every stratum. Each statement that fails is reported, and the rest go on. */
public final class ModelExpansion {
    public final Resolver resolver;
    public final TransitionExpansion transitions;
    public final EventExpansion events;
    private final SourceText source;
    private final Statements syntax;
    private final SymbolTable names;
    private final InputFiles tables;
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<State> states = new ArrayList<>();
    private final List<Expr> lets = new ArrayList<>();

    private final List<Expr> stops = new ArrayList<>();
    private final ObservationExpansion observed;
    private final Map<String, Span> elements = new HashMap<>();

    private final Map<Integer, Span> equations = new HashMap<>();

    private @Nullable Range time;
    private @Nullable String data;

    public ModelExpansion(
            SourceText source,
            Statements syntax,
            SymbolTable names,
            InputFiles tables,
            Map<String, Double> settings,
            @Nullable Calendar calendar) {
        this.source = source;
        this.syntax = syntax;
        this.names = names;
        this.tables = tables;
        this.resolver = new Resolver(source, names, tables, settings, calendar);
        this.events = new EventExpansion(source, resolver, parameters);
        this.observed = new ObservationExpansion(source, resolver);
        this.transitions = new TransitionExpansion(source, resolver, states);
    }

    /** The model with each population as one state; {@link ErlangStages} divides those that have a delay. */
    public FlatModel model() {
        List<Variable> variables = layOut();
        List<List<Scope>> scopes = new ArrayList<>();
        for (Statements.TransitionLine line : syntax.transitions) {
            try {
                scopes.add(resolver.counts.add(line));
            } catch (SourceError error) {
                source.report(error);
                scopes.add(List.of());
            }
            ModelLimits.check(resolver.counts.size(), "transitions", source.place(line.span()));
        }
        for (List<?> statements : List.of(
                variables,
                syntax.equations,
                syntax.events,
                syntax.stops,
                syntax.times,
                syntax.data,
                syntax.observations,
                syntax.scenarios)) {
            for (Object statement : statements) {
                try {
                    add(statement);
                } catch (SourceError error) {
                    source.report(error);
                }
            }
        }
        for (int i = 0; i < scopes.size(); i++) {
            try {
                transitions.add(syntax.transitions.get(i), scopes.get(i));
            } catch (SourceError error) {
                source.report(error);
            }
        }
        checkParameters();
        CalendarChoice.check(syntax, source);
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
                List.copyOf(transitions.transitions),
                List.copyOf(events.events),
                List.copyOf(stops),
                time,
                data,
                List.copyOf(observed.observations));
    }

    /** Gives every parameter and state its index, and a stand-in until its value is read. */
    private List<Variable> layOut() {
        for (Statements.Dimension dimension : names.dimensions.values()) {
            try {
                resolver.strata.dim(new SyntaxNode.Ref(dimension.name(), List.of(), dimension.span()));
            } catch (SourceError error) {
                source.report(error);
            }
        }
        List<Variable> variables = new ArrayList<>();
        for (Variable variable : names.variables.values()) {
            try {
                variables.add(resolver.values.shaped(variable));
            } catch (SourceError error) {
                source.report(error);
                continue;
            }
            Place place = source.place(variable.span());
            variable.first = variable.role == Role.PARAM ? parameters.size() : states.size();
            if (variable.role == Role.STATE) {
                ModelLimits.check(states.size() + variable.size, "states", place);
            }
            for (int element = 0; element < variable.size; element++) {
                String name = variable.name(element);
                SymbolTable.isNew(name, variable.span(), elements, source);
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
            ExpansionBudget.Projection pace = resolver.budget.new Projection(variable.size, variable.span());
            for (int element = 0; element < variable.size && !variable.broken; element++) {
                pace.next();
                define(variable, element);
            }
        } else if (statement instanceof Statements.Assignment equation) {
            equation(equation);
        } else if (statement instanceof Statements.EventLine trigger) {
            events.add(trigger);
        } else if (statement instanceof Statements.ScenarioLine scenario) {
            events.add(scenario);
        } else if (statement instanceof Statements.Interval span) {
            once(time != null, span.from().span(), syntax.times.get(0).from().span(), "the time span");
            time = range(span, Scope.NONE, "the time span");
        } else if (statement instanceof Statements.ObserveLine observe) {
            observed.add(observe);
        } else if (statement instanceof Statements.DataLine line) {
            once(data != null, line.file().span(), syntax.data.get(0).file().span(), "the data file");
            data = tables.file(line.file());
            InputFiles.reading(line.options());
        } else if (statement instanceof Statements.Stop stop) {
            stops.add(resolver.resolve(stop.condition(), Scope.NONE, ExpressionContext.states("`stop when`")));
        }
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
            Expr start = resolver.values.definition(variable, element, ExpressionContext.timed("a starting size"));
            states.set(index, new State(state.name(), start, null, state.place()));
        } else if (variable.role == Role.PARAM) {
            Parameter parameter = parameters.get(index);
            Expr value = resolver.values.definition(variable, element, ExpressionContext.parameters("a parameter"));
            Scope scope = variable.scope(element);
            Statements.Interval range = variable.declaration.range();
            SyntaxNode.Call prior = variable.declaration.prior();
            parameters.set(
                    index,
                    new Parameter(
                            parameter.name(),
                            value,
                            range == null ? null : range(range, scope, "a range"),
                            prior == null ? null : resolver.distributions.prior(prior, scope),
                            parameter.place()));
        } else {
            lets.add(resolver.values.get(variable, element, ExpressionContext.ANY, variable.span()));
        }
    }

    private Range range(Statements.Interval interval, Scope scope, String what) {
        ExpressionContext context = ExpressionContext.parameters(what);
        return new Range(
                resolver.resolve(interval.from(), scope, context), resolver.resolve(interval.to(), scope, context));
    }

    private void equation(Statements.Assignment equation) {
        Statements.Head head = equation.target();
        for (Scope scope : resolver.strata.bindings(head, Scope.NONE)) {
            Expr target = resolver.resolve(head.element(), scope, ExpressionContext.ANY);
            if (target.op() != Operator.STATE) {
                throw new SourceError(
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
            Expr derivative = resolver.resolve(equation.value(), scope, ExpressionContext.states("an equation"));
            states.set(target.index(), new State(state.name(), state.start(), derivative, state.place()));
        }
    }

    private void checkParameters() {
        events.checkTargets();
        for (List<Integer> cycle : CircularDefinitions.find(parameters)) {
            List<String> path = new ArrayList<>();
            for (int index : cycle) {
                path.add(parameters.get(index).name());
            }
            source.report(Objects.requireNonNull(elements.get(path.get(0))), CircularDefinitions.message(path));
        }
    }
}
