package phasor.master.profile;

import org.springframework.stereotype.Component;
import phasor.master.http.Ids;
import phasor.plan.Profile;

/** Finds profiles by name. */
@Component
public class ProfileService {
  /** The name of the profile that always exists. */
  public static final String DEFAULT = "default";

  private final ProfileRepository stored;

  ProfileService(ProfileRepository stored) {
    this.stored = stored;
  }

  /** The profile of this name, or else a 404. */
  public Profile require(String name) {
    return stored.findById(name).orElseThrow(() -> Ids.unknown("profile", name)).profile();
  }
}
