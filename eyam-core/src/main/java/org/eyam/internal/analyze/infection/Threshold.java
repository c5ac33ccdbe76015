package org.eyam.internal.analyze.infection;

import java.util.Arrays;
import org.eyam.internal.analyze.field.Field;
import org.eyam.internal.analyze.field.Motion;
import org.eyam.internal.analyze.field.Newton;
import org.eyam.internal.analyze.field.Sets;

/** An infection's reproduction numbers. For one thread. */
public final class Threshold {
    /** The linear algebra is dense. */
    public static final int MOST_INFECTED = 1500;

    private static final int MOST_POLISHED = 100;

    final Infection infection;
    private final Field field;
    private final NextGeneration generations;
    private final double[] diseaseFree;
    private final boolean everyone;

    public Threshold(Infection infection) {
        this.infection = infection;
        field = infection.field;
        generations = new NextGeneration(infection);
        double[] naive = infection.allSusceptible();
        double[] rest = Motion.rest(field, naive, infection.infected());
        everyone = rest == null || Arrays.equals(rest, naive) || isDrained(naive, rest);
        diseaseFree = rest == null || everyone ? naive : polished(rest);
    }

    /** Whether a closed population has run out of susceptibles, as it does under a campaign that never stops. */
    private boolean isDrained(double[] naive, double[] rest) {
        return infection.susceptible().stream().anyMatch(i -> rest[i] < 1e-7 * naive[i])
                && infection.routes.stream()
                        .noneMatch(route -> route.sources().isEmpty()
                                && route.rate().evaluate(0, rest, new double[0])
                                        > 1e-7 * route.rate().evaluate(0, naive, new double[0]));
    }

    private double[] polished(double[] rest) {
        double[] exact = field.size() > MOST_POLISHED ? null : new Newton(field).solve(rest, false);
        return exact == null ? rest : exact;
    }

    /** The state at which R0 is taken. */
    public double[] diseaseFree() {
        return diseaseFree;
    }

    /** Whether that state is the start's population with everyone susceptible. */
    public boolean isEveryoneSusceptible() {
        return everyone;
    }

    public double r0() {
        return generations.at(diseaseFree);
    }

    /** The reproduction number among the start's susceptibles. */
    public double atStart() {
        return generations.at(field.scenario().starts());
    }

    /** Whether an infection that has all but gone from a state will linger or come back, once the susceptibles have. */
    boolean returns(double[] state) {
        if (infection.routes.stream().noneMatch(route -> route.products().intersects(infection.susceptible()))) {
            return false;
        }
        double[] later = Motion.rest(field, Sets.zeroed(state, infection.infected()), infection.infected());
        return generations.at(later == null ? diseaseFree : later) > 1 - 1e-9;
    }
}
