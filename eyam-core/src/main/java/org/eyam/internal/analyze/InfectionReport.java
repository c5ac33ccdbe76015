package org.eyam.internal.analyze;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.field.Relaxation;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.analyze.reproduction.DiseaseFreeStates.Point;
import org.eyam.internal.analyze.reproduction.Infection;
import org.eyam.internal.analyze.reproduction.Outbreak;
import org.eyam.internal.analyze.reproduction.PeriodicReproduction;
import org.eyam.internal.analyze.reproduction.ReproductionNumbers;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The part of a report that is about a model's infection. For one thread. */
public final class InfectionReport {
    private static final int MOST_DESCRIBED = 6;

    final Infection infection;
    private final VectorField field;
    private final Scenario scenario;
    private final @Nullable ReproductionNumbers numbers;

    /** The populations, and then the species that are made of several. */
    private final List<BitSet> groups;

    /** One for each group, once the epidemic has been followed to an end. */
    private List<Outbreak> outbreaks = List.of();

    private InfectionReport(VectorField field, Infection infection) {
        this.field = field;
        this.infection = infection;
        scenario = field.scenario();
        numbers = infection.infected().cardinality() > ReproductionNumbers.MOST_INFECTED
                ? null
                : new ReproductionNumbers(infection);
        groups = Stream.concat(infection.populations().all().stream(), infection.populations().species().stream())
                .distinct()
                .toList();
    }

    /**
     * @param given the infected states, or none if they are to be found
     * @return null if the model has no infection, or has a lag
     */
    public static @Nullable InfectionReport of(VectorField field, BitSet given) {
        Infection infection = field.hasLag() ? null : Infection.of(field, given, new BitSet());
        return infection == null ? null : new InfectionReport(field, infection);
    }

    /** The disease-free steady state of the whole model, counters included, from a start with everyone susceptible. */
    double @Nullable [] diseaseFree() {
        if (numbers == null) {
            return null;
        }
        double[] start = numbers.allSusceptible(scenario);
        double[] steadyState = Relaxation.steadyState(field, start, infection.infected());
        return steadyState == null ? start : steadyState;
    }

    /**
     * Adds the values and the note {@code Infection}.
     *
     * @param forcing which has been checked; null to take the rates at the start
     */
    public void addTo(ReportBuilder report, @Nullable Forcing forcing) {
        report.value("infected", String.join(", ", field.names(infection.infected())));
        if (numbers == null) {
            report.warning("R0, the peak and the final size are left out: the limit is "
                    + Numbers.count(ReproductionNumbers.MOST_INFECTED) + " infected states");
            return;
        }
        StringJoiner note = new StringJoiner("\n");
        note.add("Taken as infected: " + list(infection.infected()) + " (--infected overrules this).");
        BitSet responses = infection.responses();
        if (!responses.isEmpty()) {
            note.add("Not taken as infected, since they infect nobody: " + list(responses) + ".");
        }
        if (!reservoirs().isEmpty()) {
            note.add("Taken as an environmental reservoir, which holds pathogen and not cases: " + list(reservoirs())
                    + ".");
        }
        if (forcing == null || !isForced()) {
            addNumbers(numbers, report, note);
        } else {
            addPeriodicNumbers(numbers, forcing, report, note);
        }
        addOutbreak(numbers, report, note);
        report.note("Infection", note.toString());
    }

    private BitSet reservoirs() {
        return StateSets.minus(infection.infected(), infection.hosts());
    }

    private void addNumbers(ReproductionNumbers numbers, ReportBuilder report, StringJoiner note) {
        Point basic = numbers.basicState(scenario);
        Point controlled = numbers.controlledState(scenario);
        double r0 = numbers.at(basic.state(), scenario);
        boolean alike = controlled != null && isAlike(basic.state(), controlled.state());
        Double control = controlled == null ? null : alike ? r0 : numbers.at(controlled.state(), scenario);
        double atStart = numbers.at(scenario.starts(), scenario);
        report.value("r0", r0)
                .value("r_control", control)
                .value("r_start", atStart)
                .value("vaccination_threshold", Math.max(0, 1 - 1 / r0));
        note.add("The basic reproduction number R0 is at "
                + (isAlike(basic.state(), numbers.allSusceptible(scenario))
                        ? "a start with everyone susceptible"
                        : "the disease-free equilibrium")
                + ": " + describe(basic.state()) + ".");
        if (controlled == null) {
            note.add("Without infection the model reaches no steady state, so it has no control reproduction number"
                    + " `r_control`.");
        } else if (!alike) {
            note.add("The control reproduction number `r_control` is at the disease-free state that the model reaches"
                    + (controlled.steady() ? "" : ", scaled to the start's size since births and deaths do not balance")
                    + ": " + describe(controlled.state()) + ".");
        }
        if (isForced()) {
            report.warning("R0 uses the rates as they are at the start; time-varying rates and events"
                    + " affect only the peak and the final size. If they repeat, as with the seasons, give their period"
                    + " with --forcing to get the threshold of the periodic system");
        }
        warn(r0, atStart, report);
    }

    private boolean isForced() {
        return !field.isAutonomous(infection.relevant())
                || !field.model().events().isEmpty();
    }

    private void addPeriodicNumbers(
            ReproductionNumbers numbers, Forcing forcing, ReportBuilder report, StringJoiner note) {
        PeriodicReproduction.require(field);
        ReproductionNumbers.Periodic periodic = numbers.periodic(scenario, forcing);
        report.value("r0", periodic.r0())
                .value("r_control", periodic.control())
                .value("r_start", numbers.at(scenario.starts(), scenario))
                .value("vaccination_threshold", Math.max(0, 1 - 1 / periodic.r0()));
        note.add("The basic reproduction number R0 is the threshold of the system that repeats every "
                + Numbers.brief(forcing.period()) + ", "
                + (periodic.repeats()
                        ? "along its disease-free state."
                        : "with everyone susceptible and the populations held at their starting sizes."));
        if (periodic.control() == null) {
            note.add("Without infection the model reaches no state that repeats, so it has no control reproduction"
                    + " number `r_control`.");
        }
        if (!field.model().events().stream().allMatch(PeriodicReproduction::isScheduled)) {
            report.warning("R0 leaves out the events whose conditions read the state");
        }
        warn(periodic.r0(), Double.NaN, report);
    }

    private boolean isAlike(double[] a, double[] b) {
        return infection.relevant().stream().allMatch(i -> Math.abs(a[i] - b[i]) <= 1e-9 * Math.abs(a[i]));
    }

    private void warn(double r0, double atStart, ReportBuilder report) {
        double[] drift = field.at(StateSets.zeroed(field.typical(), infection.infected()));
        if (infection.infected().stream().anyMatch(i -> drift[i] > 0)) {
            report.warning(
                    "infections also come from outside, so there is no disease-free equilibrium; R0 leaves them out");
        }
        if (r0 < 1 - 1e-9 && atStart > 1 + 1e-9) {
            report.warning("`r0` is " + Numbers.brief(r0) + " but `r_start` is " + Numbers.brief(atStart)
                    + ", so the infection can spread at first: the start is far from the disease-free state at which"
                    + " `r0` is taken");
        }
        if (r0 == Double.POSITIVE_INFINITY && !reservoirs().isEmpty()) {
            report.warning("R0 is infinite; check whether " + list(reservoirs())
                    + " can persist without new cases, as a reservoir does if its growth is at least its decay");
        }
    }

    private void addOutbreak(ReproductionNumbers numbers, ReportBuilder report, StringJoiner note) {
        List<BitSet> species = infection.populations().species();
        try {
            outbreaks = Outbreak.of(field, infection, numbers, groups);
            if (outbreaks.isEmpty()) {
                note.add("The infection persists or comes back, so it has no one peak and no final size.");
            } else if (species.size() == 1) {
                note.add("The peak is the highest prevalence of " + cases(species.get(0))
                        + ". The final size counts new infections until the epidemic is over.");
            } else {
                note.add(
                        "Hosts and vectors are not added up: the table `populations` has the peak and final size of each.");
                species.stream()
                        .filter(one -> !infection.populations().all().contains(one))
                        .forEach(one -> note.add(describe(one)));
            }
        } catch (ComputationException | InputException endless) {
            note.add(
                    "The equations could not be followed to an end of the epidemic, so it has no peak and no final size here.");
        }
        Outbreak whole = species.size() == 1 ? outbreak(species.get(0)) : null;
        report.value("peak", whole == null ? null : whole.peak())
                .value("peak_time", whole == null ? null : whole.peakTime())
                .value("final_size", whole == null ? null : whole.finalSize());
    }

    private @Nullable Outbreak outbreak(BitSet group) {
        return outbreaks.isEmpty() ? null : outbreaks.get(groups.indexOf(group));
    }

    /** The table {@code populations}, after {@link #addTo}. */
    public Table populations() {
        return table("populations", "population", infection.populations().all(), new EquationPrinter(field)::sum);
    }

    /** The same for each species, with its strata together, under the names of its infected states. */
    public Table species() {
        return table(
                "species",
                "infected",
                infection.populations().species(),
                group -> String.join(", ", field.names(StateSets.both(group, infection.hosts()))));
    }

    private Table table(String name, String heading, List<BitSet> shown, Function<BitSet, String> label) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (BitSet group : shown) {
            Outbreak its = outbreak(group);
            rows.add(
                    its == null
                            ? ReportTables.row(label.apply(group), Double.NaN, Double.NaN, Double.NaN)
                            : ReportTables.row(label.apply(group), its.peak(), its.peakTime(), its.finalSize()));
        }
        return ReportTables.of(name, List.of(heading, "peak", "peak_time", "final_size"), rows);
    }

    private String list(BitSet states) {
        return Spelling.list(field.names(states));
    }

    private String cases(BitSet group) {
        BitSet hosts = StateSets.both(group, infection.hosts());
        return list(hosts) + (field.names(hosts).size() > 1 ? " together" : "");
    }

    private String describe(BitSet species) {
        Outbreak its = outbreaks.get(groups.indexOf(species));
        return "The peak of " + cases(species) + " is " + Numbers.brief(its.peak()) + " at time "
                + Numbers.brief(its.peakTime()) + ", and the final size " + Numbers.brief(its.finalSize()) + ".";
    }

    private String describe(double[] state) {
        BitSet shown = infection.populations().all().stream().reduce(infection.relevant(), StateSets::union);
        List<String> sizes = field.model().populations().stream()
                .filter(one -> VectorField.size(one, state) != 0 && shown.get(one.first()))
                .limit(MOST_DESCRIBED + 1)
                .map(one -> one.name() + " = " + Numbers.brief(VectorField.size(one, state)))
                .toList();
        if (sizes.size() > MOST_DESCRIBED) {
            return String.join(", ", sizes.subList(0, MOST_DESCRIBED)) + " and so on";
        }
        return sizes.isEmpty() ? "every state 0" : String.join(", ", sizes);
    }
}
