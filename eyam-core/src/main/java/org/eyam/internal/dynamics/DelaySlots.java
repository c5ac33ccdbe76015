package org.eyam.internal.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/**
 * The slots through which formulas read a run's past. A lagged value is a polynomial in time whose coefficients are slots,
 * and a run replaces those as it goes, so to every method a delay equation is an ordinary one with breaks.
 *
 * <p>On a curve, the flow out of a fixed stay is the flow into it so long ago, times the share who have escaped its other
 * exits since. Other methods keep a queue of those who are in it. Immutable.
 */
public final class DelaySlots {
    public static final int DEGREE = 6;

    /** Each has breaks of its own, so a run's work grows with the square of their number. */
    private static final int MOST_GROUPS = 500;

    /** What a {@link Lagged} value is. */
    public enum Role {
        /** The first argument of a {@code LAG}. */
        LAG,
        /** The flow into a fixed stay, which was 0 before the start. */
        INFLOW,
        /** The cumulative hazard of a stay's other exits. */
        HAZARD
    }

    /**
     * @param value not lowered
     * @param slot that of the first of its coefficients
     */
    public record Lagged(Role role, Expr value, int slot) {}

    /**
     * The values that are lagged by one delay.
     *
     * @param node the first that has the delay
     * @param slot that of the middle of the polynomials' span of time; the next holds 2 over its length
     */
    public record Group(Expr node, int slot, List<Lagged> values) {}

    /**
     * One fixed stay.
     *
     * @param tally the slot of the running total of entries; on a curve, of the cumulative hazard of the other exits
     * @param leaving under Euler's method, the slot of those due to leave in this step; the next holds 1 over its length
     * @param inflow on a curve, its place among its group's values, where that of the hazard follows it
     */
    public record Stay(
            Expr node,
            int transition,
            int tally,
            int leaving,
            @Nullable Group group,
            int inflow) {
        public int source() {
            return node.arg(0).index();
        }
    }

    public final List<Group> groups = new ArrayList<>();
    public final List<Stay> stays = new ArrayList<>();
    public final Stepping stepping;

    /** How many coefficients a lagged value has: just one where nothing changes between jumps. */
    public final int terms;

    /** The slot after the last of these. */
    int end;

    private final FlatModel model;
    private final Map<Object, Group> byDelay = new HashMap<>();

    /** By state, the transitions that name it. */
    private final Map<Integer, Set<Integer>> touching = new HashMap<>();

    /** By the index of the node, what it is in terms of slots; parameters are not yet lowered in that. */
    private final Map<Integer, Expr> meanings = new HashMap<>();

    /** @param nodes all that a run evaluates, arguments first */
    DelaySlots(FlatModel model, List<Expr> nodes, Stepping stepping, int first) {
        this.model = model;
        this.stepping = stepping;
        end = first;
        List<Expr> lags =
                nodes.stream().filter(node -> node.op() == Operator.LAG).toList();
        boolean flowing = model.states().stream().anyMatch(state -> state.derivative() != null)
                || lags.stream().anyMatch(lag -> lag.uses(Operator.TIME));
        terms = stepping == Stepping.CURVE || stepping == Stepping.STOCHASTIC && flowing ? DEGREE + 1 : 1;
        for (Expr lag : lags) {
            if (!meanings.containsKey(lag.index())) {
                meanings.put(lag.index(), add(group(lag), Role.LAG, lag.arg(0)));
            }
        }
        for (int j = 0; j < model.transitions().size() && !nodes.isEmpty(); j++) {
            Transition transition = model.transitions().get(j);
            for (List<Transition.Term> side : List.of(transition.left(), transition.right())) {
                for (Transition.Term term : side) {
                    touching.computeIfAbsent(term.state(), state -> new TreeSet<>())
                            .add(j);
                }
            }
        }
        for (int j = 0; j < model.transitions().size(); j++) {
            if (model.transitions().get(j).isStay()) {
                addStay(j);
            }
        }
    }

    /** The layout of a model's own delays, for what is worked out from their {@link #hazard}s. */
    public static DelaySlots of(FlatModel model) {
        return new DelaySlots(
                model,
                Expr.nodes(model.expressions()),
                Stepping.STOCHASTIC,
                model.states().size());
    }

    public boolean isEmpty() {
        return meanings.isEmpty();
    }

    private Group group(Expr node) {
        return byDelay.computeIfAbsent(structure(node.arg(1)), key -> {
            if (groups.size() == MOST_GROUPS) {
                throw new InputException(
                        node.kind(Place.class),
                        "this makes more than " + MOST_GROUPS
                                + " different delays; let strata share the parameter that gives a delay, or use stages");
            }
            groups.add(new Group(node, end, new ArrayList<>()));
            end += terms > 1 ? 2 : 0;
            return groups.get(groups.size() - 1);
        });
    }

    /** Equal for expressions that are written alike. */
    private static Object structure(Expr constant) {
        return constant.op() == Operator.LET
                ? constant.name()
                : List.of(
                        constant.op(),
                        constant.value(),
                        constant.index(),
                        constant.args().stream().map(DelaySlots::structure).toList());
    }

    /** Adds a value to a group, and returns its polynomial, in Horner's form. */
    private Expr add(Group group, Role role, Expr value) {
        group.values.add(new Lagged(role, value, end));
        end += terms;
        Expr x = Operator.MUL.of(Operator.SUB.of(Expr.TIME, Expr.state(group.slot)), Expr.state(group.slot + 1));
        Expr sum = Expr.state(end - 1);
        for (int k = 2; k <= terms; k++) {
            sum = Operator.ADD.of(Expr.state(end - k), Operator.MUL.of(x, sum));
        }
        return sum;
    }

    private void addStay(int transition) {
        Expr node = model.transitions().get(transition).rate();
        int source = node.arg(0).index();
        for (int j : touching(source)) {
            if (model.transitions().get(j).net()) {
                throw new InputException(
                        model.transitions().get(j).place(),
                        "`" + model.states().get(source).name()
                                + "` has a fixed stay, so each direction needs its rate, as in `A <-> B @ forward, backward`");
            }
        }
        int tally = end++;
        if (stepping == Stepping.CURVE) {
            Group group = group(node);
            stays.add(new Stay(node, transition, tally, -1, group, group.values.size()));
            Expr inflow = add(group, Role.INFLOW, inflow(source));
            Expr exposure = Algebra.minus(add(group, Role.HAZARD, Expr.state(tally)), Expr.state(tally));
            meanings.put(
                    node.index(),
                    hazard(source).isNumber(0) ? inflow : Algebra.times(inflow, Operator.EXP.of(exposure)));
        } else if (stepping == Stepping.EULER) {
            stays.add(new Stay(node, transition, tally, end, null, -1));
            meanings.put(
                    node.index(), Algebra.times(Expr.state(end), Algebra.minus(Expr.state(end + 1), hazard(source))));
            end += 2;
        } else {
            stays.add(new Stay(node, transition, tally, -1, null, -1));
            meanings.put(node.index(), Expr.ZERO);
        }
    }

    private Set<Integer> touching(int state) {
        return touching.getOrDefault(state, Set.of());
    }

    /** How many a transition brings into a state. Whoever ends a stay there and comes back begins a new one. */
    private static double entries(Transition transition, int state) {
        return transition.isStay()
                ? Transition.count(transition.right(), state)
                : Math.max(0, transition.change(state));
    }

    private Expr inflow(int state) {
        return Algebra.total(touching(state).stream()
                .map(model.transitions()::get)
                .map(transition -> Algebra.times(entries(transition, state), transition.rate()))
                .toList());
    }

    /** The rate for each member of all the exits from a state but its stay. */
    public Expr hazard(int state) {
        Factoring factoring = new Factoring(node -> !node.uses(Operator.STATE));
        List<Expr> exits = new ArrayList<>();
        for (int j : touching(state)) {
            Transition exit = model.transitions().get(j);
            if (!exit.isStay() && exit.change(state) < 0) {
                Factoring.Product product = factoring.product(exit.rate());
                Expr members = Expr.state(state);
                Expr each = product.cancel(state)
                        ? Factoring.expression(product)
                        : Operator.IF.of(
                                Operator.GT.of(members, Expr.ZERO), Operator.DIV.of(exit.rate(), members), Expr.ZERO);
                exits.add(Algebra.times(-exit.change(state), each));
            }
        }
        return Algebra.total(exits);
    }

    /** What a {@code LAG} or a {@code STAY} is in terms of slots. It has still to be lowered. */
    Expr meaning(Expr node) {
        return Objects.requireNonNull(meanings.get(node.index()));
    }

    /** The slope of a stay's tally under a deterministic method. It has still to be lowered. */
    Expr tallySlope(Stay stay) {
        return stepping == Stepping.CURVE ? hazard(stay.source()) : inflow(stay.source());
    }

    /** Under a stochastic method, makes the transitions count the entries to each stay. */
    void countEntries(List<List<Transition.Term>> jumps) {
        for (Stay stay : stepping == Stepping.STOCHASTIC ? stays : List.<Stay>of()) {
            for (int j : touching(stay.source())) {
                Transition transition = model.transitions().get(j);
                if (!transition.isStay() && entries(transition, stay.source()) > 0) {
                    jumps.get(j).add(new Transition.Term(stay.tally, entries(transition, stay.source())));
                }
            }
        }
    }
}
