# Results against closed forms and R's own functions, and arguments in R's own types.

test_that("every command and option is there", {
  for (command in jsonlite::parse_json(rawToChar(ask("catalog", list(directory = "."))$bytes))$commands) {
    wanted <- tolower(gsub("-", "_", sub("^--", "", vapply(command$options, `[[`, "", "name"))))
    expect_setequal(names(formals(getExportedValue("eyam", paste0("eyam_", command$name)))), c(wanted, "..."))
  }
})

test_that("a trajectory is the closed form, and no digit is lost on the way", {
  path <- as.data.frame(simulate(decay, times = c(0, 1, 2.5), set = c(rate = 1 / 3)))
  expect_equal(path$X, 100 * exp(-path$time / 3), tolerance = 1e-7)
  expect_identical(eyam_check(decay, set = list(rate = 0.1 + 0.2))$tables$parameters$value, 0.1 + 0.2)
})

test_that("simulate takes nsim or runs, and a seed repeats them", {
  first <- simulate(decay, nsim = 3, seed = 7, method = "ssa", paths = TRUE, until = c(last = 2))
  second <- simulate(decay, runs = 3, seed = 7, method = "ssa", paths = TRUE, until = 2)
  expect_identical(first$tables, second$tables)
  expect_equal(unique(first$tables$paths$run), 1:3)
})

test_that("a fit answers R's usual questions as glm does", {
  fit <- eyam_fit(decay, data = counts, estimate = "rate", seed = 1)
  truth <- glm(y ~ 0 + I(-time), poisson, counts, offset = rep(log(100), 4))
  expect_equal(coef(fit), c(rate = unname(coef(truth))), tolerance = 1e-5)
  expect_equal(AIC(fit), AIC(truth), tolerance = 1e-6)
  expect_equal(BIC(fit), BIC(truth), tolerance = 1e-6)
  drops <- as.double(logLik(truth)) - vapply(confint(fit)["rate", ], poisson_log_likelihood, 0)
  expect_equal(unname(drops), rep(qchisq(0.95, 1) / 2, 2), tolerance = 1e-2)
  expect_error(confint(fit, level = 0.9), class = "eyam_input_error")
  expect_equal(simulate(fit, times = 1)$tables$path$X, 100 * exp(-coef(fit)[[1]]), tolerance = 1e-6)
  expect_output(print(fit), "rate +0\\.49")
  expect_output(print(summary(fit)), "fitted")
})

test_that("the log-likelihood serves an optimiser", {
  expect_equal(eyam_log_likelihood(decay, c(rate = 0.3), data = counts), poisson_log_likelihood(0.3), tolerance = 1e-7)
})

test_that("the package posterior reads the draws, and a simulation takes them", {
  skip_if_not_installed("posterior")
  fit <- eyam_fit(decay, data = counts, estimate = "rate", by = "posterior", seed = 1)
  for (draws in list(posterior::as_draws_df(fit), posterior::as_draws_df(fit$tables$draws))) {
    expect_equal(posterior::variables(draws), "rate")
    expect_equal(posterior::nchains(draws), 4)
  }
  expect_equal(posterior::rhat(posterior::extract_variable_matrix(draws, "rate")), 1, tolerance = 0.02)
  for (given in list(fit, posterior::as_draws_array(draws))) {
    runs <- simulate(decay, nrow(draws), 1, draws = given, times = 2)$tables$summary
    expect_equal(runs$q50, 100 * exp(-2 * median(draws$rate)), tolerance = 0.02)
  }
})

test_that("dates come back as dates", {
  start <- as.Date("1666-06-18")
  expect_equal(simulate(decay, start = start, until = start + 2, every = 1)$tables$path$date, start + 0:2)
  expect_equal(format(simulate(decay, start = start, until = 1, every = 0.5)$tables$path$date[2], "%H"), "12")
})

test_that("dates, factors, missing values and odd labels are read", {
  odd <- "Forl\u00ec, \"old\""
  days <- as.Date("2021-03-01") + 0:2
  frame <- data.frame(day = days, place = factor(rep(c(odd, "Other"), each = 3)), cases = c(1.234, NA, 1e-7, 5, 5, 5))
  table <- eyam_data(frame, where = list(place = odd))$tables$data
  expect_identical(table$cases[!is.na(table$cases)], c(1.234, 1e-7))
  expect_equal(max(table$date), days[3])
  expect_equal(eyam_data(ts(c(4, 5, 6), start = 11))$tables$data$time, 11:13)
})

test_that("a large table goes there and back", {
  frame <- data.frame(time = 1:20000, y = sqrt(1:20000))
  expect_identical(eyam_data(frame)$tables$data$y, frame$y)
})

test_that("a matrix may be bare or labelled, and may stand for a model's file", {
  bare <- matrix(c(0.9, 0.5, 0.1, 0.5), 2)
  labelled <- structure(bare, dimnames = rep(list(c("young", "old")), 2))
  text <- c("dim age = young, old", 'param C[age, age] = table("c.csv")', "state X = C[young, old]", "X -> @ X")
  for (given in list(bare, labelled, as.data.frame(labelled))) {
    expect_equal(eyam_chain(given)$tables$stationary$probability, c(5, 1) / 6)
    expect_equal(summary(eyam_parse(text, tables = list(c.csv = given)))$tables$states$start, 0.1)
  }
})

test_that("mistakes and warnings are conditions", {
  wrong <- expect_error(eyam_parse("state X = 1\nX -> @ rate * X", "mine"), "mine:2:8", class = "eyam_input_error")
  expect_equal(as.list(wrong$problems[c("line", "column", "length")]), list(line = 2, column = 8, length = 4))
  expect_error(simulate(decay, untill = 3), "did you mean `until`", class = "eyam_input_error")
  expect_error(simulate(decay, set = c(rate = NA)), "finite", class = "eyam_input_error")
  expect_error(simulate(decay, set = list(rate = 1:2)), "one value", class = "eyam_input_error")
  expect_error(eyam_simulate(decay, 100), "by its name", class = "eyam_input_error")
  expect_error(eyam_fit(), "`model` is needed", class = "eyam_input_error")
  expect_warning(eyam_score(decay, data = counts, every = 1), "no effect", class = "eyam_warning")
})

test_that("files are written and inputs kept", {
  folder <- tempfile()
  dir.create(folder)
  here <- setwd(folder)
  on.exit(setwd(here))
  write.csv(counts, "counts.csv", row.names = FALSE)
  eyam_save(decay, "decay.eyam")
  fit <- eyam_fit("decay.eyam", data = "counts.csv", estimate = "rate")
  eyam_save(fit, "fitted.eyam")
  eyam_save(fit, "fitted.csv", table = "fitted")
  expect_equal(read.csv("fitted.csv")$data, counts$y)
  expect_equal(eyam_log_likelihood("fitted.eyam"), as.double(logLik(fit)))
  expect_error(eyam_save(fit, "counts.csv"), "would overwrite", class = "eyam_input_error")
  pdf("fit.pdf", compress = FALSE)
  plot(fit, title = "A title")
  dev.off()
  expect_gt(length(grepRaw("/Subtype /Image", readBin("fit.pdf", "raw", file.size("fit.pdf")))), 0)
})

test_that("a vector's names are its labels, and a difftime is refused", {
  text <- 'dim a = young, old\nstate X[a] = table("n.csv")'
  model <- eyam_parse(text, tables = list(n.csv = c(old = 200, young = 800)))
  expect_equal(eyam_check(model)$tables$states$start, c(800, 200))
  model <- eyam_parse(sub("young, old", "1 .. 3", text), tables = list(n.csv = sort(-table(c(1, 2, 2, 3, 3, 3))) + 9))
  expect_equal(eyam_check(model)$tables$states$start, c(8, 7, 6))
  weeks <- as.difftime(1:2, units = "weeks")
  expect_error(simulate(decay, until = weeks[2]), "difftime")
  expect_error(eyam_data(data.frame(time = weeks, y = 1:2)), "difftime")
})
