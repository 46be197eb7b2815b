package phasor.master.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.master.Reply;
import phasor.master.TestMaster;
import phasor.plan.Profile;
import tools.jackson.databind.JsonNode;

class ProfileApiTest {
  private final TestMaster master = TestMaster.shared();

  @Test
  void theDefaultAlwaysExists() {
    assertThat(master.bean(ProfileService.class).require("default")).isEqualTo(Profile.DEFAULT);
  }

  @Test
  void aNoiseRatioTakesThePlaceOfTheDefaultLeakage() {
    Reply created = master.post("/profiles", "{\"name\": \"by-ratio\", \"noiseRatio\": 100}");

    assertThat(created.header("Location")).isEqualTo("/api/v1/profiles/by-ratio");
    assertThat(master.get("/profiles/by-ratio").expect(200)).isEqualTo(created.expect(201));
    assertThat(master.bean(ProfileService.class).require("by-ratio"))
        .isEqualTo(new Profile(1, null, 100.0, 10, 1e-12, Profile.Arithmetic.AUTO));
  }

  @Test
  void aProfileNeverChangesAndTheDefaultCannotGo() {
    master.post("/profiles", "{\"name\": \"default\", \"colluders\": 2}").problem(409);
    master.delete("/profiles/default").problem(409);
    master.delete("/profiles/absent").problem(404);

    assertThat(master.get("/profiles/default").json().get("colluders").asInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                                                   | 400 | name
          {"name": "a/b"}                                      | 400 | letters
          {"name": ".."}                                       | 400 | letters
          {"name": "bad", "arithmetic": "fast"}                | 400 | float64
          {"name": "bad", "colluders": 0}                      | 422 | colluders
          {"name": "bad", "truncation": 7}                     | 422 | truncation
          {"name": "bad", "leakage": 0.1, "noiseRatio": 10}    | 422 | not both
          """)
  void aBadProfileIsRefusedAndNotStored(String json, int status, String detail) {
    assertThat(master.post("/profiles", json).problem(status)).contains(detail);
    master.get("/profiles/bad").problem(404);
  }

  @Test
  void pagesCoverTheListOnceWhileItGrows() {
    for (int i = 0; i < 5; i++) {
      master.post("/profiles", "{\"name\": \"paged-" + i + "\"}").expect(201);
    }
    List<String> names = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      JsonNode page = master.get("/profiles?limit=2&cursor=" + cursor).expect(200);
      page.get("items").forEach(item -> names.add(item.get("name").asString()));
      cursor = page.get("next").stringValue(null);
      master.post("/profiles", "{\"name\": \"late-" + names.size() + "\"}").expect(201);
    }

    assertThat(names)
        .startsWith("paged-4", "paged-3", "paged-2", "paged-1", "paged-0")
        .endsWith("default")
        .doesNotHaveDuplicates();
  }
}
