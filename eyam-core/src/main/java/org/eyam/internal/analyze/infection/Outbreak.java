package org.eyam.internal.analyze.infection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.eyam.internal.analyze.field.Field;
import org.eyam.internal.analyze.field.Motion;
import org.eyam.internal.model.Algebra;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.eyam.internal.simulate.Run;
import org.jspecify.annotations.Nullable;

/**
 * The course of an epidemic that ends, followed to its end whatever the model's span of time.
 *
 * @param peak the most that are infected at once
 * @param finalSize the new infections, without those at the start
 */
public record Outbreak(double peak, double peakTime, double finalSize) {
    private static final int DOUBLINGS = 60;

    /** It is over when the infected are this share of their greatest number, and falling. */
    private static final double OVER = 1e-11;

    /**
     * @return null if the infection persists or comes back
     * @throws ComputationException if the equations cannot be followed
     * @throws InputException if that takes too many steps
     */
    public static @Nullable Outbreak of(Threshold threshold) {
        Infection infection = threshold.infection;
        Field field = infection.field;
        BitSet hosts = infection.hosts();
        List<Expr> incidence = new ArrayList<>();
        for (Transition flow : field.flows()) {
            // By its ends alone, since an event may yet switch on a flow that is idle at the start.
            boolean fromCases =
                    flow.changes().stream().anyMatch(change -> change.count() < 0 && hosts.get(change.state()));
            double gain = Route.amount(flow, hosts);
            if (gain > 0 && !fromCases) {
                incidence.add(Algebra.times(gain, flow.rate()));
            }
        }
        Expr cases = Expr.sum(hosts.stream().mapToObj(Expr::state).toList());
        Motion motion = Motion.ofModel(
                field,
                List.of(Algebra.total(incidence)),
                List.of(
                        new Measure("peak", Measure.Kind.MAX, cases),
                        new Measure("peak_time", Measure.Kind.TIME_OF_MAX, cases),
                        new Measure("final_size", Measure.Kind.FINAL, Expr.state(field.size()))));
        double end = end(threshold, motion);
        if (Double.isNaN(end)) {
            return null;
        }
        double[] measures = new double[3];
        motion.start(end).finish(measures);
        return new Outbreak(measures[0], measures[1], measures[2]);
    }

    /** A time by which it is over, or NaN. */
    private static double end(Threshold threshold, Motion motion) {
        Field field = threshold.infection.field;
        BitSet infected = threshold.infection.infected();
        Scenario scenario = field.scenario();
        boolean steady = field.isAutonomous() && field.model().events().isEmpty();
        double earliest = steady ? scenario.startTime() : lastPlanned(scenario);
        double span = field.quickest(scenario.starts());
        Run run = motion.start(scenario.startTime() + Math.scalb(span, DOUBLINGS));
        double before = infected.stream().mapToDouble(i -> scenario.starts()[i]).sum();
        double greatest = before;
        int calm = 0;
        for (int k = 0; k < DOUBLINGS && calm < 3; k++, span *= 2) {
            double time = scenario.startTime() + span;
            double[] state = Arrays.copyOf(run.advance(time), field.size());
            double now = infected.stream().mapToDouble(i -> Math.abs(state[i])).sum();
            greatest = Math.max(greatest, now);
            if (run.stopped()) {
                return time;
            }
            if (time >= earliest && now <= OVER * greatest) {
                return greatest > 0 && threshold.returns(state) ? Double.NaN : time;
            }
            calm = time >= earliest && Math.abs(now - before) < 1e-8 * now ? calm + 1 : 0;
            before = now;
        }
        return Double.NaN;
    }

    /** The end of the model's span, or its last event at a set time if that is later. */
    private static double lastPlanned(Scenario scenario) {
        return DoubleStream.concat(
                        DoubleStream.of(scenario.startTime(), scenario.endTime()),
                        scenario.model().events().stream()
                                .filter(event -> event.kind() == Event.Kind.AT)
                                .mapToDouble(event -> event.trigger().evaluate(scenario.parameters())))
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
    }
}
