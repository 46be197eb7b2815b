# Writes moments.json. Run it from the repository's root.
rows <- read.csv("examples/clinics.csv", stringsAsFactors = TRUE)
x <- with(rows, cbind(age, bmi, model.matrix(~ smoker - 1), model.matrix(~ ward - 1)))
numbers <- function(v) paste0("[", paste(sprintf("%.17g", v), collapse = ", "), "]")
lines <- function(m) paste0("[\n  ", paste(apply(m, 1, numbers), collapse = ",\n  "), "]")
pca <- prcomp(x)
signed <- apply(pca$rotation[, 1:2], 2, function(v) v * sign(v[which.max(abs(v))]))
wards <- table(rows$ward)
writeLines(
  sprintf(
    '{"wards": "{%s}",\n "covariance": %s,\n "correlation": %s,\n "variances": %s,\n "components": %s}',
    paste0(names(wards), "=", wards, collapse = ", "),
    lines(cov(x)), lines(cor(x)), numbers(pca$sdev[1:2]^2), lines(t(signed))
  ),
  "analog-sharing/src/test/resources/r/moments.json"
)
