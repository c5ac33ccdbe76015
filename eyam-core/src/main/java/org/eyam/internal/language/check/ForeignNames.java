package org.eyam.internal.language.check;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What to write for the names of R, Python, odin, Berkeley Madonna and Stan, where a spelling hint would find nothing or mislead. */
final class ForeignNames {
    private ForeignNames() {}

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "");
    }

    static @Nullable String value(String name) {
        return switch (name) {
            case "time", "TIME", "Time" -> "the time is `t`";
            case "dt", "DT" -> "a rate is per unit of time, so leave out the step, which `--dt` sets";
            case "TRUE", "True", "true", "FALSE", "False", "false" -> "true is 1 and false is 0";
            case "PI", "Pi", "M_PI" -> "write `pi`";
            case "Inf", "Infinity" -> "write `inf`";
            case "NA", "NaN", "None", "NULL" -> "an undefined number is `nan`";
            default -> null;
        };
    }

    static @Nullable String function(String name) {
        return switch (plain(name)) {
            case "c", "array", "list", "matrix" ->
                "a list goes in square brackets, as in `[600, 400]` or `[[9, 2], [3, 4]]`";
            case "rep", "zeros", "ones", "repvector" -> "one value fills a whole array, as in `state I[age] = 0`";
            case "user", "parameter" -> "give the value alone, as in `param beta = 0.5`; `--set` changes it";
            case "where" -> "write `if(condition, value, otherwise)`";
            case "pmin", "fmin", "minimum" -> "write `min(a, b)`";
            case "pmax", "fmax", "maximum" -> "write `max(a, b)`";
            case "fabs" -> "write `abs(x)`";
            case "fmod" -> "write `mod(a, b)`, which has the divisor's sign";
            case "ceiling" -> "write `ceil(x)`";
            case "int", "trunc" -> "write `floor(x)`, or `ceil(x)` for a negative number";
            case "logn" -> "the natural logarithm is `log`";
            case "log2" -> "write `log(x) / log(2)`";
            case "log1p" -> "write `log(1 + x)`";
            case "expm1" -> "write `exp(x) - 1`";
            case "square", "sqr" -> "write `x^2`";
            case "invlogit", "plogis", "logistic", "sigmoid", "ilogit" -> "write `expit(x)`";
            case "qlogis" -> "write `logit(p)`";
            case "arcsin", "arccos", "arctan" -> "write `a" + plain(name).substring(3) + "(x)`";
            case "arraysum" -> "write `sum(I)`, or `sum(a in age, I[a])`";
            case "step", "heaviside" -> "write `if(t >= 30, height, 0)`";
            case "squarepulse" -> "write `if(t >= 30 and t < 40, 1, 0)`";
            case "pulse" -> "a sudden change is an event, as in `every 7 from 30: I = I + 5`";
            case "approx", "approxfun", "interp", "interp1d" ->
                "write `interpolate(ARRAY, FROM, TO, linear)`, or read a file with `input u = series(\"u.csv\", \"level\", linear)`";
            case "rbinom", "rpois", "reulermultinom", "binomialrng", "poissonrng" ->
                "the method draws the events; write a transition with its rate, as in `I -> R @ gamma * I`, and use"
                        + " `--method euler-binomial --dt 1`";
            case "rnorm", "normalrng", "rgammawn", "runif", "random" ->
                "chance in a rate is a noise, as in `noise w ~ gamma(0.1)`, and a start is drawn with `~`";
            default -> null;
        };
    }

    /** Each is given with its arguments, whose meanings differ from one language to the next. */
    static @Nullable String distribution(String name) {
        return switch (plain(name)) {
            case "dpois", "pois", "rpois" -> "write `poisson(mean)`";
            case "poissonlog" -> "write `poisson(exp(x))`";
            case "dnbinom",
                    "rnbinom",
                    "nbinom",
                    "dnbinommu",
                    "negbinom",
                    "negbinomial",
                    "negbinomial2",
                    "negativebinomial" -> "write `negbin(mean, size)`, whose variance is mean + mean^2 / size";
            case "dbinom", "rbinom", "binom" -> "write `binomial(n, p)`";
            case "bernoulli" -> "write `binomial(1, p)`";
            case "dbetabinom", "betabinom", "betabinomial" ->
                "write `betabinomial(n, p, size)`, where p is a / (a + b) and size is a + b";
            case "dnorm", "rnorm", "norm", "gaussian" -> "write `normal(mean, sd)`";
            case "stdnormal" -> "write `normal(0, 1)`";
            case "halfnormal", "truncatednormal" ->
                "a range truncates a prior, as in `param x = 1 in 0 .. 10 ~ normal(0, 1)`";
            case "dlnorm", "rlnorm", "lognorm" -> "write `lognormal(median, sdlog)`, where the median is exp(meanlog)";
            case "studentt" -> "write `student(df, centre, scale)`";
            case "cauchy", "dcauchy" -> "write `student(1, centre, scale)`";
            case "dgamma", "rgamma" -> "write `gamma(shape, rate)`";
            case "dexp", "rexp", "expon" -> "write `exponential(rate)`";
            case "dunif", "runif", "unif" -> "write `uniform(lo, hi)`";
            case "dbeta", "rbeta" -> "write `beta(a, b)`";
            default -> null;
        };
    }
}
