import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.EvaluationApi;
import org.openapitools.client.api.SharesApi;
import org.openapitools.client.model.Evaluation;
import org.openapitools.client.model.Matrix;
import org.openapitools.client.model.Problem;

/** Uses a generated client of a node, and prints what it saw as JSON. */
public class NodeUser {
  public static void main(String[] none) throws Exception {
    ApiClient client = new ApiClient();
    client.updateBaseUri(System.getenv("PHASOR_URL"));
    client.setRequestInterceptor(
        request -> request.header("Authorization", "Bearer " + System.getenv("PHASOR_TOKEN")));
    SharesApi shares = new SharesApi(client);
    Map<String, Object> seen = new LinkedHashMap<>();

    seen.put("party", shares.identity().getParty());
    Evaluation square =
        new Evaluation()
            .operation(Evaluation.OperationEnum.POLYNOMIAL)
            .share(new Matrix().real(List.of(List.of(0.5, 2))))
            .operand(new Matrix().real(List.of(List.of(1, 0, 2))));
    seen.put("values", new EvaluationApi(client).evaluate(square).getReal());
    try {
      shares.getBlock(UUID.randomUUID(), 0);
    } catch (ApiException refusal) {
      seen.put(
          "status",
          client.getObjectMapper().readValue(refusal.getResponseBody(), Problem.class).getStatus());
    }
    System.out.println(client.getObjectMapper().writeValueAsString(seen));
  }
}
