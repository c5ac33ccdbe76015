package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.eyam.error.InputException;
import org.eyam.internal.model.Algebra;
import org.eyam.internal.model.Distribution;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Rewriter;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.model.Transition.Term;

/** Divides each population that has an Erlang delay into its stages, and rewrites the rest of the model to suit. */
final class Stages implements UnaryOperator<Expr> {
    private final FlatModel plain;
    private final Map<Integer, Flows.Delay> delays;
    private final List<Population> populations = new ArrayList<>();
    private final List<State> states = new ArrayList<>();
    private final List<Expr> sizes = new ArrayList<>();
    private final List<Expr> counts = new ArrayList<>();
    private final List<Transition> transitions = new ArrayList<>();
    private final Rewriter rewriter = new Rewriter(this);

    Stages(FlatModel plain, Map<Integer, Flows.Delay> delays) {
        this.plain = plain;
        this.delays = delays;
    }

    /** The rule for one node: a population becomes the sum of its stages, and a count that of its parts. */
    @Override
    public Expr apply(Expr node) {
        if (node.op() == Op.STATE) {
            return sizes.get(node.index());
        }
        return node.op() == Op.COUNT ? counts.get(node.index()) : node;
    }

    /** An expression of the model without stages, in terms of the {@link #model} with them. */
    Expr staged(Expr expr) {
        return rewriter.apply(expr);
    }

    FlatModel model() {
        layOut();
        for (int i = 0; i < plain.transitions().size(); i++) {
            Transition transition = plain.transitions().get(i);
            Flows.Delay delay = delays.get(i);
            int first = transitions.size();
            if (delay == null) {
                divide(transition);
            } else {
                progress(transition, delay);
                first = transitions.size() - 1;
            }
            List<Expr> parts = new ArrayList<>();
            for (int part = first; part < transitions.size(); part++) {
                parts.add(Expr.count(part));
            }
            counts.add(Expr.sum(parts));
        }
        List<Event> events = new ArrayList<>();
        for (Event event : plain.events()) {
            events.add(event(event));
        }
        List<Observation> observations = new ArrayList<>();
        for (Observation observation : plain.observations()) {
            Distribution law = observation.distribution();
            observations.add(new Observation(
                    observation.column(), new Distribution(law.family(), all(law.args())), observation.place()));
        }
        return new FlatModel(
                plain.parameters(),
                List.copyOf(states),
                List.copyOf(populations),
                all(plain.lets()),
                List.copyOf(transitions),
                List.copyOf(events),
                all(plain.stops()),
                plain.time(),
                plain.data(),
                List.copyOf(observations));
    }

    private List<Expr> all(List<Expr> exprs) {
        return List.copyOf(rewriter.apply(exprs));
    }

    private void layOut() {
        int[] stages = new int[plain.states().size()];
        Arrays.fill(stages, 1);
        int size = stages.length;
        for (Map.Entry<Integer, Flows.Delay> delay : delays.entrySet()) {
            Transition transition = plain.transitions().get(delay.getKey());
            stages[transition.left().get(0).state()] = delay.getValue().stages();
            size += delay.getValue().stages() - 1;
            Limits.check(size, "states or more", transition.place());
        }
        Set<String> taken = new HashSet<>();
        int first = 0;
        for (int i = 0; i < stages.length; i++) {
            populations.add(new Population(plain.states().get(i).name(), first, stages[i]));
            sizes.add(populations.get(i).size());
            taken.add(populations.get(i).name());
            first += stages[i];
        }
        for (Parameter parameter : plain.parameters()) {
            taken.add(parameter.name());
        }
        for (Expr let : plain.lets()) {
            taken.add(let.name());
        }
        for (int i = 0; i < stages.length; i++) {
            State state = plain.states().get(i);
            Expr derivative = state.derivative();
            for (int stage = 1; stage <= stages[i]; stage++) {
                String name = stages[i] == 1 ? state.name() : state.name() + "_" + stage;
                while (stages[i] > 1 && !taken.add(name)) {
                    name += "_";
                }
                states.add(new State(
                        name,
                        stage == 1 ? state.start() : Expr.ZERO,
                        derivative == null ? null : staged(derivative),
                        state.place()));
            }
        }
    }

    private List<Term> inFirstStages(List<Term> terms) {
        List<Term> moved = new ArrayList<>();
        for (Term term : terms) {
            moved.add(new Term(populations.get(term.state()).first(), term.count()));
        }
        return moved;
    }

    private void add(Transition whole, List<Term> left, List<Term> right, Expr rate) {
        Limits.check(transitions.size() + 1, "transitions or more", whole.place());
        transitions.add(
                new Transition(whole.name(), List.copyOf(left), List.copyOf(right), rate, whole.place(), whole.net()));
    }

    private void progress(Transition transition, Flows.Delay delay) {
        Population from = populations.get(transition.left().get(0).state());
        Expr pace = Expr.of(Op.DIV, Expr.number(from.stages()), staged(delay.mean()));
        int last = from.first() + from.stages() - 1;
        for (int stage = from.first(); stage <= last; stage++) {
            List<Term> right = stage == last ? inFirstStages(transition.right()) : List.of(new Term(stage + 1, 1));
            add(transition, List.of(new Term(stage, 1)), right, Expr.of(Op.MUL, pace, Expr.state(stage)));
        }
    }

    /** One transition for each choice of stages on the left, with its share of the rate. */
    private void divide(Transition transition) {
        for (Term change : transition.net() ? transition.changes() : List.<Term>of()) {
            Population population = populations.get(change.state());
            if (population.stages() > 1) {
                throw new InputException(
                        transition.place(),
                        "`" + population.name()
                                + "` has stages, so each direction needs its rate, as in `A <-> B @ forward, backward`");
            }
        }
        List<Population> divided = new ArrayList<>();
        List<List<Expr>> weights = new ArrayList<>();
        Expr rate = transition.rate();
        double choices = 1;
        for (Term term : transition.left()) {
            Population population = populations.get(term.state());
            if (population.stages() > 1) {
                if (term.count() != 1) {
                    throw new InputException(
                            transition.place(),
                            "`" + population.name() + "` has stages, so a transition takes its members one at a time;"
                                    + " leave out the coefficient, or write the stages as states");
                }
                Expr each = new PerMember(term.state()).of(rate);
                rate = each == null ? rate : each;
                divided.add(population);
                weights.add(weights(population, sizes.get(term.state()), each != null));
                choices *= population.stages();
            }
        }
        Limits.check(transitions.size() + choices, "transitions", transition.place());
        for (int choice = 0; choice < choices; choice++) {
            List<Term> left = inFirstStages(transition.left());
            List<Term> right = inFirstStages(transition.right());
            Expr share = staged(rate);
            int rest = choice;
            for (int i = 0; i < divided.size(); i++) {
                Population population = divided.get(i);
                int stage = rest % population.stages();
                rest /= population.stages();
                moveOne(left, population.first(), stage);
                moveOne(right, population.first(), stage);
                share = Algebra.times(share, weights.get(i).get(stage));
            }
            add(transition, left, right, share);
        }
    }

    /** Each stage's size, for a rate per member; or else its share, which is all the first stage's if all are empty. */
    private static List<Expr> weights(Population population, Expr size, boolean perMember) {
        Expr empty = Expr.of(Op.EQ, size, Expr.ZERO);
        List<Expr> weights = new ArrayList<>();
        for (int stage = 0; stage < population.stages(); stage++) {
            Expr members = Expr.state(population.first() + stage);
            weights.add(
                    perMember
                            ? members
                            : Expr.of(Op.IF, empty, stage == 0 ? Expr.ONE : Expr.ZERO, Expr.of(Op.DIV, members, size)));
        }
        return weights;
    }

    /** The member who takes part stays in its own stage; any others on that side are arrivals. */
    private static void moveOne(List<Term> side, int first, int stage) {
        for (int i = 0; i < side.size() && stage > 0; i++) {
            Term term = side.get(i);
            if (term.state() == first) {
                side.set(i, new Term(first + stage, Math.min(1, term.count())));
                if (term.count() > 1) {
                    side.add(new Term(first, term.count() - 1));
                }
                return;
            }
        }
    }

    private Event event(Event event) {
        List<Event.Assignment> assignments = new ArrayList<>();
        for (Event.Assignment assignment : event.assignments()) {
            Expr target = assignment.target();
            Expr value = staged(assignment.value());
            if (target.op() == Op.STATE && populations.get(target.index()).stages() > 1) {
                resize(populations.get(target.index()), sizes.get(target.index()), value, assignments);
            } else {
                assignments.add(new Event.Assignment(staged(target), value));
            }
        }
        return new Event(
                event.kind(),
                staged(event.trigger()),
                event.from(),
                List.copyOf(assignments),
                event.place(),
                EventOptions.rewritten(event.options(), rewriter));
    }

    /**
     * An increase enters the first stage, and a decrease scales them all. Where the stages and the new size are whole
     * numbers, the running totals are rounded, which keeps each stage whole and their sum exact.
     */
    private static void resize(Population population, Expr size, Expr value, List<Event.Assignment> assignments) {
        List<Expr> stages = new ArrayList<>();
        List<Expr> fractions = new ArrayList<>(List.of(Expr.of(Op.MOD, value, Expr.ONE)));
        for (int stage = 0; stage < population.stages(); stage++) {
            stages.add(Expr.state(population.first() + stage));
            fractions.add(Expr.of(Op.MOD, stages.get(stage), Expr.ONE));
        }
        Expr whole = Expr.of(Op.EQ, Expr.sum(fractions), Expr.ZERO);
        Expr grows = Expr.of(Op.OR, Expr.of(Op.GE, value, size), Expr.of(Op.EQ, size, Expr.ZERO));
        Expr scale = Expr.of(Op.DIV, value, size);
        Expr before = Expr.ZERO;
        for (int stage = 0; stage < stages.size(); stage++) {
            Expr members = stages.get(stage);
            Expr upTo = stage == stages.size() - 1
                    ? value
                    : Expr.of(Op.ROUND, Expr.of(Op.MUL, Expr.sum(stages.subList(0, stage + 1)), scale));
            Expr fewer = Expr.of(Op.IF, whole, Algebra.minus(upTo, before), Expr.of(Op.MUL, members, scale));
            Expr more = stage == 0 ? Expr.of(Op.ADD, members, Expr.of(Op.SUB, value, size)) : members;
            assignments.add(new Event.Assignment(members, Expr.of(Op.IF, grows, more, fewer)));
            before = upTo;
        }
    }
}
