package org.eyam.internal.simulate.noise;

import java.util.Arrays;
import java.util.List;
import org.eyam.error.ComputationException;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.distribution.Distribution;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.model.State;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.text.Numbers;

/** Makes some {@link CompiledDraws}, and puts each value in its slot. For one thread. */
public final class DrawSampler {
    private final CompiledDraws compiled;
    private final RunState run;
    private final Evaluator evaluator;
    private final double[] arguments;
    private final RandomStream own = new RandomStream();

    public DrawSampler(CompiledDraws compiled, RunState run) {
        this.compiled = compiled;
        this.run = run;
        evaluator = compiled.arguments.evaluator();
        arguments = new double[compiled.arguments.size()];
    }

    public void bind(double[] parameters) {
        evaluator.bind(parameters);
    }

    /** It takes one number from the stream whatever it draws, so that runs with other parameters stay in step. */
    public void draw(double time, double[] slots, RandomStream random) {
        if (compiled.isEmpty()) {
            return;
        }
        evaluator.evaluate(time, slots, arguments);
        long key = random.nextLong();
        int at = 0;
        for (CompiledDraws.Draw draw : compiled.draws) {
            Distribution family = draw.family();
            if (family.fault(arguments, at) != null) {
                mend(draw, at, time);
            }
            own.seed(key, at);
            slots[draw.slot()] = family.draw(own, arguments, at);
            at += family.arity();
        }
    }

    /** Clamps the arguments that only a solver's error has left outside their domains, and fails for any other. */
    private void mend(CompiledDraws.Draw draw, int at, double time) {
        Tolerance tolerance = run.settings.tolerance();
        double largest = Arrays.stream(run.start).map(Math::abs).max().orElse(0);
        for (int i = 0; i < draw.family().arity(); i++) {
            arguments[at + i] = draw.family()
                    .argument(i)
                    .clamped(arguments[at + i], 100 * tolerance.absolute() + 10 * tolerance.relative() * largest);
        }
        String fault = draw.family().fault(arguments, at);
        if (fault != null) {
            throw new ComputationException(
                    draw.place(),
                    "at time " + Numbers.brief(time) + " the distribution of " + draw.subject() + " has " + fault
                            + "; keep its arguments in range, as with max(0, ...)");
        }
    }

    /** Draws the starting sizes that have not been set. */
    public void drawStart(double[] slots, RandomStream random) {
        draw(run.startTime, slots, random);
        List<State> states = run.dynamics.model().states();
        for (int i = 0; i < states.size() && !compiled.isEmpty(); i++) {
            State state = states.get(i);
            int slot = run.dynamics.random.slot(state.start());
            if (slot >= 0 && run.start[slot] != 0) {
                boolean whole = run.settings.method().nature() == MethodDescription.Nature.COUNTS
                        && run.dynamics.isCounted(i)
                        && !WholeCounts.isCount(slots[slot]);
                slots[i] = whole
                        ? WholeCounts.whole(slots[slot], state.place(), "`" + state.name() + "` was drawn to start at ")
                        : slots[slot];
            }
        }
    }
}
