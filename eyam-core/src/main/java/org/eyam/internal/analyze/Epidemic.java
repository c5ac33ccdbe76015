package org.eyam.internal.analyze;

import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.field.Field;
import org.eyam.internal.analyze.field.Sets;
import org.eyam.internal.analyze.infection.Infection;
import org.eyam.internal.analyze.infection.Outbreak;
import org.eyam.internal.analyze.infection.Threshold;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** The part of a report that is about a model's infection. */
public final class Epidemic {
    final Infection infection;
    private final Field field;
    private final @Nullable Threshold threshold;

    private Epidemic(Field field, Infection infection) {
        this.field = field;
        this.infection = infection;
        threshold = infection.infected().cardinality() > Threshold.MOST_INFECTED ? null : new Threshold(infection);
    }

    /**
     * @param given the infected states, or none if they are to be found
     * @return null if the model has no infection
     */
    public static @Nullable Epidemic of(Field field, BitSet given) {
        Infection infection = Infection.of(field, given);
        return infection == null ? null : new Epidemic(field, infection);
    }

    double @Nullable [] diseaseFree() {
        return threshold == null ? null : threshold.diseaseFree();
    }

    /** Adds the values and the note {@code Infection}. */
    public void addTo(ReportBuilder report) {
        report.value("infected", String.join(", ", field.names(infection.infected())));
        if (threshold == null) {
            report.warning("R0, the peak and the final size are left out: the limit is "
                    + Numbers.count(Threshold.MOST_INFECTED) + " infected states");
            return;
        }
        double r0 = threshold.r0();
        report.value("r0", r0)
                .value("r_start", threshold.atStart())
                .value("vaccination_threshold", Math.max(0, 1 - 1 / r0));
        if (!field.isAutonomous() || !field.model().events().isEmpty()) {
            report.warning("R0 is that of the rates as they are at the start; what changes with time or by events"
                    + " counts only in the peak and the final size");
        }
        if (infection.isImported()) {
            report.warning(
                    "infections also come from outside, so there is no disease-free equilibrium; R0 leaves them out");
        }
        StringJoiner note = new StringJoiner("\n");
        note.add("Taken as infected: " + Spelling.list(field.names(infection.infected()))
                + " (--infected overrules this).");
        note.add("R0 is at "
                + (threshold.isEveryoneSusceptible()
                        ? "a start with everyone susceptible"
                        : "the disease-free equilibrium")
                + ": " + describe(threshold.diseaseFree()) + ".");
        Outbreak outbreak = null;
        try {
            outbreak = Outbreak.of(threshold);
            note.add(
                    outbreak == null
                            ? "The infection persists or comes back, so it has no one peak and no final size."
                            : "The peak is of " + Spelling.list(field.names(infection.hosts()))
                                    + (field.names(infection.hosts()).size() > 1 ? " together" : "")
                                    + ". The final size counts new infections until the epidemic is over.");
        } catch (ComputationException | InputException endless) {
            note.add(
                    "The equations could not be followed to an end of the epidemic, so it has no peak and no final size here.");
        }
        report.value("peak", outbreak == null ? null : outbreak.peak())
                .value("peak_time", outbreak == null ? null : outbreak.peakTime())
                .value("final_size", outbreak == null ? null : outbreak.finalSize())
                .note("Infection", note.toString());
    }

    private String describe(double[] state) {
        List<String> sizes = field.model().populations().stream()
                .filter(one ->
                        Field.size(one, state) != 0 && Sets.read(field.drift()).get(one.first()))
                .limit(7)
                .map(one -> one.name() + " = " + Numbers.brief(Field.size(one, state)))
                .toList();
        return sizes.isEmpty()
                ? "every state 0"
                : String.join(", ", sizes.size() < 7 ? sizes : sizes.subList(0, 6))
                        + (sizes.size() < 7 ? "" : " and so on");
    }
}
