package org.eyam.internal.analyze.reproduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.internal.analyze.field.BoundedIntegration;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.run.Run;

/**
 * The peak prevalence and the final size of an epidemic, integrated to its end whatever the model's span of time.
 *
 * @param peak the most that are infected at once
 * @param finalSize the new infections, without those at the start
 */
public record Outbreak(double peak, double peakTime, double finalSize) {
    private static final int DOUBLINGS = 60;

    /** It is over when the infected are this share of their greatest number, and falling. */
    private static final double OVER = 1e-11;

    /**
     * Follows the epidemic once, for several groups of states.
     *
     * @param groups each a population, or several together
     * @return one for each group, or none if the infection persists or comes back
     * @throws ComputationException if the equations cannot be followed
     * @throws InputException if that takes too many steps
     */
    public static List<Outbreak> of(
            VectorField field, Infection infection, ReproductionNumbers numbers, List<BitSet> groups) {
        List<CompartmentFlow> arrivals = infection.flows.stream()
                .filter(flow -> flow.products().intersects(infection.hosts())
                        && !flow.sources().intersects(infection.hosts())
                        && (infection.isNew(flow) || !flow.drivers().intersects(infection.infected())))
                .toList();
        List<Expr> incidences = new ArrayList<>();
        List<Measure> measures = new ArrayList<>();
        for (BitSet group : groups) {
            BitSet hosts = StateSets.both(group, infection.hosts());
            Expr cases = Expr.sum(hosts.stream().mapToObj(Expr::state).toList());
            measures.add(new Measure("peak", Measure.Kind.MAX, cases));
            measures.add(new Measure("peak_time", Measure.Kind.TIME_OF_MAX, cases));
            measures.add(new Measure("final_size", Measure.Kind.FINAL, Expr.state(field.size() + incidences.size())));
            incidences.add(Algebra.total(arrivals.stream()
                    .filter(flow -> flow.products().intersects(hosts))
                    .map(flow -> Algebra.times(
                            CompartmentFlow.amount(flow.transition(), hosts),
                            flow.transition().rate()))
                    .toList()));
        }
        BitSet followed = followed(field, infection);
        double end = end(
                field,
                infection.infected(),
                numbers,
                BoundedIntegration.ofModel(field, followed, List.of(), List.of()));
        if (Double.isNaN(end)) {
            return List.of();
        }
        double[] found = new double[measures.size()];
        BoundedIntegration.ofModel(field, followed, incidences, measures)
                .start(end)
                .finish(found);
        return IntStream.range(0, groups.size())
                .mapToObj(k -> new Outbreak(found[3 * k], found[3 * k + 1], found[3 * k + 2]))
                .toList();
    }

    /** The states that affect the infection. A counter does if an event reads it. */
    private static BitSet followed(VectorField field, Infection infection) {
        List<Expr> read = new ArrayList<>(field.model().stops());
        for (Event event : field.model().events()) {
            read.add(event.trigger());
            event.assignments().forEach(assignment -> read.add(assignment.value()));
            Stream.of(event.options().delay(), event.options().priority())
                    .filter(Objects::nonNull)
                    .forEach(read::add);
        }
        return field.feedback().upstream(StateSets.union(infection.infected(), StateSets.read(read)));
    }

    /** A time by which it is over, or NaN. */
    private static double end(
            VectorField field, BitSet infected, ReproductionNumbers numbers, BoundedIntegration integration) {
        Scenario scenario = field.scenario();
        boolean steady = field.isAutonomous(field.feedback().upstream(infected))
                && field.model().events().isEmpty();
        double earliest = steady ? scenario.startTime() : lastScheduledTime(scenario);
        double span = field.shortestTimescale(scenario.starts());
        Run run = integration.start(scenario.startTime() + Math.scalb(span, DOUBLINGS));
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
                return greatest > 0 && numbers.recurs(state, scenario) ? Double.NaN : time;
            }
            calm = time >= earliest && Math.abs(now - before) < 1e-8 * now ? calm + 1 : 0;
            before = now;
        }
        return Double.NaN;
    }

    /** The end of the model's span, or its last event at a set time if that is later. */
    private static double lastScheduledTime(Scenario scenario) {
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
