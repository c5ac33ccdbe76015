package org.eyam.report;

/**
 * What a fit found for one parameter or initial value. A number that the fit could not give is NaN. Immutable.
 *
 * <pre>{@code
 * Report result = Fit.of(Model.load("flu-1978")).estimate("beta", "gamma").run();
 * ParameterEstimate gamma = result.estimate("gamma");
 * System.out.println(gamma.value() + " (95% CI " + gamma.lower() + " to " + gamma.upper() + ")");
 * }</pre>
 */
public final class ParameterEstimate {
    private final NamedRow row;

    ParameterEstimate(NamedRow row) {
        this.row = row;
    }

    /** The name in the model, such as {@code beta} or {@code S[child]}. */
    public String name() {
        return row.text("parameter");
    }

    /** The point estimate; for a Bayesian fit, the posterior mean. */
    public double value() {
        return row.number("estimate");
    }

    /** The standard error; for a Bayesian fit, the posterior standard deviation. */
    public double se() {
        return row.number("se");
    }

    /** The lower end of the 95% confidence interval, or of a posterior's 95% credible interval. */
    public double lower() {
        return row.number("lower");
    }

    /** The upper end of that interval. */
    public double upper() {
        return row.number("upper");
    }

    /** The rank-normalised split R-hat of the MCMC chains, for a Bayesian fit. */
    public double rhat() {
        return row.number("rhat");
    }

    /** The effective sample size of the MCMC chains, for a Bayesian fit. */
    public double ess() {
        return row.number("ess");
    }

    @Override
    public String toString() {
        return row.toString();
    }
}
