package phasor.master.job;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import phasor.master.http.ApiException;
import phasor.master.http.JsonBody;
import phasor.master.profile.ProfileService;
import phasor.plan.Profile;

/** The job types that this master knows, and the reading of requests for them. */
@Component
class JobTypes {
  private final Map<String, JobType<?>> types = new TreeMap<>();

  JobTypes(ObjectProvider<JobType<?>> beans) {
    for (JobType<?> type : beans) {
      if (types.put(type.name(), type) != null) {
        throw new IllegalStateException("Two job types are named " + type.name() + ".");
      }
    }
  }

  Collection<JobType<?>> all() {
    return types.values();
  }

  /** Reads the body of POST /jobs or /plans. */
  Request<?> read(JsonBody body) {
    return read(
        body.text("type").orElseThrow(() -> unknown("The field \"type\" is missing.")),
        body.text("profile").orElse(ProfileService.DEFAULT),
        body.without(Set.of("type", "profile")));
  }

  Request<?> read(String type, String profile, JsonBody fields) {
    JobType<?> known = types.get(type);
    if (known == null) {
      throw unknown("There is no job type " + ApiException.quote(type) + ".");
    }
    return bind(known, profile, fields);
  }

  private static <R> Request<R> bind(JobType<R> type, String profile, JsonBody fields) {
    return new Request<>(type, profile, fields, fields.as(type.requestType()));
  }

  private ApiException unknown(String fault) {
    return ApiException.malformed(
        fault + " The types are: " + String.join(", ", types.keySet()) + ".");
  }

  /** A request, both as the JSON that is stored and bound to its type's record. */
  record Request<R>(JobType<R> type, String profile, JsonBody json, R fields) {
    Admission admit(Profile parameters) {
      return type.admit(fields, parameters);
    }

    Object run(JobContext context) {
      return type.run(fields, context);
    }

    @Override
    public String toString() {
      return type.name();
    }
  }
}
