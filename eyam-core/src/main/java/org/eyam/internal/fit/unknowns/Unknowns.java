package org.eyam.internal.fit.unknowns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.fit.likelihood.FitProblem;
import org.eyam.internal.fit.optimise.Bounds;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The parameters and starting sizes that are estimated, and the scaled numbers that stand for them. Immutable. */
public final class Unknowns {
    /** Without a range, other starts lie within a factor of 10. */
    private static final double REACH = 2.3;

    private static final int MOST_LISTED = 20;

    public final List<String> names;
    public final List<ParameterTransform> transforms = new ArrayList<>();
    public final Bounds bounds;

    /** Where starts are spread. */
    public final Bounds startRegion;

    public final double[] start;
    public final List<String> warnings = new ArrayList<>();

    /** Which unknowns change a count of individuals, so that the objective changes by steps; and which must be whole. */
    public final boolean[] stepped;

    public final boolean[] whole;
    /** Which have no lower bound but the rule that a positive value stays positive. */
    private final BitSet keptPositive = new BitSet();

    private final Scenario base;
    private final double firstTime;

    /** By unknown, its ranges that have an end which moves with the unknowns. */
    private final List<List<Range>> moving = new ArrayList<>();

    public Unknowns(FitProblem problem, Scenario base, List<String> names) {
        this.names = names;
        this.base = base;
        firstTime = problem.observations().times()[0];
        int size = names.size();
        stepped = new boolean[size];
        whole = new boolean[size];
        start = new double[size];
        bounds = new Bounds(new double[size], new double[size]);
        startRegion = new Bounds(new double[size], new double[size]);
        double[] nudged = new double[size];
        for (int i = 0; i < size; i++) {
            nudged[i] = base.value(names.get(i)) * 1.4142 + 0.0173 * (i + 1);
        }
        Scenario other = base.with(names, nudged);
        for (int i = 0; i < size; i++) {
            Parameter parameter = parameter(i);
            if (parameter != null && Prior.isCount(parameter)) {
                stepped[i] = true;
                whole[i] = true;
            } else if (problem.plan().counts()) {
                findSteps(i, problem.plan().dynamics());
            }
            ParameterTransform scale = transform(i, other);
            transforms.add(scale);
            bounds.lower()[i] = scale.least();
            bounds.upper()[i] = scale.most();
            startRegion.lower()[i] = scale.isBounded(-1) ? scale.least() : bounds.clamp(i, start[i] - REACH);
            startRegion.upper()[i] = scale.isBounded(1) ? scale.most() : bounds.clamp(i, start[i] + REACH);
        }
    }

    private Unknowns(Unknowns searched) {
        names = searched.names;
        base = searched.base;
        firstTime = searched.firstTime;
        stepped = searched.stepped;
        whole = searched.whole;
        moving.addAll(searched.moving);
        keptPositive.or(searched.keptPositive);
        searched.transforms.forEach(scale -> transforms.add(scale.forGradients()));
        bounds = new Bounds(
                transforms.stream().mapToDouble(ParameterTransform::least).toArray(),
                transforms.stream().mapToDouble(ParameterTransform::most).toArray());
        startRegion = bounds;
        start = from(searched, searched.start);
    }

    /** The same unknowns, on the scales on which a gradient sampler moves. */
    public Unknowns forGradients() {
        return new Unknowns(this);
    }

    /** A point of the same unknowns on other scales, put on these. */
    public double[] from(Unknowns other, double[] z) {
        double[] own = new double[z.length];
        Arrays.setAll(
                own,
                i -> transforms.get(i) == other.transforms.get(i)
                        ? z[i]
                        : transforms.get(i).scaled(other.natural(i, z[i])));
        return own;
    }

    /** Turns derivatives by the unknowns' values into those by a point's numbers, and says whether all are finite. */
    public boolean toPointSlopes(double[] z, double[] slopes) {
        double sum = 0;
        for (int i = 0; i < z.length; i++) {
            slopes[i] *= whole[i] ? 0 : transforms.get(i).jacobian(z[i]);
            sum += slopes[i];
        }
        return Double.isFinite(sum);
    }

    /** The declaration of an unknown, or null for a starting size. */
    public @Nullable Parameter parameter(int i) {
        for (Parameter parameter : base.model().parameters()) {
            if (parameter.name().equals(names.get(i))) {
                return parameter;
            }
        }
        return null;
    }

    private void findSteps(int i, Dynamics dynamics) {
        String name = names.get(i);
        double value = base.value(name);
        for (double trial : new double[] {value * 1.2345 + 1e-7, value * 0.4321, value * 3.21 + 0.777}) {
            double[] starts = base.with(name, trial).starts();
            double[] next = base.with(name, Math.rint(value) + 1).starts();
            for (int k = 0; k < starts.length; k++) {
                State state = base.model().states().get(k);
                boolean drawn =
                        state.start().isRandom() && !base.with(name, value).isStartSet(k);
                if (dynamics.isCounted(k) && !drawn && starts[k] != base.starts()[k]) {
                    stepped[i] = true;
                    whole[i] |= !WholeCounts.isCount(Math.abs(starts[k]));
                    if (whole[i] && !(value == Math.rint(value) && WholeCounts.isCount(Math.abs(next[k])))) {
                        throw new InputException(
                                state.place(),
                                "`" + name + "` sets the start of `" + state.name() + "`, which this method needs"
                                        + " whole at every value that is tried; put round(...) around it");
                    }
                }
            }
        }
    }

    private ParameterTransform transform(int i, Scenario other) {
        Parameter parameter = parameter(i);
        double value = base.value(names.get(i));
        double lower = Double.NEGATIVE_INFINITY;
        double upper = Double.POSITIVE_INFINITY;
        moving.add(new ArrayList<>());
        for (Range range : parameter == null ? List.<Range>of() : Prior.ranges(parameter)) {
            double from = range.from().evaluate(base.parameters());
            double to = range.to().evaluate(base.parameters());
            boolean fromHolds = from == range.from().evaluate(other.parameters());
            boolean toHolds = to == range.to().evaluate(other.parameters());
            lower = fromHolds ? Math.max(lower, from) : lower;
            upper = toHolds ? Math.min(upper, to) : upper;
            if (!(fromHolds && toHolds)) {
                moving.get(i).add(range);
            }
        }
        boolean positive = lower < 0 && parameter != null && Prior.isPositive(parameter)
                || lower == Double.NEGATIVE_INFINITY && value > 0 && upper > 0;
        keptPositive.set(i, positive && parameter != null && !Prior.isPositive(parameter));
        lower = positive || parameter == null && value == 0 ? 0 : lower;
        if (!(lower < upper)) {
            throw new InputException(
                    parameter == null ? null : parameter.place(),
                    "the range and the prior of `" + names.get(i) + "` leave it no values; widen one of them");
        }
        double inside = inside(value, lower, upper, positive);
        if (inside != value) {
            warnings.add("`" + names.get(i) + "` is " + Numbers.brief(value) + ", outside its range "
                    + Numbers.brief(lower) + " .. " + Numbers.brief(upper) + ", so the search starts from "
                    + Numbers.brief(inside) + "; widen the range to allow it");
        }
        // Each whole number gets an equal share of the range.
        ParameterTransform scale = whole[i]
                ? new ParameterTransform(
                        positive ? 0 : Math.ceil(lower) - 0.499, Math.floor(upper) + 0.499, inside, positive)
                : new ParameterTransform(lower, upper, inside, positive);
        start[i] = scale.scaled(inside);
        return scale;
    }

    private static double inside(double value, double lower, double upper, boolean positive) {
        if (positive && value <= 0) {
            return Math.min(1, upper / 2);
        }
        return Math.max(lower, Math.min(upper, value));
    }

    public int size() {
        return names.size();
    }

    public boolean isKeptPositive(int i) {
        return keptPositive.get(i);
    }

    /** The value that the model gives an unknown. */
    public double initialValue(int i) {
        return base.value(names.get(i));
    }

    /** Whether an estimate has run so far down that only {@link #isKeptPositive} holds it. */
    public boolean isHeldPositive(int i, double z) {
        return keptPositive.get(i) && natural(i, z) < 1e-3 * initialValue(i);
    }

    public double natural(int i, double z) {
        double x = transforms.get(i).natural(z);
        return whole[i] ? Math.rint(x) + 0.0 : x;
    }

    public double[] natural(double[] z) {
        double[] values = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            values[i] = natural(i, z[i]);
        }
        return values;
    }

    /** The model at a point of the search. An {@link InputException} says that the point is not allowed. */
    public Scenario scenario(double[] z) {
        Scenario scenario = scenarioOf(natural(z));
        for (int i = 0; i < z.length; i++) {
            for (Range range : moving.get(i)) {
                double value = scenario.value(names.get(i));
                double[] parameters = scenario.parameters();
                if (!(value >= range.from().evaluate(parameters)
                        && value <= range.to().evaluate(parameters))) {
                    throw new InputException("`" + names.get(i) + "` is outside its range; start it inside with --set");
                }
            }
        }
        if (!(scenario.startTime() <= firstTime)) {
            throw new InputException("the model starts after the data do; start it earlier with --set");
        }
        return scenario;
    }

    /** Whether a point within the {@link #bounds} may still be outside a range, whose ends move with the unknowns. */
    public boolean haveMovingRanges() {
        return moving.stream().anyMatch(ranges -> !ranges.isEmpty());
    }

    public Scenario startScenario() {
        return scenarioOf(natural(start));
    }

    public Scenario scenarioOf(double[] values) {
        return base.with(names, values);
    }

    /** Some of the names, for a message. */
    public String list(BitSet which) {
        List<String> chosen = new ArrayList<>();
        which.stream().limit(MOST_LISTED).forEach(i -> chosen.add("`" + names.get(i) + "`"));
        if (which.cardinality() > MOST_LISTED) {
            chosen.add(Numbers.count(which.cardinality() - MOST_LISTED) + " more");
        }
        String last = chosen.remove(chosen.size() - 1);
        return chosen.isEmpty() ? last : String.join(", ", chosen) + " and " + last;
    }
}
