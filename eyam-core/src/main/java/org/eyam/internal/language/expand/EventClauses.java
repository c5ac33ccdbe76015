package org.eyam.internal.language.expand;

import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.model.Event;

/** The clauses that may follow the condition of a {@code when}. */
public final class EventClauses {

    private EventClauses() {}

    static Event.Options resolve(Statements.Options options, Resolver resolver, Scope scope) {
        SyntaxNode delay = options.delay();
        SyntaxNode priority = options.priority();
        return new Event.Options(
                delay == null ? null : resolver.resolve(delay, scope, ExpressionContext.states("a delay")),
                priority == null ? null : resolver.resolve(priority, scope, ExpressionContext.states("a priority")),
                options.fromStart(),
                options.cancellable(),
                options.triggerValues(),
                options.once());
    }
}
