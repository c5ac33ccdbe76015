package org.eyam.cli.common;

import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.internal.option.OptionDescription;
import org.eyam.report.Progress;

/** The options that say how a model is run: the method and its settings, the output times, the seed and the threads. */
public final class MethodOptions {
    private static final int MOST_THREADS = 1024;

    private final Option method;
    private final Option dt;
    private final Option runs;
    private final Option firstRun;
    private final TimeOptions time;
    private final Option rtol;
    private final Option atol;
    private final Option maxEvents;
    private final Option infected;
    private final Option seed;
    private final Option threads;

    /** @param own those of its options to which the command gives a help or a default of its own */
    public MethodOptions(Command command, OptionDescription... own) {
        OwnMeanings meanings = new OwnMeanings(command, own);
        method = meanings.option(Options.METHOD);
        dt = meanings.option(Options.DT);
        runs = meanings.option(Options.RUNS);
        firstRun = meanings.option(Options.FIRST_RUN.withHelp(
                "The number of the first run, so that a job can go on from an earlier one's runs with the same seed."));
        time = new TimeOptions(command, own);
        rtol = meanings.option(Options.RTOL);
        atol = meanings.option(Options.ATOL);
        maxEvents = meanings.option(Options.MAX_EVENTS);
        infected = meanings.option(Options.INFECTED.withHelp("The infected states, for r0 and rt."));
        seed = meanings.option(Options.SEED);
        threads = meanings.option(Options.THREADS);
    }

    public Simulation simulation(Model model, Progress progress) {
        time.check();
        Simulation job = Simulation.of(model).progress(progress);
        job = threads.given() ? job.threads((int) threads.whole(1, MOST_THREADS)) : job;
        job = method.given() ? job.method(Method.named(method.text())) : job;
        job = dt.given() ? job.dt(dt.positive()) : job;
        job = runs.given() ? job.runs(runs.count()) : job;
        job = firstRun.given() ? job.firstRun(firstRun.count()) : job;
        job = time.until.isDate()
                ? job.until(time.until.date())
                : time.until.given() ? job.until(time.until.number()) : job;
        job = time.every.given() ? job.every(time.every.positive()) : job;
        job = time.times.isDate()
                ? job.dates(time.times.dates())
                : time.times.given() ? job.times(time.times.numbers()) : job;
        job = rtol.given() ? job.rtol(rtol.positive()) : job;
        job = atol.given() ? job.atol(atol.positive()) : job;
        job = maxEvents.given() ? job.maxEvents(maxEvents.count()) : job;
        job = infected.given() ? job.infected(infected.list().toArray(new String[0])) : job;
        return seed.given() ? job.seed(seed.whole(Long.MIN_VALUE, Long.MAX_VALUE)) : job;
    }
}
