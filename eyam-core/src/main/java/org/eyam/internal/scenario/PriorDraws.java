package org.eyam.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.DistributionCall;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.text.Spelling;

/** Parameters drawn from their priors within their ranges, or evenly from a range that has no prior. */
public record PriorDraws(List<String> names) implements ParameterDraws {
    private static final int MOST_TRIES = 100_000;

    /** Of every parameter that has a prior or a finite range, unless it has been set or fixes the model's shape. */
    public static PriorDraws of(Scenario scenario, Set<String> structural) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < scenario.parameters().length; i++) {
            Parameter parameter = scenario.model().parameters().get(i);
            DistributionCall prior = parameter.prior();
            Range range = parameter.range();
            boolean finite = range != null
                    && Double.isFinite(range.to().evaluate(scenario.parameters())
                            - range.from().evaluate(scenario.parameters()));
            if ((prior != null || finite) && !scenario.isSet(i) && !structural.contains(parameter.name())) {
                if (prior != null && prior.family().isDensityOnly()) {
                    throw new InputException(
                            parameter.place(),
                            "--draws prior cannot draw `" + parameter.name()
                                    + "` from a `logdensity`; use a named distribution, or hold it with --set");
                }
                names.add(parameter.name());
            }
        }
        if (names.isEmpty()) {
            throw new InputException(
                    "--draws prior has nothing to draw; give a parameter a prior or a range, as in `param k = 1 in 0.5 .. 2`");
        }
        return new PriorDraws(List.copyOf(names));
    }

    @Override
    public String describe() {
        return "Each run draws " + Spelling.list(names)
                + " from the priors, or evenly from the ranges. --set holds a parameter at one value.";
    }

    @Override
    public LongFunction<Scenario> of(Scenario scenario, long seed) {
        List<Parameter> all = scenario.model().parameters();
        // The names are in the order of the parameters.
        Set<String> wanted = Set.copyOf(names);
        int[] indices = IntStream.range(0, all.size())
                .filter(i -> wanted.contains(all.get(i).name()))
                .toArray();
        BitSet drawn = new BitSet();
        Arrays.stream(indices).forEach(drawn::set);
        int[] order = order(scenario, drawn);
        RandomStream random = new RandomStream();
        return run -> {
            random.seed(RandomStream.derive(seed, -2), run);
            double[] values = scenario.parameters().clone();
            for (int i : order) {
                values[i] = drawn.get(i)
                        ? draw(all.get(i), scenario.parameters()[i] > 0, values, random)
                        : scenario.isSet(i) ? values[i] : all.get(i).value().evaluate(values);
            }
            return scenario.with(
                    names, Arrays.stream(indices).mapToDouble(i -> values[i]).toArray());
        };
    }

    /** Each parameter after those that its prior, its range or its definition reads. */
    private static int[] order(Scenario scenario, BitSet drawn) {
        List<Parameter> all = scenario.model().parameters();
        List<int[]> needs = IntStream.range(0, all.size())
                .mapToObj(i -> Expr.nodes(
                                drawn.get(i)
                                        ? arguments(all.get(i))
                                        : scenario.isSet(i)
                                                ? List.of()
                                                : List.of(all.get(i).value()))
                        .stream()
                        .filter(node -> node.op() == Operator.PARAM)
                        .mapToInt(Expr::index)
                        .toArray())
                .toList();
        BitSet placed = new BitSet();
        int[] order = new int[all.size()];
        for (int count = 0; count < order.length; ) {
            int before = count;
            for (int i = placed.nextClearBit(0); i < order.length; i = placed.nextClearBit(i + 1)) {
                if (Arrays.stream(needs.get(i)).allMatch(placed::get)) {
                    placed.set(i);
                    order[count++] = i;
                }
            }
            if (count == before) {
                Parameter stuck = all.get(placed.nextClearBit(0));
                throw new InputException(
                        stuck.place(),
                        "`" + stuck.name()
                                + "` cannot be drawn, since priors or ranges depend on each other in a circle; let one of them be fixed numbers");
            }
        }
        return order;
    }

    private static List<Expr> arguments(Parameter parameter) {
        DistributionCall prior = parameter.prior();
        Range range = parameter.range();
        List<Expr> read = new ArrayList<>(prior == null ? List.of() : prior.args());
        read.addAll(range == null ? List.of() : List.of(range.from(), range.to()));
        return read;
    }

    /** As in a fit, a positive value without a range stays positive, unless its prior has ends of its own. */
    private static double draw(Parameter parameter, boolean positive, double[] values, RandomStream random) {
        DistributionCall prior = parameter.prior();
        Range range = parameter.range();
        double lower = range != null
                ? range.from().evaluate(values)
                : positive && prior != null && prior.ends() == null ? 0 : Double.NEGATIVE_INFINITY;
        double upper = range != null ? range.to().evaluate(values) : Double.POSITIVE_INFINITY;
        double[] arguments = prior == null ? new double[0] : prior.values(values);
        String fault = prior == null ? null : prior.family().fault(arguments, 0);
        for (int tries = 0; tries < MOST_TRIES && fault == null; tries++) {
            double value = prior == null
                    ? lower + (upper - lower) * random.uniform()
                    : prior.family().draw(random, arguments, 0);
            if (value >= lower && value <= upper) {
                return value;
            }
        }
        throw new InputException(
                parameter.place(),
                fault != null
                        ? "in one draw the prior of `" + parameter.name() + "` has " + fault
                                + "; give the parameters that it reads ranges"
                        : "hardly any of the prior of `" + parameter.name()
                                + "` lies within its range; widen one of them");
    }
}
