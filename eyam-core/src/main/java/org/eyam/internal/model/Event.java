package org.eyam.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eyam.error.Place;
import org.eyam.internal.expression.Expr;
import org.jspecify.annotations.Nullable;

/**
 * {@code at}, {@code every} or {@code when}: assignments whose right sides are all evaluated first.
 *
 * @param trigger the time, the period (both expressions of parameters) or the condition
 * @param from the first time of an {@code every}, if the text gives one
 */
public record Event(
        Kind kind, Expr trigger, @Nullable Expr from, List<Assignment> assignments, Place place, Options options) {

    /**
     * What a {@code when} may add to its condition.
     *
     * @param delay from the trigger to the assignments, worked out at the trigger
     * @param priority of events that are due together the highest runs first, and those that have none run last
     * @param fromStart whether a condition that holds at the start has turned
     * @param cancellable whether it is dropped if the condition turns false before it has run
     * @param triggerValues whether the right sides are worked out at the trigger, and not when it runs
     * @param once whether it runs at most once in a run
     */
    public record Options(
            @Nullable Expr delay,
            @Nullable Expr priority,
            boolean fromStart,
            boolean cancellable,
            boolean triggerValues,
            boolean once) {
        public Options map(UnaryOperator<Expr> rewriting) {
            return new Options(
                    delay == null ? null : rewriting.apply(delay),
                    priority == null ? null : rewriting.apply(priority),
                    fromStart,
                    cancellable,
                    triggerValues,
                    once);
        }

        /** Each as the language writes it, given how to write an expression. */
        public List<String> words(Function<Expr, String> printer) {
            List<String> words = new ArrayList<>();
            if (delay != null) {
                words.add("after " + printer.apply(delay));
            }
            if (priority != null) {
                words.add("priority " + printer.apply(priority));
            }
            if (fromStart) {
                words.add("from start");
            }
            if (cancellable) {
                words.add("cancellable");
            }
            if (triggerValues) {
                words.add("trigger values");
            }
            if (once) {
                words.add("once");
            }
            return words;
        }
    }

    public enum Kind {
        AT,
        EVERY,
        WHEN
    }

    /** The target is a {@code STATE} or a {@code PARAM} node. */
    public record Assignment(Expr target, Expr value) {}

    /** With its condition, its clauses and the right sides of its assignments rewritten. */
    public Event map(UnaryOperator<Expr> rewriting) {
        return new Event(
                kind,
                rewriting.apply(trigger),
                from,
                assignments.stream()
                        .map(one -> new Assignment(one.target, rewriting.apply(one.value)))
                        .toList(),
                place,
                options.map(rewriting));
    }
}
