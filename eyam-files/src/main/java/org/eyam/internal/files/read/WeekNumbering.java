package org.eyam.internal.files.read;

import java.util.List;
import java.util.Objects;
import org.eyam.error.InputException;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions.Weeks;
import org.eyam.internal.files.cell.Cell;
import org.eyam.internal.files.cell.ParsedDate;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** Settles whether a file's weeks are those of ISO 8601, from Monday, or the CDC's MMWR weeks, from Sunday. */
final class WeekNumbering {
    private final TableSource source;
    private final @Nullable Weeks named;
    private @Nullable Cell onlyIso;
    private @Nullable Cell onlyMmwr;
    /** Whether the weeks are written with a letter, as in ISO's own 2020-W09. */
    private boolean lettered;

    /** The first row at which the readings drift apart by another amount than at the first row. */
    private @Nullable Cell respaced;

    private double firstLead = Double.NaN;

    WeekNumbering(TableSource source, List<String> headings) {
        this.source = source;
        String all = Headings.key(String.join("|", headings));
        // The CDC's FluView tables head their weeks YEAR and WEEK alone.
        named = all.matches(".*(mmwr|cdcweek|weightedili).*")
                ? Weeks.MMWR
                : all.matches("(.*\\|)?(kw(\\|.*)?|.*(isoweek|isoyear|woche).*)") ? Weeks.ISO : null;
    }

    void add(ParsedDate week, Cell cell, boolean kept) {
        onlyIso = onlyIso == null && Double.isNaN(week.monthFirst()) ? cell : onlyIso;
        onlyMmwr = onlyMmwr == null && Double.isNaN(week.dayFirst()) ? cell : onlyMmwr;
        lettered = lettered || cell.text().chars().anyMatch(Character::isLetter);
        if (kept) {
            double lead = week.dayFirst() - week.monthFirst();
            firstLead = Double.isNaN(firstLead) ? lead : firstLead;
            respaced = respaced == null && Math.abs(lead - firstLead) > 0 ? cell : respaced;
        }
    }

    Weeks resolve() {
        Weeks said = source.options.get(ReadingOption.WEEKS, Weeks.class).orElse(named);
        Weeks weeks = said != null ? said : onlyMmwr != null && onlyIso == null ? Weeks.MMWR : Weeks.ISO;
        Cell contrary = weeks == Weeks.ISO ? onlyMmwr : onlyIso;
        if (contrary != null) {
            throw new InputException(source.at(contrary) + " is not a week, since that year has 52 " + weeks
                    + " weeks; correct it, or give --weeks " + (weeks == Weeks.ISO ? "mmwr" : "iso"));
        }
        if (said == null && onlyIso == null && onlyMmwr == null && !lettered && respaced != null) {
            source.warn(
                    source.at(respaced) + " was read as an ISO week, which leaves a gap or closes one at New Year that"
                            + " the CDC's weeks do not; give --weeks iso or --weeks mmwr");
        }
        if (said == null && lettered && weeks == Weeks.MMWR) {
            source.warn(source.at(Objects.requireNonNull(onlyMmwr))
                    + " is no ISO week, so all were read as the CDC's; correct it, or give --weeks mmwr");
        }
        source.notes.add("Weeks are numbered as by "
                + (weeks == Weeks.ISO ? "ISO 8601, from Monday." : "the CDC (MMWR), from Sunday."));
        return weeks;
    }
}
