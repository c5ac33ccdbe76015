package org.eyam.internal.simulate.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;

/** Warns where a stochastic method does not suit a model. */
public final class MethodWarnings {
    /** A translation from SBML ends a state's line with this remark, which stays when the model is saved or edited. */
    public static final String IN_MOLES = "in moles or a multiple of them";

    private static final Pattern MOLAR = Pattern.compile("(?m)^state `?(\\w+)`? = .*" + IN_MOLES + "$");

    private static final double TINY = 1e-9;

    private MethodWarnings() {}

    /** For a method that samples runs. Events of equal priority are the one other source of chance. */
    public static List<String> ofChance(FlatModel model, String method) {
        long ranked = model.events().stream()
                .filter(event -> event.options().priority() != null)
                .count();
        boolean timed = model.transitions().stream().allMatch(Transition::isStay);
        return timed && ranked < 2 && !model.isRandom()
                ? List.of(
                        "nothing in this model is random, since it has no transitions"
                                + (model.transitions().isEmpty() ? "" : " with rates") + ", so every run of `" + method
                                + "` is the same; write its changes as transitions, such as `S -> I @ RATE`, or use --method ode")
                : List.of();
    }

    /** For a deterministic method, or an analysis of the differential equations. */
    public static List<String> ofCentres(FlatModel model, String who) {
        return model.isRandom()
                ? List.of(
                        who
                                + " is deterministic, so it takes noise at its mean and each draw at its centre; for random runs use a stochastic --method")
                : List.of();
    }

    /**
     * For a method that takes each unit of a population as one individual.
     *
     * @param text the model's
     */
    public static List<String> ofUnits(Scenario scenario, String text) {
        FlatModel model = scenario.model();
        Map<String, Double> starts = new LinkedHashMap<>();
        for (Transition transition : model.transitions()) {
            for (Transition.Term change : transition.changes()) {
                starts.put(model.states().get(change.state()).name(), scenario.starts()[change.state()]);
            }
        }
        List<String> molar = !text.contains(IN_MOLES)
                ? List.of()
                : MOLAR.matcher(text)
                        .results()
                        .map(found -> found.group(1))
                        .filter(starts::containsKey)
                        .toList();
        String counted =
                ", but a stochastic method takes each unit as one individual, which sets the size of the noise; ";
        if (!molar.isEmpty()) {
            return List.of("the SBML gives " + Spelling.list(molar) + " " + IN_MOLES + counted
                    + "unless that is meant, rescale the model to molecules, or use --method ode");
        }
        // Methods that count take a start within 1e-9 of a whole number for that number, and refuse other fractions.
        double total = starts.values().stream().mapToDouble(Math::abs).sum();
        double pace = total > 0 ? 0 : pace(scenario);
        boolean fractions =
                total > 0 && total <= 1 + TINY && starts.values().stream().allMatch(start -> start < 1 - TINY);
        if (fractions || pace > 0 && pace < TINY) {
            String sign = fractions
                    ? "the populations start at " + Numbers.brief(total) + " in all"
                    : "the populations start empty and grow by " + Numbers.brief(pace) + " in a unit of time";
            return List.of(sign + ", as moles or fractions would" + counted
                    + "give the model in molecules or individuals, or use --method ode");
        }
        return List.of();
    }

    /** The total rate at the start, or NaN if time or an event may change it. */
    private static double pace(Scenario scenario) {
        Expr total = Expr.sum(
                scenario.model().transitions().stream().map(Transition::rate).toList());
        return total.uses(Operator.TIME)
                        || total.isDelayed()
                        || !scenario.model().events().isEmpty()
                ? Double.NaN
                : total.evaluate(0, scenario.starts(), scenario.parameters());
    }
}
