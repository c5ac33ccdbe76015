package org.eyam.internal.language.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.internal.model.Event;
import org.jspecify.annotations.Nullable;

/** The statements of a model as they are written, each kind in the order of the text. */
public final class Statements {
    public final List<Dimension> dimensions = new ArrayList<>();
    public final List<Declaration> declarations = new ArrayList<>();
    public final List<FunctionLine> functions = new ArrayList<>();
    public final List<TransitionLine> transitions = new ArrayList<>();
    public final List<Assignment> equations = new ArrayList<>();
    public final List<EventLine> events = new ArrayList<>();
    public final List<ScenarioLine> scenarios = new ArrayList<>();
    public final List<Stop> stops = new ArrayList<>();
    public final List<Interval> times = new ArrayList<>();
    public final List<DataLine> data = new ArrayList<>();
    public final List<CalendarLine> calendars = new ArrayList<>();
    public final List<ObserveLine> observations = new ArrayList<>();
    /** The names of statements that could not be read, so that their uses raise no further errors. */
    public final Set<String> broken = new HashSet<>();

    /** {@code a in age}, or else a dimension or an index alone. */
    public record Index(@Nullable String variable, SyntaxNode value) {}

    /** {@code name[a in age, ... if filter]}; the name is empty where there is none. */
    public record Head(String name, List<Index> indices, List<SyntaxNode> filters, Span span) {
        /** The element that it stands for, once its index variables are bound. */
        public SyntaxNode.Ref element() {
            List<SyntaxNode> at = new ArrayList<>();
            for (Index index : indices) {
                String variable = index.variable();
                at.add(
                        variable == null
                                ? index.value()
                                : new SyntaxNode.Ref(
                                        variable, List.of(), index.value().span()));
            }
            return new SyntaxNode.Ref(name, at, span);
        }
    }

    public record Interval(SyntaxNode from, SyntaxNode to) {}

    /** It has either labels or a range. */
    public record Dimension(
            String name, List<SyntaxNode> labels, @Nullable Interval range, Span span) {}

    public enum Role {
        PARAM("a parameter"),
        STATE("a state"),
        LET("a `let`"),
        INPUT("an input"),
        NOISE("a noise");

        public final String phrase;

        Role(String phrase) {
            this.phrase = phrase;
        }
    }

    /** @param tilde the sign of a value that is drawn, which is then a distribution or a list */
    public record Declaration(
            Role role,
            Head head,
            SyntaxNode value,
            @Nullable Span tilde,
            @Nullable Interval range,
            SyntaxNode.@Nullable Call prior) {}

    /** A function of the user's. */
    public record FunctionLine(String name, List<String> arguments, SyntaxNode body, Span span) {}

    public record Participant(@Nullable SyntaxNode coefficient, SyntaxNode.Ref state) {}

    /**
     * A transition. A reversible one without a {@code backward} rate has a net rate.
     *
     * @param delayed whether its {@code rate} is the length of a stay: a fixed one, or the mean over some {@code stages}
     */
    public record TransitionLine(
            Head head,
            List<Participant> left,
            List<Participant> right,
            SyntaxNode rate,
            boolean delayed,
            @Nullable SyntaxNode stages,
            boolean reversible,
            @Nullable SyntaxNode backward,
            Span span) {}

    /** What an event sets, or a {@code dX/dt}. The value of one that is {@code drawn} is a distribution. */
    public record Assignment(Head target, SyntaxNode value, boolean drawn) {}

    public record EventLine(
            Event.Kind kind,
            Head head,
            SyntaxNode trigger,
            @Nullable SyntaxNode from,
            List<Assignment> assignments,
            Options options) {}

    /** {@code scenario NAME from TIME: ...}, where the time may be left out. */
    public record ScenarioLine(
            String name, Span span, @Nullable SyntaxNode from, List<Assignment> assignments) {}

    /** See {@link Event.Options}. */
    public record Options(
            @Nullable SyntaxNode delay,
            @Nullable SyntaxNode priority,
            boolean fromStart,
            boolean cancellable,
            boolean triggerValues,
            boolean once) {}

    public record DataLine(SyntaxNode.Text file, List<SyntaxNode> options) {}

    /** The unit is empty if it is not given. */
    public record CalendarLine(SyntaxNode.Text start, String unit) {}

    public record Stop(SyntaxNode condition) {}

    /** Unless it is exact, the distribution is a call. */
    public record ObserveLine(
            Head column,
            boolean exact,
            SyntaxNode distribution,
            @Nullable Single single) {}

    /** What {@code observe at TIME: VALUE} gives in place of a column, whose head then has only the strata. */
    public record Single(SyntaxNode time, SyntaxNode value) {}
}
