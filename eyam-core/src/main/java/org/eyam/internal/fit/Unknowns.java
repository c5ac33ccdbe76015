package org.eyam.internal.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.fit.search.Box;
import org.eyam.internal.kernel.Counts;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The parameters and starting sizes that are estimated, and the scaled numbers that stand for them. Immutable. */
final class Unknowns {
    /** Without a range, other starts lie within a factor of 10. */
    private static final double REACH = 2.3;

    final List<String> names;
    final List<Scale> scales = new ArrayList<>();
    final Box box;

    /** Where starts are spread. */
    final Box region;

    final double[] start;
    final List<String> warnings = new ArrayList<>();

    /** Which move a count of individuals, so that the fit changes by steps; and which are such a count. */
    final boolean[] stepped;

    final boolean[] whole;
    private final Scenario base;
    private final double firstTime;

    /** By unknown, its ranges that have an end which moves with the unknowns. */
    private final List<List<Range>> moving = new ArrayList<>();

    Unknowns(Job job, List<String> names) {
        this.names = names;
        base = job.scenario();
        firstTime = job.evidence().times()[0];
        int size = names.size();
        stepped = new boolean[size];
        whole = new boolean[size];
        start = new double[size];
        box = new Box(new double[size], new double[size]);
        region = new Box(new double[size], new double[size]);
        double[] nudged = new double[size];
        for (int i = 0; i < size; i++) {
            nudged[i] = base.value(names.get(i)) * 1.4142 + 0.0173 * (i + 1);
        }
        Scenario other = base.with(names, nudged);
        for (int i = 0; i < size; i++) {
            if (job.subject().plan().counts()) {
                findSteps(i);
            }
            Scale scale = scale(i, other);
            scales.add(scale);
            box.lower()[i] = scale.least();
            box.upper()[i] = scale.most();
            region.lower()[i] = scale.isBounded(-1) ? scale.least() : box.clamp(i, start[i] - REACH);
            region.upper()[i] = scale.isBounded(1) ? scale.most() : box.clamp(i, start[i] + REACH);
        }
    }

    /** The declaration of an unknown, or null for a starting size. */
    @Nullable
    Parameter parameter(int i) {
        for (Parameter parameter : base.model().parameters()) {
            if (parameter.name().equals(names.get(i))) {
                return parameter;
            }
        }
        return null;
    }

    private void findSteps(int i) {
        String name = names.get(i);
        double value = base.value(name);
        for (double trial : new double[] {value * 1.2345 + 1e-7, value * 0.4321, value * 3.21 + 0.777}) {
            double[] starts = base.with(name, trial).starts();
            double[] next = base.with(name, Math.rint(value) + 1).starts();
            for (int k = 0; k < starts.length; k++) {
                State state = base.model().states().get(k);
                if (state.derivative() == null && starts[k] != base.starts()[k]) {
                    stepped[i] = true;
                    whole[i] |= !Counts.isCount(Math.abs(starts[k]));
                    if (whole[i] && !(value == Math.rint(value) && Counts.isCount(Math.abs(next[k])))) {
                        throw new InputException(
                                state.place(),
                                "`" + name + "` sets the start of `" + state.name() + "`, which this method needs"
                                        + " whole at every value that is tried; put round(...) around it");
                    }
                }
            }
        }
    }

    private Scale scale(int i, Scenario other) {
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
        Scale scale = whole[i]
                ? new Scale(positive ? 0 : Math.ceil(lower) - 0.499, Math.floor(upper) + 0.499, inside, positive)
                : new Scale(lower, upper, inside, positive);
        start[i] = scale.scaled(inside);
        return scale;
    }

    private static double inside(double value, double lower, double upper, boolean positive) {
        if (positive && value <= 0) {
            return Math.min(1, upper / 2);
        }
        return Math.max(lower, Math.min(upper, value));
    }

    int size() {
        return names.size();
    }

    double natural(int i, double z) {
        double x = scales.get(i).natural(z);
        return whole[i] ? Math.rint(x) + 0.0 : x;
    }

    double[] natural(double[] z) {
        double[] values = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            values[i] = natural(i, z[i]);
        }
        return values;
    }

    /** The model at a point of the search. An {@link InputException} says that the point is not allowed. */
    Scenario scenario(double[] z) {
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

    Scenario startScenario() {
        return scenarioOf(natural(start));
    }

    Scenario scenarioOf(double[] values) {
        return base.with(names, values);
    }

    /** Some of the names, for a message. */
    String list(BitSet which) {
        List<String> chosen = new ArrayList<>();
        for (int i = which.nextSetBit(0); i >= 0; i = which.nextSetBit(i + 1)) {
            chosen.add("`" + names.get(i) + "`");
        }
        String last = chosen.remove(chosen.size() - 1);
        return chosen.isEmpty() ? last : String.join(", ", chosen) + " and " + last;
    }
}
