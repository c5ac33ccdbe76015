package org.eyam.internal.sbml.read;

import java.util.ArrayList;
import java.util.List;
import org.eyam.error.Place;
import org.jspecify.annotations.Nullable;

/** One name of the text that is being written, with its declaration. */
final class DeclaredName {
    enum Role {
        PARAM,
        STATE,
        LET
    }

    final String name;
    final Role role;
    final Place place;
    String comment = "";

    /** Its starting value, or for a {@code let} its formula; null if the document gives none. */
    @Nullable
    Formula value;

    /** Its {@code d/dt}, and where the rule for that is. */
    @Nullable
    Formula derivative;

    Place rulePlace;

    /** What the reactions add to it in a unit of time. */
    final List<Formula> flows = new ArrayList<>();

    boolean setByEvent;

    /** Whether it is declared only if something uses it. */
    boolean onDemand;

    /** For a species whose id means a concentration in SBML: its compartment. */
    @Nullable
    DeclaredName compartment;

    /** For a species whose rule is kept for the concentration: the quantity that holds that. */
    @Nullable
    DeclaredName concentration;

    /** For a species that starts from a concentration: that concentration. */
    @Nullable
    Formula startingConcentration;

    DeclaredName(String name, Role role, Place place) {
        this.name = name;
        this.role = role;
        this.place = place;
        this.rulePlace = place;
    }

    boolean changes() {
        return role != Role.PARAM || setByEvent;
    }

    Formula reference() {
        return Formula.name(name);
    }

    /** What its id means in SBML's mathematics. */
    Formula symbol() {
        if (concentration != null) {
            return concentration.reference();
        }
        return compartment == null ? reference() : Formula.operator("/", reference(), compartment.reference());
    }

    /** The quantity that a rule or an event for its id sets. */
    DeclaredName target() {
        return concentration != null ? concentration : this;
    }

    /** A value of its {@link #symbol}, as a value of its {@link #target}. */
    Formula fromSymbol(Formula symbol) {
        return concentration != null || compartment == null ? symbol : symbol.times(compartment.reference());
    }
}
