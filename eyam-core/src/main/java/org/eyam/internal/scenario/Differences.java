package org.eyam.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.ensemble.RunFigures;
import org.eyam.internal.model.Measure;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.summary.StreamingSummary;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Each scenario's measures less the baseline's, as the table {@code differences}, in words, and in figures. */
record Differences(List<String> scenarios, List<Measure> measures, PairedSummary summary) {
    private static final int MOST_TOLD = 20;

    void addTo(ReportBuilder report) {
        StreamingSummary[] all = summary.differences;
        if (all.length == 0) {
            return;
        }
        List<String> columns = EnsembleSummary.around(
                List.of("scenario", "measure"), EnsembleSummary.COLUMNS, List.of("se", "relative", "share_lower"));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int k = 0; k < all.length; k++) {
            rows.add(EnsembleSummary.around(
                    ReportTables.row(scenario(k), measure(k).text()),
                    EnsembleSummary.cells(EnsembleSummary.statistics(all[k])),
                    ReportTables.row(all[k].sd() / Math.sqrt((double) all[k].count()), relative(k), shareLower(k))));
            if (all[k].undefined() > 0) {
                report.warning("`" + measure(k).text() + "` has no value in some runs of `" + scenario(k)
                        + "` or of the baseline; its difference is of the other pairs");
            }
        }
        report.summaryTable(ReportTables.of("differences", columns, rows), k -> all[k]::quantile)
                .note(
                        "Differences from the baseline",
                        IntStream.range(0, Math.min(MOST_TOLD, all.length))
                                .mapToObj(this::sentence)
                                .collect(Collectors.joining("\n")));
    }

    List<Figure> figures() {
        return IntStream.range(0, Math.min(MOST_TOLD, summary.differences.length))
                .filter(k -> summary.differences[k].max() > summary.differences[k].min())
                .mapToObj(k -> RunFigures.histogram(
                        measure(k).text() + ", " + scenario(k) + " less baseline,", summary.differences[k], "runs"))
                .flatMap(List::stream)
                .map(figure -> new Figure(figure.title(), Figure.Axis.of("difference"), figure.y(), figure.layers()))
                .toList();
    }

    private String scenario(int k) {
        return scenarios.get(1 + k / measures.size());
    }

    private Measure measure(int k) {
        return measures.get(k % measures.size());
    }

    /** The mean difference, over the size of the baseline's mean. */
    private double relative(int k) {
        return summary.differences[k].mean()
                / Math.abs(summary.scenarios[0].measure(k % measures.size()).mean());
    }

    private double shareLower(int k) {
        return (double) summary.lower[k] / (double) summary.differences[k].count();
    }

    private String sentence(int k) {
        StreamingSummary difference = summary.differences[k];
        String text = measure(k).text();
        String opening = "Under `" + scenario(k) + "`, ";
        if (difference.count() == 0 || difference.min() == 0 && difference.max() == 0) {
            return opening + "`" + text + "` " + (difference.count() == 0 ? "cannot be compared." : "does not change.");
        }
        double sign = difference.mean() < 0 ? -1 : 1;
        String size = Numbers.rounded(Math.abs(difference.mean()), 4);
        boolean counted = measure(k).kind() == Measure.Kind.TOTAL;
        String way = counted ? (sign < 0 ? "fewer" : "more") : sign < 0 ? "lower" : "higher";
        String claim = counted
                ? "there are " + size + " " + way + " `"
                        + text.substring(text.indexOf('(') + 1, text.lastIndexOf(')'))
                                .strip() + "` events"
                : "`" + text + "` is " + size + " " + way;
        String share =
                Double.isFinite(relative(k)) ? " (" + Numbers.rounded(100 * Math.abs(relative(k)), 3) + "%)" : "";
        if (difference.min() == difference.max()) {
            return opening + claim + share + ".";
        }
        return opening + claim + share + " on average, with a 95% interval from "
                + Numbers.rounded(sign * difference.quantile(0.5 - sign * 0.475), 4) + " to "
                + Numbers.rounded(sign * difference.quantile(0.5 + sign * 0.475), 4) + " " + way + ". It is lower in "
                + Numbers.rounded(100 * shareLower(k), 3) + "% of the runs.";
    }
}
