package org.eyam.internal.exact.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eyam.internal.exact.forward.Law;
import org.eyam.internal.exact.markov.Graph;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.kernel.Enclosure;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Times;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The chain that holds once a model's last event and break have passed, as a graph that grows breadth first from the law
 * at that time. A chain in discrete time becomes the generator (P − I)/dt.
 */
public final class Exploration {
    private static final int MOST_CHANGES = 20_000;
    private static final int MOVES_PER_STATE = 10;
    private static final double FOREVER = 1e300;

    /** A question about the long run was asked of a model that never stops changing. */
    public static final class Restless extends RuntimeException {
        Restless(String cause) {
            super(cause);
        }
    }

    private final Setup setup;
    private final Space space;
    private final Graph graph = new Graph();
    private final Law start;
    private final double elapsed;
    private final List<String> earlierWarnings;
    private final @Nullable Enclosure future;
    private final double[] state;

    /** @param allowance for the error of the law at the last change */
    public Exploration(Setup setup, Rules rules, double allowance, double mostWork) {
        this.setup = setup;
        Evolution evolution = new Evolution(setup, rules, true, mostWork);
        state = rules.blank();
        passChanges(evolution, allowance);
        elapsed = evolution.time - setup.scenario().startTime();
        earlierWarnings = List.copyOf(evolution.space.warnings());
        space = new Space(setup, rules, evolution.time);
        Law law = evolution.law;
        for (int number : law.states()) {
            space.states.number(evolution.space.states.read(number, state));
        }
        start = new Law(IntStream.range(0, law.size()).toArray(), law.mass(), law.idle(), law.error());
        List<Expr> read = new ArrayList<>(rules.rates);
        read.addAll(rules.conditions);
        for (Event event : setup.model().events()) {
            read.addAll(event.kind() == Event.Kind.WHEN ? rules.values(event) : List.of());
        }
        future = evolution.timetable.timed ? new Enclosure(Formulas.of(read)) : null;
        if (future != null) {
            future.bind(rules.parameters);
            space.watcher = met -> requireSteady(Objects.requireNonNull(future), read.size(), met);
        }
    }

    private void passChanges(Evolution evolution, double allowance) {
        if (setup.model().events().stream().anyMatch(event -> event.kind() == Event.Kind.EVERY)) {
            throw new Restless("its `every` event never ends");
        }
        Timetable timetable = evolution.timetable;
        evolution.space.states.read(evolution.law.states()[0], state);
        int changes = 0;
        for (double time = evolution.time; time < Double.POSITIVE_INFINITY; changes++) {
            if (changes > MOST_CHANGES) {
                throw new Restless("its rates or conditions go on switching with the time `t`");
            }
            time = Math.min(timetable.nextEvent(time), timetable.nextBreak(time, state));
        }
        for (int passed = 0; evolution.nextChange() < Double.POSITIVE_INFINITY; passed++) {
            if (passed > MOST_CHANGES) {
                throw new Restless("its rates or conditions go on switching with the time `t`");
            }
            double next = evolution.nextChange();
            evolution.advance(next, next, (allowance - evolution.law.error()) / Math.max(changes - passed, passed + 2));
        }
        if (setup.isDiscrete()) {
            double first = setup.scenario().startTime();
            double next =
                    Times.at(first, setup.dt(), Times.firstAfter(first, setup.dt(), Math.nextDown(evolution.time)));
            evolution.advance(next, next, (allowance - evolution.law.error()) / 2);
        }
    }

    private void requireSteady(Enclosure bounds, int count, double[] met) {
        bounds.enclose(space.time, FOREVER, met);
        int rates = space.rules.rates.size();
        for (int i = space.rules.hasEnded(met) ? rates : 0; i < count; i++) {
            if (bounds.lower(i) < bounds.upper(i)) {
                throw new Restless(
                        i < rates
                                ? "the rate of `"
                                        + setup.model().transitions().get(i).name()
                                        + "` never stops changing with the time `t`"
                                : "a condition or an event never stops depending on the time `t`");
            }
        }
    }

    /** Gives rows to the states in the order in which they were met, until so many have one or all do. */
    public void expand(int count) {
        long heap = Runtime.getRuntime().maxMemory();
        long mostMoves =
                Math.min(Math.min(1 << 30, heap / 45), MOVES_PER_STATE * Math.max(setup.maxStates(), 100_000L));
        while (graph.size() < Math.min(count, space.states.size())) {
            space.tell(graph.size(), (target, weight, transition) -> {
                if (target >= 0) {
                    graph.add(target, weight / setup.dt());
                }
            });
            graph.endRow();
            if (graph.edges() > mostMoves) {
                throw new TooLarge("it has more than " + Numbers.count(space.states.size()) + " states, with more moves"
                        + " between them than the " + Numbers.count(mostMoves) + " that --max-states and memory allow");
            }
        }
    }

    /** A state's chance of staying put for a step in discrete time. */
    public double staying(int number) {
        double[] chance = new double[1];
        space.tell(number, (target, weight, transition) -> chance[0] += target == number ? weight : 0);
        return chance[0];
    }

    /** Whether every state that can be reached has its row. */
    public boolean isComplete() {
        return graph.size() == space.states.size();
    }

    /** The rows so far, whose edges may lead to states that have none yet. */
    public Graph graph() {
        return graph;
    }

    public Space space() {
        return space;
    }

    /** The law at the last change, which is on the first states. */
    public Law start() {
        return start;
    }

    /** The time from the model's start to its last change. */
    public double elapsed() {
        return elapsed;
    }

    public List<String> warnings() {
        List<String> all = new ArrayList<>(earlierWarnings);
        all.addAll(space.warnings());
        return all;
    }

    /** Whether runs that leave one cut at a mean state, and a later cut at another, go on growing for ever. */
    public boolean driftsAway(double[] near, double[] far) {
        return new Drift(space.rules, space.time).escapes(near, far);
    }
}
