package phasor.client;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A job to plan or run. Immutable: each method gives a changed copy. */
public final class JobRequest {
  private final Map<String, Object> fields;

  private JobRequest(Map<String, Object> fields) {
    this.fields = Collections.unmodifiableMap(fields);
  }

  /** A job of any type. Give its fields through {@link #with}. */
  public static JobRequest of(String type) {
    return new JobRequest(Map.of("type", type));
  }

  /** Its result is a {@link Training}. */
  public static JobRequest logisticRegression(String dataset) {
    return of("logistic-regression").with("dataset", dataset);
  }

  /** Its result is a {@link Training}. */
  public static JobRequest linearRegression(String dataset) {
    return of("linear-regression").with("dataset", dataset);
  }

  /** Its result is a {@link Training}. */
  public static JobRequest poissonRegression(String dataset) {
    return of("poisson-regression").with("dataset", dataset);
  }

  /** Its result is a {@link Training}. */
  public static JobRequest gammaRegression(String dataset) {
    return of("gamma-regression").with("dataset", dataset);
  }

  /** For a dataset whose label is a time. Its result is a {@link Training}. */
  public static JobRequest coxRegression(String dataset) {
    return of("cox-regression").with("dataset", dataset);
  }

  /** All principal components. Its result is a {@link PrincipalComponents}. */
  public static JobRequest pca(String dataset) {
    return of("pca").with("dataset", dataset);
  }

  /** The first so many principal components. Its result is a {@link PrincipalComponents}. */
  public static JobRequest pca(String dataset, int components) {
    return pca(dataset).with("components", components);
  }

  /** k-means from a start by k-means++. Its result is a {@link Clustering}. */
  public static JobRequest kMeans(String dataset, int clusters) {
    return of("k-means").with("dataset", dataset).with("clusters", clusters);
  }

  /** k-means from these centres, in the file's units. Its result is a {@link Clustering}. */
  public static JobRequest kMeans(String dataset, double[][] initialCenters) {
    return kMeans(dataset, initialCenters.length).with("initialCenters", initialCenters);
  }

  /** Picks the start of k-means++. */
  public JobRequest seed(long seed) {
    return with("seed", seed);
  }

  /**
   * Whether columns are scaled to deviation 1: by default in a regression, not in PCA or k-means.
   */
  public JobRequest standardize(boolean standardize) {
    return with("standardize", standardize);
  }

  /** Scores a dataset on shares. Its result is a {@link Predictions}. */
  public static JobRequest prediction(String model, String dataset) {
    return of("prediction").with("model", model).with("dataset", dataset);
  }

  public JobRequest profile(String name) {
    return with("profile", name);
  }

  public JobRequest testDataset(String id) {
    return with("testDataset", id);
  }

  public JobRequest l2(double penalty) {
    return with("l2", penalty);
  }

  /** The lasso's penalty. Weights that it removes are exactly 0. */
  public JobRequest l1(double penalty) {
    return with("l1", penalty);
  }

  /** Weights the rows so that every class counts the same. */
  public JobRequest balancedClasses() {
    return with("classWeight", "balanced");
  }

  /** Fits with no penalty, and adds {@link Training#inference}. */
  public JobRequest inference() {
    return with("inference", true);
  }

  public JobRequest iterations(int count) {
    return with("iterations", count);
  }

  /** Any field of {@code POST /jobs}: a string, number, boolean, array, list or map. */
  public JobRequest with(String field, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(fields);
    changed.put(field, value);
    return new JobRequest(changed);
  }

  /** The request's body. */
  public Map<String, Object> fields() {
    return fields;
  }
}
