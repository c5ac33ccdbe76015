package org.eyam.internal.dynamics;

import java.util.List;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Scenario;

/** A model's reproduction numbers, for runs that report them. Safe to share. */
public interface Reproduction {
    /** Stands among the shown expressions for {@link #rt}. */
    Expr RT = Expr.let("rt", Expr.number(Double.NaN));

    /** Finds them for a model. It is a value that can be compared, and sent to a cluster. */
    interface Source {
        Reproduction of(Scenario scenario);
    }

    /** The basic reproduction number. */
    double r0(Scenario scenario);

    /** The effective reproduction number, at a moment's state and parameters. */
    double rt(double time, double[] state, double[] parameters);

    /** The names of the states that are taken as infected. */
    List<String> infected();
}
