package phasor.master.job;

import phasor.plan.Profile;

/**
 * A kind of job. Any Spring bean of this type is served by /jobs and /plans and described in the
 * OpenAPI document.
 *
 * @param <R> a record of the request's fields, other than {@code type} and {@code profile}. Fields
 *     that are left out are null, except that one marked {@code @JsonProperty(required = true)}
 *     gets a 400. Its constructor may throw an {@code ApiException} or {@code Refusal}.
 */
public interface JobType<R> {
  /** The request's {@code type}. */
  String name();

  /** One sentence for the API's documentation. */
  String summary();

  Class<R> requestType();

  /** A JSON object of the request's fields, without {@code type}, for Swagger UI. */
  String example();

  /**
   * Checks a request and plans it, without contacting a party or storing anything. Throws an {@code
   * ApiException} or {@code Refusal} if it cannot be done.
   */
  Admission admit(R request, Profile profile);

  /**
   * Does the work, or carries it on after a crash. The message of an {@code ApiException} or {@code
   * Refusal} becomes the job's error. Whatever the context throws must be let through.
   *
   * @return the result, to be written as JSON. One that holds NaN or infinity fails the job.
   *     Declare its record as the return type, and the OpenAPI document describes it.
   */
  Object run(R request, JobContext context);
}
