package org.eyam.cli.option;

import static org.eyam.internal.option.OptionDescription.flag;
import static org.eyam.internal.option.OptionDescription.oneOf;
import static org.eyam.internal.option.OptionDescription.repeatable;
import static org.eyam.internal.option.OptionDescription.single;

import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eyam.Method;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.OptionDescription.Kind;
import org.eyam.internal.option.OptionDescription.Section;
import org.eyam.internal.option.ValueType;

/**
 * Every option of the commands, apart from those of {@link org.eyam.internal.data.ReadingOption}. A command takes an option by
 * declaring it, and may then give it its own help, default or choices. The jobs of the API apply the defaults.
 */
public final class Options {
    // The model
    public static final OptionDescription MODEL = OptionDescription.of(
            "MODEL",
            Kind.ARGUMENT,
            ValueType.MODEL,
            "MODEL",
            "A .eyam file, an SBML file or the name of a built-in model.");
    public static final OptionDescription SET = repeatable(
                    "--set", ValueType.ASSIGNMENT, "NAME=VALUE", "Set a parameter or the initial value of a state.")
            .inWorkbench("Set");
    public static final OptionDescription DATA = single("--data", ValueType.TABLE, "FILE", "The data file.")
            .withDefaultRule("the file that the model names")
            .in(Section.DATA)
            .inWorkbench("File");

    // How a model is run
    public static final OptionDescription METHOD = single("--method", ValueType.CHOICE, "M", "The simulation method.")
            .withChoices(methods(method -> true))
            .withDefault(Method.ODE.toString())
            .inWorkbench("Method");
    public static final OptionDescription DT = single(
                    "--dt",
                    ValueType.NUMBER,
                    "H",
                    "The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.")
            .inWorkbench("Step");
    public static final OptionDescription RUNS = single("--runs", ValueType.INTEGER, "N", "The number of runs.")
            .withDefault("1")
            .inWorkbench("Runs");
    public static final OptionDescription FIRST_RUN = single(
                    "--first-run", ValueType.INTEGER, "K", "The number of the first run.")
            .withDefault("1");
    public static final OptionDescription UNTIL = single("--until", ValueType.TIME, "T", "The last time or date.")
            .withDefaultRule("the end of the model's time span")
            .inWorkbench("Until");
    public static final OptionDescription EVERY = single("--every", ValueType.NUMBER, "D", "The time between rows.")
            .withDefaultRule("a round step that gives 100 to 500 rows")
            .inWorkbench("Every");
    public static final OptionDescription TIMES = single(
            "--times",
            ValueType.TIMES,
            "A,B,...",
            "Give rows at exactly these times or dates, instead of --until and --every.");
    public static final OptionDescription RTOL = single(
                    "--rtol", ValueType.NUMBER, "X", "The relative tolerance of the ODE solver.")
            .withDefault("1e-8");
    public static final OptionDescription ATOL = single(
                    "--atol", ValueType.NUMBER, "X", "One absolute tolerance for all states.")
            .withDefaultRule("1e-8, and less for a small state");
    public static final OptionDescription MAX_EVENTS = single(
                    "--max-events", ValueType.INTEGER, "N", "Stop if a run takes more events or steps than this.")
            .withDefault("1e8");
    public static final OptionDescription SEED = single(
                    "--seed", ValueType.INTEGER, "N", "The seed of the random numbers.")
            .withDefaultRule("one is drawn and reported")
            .inWorkbench("Seed");
    public static final OptionDescription THREADS = single(
                    "--threads", ValueType.INTEGER, "N", "The number of threads, which does not change the result.")
            .withDefaultRule("all cores");
    public static final OptionDescription SPARK = single(
            "--spark",
            ValueType.TEXT,
            "MASTER",
            "Run on Apache Spark, as 'local[2]' or spark://HOST:7077. The result is the same.");

    // simulate and compare
    public static final OptionDescription SHOW = repeatable(
                    "--show",
                    ValueType.EXPRESSION,
                    "EXPR",
                    "Report this instead of the states, such as the prevalence I/N or the incidence count(infection).")
            .inWorkbench("Show");
    public static final OptionDescription MEASURE = repeatable(
                    "--measure",
                    ValueType.EXPRESSION,
                    "M",
                    "Take one number from each run's whole trajectory, such as max(I), time_of_max(I) or final(R).")
            .inWorkbench("Measure");
    public static final OptionDescription SCENARIOS = flag(
                    "--scenarios", "Run each of the model's scenarios beside the baseline.")
            .inWorkbench("Scenarios");
    public static final OptionDescription SCENARIO = repeatable(
                    "--scenario", ValueType.TEXT, "NAME", "Run this scenario beside the baseline.")
            .inWorkbench("Scenario");
    public static final OptionDescription PARAMETER_DRAWS = single(
                    "--draws",
                    ValueType.TEXT,
                    "prior|FILE",
                    "Give each run parameters from their priors, or from a posterior's JSON or a table of draws.")
            .inWorkbench("Parameters");
    public static final OptionDescription QUANTILES = single(
            "--quantiles",
            ValueType.TEXT,
            "A,B,...",
            "Add the table quantiles at these levels. The word hub means the forecast hubs' 23.");
    public static final OptionDescription PATHS = flag("--paths", "Give the trajectory of every run.");
    public static final OptionDescription OBSERVE = flag(
                    "--observe",
                    "Give synthetic data: the observed columns, drawn from their distributions, in place of the states.")
            .inWorkbench("Synthetic data");
    public static final OptionDescription SMOOTH = single(
                    "--smooth", ValueType.INTEGER, "ROWS", "Take a centred moving average over this many rows.")
            .withDefault("1");
    public static final OptionDescription OUT_FOLDER = single(
            "--out-folder",
            ValueType.OUTPUT_PATH,
            "FOLDER",
            "With --paths and --spark, the executors write the trajectories to this new folder.");
    public static final OptionDescription SET_STOCHASTIC = repeatable(
            "--set-stochastic", ValueType.ASSIGNMENT, "NAME=VALUE", "Set a value for the stochastic runs alone.");
    public static final OptionDescription BASELINE = oneOf(
                    "--baseline", "The method of the deterministic curve.", methods(method -> !method.isStochastic()))
            .withDefault(Method.ODE.toString());
    public static final OptionDescription TOLERANCE = single(
                    "--tolerance",
                    ValueType.NUMBER,
                    "X",
                    "The relative distance from the curve that the column `within` allows.")
            .withDefault("0.05");

    // exact and chain
    public static final OptionDescription CHAIN_METHOD = METHOD.withHelp("The method whose Markov chain is solved.")
            .withChoices(methods(Method::hasExactDistribution))
            .withDefault(Method.SSA.toString());
    public static final OptionDescription CHAIN_DT = DT.withHelp("The time step of a discrete-time method.");
    public static final OptionDescription OF = single(
                    "--of", ValueType.EXPRESSION, "EXPR", "The quantity whose distribution is wanted, such as I.")
            .inWorkbench("Of");
    public static final OptionDescription WHEN = single(
                    "--when",
                    ValueType.EXPRESSION,
                    "CONDITION",
                    "The condition whose hitting time is wanted, such as \"I >= 30\".")
            .inWorkbench("Condition");
    public static final OptionDescription ERROR = single(
                    "--error", ValueType.NUMBER, "E", "The most probability that may be lost by truncation.")
            .withDefault("1e-9");
    public static final OptionDescription MAX_STATES = single(
                    "--max-states", ValueType.INTEGER, "N", "Refuse a Markov chain with more states than this.")
            .withDefault("2e7");
    public static final OptionDescription STEPS = single(
                    "--steps", ValueType.INTEGER, "N", "Give the distribution after each of N steps.")
            .inWorkbench("Steps");
    public static final OptionDescription PATH = single(
            "--path", ValueType.NAMES, "A,B,...", "Give the probability of this sequence of states, given the first.");

    // analyze, sweep and sensitivity
    public static final OptionDescription INFECTED = single(
                    "--infected", ValueType.NAMES, "I,E", "The infected states.")
            .withDefaultRule("detected")
            .inWorkbench("Infected states");
    public static final OptionDescription PLANE = single(
                    "--plane", ValueType.NAMES, "X,Y", "The two states of the phase plane.")
            .inWorkbench("Phase plane across");
    public static final OptionDescription POTENTIAL = single(
            "--potential",
            ValueType.TEXT,
            "X",
            "The state of the effective potential, for a model with one free state.");
    public static final OptionDescription VARY = repeatable(
                    "--vary",
                    ValueType.GRID_AXIS,
                    "NAME=LO..HI:N",
                    "Try N values of a parameter or an initial value. Add :log for equal ratios, or list the values as NAME=A,B,C.")
            .inWorkbench("Vary");
    public static final OptionDescription SCORE = flag(
                    "--score", "Give the error against the data, as the measure rmse.")
            .inWorkbench("The error against the data");
    public static final OptionDescription EQUILIBRIA = flag(
                    "--equilibria", "Give the equilibria (steady states), as a bifurcation diagram.")
            .inWorkbench("Equilibria (bifurcation diagram)");
    public static final OptionDescription SAMPLES = single(
                    "--samples", ValueType.INTEGER, "N", "The number of samples for the Sobol indices.")
            .withDefaultRule("4096, or 1024 under a stochastic method");

    // score and fit
    public static final OptionDescription LIKELIHOOD = oneOf(
                    "--likelihood",
                    "How a stochastic model's likelihood is computed.",
                    "exact=Exact",
                    "particle=Particle filter")
            .withDefaultRule("exact if the Markov chain is small")
            .inWorkbench("Likelihood");
    public static final OptionDescription PARTICLES = single(
                    "--particles", ValueType.INTEGER, "N", "Use a particle filter with this many particles.")
            .withDefaultRule("10000 in a score; a fit chooses")
            .inWorkbench("Particles");
    public static final OptionDescription ESTIMATE = repeatable(
                    "--estimate", ValueType.NAMES, "A,B", "The parameters and initial values to estimate.")
            .inWorkbench("Estimate");
    public static final OptionDescription BY = oneOf(
                    "--by",
                    "Fit by least squares, by maximum likelihood, by Bayesian inference with MCMC, or at the posterior's mode.",
                    "squares=Least squares",
                    "likelihood=Maximum likelihood",
                    "posterior=Bayesian posterior (MCMC)",
                    "mode=Posterior mode")
            .withDefaultRule("likelihood if the model has one, otherwise squares")
            .inWorkbench("By");
    public static final OptionDescription FORECAST = single(
                    "--forecast",
                    ValueType.TIME_OR_SPAN,
                    "T",
                    "Forecast up to the time or date T, or with +D for that long beyond the data.")
            .inWorkbench("Forecast to");
    public static final OptionDescription REFERENCE_DATE = single(
                    "--reference-date",
                    ValueType.DATE,
                    "DATE",
                    "The date from which the table hub counts its horizons.")
            .withDefaultRule("the last datum's");
    public static final OptionDescription ORIGINS = single(
                    "--origins",
                    ValueType.TEXT,
                    "A,B,...",
                    "The times or dates that the forecasts start from, listed or as FROM..TO:STEP.")
            .inWorkbench("Test forecasts from");
    public static final OptionDescription HORIZON = single(
                    "--horizon", ValueType.NUMBER, "D", "How far each forecast reaches.")
            .inWorkbench("Horizon");
    public static final OptionDescription STARTS = single(
                    "--starts", ValueType.INTEGER, "N", "The number of starting points of the search.")
            .withDefaultRule("enough to find the best fit more than once");
    public static final OptionDescription PASSES = single(
                    "--passes", ValueType.INTEGER, "N", "The number of passes of iterated filtering from each start.")
            .withDefaultRule("until it stops gaining");
    public static final OptionDescription INTERVALS = oneOf(
                    "--intervals",
                    "How confidence intervals are found.",
                    "profile=Profile likelihood",
                    "quadratic=Quadratic approximation",
                    "none=None")
            .withDefaultRule("profile, or quadratic for over 100 unknowns")
            .inWorkbench("Intervals");
    public static final OptionDescription SAMPLER = oneOf(
                    "--sampler",
                    "How a posterior is sampled.",
                    "auto=Whichever is quicker",
                    "nuts=NUTS",
                    "metropolis=Adaptive Metropolis")
            .withDefault("auto")
            .inWorkbench("Sampler");
    public static final OptionDescription CHAINS = single(
                    "--chains", ValueType.INTEGER, "N", "The number of MCMC chains.")
            .withDefaultRule("4 for a posterior");
    public static final OptionDescription DRAWS = single(
                    "--draws", ValueType.INTEGER, "N", "The number of draws that each MCMC chain keeps.")
            .withDefaultRule("enough for convergence");
    public static final OptionDescription CHECKPOINT = single(
            "--checkpoint",
            ValueType.OUTPUT_PATH,
            "FILE",
            "Save the work in this file, and resume from it if it exists.");

    // serve
    public static final OptionDescription PORT = single("--port", ValueType.INTEGER, "N", "The port, or 0 for any.");
    public static final OptionDescription NO_BROWSER = flag("--no-browser", "Print the address, but open no browser.");

    // Output
    public static final OptionDescription FORMAT = oneOf(
                    "--format", "The format that is printed.", "text=Text", "csv=CSV", "json=JSON")
            .withDefaultRule("text on a terminal, otherwise csv")
            .in(Section.OUTPUT);
    public static final OptionDescription TABLE = single("--table", ValueType.TEXT, "NAME", "The table to print.")
            .withDefaultRule("for csv, the first")
            .in(Section.OUTPUT);
    public static final OptionDescription OUT = repeatable(
                    "--out", ValueType.OUTPUT_PATH, "FILE", "Also write this file.")
            .in(Section.OUTPUT);

    private Options() {}

    private static String[] methods(Predicate<Method> wanted) {
        return Stream.of(Method.values())
                .filter(wanted)
                .map(method -> method + "=" + method.title())
                .toArray(String[]::new);
    }
}
