package phasor.master.job;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import phasor.plan.Plan;
import phasor.plan.Profile;
import phasor.plan.Refusal;

/** A job type that does whatever a test has written for it. */
class Scripted implements JobType<Scripted.Request> {
  private static final Map<String, Function<JobContext, Object>> SCRIPTS =
      new ConcurrentHashMap<>();

  record Request(@JsonProperty(required = true) String script, String note, String dataset) {}

  /** The body of a request that runs this script, with any further fields. */
  static String request(Function<JobContext, Object> script, String... fields) {
    String name = UUID.randomUUID().toString();
    SCRIPTS.put(name, script);
    return "{\"type\": \"scripted\", \"script\": \"%s\"%s}"
        .formatted(name, fields.length == 0 ? "" : ", " + String.join(", ", fields));
  }

  @Override
  public String name() {
    return "scripted";
  }

  @Override
  public String summary() {
    return "Runs a test's script.";
  }

  @Override
  public Class<Request> requestType() {
    return Request.class;
  }

  @Override
  public String example() {
    return "{\"script\": \"hello\"}";
  }

  @Override
  public Admission admit(Request request, Profile profile) {
    if (!SCRIPTS.containsKey(request.script())) {
      throw new Refusal("There is no such script.");
    }
    var leakage = new Plan.Leakage(1e-15, 1e-14, 1e-13, 1e-12, 1e-30);
    return Admission.of(
            new Plan(4, 3, profile.colluders(), 2, "wide", 104, 1e15, 1e-14, leakage, null))
        .holdingDataset(request.dataset() == null ? null : UUID.fromString(request.dataset()));
  }

  @Override
  public Object run(Request request, JobContext context) {
    return SCRIPTS.get(request.script()).apply(context);
  }
}
