# Writes tables.json. Run it in this folder.
library(survival)
d <- read.csv("../../../../../examples/clinics.csv", stringsAsFactors = TRUE)
d <- within(d, {
  spare <- weight - 1
  recent <- 2015 + age %% 6
  recent2 <- recent^2
  year <- 1950 + age
  year2 <- year^2
  year3 <- year^3
  sum <- age + bmi
  one <- 0.3
})
tight <- glm.control(epsilon = 1e-14, maxit = 100)

figures <- function(fit) {
  s <- suppressWarnings(summary(fit))
  names <- sub("^(smoker|ward)", "\\1=", sub("Intercept", "intercept", names(coef(fit))))
  rows <- match(names(coef(fit)), rownames(coef(s)))
  cox <- inherits(fit, "coxph")
  out <- list(terms = data.frame(
    name = names, estimate = unname(coef(fit)),
    standardError = unname(coef(s)[rows, if (cox) 3 else 2]),
    pValue = unname(coef(s)[rows, ncol(coef(s))])))
  if (cox) {
    c(out, deviance = -2 * fit$loglik[2], nullDeviance = -2 * fit$loglik[1], aic = AIC(fit),
      test = s$logtest[["test"]], concordance = s$concordance[["C"]])
  } else if (inherits(fit, "glm")) {
    c(out, deviance = deviance(fit), nullDeviance = fit$null.deviance, aic = fit$aic)
  } else {
    c(out, deviance = deviance(fit), aic = AIC(fit), adjustedR2 = s$adj.r.squared,
      test = s$fstatistic[["value"]])
  }
}

fits <- list(
  "linear, weights with zeros" = lm(pressure ~ age + bmi + smoker + ward, d, weights = spare),
  "linear, through the origin" = lm(pressure ~ 0 + age + bmi + smoker + ward, d),
  "linear, aliased" = lm(pressure ~ age + one + bmi + sum + ward, d),
  "linear, squares" = lm(pressure ~ recent + recent2 + bmi, d),
  "linear, cubes" = lm(pressure ~ year + year2 + year3 + bmi, d),
  "logistic, cubes" = glm(readmitted ~ year + year2 + year3 + bmi, binomial, d, control = tight),
  "logistic, offset" = glm(readmitted ~ age + ward, binomial, d, offset = log(years), control = tight),
  "poisson, weights and exposure" =
    glm(visits ~ age + ward, poisson, d, weights = weight, offset = log(years), control = tight),
  "gamma, weights and exposure" =
    glm(cost ~ age + ward, Gamma("log"), d, weights = weight, offset = log(years), control = tight),
  "cox, weights and offset" =
    coxph(Surv(months, died) ~ age + ward + offset(log(years)), d, weights = weight),
  "cox, aliased" = coxph(Surv(months, died) ~ age + one + bmi + sum + ward, d))

jsonlite::write_json(
  c(list(source = paste0(R.version.string, ", survival ", packageVersion("survival"))), lapply(fits, figures)),
  "tables.json", auto_unbox = TRUE, digits = NA, na = "null", pretty = TRUE)
