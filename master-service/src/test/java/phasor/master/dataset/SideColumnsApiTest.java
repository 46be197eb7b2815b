package phasor.master.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import phasor.master.TestMaster;
import tools.jackson.databind.JsonNode;

/** Weights, offsets, exposures and events are stored, exported, and read by {@code like}. */
class SideColumnsApiTest {
  private static final String FILE = "y,e,x,years,w,o\n5,dead,1,1,0,-1\n6,alive,3,8,1.5,2\n";

  private final TestMaster master = TestMaster.shared();

  private JsonNode upload(String query, String file) {
    return master.post("/datasets?" + query, file).expect(201);
  }

  private String content(JsonNode dataset) {
    return master.get("/datasets/" + dataset.get("id").asString() + "/content").text();
  }

  @Test
  void theyComeBackFromTheDatabase() {
    JsonNode view = upload("label=y&weights=w&offset=o&exposure=years&event=e", FILE);
    String id = view.get("id").asString();
    Dataset stored = master.bean(DatasetService.class).require(id);

    assertThat(view.get("exposure").asString()).isEqualTo("years");
    assertThat(stored.weights()).containsExactly(0, 1.5);
    assertThat(stored.offsets()).containsExactly(-1, 2 + Math.log(8));
    assertThat(stored.events()).containsExactly(1, 0);
    assertThat(content(view)).isEqualTo("x,w,o,years,e,y\n1,0,-1,1,1,5\n3,1.5,2,8,0,6\n");
    assertThat(content(upload("like=" + id, "o,w,years,x,e,y\n1,2,3,,dead,4\n")))
        .isEqualTo("x,w,o,years,e,y\n2,2,1,3,1,4\n");
  }

  @Test
  void theySuggestTheTypeOfModel() {
    assertThat(upload("label=y&event=e", FILE).get("suggestedType").asString())
        .isEqualTo("cox-regression");
    assertThat(upload("label=y&exposure=years&ignore=e", FILE).get("suggestedType").asString())
        .isEqualTo("poisson-regression");
  }

  @Test
  void likeMustNameADatasetOrModel() {
    assertThat(master.post("/datasets?like=nothing", FILE).problem(404))
        .contains("dataset or model");
  }
}
