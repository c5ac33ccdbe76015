package org.eyam.internal.fit.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eyam.internal.dynamics.Reproduction;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Interactions;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Submodel;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.step.MethodDescription;
import org.jspecify.annotations.Nullable;

/**
 * A part of a stochastic model, with its data, that does not interact with the rest. The likelihood is the product of the parts',
 * and a particle filter's error on the whole would grow exponentially with their number.
 *
 * @param submodel null if it is the whole model
 * @param columns the data's that it observes, as {@code shown} has the indices of the expressions that it shows
 */
public record Stratum(FitProblem problem, @Nullable Submodel submodel, int[] columns, int[] shown) {
    public Scenario scenario(Scenario whole) {
        return submodel == null ? whole : submodel.scenario(whole);
    }

    /** The parts of a model, or the model alone if its data do not fall apart. */
    public static List<Stratum> of(FitProblem problem, Scenario scenario) {
        return of(problem, scenario, List.of(), List.of(), problem.plan());
    }

    /**
     * The same, where each part's plan also shows some expressions after its arguments, and takes some measures. One that spans
     * several parts joins them.
     *
     * @param whole the plan of the whole model that does so
     */
    public static List<Stratum> of(
            FitProblem problem, Scenario scenario, List<Expr> shown, List<Measure> measures, CompiledModel whole) {
        ObservedData observed = problem.observations().observed();
        Interactions links = new Interactions(scenario.model());
        List<List<Expr>> outputs = new ArrayList<>();
        observed.observations().forEach(one -> outputs.add(one.distribution().args()));
        shown.forEach(one -> outputs.add(List.of(one)));
        measures.forEach(one -> outputs.add(List.of(one.of())));
        int[] members = outputs.stream().mapToInt(links::link).toArray();
        int[] components = Arrays.stream(members)
                .map(member -> member < 0 ? -1 : links.component(member))
                .toArray();
        int width = observed.observations().size();
        List<Integer> parts = Arrays.stream(components, 0, width)
                .filter(c -> c >= 0)
                .distinct()
                .boxed()
                .toList();
        // Where a step has room for only one event, all the transitions compete for it.
        boolean competing = problem.settings().method().chain() == MethodDescription.MarkovChain.ONE_EVENT;
        if (parts.size() < 2 || competing || shown.contains(Reproduction.RT)) {
            return List.of(new Stratum(
                    new FitProblem(whole, problem.settings(), problem.observations()),
                    null,
                    IntStream.range(0, width).toArray(),
                    IntStream.range(0, shown.size()).toArray()));
        }
        // What has no data of its own goes with the first part.
        int[] owners = Arrays.stream(components)
                .map(c -> Math.max(0, parts.indexOf(c)))
                .toArray();
        List<Stratum> strata = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            int[] columns = owned(owners, k, 0, width);
            int[] its = owned(owners, k, width, width + shown.size());
            int[] taken = owned(owners, k, width + shown.size(), owners.length);
            Submodel part = links.part(Arrays.stream(owned(owners, k, 0, owners.length))
                    .mapToObj(i -> components[i])
                    .collect(Collectors.toSet()));
            Observations data = new Observations(
                    observed.columns(columns, part::apply),
                    problem.observations().source(),
                    problem.settings().tolerance());
            List<Expr> row = data.arguments();
            Arrays.stream(its).forEach(i -> row.add(part.apply(shown.get(i))));
            CompiledModel plan = CompiledModel.of(
                    part.scenario(scenario),
                    problem.settings().method(),
                    row,
                    Arrays.stream(taken)
                            .mapToObj(measures::get)
                            .map(one -> new Measure(one.text(), one.kind(), part.apply(one.of())))
                            .toList());
            strata.add(new Stratum(new FitProblem(plan, problem.settings(), data), part, columns, its));
        }
        return strata;
    }

    private static int[] owned(int[] owners, int owner, int from, int to) {
        return IntStream.range(from, to)
                .filter(i -> owners[i] == owner)
                .map(i -> i - from)
                .toArray();
    }
}
