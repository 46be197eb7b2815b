import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.DatasetsApi;
import org.openapitools.client.api.DatasetsApi.APIUploadDatasetRequest;
import org.openapitools.client.api.JobsApi;
import org.openapitools.client.api.ProfilesApi;
import org.openapitools.client.model.Dataset;
import org.openapitools.client.model.Job;
import org.openapitools.client.model.JobRequest;
import org.openapitools.client.model.JobResult;
import org.openapitools.client.model.KMeansJob;
import org.openapitools.client.model.LogisticRegressionJob;
import org.openapitools.client.model.PageDataset;
import org.openapitools.client.model.Problem;
import org.openapitools.client.model.Profile;

/** Uses a generated client of the master, and prints what it saw as JSON. */
public class MasterUser {
  private static final ApiClient CLIENT = new ApiClient();
  private static final DatasetsApi DATASETS;
  private static final JobsApi JOBS;

  static {
    CLIENT.updateBaseUri(System.getenv("PHASOR_URL"));
    CLIENT.setRequestInterceptor(
        request -> request.header("Authorization", "Bearer " + System.getenv("PHASOR_TOKEN")));
    DATASETS = new DatasetsApi(CLIENT);
    JOBS = new JobsApi(CLIENT);
  }

  public static void main(String[] files) throws Exception {
    Map<String, Object> seen = new LinkedHashMap<>();
    Dataset cancer = DATASETS.uploadDataset(upload(files[0]).label("diagnosis").build());
    Dataset pixels =
        DATASETS.uploadDataset(upload(files[1]).labels(List.of(new File(files[2]))).build());
    String id = cancer.getId().toString();
    seen.put("rows", cancer.getRows());
    seen.put("content", Files.readString(DATASETS.getDatasetContent(pixels.getId() + "").toPath()));

    JobResult model = run(new JobRequest(new LogisticRegressionJob().dataset(id)));
    seen.put("classes", model.getClasses());
    seen.put("coefficients", model.getCoefficients().get(0).size());
    seen.put("accuracy", model.getMetrics().get("train").getAccuracy());
    KMeansJob clustering =
        new KMeansJob()
            .dataset(pixels.getId().toString())
            .initialCenters(List.of(List.of(0.0, 0.0)));
    seen.put("center", run(new JobRequest(clustering)).getCenters().get(0));

    ProfilesApi profiles = new ProfilesApi(CLIENT);
    seen.put(
        "noiseRatio",
        profiles.createProfile(new Profile().name(id).noiseRatio(1e9)).getNoiseRatio());
    profiles.deleteProfile(id);

    List<Object> listed = new ArrayList<>();
    String cursor = null;
    do {
      PageDataset page = DATASETS.listDatasets(1, cursor);
      listed.add(page.getItems().get(0).getId());
      cursor = page.getNext();
    } while (cursor != null && !listed.contains(cancer.getId()));
    seen.put("paged", listed.containsAll(List.of(cancer.getId(), pixels.getId())));

    try {
      DATASETS.uploadDataset(upload(files[0]).build());
    } catch (ApiException refusal) {
      Problem problem =
          CLIENT.getObjectMapper().readValue(refusal.getResponseBody(), Problem.class);
      seen.put("problem", List.of(problem.getCode(), problem.getRow(), problem.getColumns()));
      seen.put("cure", problem.getCures().get(0).get("categorical"));
    }
    System.out.println(CLIENT.getObjectMapper().writeValueAsString(seen));
  }

  private static APIUploadDatasetRequest.Builder upload(String file) {
    return APIUploadDatasetRequest.newBuilder()._file(new File(file)).labels(List.of());
  }

  private static JobResult run(JobRequest request) throws ApiException {
    Job job = JOBS.submitJob(request, null);
    while (job.getFinishedAt() == null) {
      job = JOBS.getJob(job.getId().toString(), 30.0);
    }
    return JOBS.getJobResult(job.getId().toString());
  }
}
