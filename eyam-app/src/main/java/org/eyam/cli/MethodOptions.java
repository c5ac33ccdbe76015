package org.eyam.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.report.Progress;

/** The options that say how a model is run: the method and its settings, the output times, the seed and the threads. */
final class MethodOptions {
    private final Option method;
    private final Option dt;
    private final Option runs;
    private final Option firstRun;
    private final TimeOptions time;
    private final Option rtol;
    private final Option atol;
    private final Option maxEvents;
    private final RandomOptions random;

    /** The defaults are for the help alone; the job applies them. */
    MethodOptions(Command command, String defaultMethod, String defaultRuns) {
        List<String> methods = new ArrayList<>();
        for (Method each : Method.values()) {
            methods.add(each.toString());
        }
        method = command.option(
                        "--method", "M", "One of " + String.join(", ", methods) + " (default: " + defaultMethod + ").")
                .oneOf(methods.toArray(new String[0]));
        dt = command.option("--dt", "H", "The step of a fixed-step method; for tau, sde and hybrid, the longest leap.");
        runs = command.option("--runs", "N", "How many runs (default: " + defaultRuns + ").");
        firstRun = command.option("--first-run", "K", "The number of the first run (default: 1).");
        time = new TimeOptions(command);
        rtol = command.option("--rtol", "X", "The relative tolerance of differential equations (default: 1e-8).");
        atol = command.option("--atol", "X", "Their absolute tolerance (default: 1e-8).");
        maxEvents = command.option(
                "--max-events", "N", "Stop if a run takes more events or steps than this (default: 1e8).");
        random = new RandomOptions(command);
    }

    Simulation simulation(Model model, Progress progress) {
        time.check();
        Simulation job = Simulation.of(model).progress(progress).threads(random.threads());
        job = method.given() ? job.method(Method.named(method.text())) : job;
        job = dt.given() ? job.dt(dt.positive()) : job;
        job = runs.given() ? job.runs(runs.count()) : job;
        job = firstRun.given() ? job.firstRun(firstRun.count()) : job;
        job = time.until.given() ? job.until(time.until.number()) : job;
        job = time.every.given() ? job.every(time.every.positive()) : job;
        job = time.times.given() ? job.times(time.times.numbers()) : job;
        job = rtol.given() ? job.rtol(rtol.positive()) : job;
        job = atol.given() ? job.atol(atol.positive()) : job;
        job = maxEvents.given() ? job.maxEvents(maxEvents.count()) : job;
        OptionalLong seed = random.seed();
        return seed.isPresent() ? job.seed(seed.getAsLong()) : job;
    }
}
