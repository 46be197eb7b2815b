package phasor.family;

/** The likelihood of independent rows at some scores. */
record GlmDerivatives(
    double deviance, double pearson, double[] slopes, double[] diagonal, double curvature)
    implements ScoreDerivatives {
  static GlmDerivatives of(GlmFamily family, Response response, double[] scores) {
    double[] slopes = new double[response.rows()];
    double[] diagonal = new double[slopes.length];
    double deviance = 0;
    double pearson = 0;
    double curvature = 0;
    RowTerms row = new RowTerms();
    for (int i = 0; i < slopes.length; i++) {
      double weight = response.weight(i);
      if (weight > 0) {
        family.evaluate(scores[i] + response.offset(i), response.labels()[i], row);
        deviance += weight * row.deviance;
        pearson += weight * row.pearson;
        slopes[i] = weight * row.slope;
        diagonal[i] = weight * row.information;
        curvature += diagonal[i];
      }
    }
    return new GlmDerivatives(deviance, pearson, slopes, diagonal, curvature);
  }

  @Override
  public double[] informationTimes(double[] vector) {
    double[] product = new double[diagonal.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = diagonal[i] * vector[i];
    }
    return product;
  }

  @Override
  public String toString() {
    return "GlmDerivatives";
  }
}
