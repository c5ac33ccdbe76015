package example;

import java.nio.file.Path;
import org.eyam.Fit;
import org.eyam.Model;
import org.eyam.files.Reports;
import org.eyam.report.Report;
import org.eyam.report.Table;

/** Fits a recovery rate to made-up counts that halve each day, so the answer is log 2. */
public final class FitDecay {
    private FitDecay() {}

    public static void main(String[] arguments) {
        Model model = Model.load(Path.of("decay.eyam"));
        Report report = Fit.of(model).estimate("gamma").run();

        Table estimates = report.table("estimates");
        System.out.printf(
                "gamma = %.4f (95%% interval %.4f to %.4f)%n",
                estimates.numbers("estimate")[0], estimates.numbers("lower")[0], estimates.numbers("upper")[0]);
        Reports.write(report, Path.of("target", "fit.html"));
    }
}
