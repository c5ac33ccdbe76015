package org.eyam.internal.kernel;

import org.eyam.error.ComputationException;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Op;
import org.eyam.internal.text.Numbers;

/** What sampled runs and exact laws must agree on about events. */
public final class EventRules {
    private EventRules() {}

    /** A condition as 0 or 1. */
    public static Expr truth(Expr condition) {
        Op op = condition.op();
        boolean logical = op.isComparison() || op == Op.AND || op == Op.OR || op == Op.NOT;
        return logical ? condition : op == Op.LET ? truth(condition.arg(0)) : Expr.of(Op.NE, condition, Expr.ZERO);
    }

    /** More firings than this with no time passing will never end. */
    public static long mostAtOnce(FlatModel model) {
        return 1000 + 10L * model.events().size();
    }

    /**
     * What one of an event's assignments stores, given the value of its right side.
     *
     * @param counting whether the method counts individuals, so that a population must stay whole
     */
    public static double assigned(
            FlatModel model, Event event, int assignment, double value, boolean counting, double time) {
        Expr target = event.assignments().get(assignment).target();
        boolean state = target.op() == Op.STATE;
        boolean counted =
                counting && state && model.states().get(target.index()).derivative() == null;
        if (counted ? !Counts.isCount(value) : !Double.isFinite(value)) {
            String name = state
                    ? model.states().get(target.index()).name()
                    : model.parameters().get(target.index()).name();
            String what = "at time " + Numbers.brief(time) + " this event sets `" + name + "` to ";
            if (!Double.isFinite(value)) {
                throw new ComputationException(event.place(), what + value + "; look for a division by zero");
            }
            Counts.whole(value, event.place(), what);
        }
        return counted ? Math.rint(value) + 0.0 : value;
    }
}
