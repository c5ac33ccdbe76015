# R's usual questions to a fitted model.

coef.eyam_fit <- function(object, ...) {
  stats::setNames(object$tables$estimates$estimate, object$tables$estimates$parameter)
}

confint.eyam_fit <- function(object, parm, level = 0.95, ...) {
  if (!identical(level, 0.95)) {
    fail_on_input("Eyam's intervals are at the level 0.95; a posterior's draws give any other")
  }
  estimates <- object$tables$estimates
  limits <- cbind(estimates$lower, estimates$upper)
  dimnames(limits) <- list(estimates$parameter, c("2.5 %", "97.5 %"))
  if (missing(parm)) limits else limits[parm, , drop = FALSE]
}

simulate.eyam_fit <- function(object, nsim = NULL, seed = NULL, ...) {
  given <- list(...)
  # The fitted model's own method and step, unless another method is asked for.
  if (is.null(given[["method"]])) {
    fitted <- attr(object, "job")$arguments
    given <- c(given, fitted[setdiff(intersect(names(fitted), c("method", "dt")), names(given))])
  }
  do.call(simulate, c(list(object$model, nsim = nsim, seed = seed), given))
}

draws_of <- function(fit) {
  if (is.null(fit$tables[["draws"]])) {
    fail_on_input('that report has no draws; fit with by = "posterior"')
  }
  fit$tables$draws
}

fit_as_draws <- function(x, ...) {
  posterior::as_draws_df(draws_of(x))
}
