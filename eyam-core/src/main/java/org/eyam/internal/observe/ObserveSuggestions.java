package org.eyam.internal.observe;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.parse.Characters;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Headings;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** What to tell a user whose data the model does not observe: the lines that would, in the model's own names. */
final class ObserveSuggestions {
    private ObserveSuggestions() {}

    /** For a model with no {@code observe} line, and data that have no column named like a state. */
    static String lines(FlatModel model, DataTable data) {
        String column = data.names().stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).contains("case"))
                .findFirst()
                .orElse(data.names().isEmpty() ? "cases" : data.names().get(0));
        String observe = "observe " + spelt(column) + " ~ ";
        Transition onset = onset(model);
        boolean named = onset != null && isNamed(onset);
        String count = "count(" + (onset != null && named ? spelt(array(onset.name())) : "onset") + ")";
        String present = size(model, onset == null ? model.states().size() / 2 : arrival(onset));
        List<String> counted = model.transitions().stream()
                .filter(ObserveSuggestions::isNamed)
                .map(transition -> array(transition.name()))
                .distinct()
                .toList();
        List<String> lines = new ArrayList<>();
        lines.add("the model does not say how the data arise, and no column of " + data.source() + " ("
                + Headings.list(data.names()) + ") is named like a state. Add the line for what a column holds:");
        lines.add("    new cases:         " + observe + "poisson(" + count + ")");
        lines.add("    a running total:   the same line, with " + option("--increments", column));
        lines.add("    a present number:  " + observe + "poisson(" + present + ")");
        lines.add("  With under-reporting and overdispersion, which most counts of cases have:");
        lines.add("    param " + unused(model, "reported") + " = 0.5 in 0.01 .. 1");
        lines.add("    param " + unused(model, "size") + " = 10 in 0.1 .. 1000");
        lines.add("    " + observe + "negbin(" + unused(model, "reported") + " * " + count + ", "
                + unused(model, "size") + ")");
        if (onset == null) {
            lines.add(
                    "  `count` needs a transition, so first write the flow of new cases as one: `onset: S -> I @ ...`.");
        } else if (!named) {
            lines.add("  `count` needs a name, so first put `onset:` before the transition on line "
                    + onset.place().line() + ".");
        } else if (counted.size() > 1) {
            lines.add("  `count` takes any of " + Spelling.list(counted) + ".");
        }
        String source = model.states().get(0).place().source();
        if (source.matches("[\\w-]+") && FlatModel.class.getResource("/org/eyam/models/" + source + ".eyam") != null) {
            lines.add("  To edit a built-in model, save it first: eyam models " + source + " > my.eyam");
        }
        lines.add("  To compare a column with a state by least squares, use --column STATE=COLUMN.");
        return String.join("\n", lines);
    }

    /** What to add to the error that an observed column is not in the data; empty if no column is like it. */
    static String likeliest(Observation observation, DataTable data) {
        String wanted = observation.column().toLowerCase(Locale.ROOT);
        String like = data.names().stream()
                .filter(name ->
                        wanted.length() > 2 && name.toLowerCase(Locale.ROOT).contains(wanted))
                .findFirst()
                .orElse(Spelling.closest(wanted, data.names()));
        if (like == null) {
            return "";
        }
        return ", such as " + option("--column", observation.column() + "=" + like)
                + (observation.isCounted() ? "; for a running total, add " + option("--increments", like) : "");
    }

    private static String option(String name, String value) {
        return name + " " + (value.matches("[\\w=.-]+") ? value : "\"" + value + "\"");
    }

    private static String spelt(String name) {
        return Characters.isWord(name) ? name : "`" + name.replace("`", "``") + "`";
    }

    private static String array(String element) {
        return element.endsWith("]") && element.indexOf('[') > 0 ? element.substring(0, element.indexOf('[')) : element;
    }

    private static boolean isNamed(Transition transition) {
        return !transition.name().contains("->");
    }

    private static String unused(FlatModel model, String name) {
        boolean taken = model.parameters().stream()
                        .anyMatch(one -> array(one.name()).equals(name))
                || model.lets().stream().anyMatch(one -> array(one.name()).equals(name))
                || model.populations().stream()
                        .anyMatch(one -> array(one.name()).equals(name));
        return taken ? unused(model, name + "_") : name;
    }

    private static String size(FlatModel model, int state) {
        Population population = model.populations().stream()
                .filter(one -> state < one.first() + one.stages())
                .findFirst()
                .orElseThrow();
        String name = array(population.name());
        return name.equals(population.name()) ? spelt(name) : "sum(" + spelt(name) + ")";
    }

    /** The first state that a transition adds to, or -1. */
    private static int arrival(Transition transition) {
        return transition.changes().stream()
                .filter(change -> change.count() > 0)
                .mapToInt(Transition.Term::state)
                .findFirst()
                .orElse(-1);
    }

    /** The transition that makes members infectious, or else the first that adds to any state. */
    private static @Nullable Transition onset(FlatModel model) {
        List<Transition> gains =
                model.transitions().stream().filter(one -> arrival(one) >= 0).toList();
        for (Transition infection : gains) {
            BitSet infectious = new BitSet();
            if (infection.source() >= 0) {
                raising(infection.rate(), infectious, new HashSet<>());
                infectious.clear(infection.source());
            }
            for (int k = 0; k < gains.size() && !infectious.isEmpty(); k++) {
                Transition entry = gains.get(k);
                if (entry.source() >= 0 && !infectious.get(entry.source()) && infectious.get(arrival(entry))) {
                    return entry;
                }
            }
            if (!infectious.isEmpty()) {
                return infection;
            }
        }
        return gains.isEmpty() ? null : gains.get(0);
    }

    /** Finds the states that a rate grows with, to judge by its form: those that are not in a divisor or a condition. */
    private static void raising(Expr rate, BitSet states, Set<Expr> seen) {
        if (rate.op() == Operator.STATE) {
            states.set(rate.index());
        } else if (seen.add(rate)) {
            int end = rate.op() == Operator.DIV ? 1 : rate.args().size();
            for (int k = rate.op() == Operator.IF ? 1 : 0; k < end; k++) {
                raising(rate.arg(k), states, seen);
            }
        }
    }
}
