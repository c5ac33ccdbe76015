package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.eyam.error.InputException;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.language.parse.ModelLimits;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.model.Transition.Term;

/**
 * The linear chain trick: divides each population that has an Erlang delay into its stages, and rewrites the rest of
 * the model to suit.
 */
public final class ErlangStages implements UnaryOperator<Expr> {
    private final FlatModel unstaged;
    private final Map<Integer, TransitionExpansion.Delay> delays;
    private final List<Population> populations = new ArrayList<>();
    private final List<State> states = new ArrayList<>();
    private final List<Expr> sizes = new ArrayList<>();
    private final List<Expr> counts = new ArrayList<>();
    private final List<Transition> transitions = new ArrayList<>();
    private final Rewriter rewriter = new Rewriter(this);

    public ErlangStages(FlatModel plain, Map<Integer, TransitionExpansion.Delay> delays) {
        this.unstaged = plain;
        this.delays = delays;
    }

    /** The rule for one node: a population becomes the sum of its stages, and a count that of its parts. */
    @Override
    public Expr apply(Expr node) {
        if (node.op() == Operator.STATE) {
            return sizes.get(node.index());
        }
        return node.op() == Operator.COUNT ? counts.get(node.index()) : node;
    }

    /** An expression of the model without stages, in terms of the {@link #model} with them. */
    public Expr staged(Expr expr) {
        return rewriter.apply(expr);
    }

    public FlatModel model() {
        layOut();
        for (int i = 0; i < unstaged.transitions().size(); i++) {
            Transition transition = unstaged.transitions().get(i);
            TransitionExpansion.Delay delay = delays.get(i);
            int first = transitions.size();
            if (delay == null) {
                splitByStage(transition);
            } else {
                addProgression(transition, delay);
                first = transitions.size() - 1;
            }
            List<Expr> parts = new ArrayList<>();
            for (int part = first; part < transitions.size(); part++) {
                parts.add(Expr.count(part));
            }
            counts.add(Expr.sum(parts));
        }
        List<Event> events = new ArrayList<>();
        for (Event event : unstaged.events()) {
            events.add(event(event));
        }
        List<Observation> observations = new ArrayList<>();
        for (Observation observation : unstaged.observations()) {
            observations.add(observation.map(this::staged));
        }
        return new FlatModel(
                unstaged.parameters(),
                List.copyOf(states),
                List.copyOf(populations),
                all(unstaged.lets()),
                List.copyOf(transitions),
                List.copyOf(events),
                all(unstaged.stops()),
                unstaged.time(),
                unstaged.data(),
                List.copyOf(observations));
    }

    private List<Expr> all(List<Expr> exprs) {
        return List.copyOf(rewriter.apply(exprs));
    }

    private void layOut() {
        int[] stages = new int[unstaged.states().size()];
        Arrays.fill(stages, 1);
        int size = stages.length;
        for (Map.Entry<Integer, TransitionExpansion.Delay> delay : delays.entrySet()) {
            Transition transition = unstaged.transitions().get(delay.getKey());
            stages[transition.left().get(0).state()] = delay.getValue().stages();
            size += delay.getValue().stages() - 1;
            ModelLimits.check(size, "states or more", transition.place());
        }
        Set<String> taken = new HashSet<>();
        int first = 0;
        for (int i = 0; i < stages.length; i++) {
            populations.add(new Population(unstaged.states().get(i).name(), first, stages[i]));
            sizes.add(populations.get(i).size());
            taken.add(populations.get(i).name());
            first += stages[i];
        }
        for (Parameter parameter : unstaged.parameters()) {
            taken.add(parameter.name());
        }
        for (Expr let : unstaged.lets()) {
            taken.add(let.name());
        }
        for (int i = 0; i < stages.length; i++) {
            State state = unstaged.states().get(i);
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
        ModelLimits.check(transitions.size() + 1, "transitions or more", whole.place());
        transitions.add(
                new Transition(whole.name(), List.copyOf(left), List.copyOf(right), rate, whole.place(), whole.net()));
    }

    private void addProgression(Transition transition, TransitionExpansion.Delay delay) {
        Population from = populations.get(transition.left().get(0).state());
        Expr pace = Expr.of(Operator.DIV, Expr.number(from.stages()), staged(delay.mean()));
        int last = from.first() + from.stages() - 1;
        for (int stage = from.first(); stage <= last; stage++) {
            List<Term> right = stage == last ? inFirstStages(transition.right()) : List.of(new Term(stage + 1, 1));
            add(transition, List.of(new Term(stage, 1)), right, Expr.of(Operator.MUL, pace, Expr.state(stage)));
        }
    }

    /** One transition for each choice of stages on the left, with its share of the rate. */
    private void splitByStage(Transition transition) {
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
                Expr each = new PerCapitaRate(term.state()).of(rate);
                rate = each == null ? rate : each;
                divided.add(population);
                weights.add(weights(population, sizes.get(term.state()), each != null));
                choices *= population.stages();
            }
        }
        ModelLimits.check(transitions.size() + choices, "transitions", transition.place());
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
        Expr empty = Expr.of(Operator.EQ, size, Expr.ZERO);
        List<Expr> weights = new ArrayList<>();
        for (int stage = 0; stage < population.stages(); stage++) {
            Expr members = Expr.state(population.first() + stage);
            weights.add(
                    perMember
                            ? members
                            : Expr.of(
                                    Operator.IF,
                                    empty,
                                    stage == 0 ? Expr.ONE : Expr.ZERO,
                                    Expr.of(Operator.DIV, members, size)));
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

    /** An event of the model before its stages, as one of the model with them. */
    public Event event(Event event) {
        List<Event.Assignment> assignments = new ArrayList<>();
        for (Event.Assignment assignment : event.assignments()) {
            Expr target = assignment.target();
            Expr value = staged(assignment.value());
            if (target.op() == Operator.STATE && populations.get(target.index()).stages() > 1) {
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
                event.options().map(this::staged));
    }

    /**
     * An increase enters the first stage, and a decrease scales them all. Where the stages and the new size are whole
     * numbers, the running totals are rounded, which keeps each stage whole and their sum exact.
     */
    private static void resize(Population population, Expr size, Expr value, List<Event.Assignment> assignments) {
        List<Expr> stages = new ArrayList<>();
        List<Expr> fractions = new ArrayList<>(List.of(Expr.of(Operator.MOD, value, Expr.ONE)));
        for (int stage = 0; stage < population.stages(); stage++) {
            stages.add(Expr.state(population.first() + stage));
            fractions.add(Expr.of(Operator.MOD, stages.get(stage), Expr.ONE));
        }
        Expr whole = Expr.of(Operator.EQ, Expr.sum(fractions), Expr.ZERO);
        Expr grows = Expr.of(Operator.OR, Expr.of(Operator.GE, value, size), Expr.of(Operator.EQ, size, Expr.ZERO));
        Expr scale = Expr.of(Operator.DIV, value, size);
        Expr before = Expr.ZERO;
        for (int stage = 0; stage < stages.size(); stage++) {
            Expr members = stages.get(stage);
            Expr upTo = stage == stages.size() - 1
                    ? value
                    : Expr.of(Operator.ROUND, Expr.of(Operator.MUL, Expr.sum(stages.subList(0, stage + 1)), scale));
            Expr fewer =
                    Expr.of(Operator.IF, whole, Algebra.minus(upTo, before), Expr.of(Operator.MUL, members, scale));
            Expr more = stage == 0 ? Expr.of(Operator.ADD, members, Expr.of(Operator.SUB, value, size)) : members;
            assignments.add(new Event.Assignment(members, Expr.of(Operator.IF, grows, more, fewer)));
            before = upTo;
        }
    }
}
