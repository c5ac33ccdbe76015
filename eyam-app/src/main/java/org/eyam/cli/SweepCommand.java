package org.eyam.cli;

import java.util.Arrays;
import java.util.Map;
import org.eyam.Model;
import org.eyam.Sweep;
import org.eyam.error.InputException;
import org.eyam.report.Report;

/** {@code eyam sweep}. */
final class SweepCommand extends ReportCommand {
    private final ModelArgument argument = new ModelArgument(this);
    private final Option vary = repeatable(
            "--vary",
            "NAME=LO..HI:N",
            "N values of a parameter or starting size; add :log for equal ratios, or list them as NAME=A,B,C.");
    private final Option measure = repeatable("--measure", "M", "A measure over each run's path, such as max(I).");
    private final Option score = flag("--score", "The error against the data, as the measure rmse.");
    private final Option equilibria = flag("--equilibria", "The equilibria, as a bifurcation diagram.");
    private final MethodOptions how = new MethodOptions(this, "ode", "1000 at each point, if stochastic");
    private final ModelDataOptions data = new ModelDataOptions(this);
    private final SparkOptions spark = new SparkOptions(this);

    SweepCommand() {
        super(
                "Take measures, the error against data, or equilibria over a grid of values.",
                "eyam sweep sir --vary beta=0.1..1:46 --measure 'max(I)' --out peak.png",
                "eyam sweep flu-1978 --vary beta=0.001..0.003:50 --vary gamma=0.3..0.6:50 --score",
                "eyam sweep sis --vary beta=0.01..0.2:100 --equilibria --out branches.png",
                "eyam sweep sir --vary beta=0.1..1:1000 --method ssa --measure 'max(I)' --spark spark://head:7077");
    }

    @Override
    Report report() {
        return spark.run(this::job);
    }

    private Report job() {
        measure.excludes(score);
        measure.excludes(equilibria);
        score.excludes(equilibria);
        data.need(score);
        Model model = argument.load();
        Sweep job = Sweep.of(
                how.simulation(model, progress()).measure(measure.texts().toArray(new String[0])));
        for (Map.Entry<String, String> axis : vary.pairs()) {
            job = varied(job, axis.getKey(), axis.getValue());
        }
        if (score.given()) {
            return job.score(data.data(model));
        }
        return equilibria.given() ? job.equilibria() : job.run();
    }

    private Sweep varied(Sweep job, String name, String values) {
        int dots = values.indexOf("..");
        if (dots < 0) {
            return job.varyOver(
                    name,
                    Arrays.stream(values.split(",", -1))
                            .mapToDouble(this::number)
                            .toArray());
        }
        String[] rest = values.substring(dots + 2).split(":", -1);
        boolean logarithmic = rest.length == 3 && rest[2].strip().equals("log");
        double count = rest.length == 2 || logarithmic ? number(rest[1]) : Double.NaN;
        if (count != Math.rint(count) || values.contains("...")) {
            throw new InputException("--vary takes a range with its number of values, as in " + name + "=0.1..1:10 or "
                    + name + "=0.01..1:5:log, not `" + values + "`");
        }
        double from = number(values.substring(0, dots));
        return logarithmic
                ? job.varyLogarithmically(name, from, number(rest[0]), (int) count)
                : job.vary(name, from, number(rest[0]), (int) count);
    }

    private double number(String text) {
        return vary.number(text.strip());
    }
}
