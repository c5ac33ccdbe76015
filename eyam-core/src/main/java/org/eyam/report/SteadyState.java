package org.eyam.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * An equilibrium of a model's differential equations. Immutable.
 *
 * <pre>{@code
 * for (SteadyState state : Analysis.of(Model.load("seir")).run().equilibria()) {
 *     System.out.println(state.value("I") + " infectious, " + state.stability());
 * }
 * }</pre>
 */
public final class SteadyState {
    /** What the real parts of the eigenvalues say. */
    public enum Stability {
        /** All are negative. */
        STABLE,
        /** Some are positive. */
        UNSTABLE,
        /** None is positive and some are zero, so the linearisation does not decide. */
        NEUTRAL
    }

    /** How trajectories behave nearby. More may be added. */
    public enum Kind {
        /** The eigenvalues are real, and have one sign. */
        NODE,
        /** The real parts have one sign, and some eigenvalues are complex. */
        FOCUS,
        /** The real parts have both signs. */
        SADDLE,
        /** A pair of eigenvalues is purely imaginary. */
        CENTRE,
        /** It is one of a continuum of equilibria. */
        FAMILY,
        /** It is isolated, but has a zero eigenvalue or rates that are not smooth. */
        DEGENERATE
    }

    private final NamedRow row;
    private final List<NamedRow> eigenvalues;

    private SteadyState(NamedRow row, List<NamedRow> eigenvalues) {
        this.row = row;
        this.eigenvalues = eigenvalues;
    }

    static List<SteadyState> all(Table equilibria, Table eigenvalues) {
        Map<Integer, List<NamedRow>> byRow = NamedRow.all(eigenvalues).stream()
                .collect(Collectors.groupingBy(value -> (int) value.number("equilibrium")));
        List<SteadyState> all = new ArrayList<>();
        for (NamedRow row : NamedRow.all(equilibria)) {
            all.add(new SteadyState(row, byRow.getOrDefault(all.size() + 1, List.of())));
        }
        return List.copyOf(all);
    }

    /** The names of the model's states. */
    public List<String> states() {
        return row.columns().subList(0, row.columns().indexOf("stability")).stream()
                .map(column -> column.replaceFirst("^(stability|kind) \\(state\\)$", "$1"))
                .toList();
    }

    /**
     * A state's value here. It is NaN for a counter, which no rate reads and which need not come to rest.
     *
     * @throws org.eyam.error.InputException if there is no such state
     */
    public double value(String state) {
        return row.number(row.columns().get(NamedRow.indexOf(states(), state, "state")));
    }

    /** Its linear stability. */
    public Stability stability() {
        return Stability.valueOf(row.text("stability").toUpperCase(Locale.ROOT));
    }

    /** Whether it is a node, a focus, a saddle and so on. */
    public Kind kind() {
        return Kind.valueOf(row.text("kind").toUpperCase(Locale.ROOT));
    }

    /** The real parts of the Jacobian's eigenvalues, without the conserved directions. */
    public double[] realEigenvalues() {
        return eigenvalues.stream().mapToDouble(value -> value.number("real")).toArray();
    }

    /** Their imaginary parts, in the same order. */
    public double[] imaginaryEigenvalues() {
        return eigenvalues.stream()
                .mapToDouble(value -> value.number("imaginary"))
                .toArray();
    }

    @Override
    public String toString() {
        return row.toString();
    }
}
