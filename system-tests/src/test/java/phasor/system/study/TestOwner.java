package phasor.system.study;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import phasor.owner.Invitation;
import phasor.owner.OwnerDirectory;
import phasor.owner.OwnerException;
import phasor.owner.OwnerFile;
import phasor.owner.Participation;
import phasor.owner.Participation.ConsentRequest;
import phasor.study.analysis.StudyResult;
import phasor.study.key.SigningKey;
import phasor.system.Clusters;

/** The product's owner, run on a thread in place of a process. It consents to whatever it sees. */
public final class TestOwner implements Participation.User {
  final String name;
  final Path folder;
  final List<ConsentRequest> asked = new CopyOnWriteArrayList<>();
  final List<String> notes = new CopyOnWriteArrayList<>();
  Path file;

  private final SigningKey key;
  private final List<CompletableFuture<StudyResult>> runs = new ArrayList<>();

  public TestOwner(String name, Path home, Path file) {
    this.name = name;
    this.file = file;
    folder = home.resolve(name);
    try {
      key = new OwnerDirectory(folder).key();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<TestOwner> clinics(Path home) {
    return List.of("north", "south", "west").stream()
        .map(name -> new TestOwner(name, home, clinic(name)))
        .toList();
  }

  static Path clinic(String name) {
    return Clusters.ROOT.resolve("examples/clinics/" + name + ".csv");
  }

  SigningKey key() {
    return key;
  }

  /** Starts a run, which knows of earlier ones only what is in the owner's folder. */
  public TestOwner join(String invitation) {
    Participation run =
        new Participation(new OwnerDirectory(folder), Invitation.parse(invitation, false), this);
    OwnerFile rows = new OwnerFile(file, Map.of());
    CompletableFuture<StudyResult> outcome = new CompletableFuture<>();
    Thread thread =
        new Thread(
            () -> {
              try {
                outcome.complete(run.join(rows));
              } catch (IOException | RuntimeException e) {
                outcome.completeExceptionally(e);
              }
            });
    thread.setDaemon(true);
    thread.start();
    runs.add(outcome);
    return this;
  }

  StudyResult result() {
    return latest().orTimeout(2, MINUTES).join();
  }

  /** The message with which the latest run must end. */
  String refusal() {
    Throwable failure = latest().orTimeout(2, MINUTES).handle((result, thrown) -> thrown).join();
    assertThat(failure).as("how %s ended", name).isInstanceOf(OwnerException.class);
    return failure.getMessage();
  }

  boolean hasEnded() {
    return latest().isDone();
  }

  void awaitAllRuns() {
    runs.forEach(run -> run.orTimeout(2, MINUTES).handle((result, thrown) -> run).join());
  }

  private CompletableFuture<StudyResult> latest() {
    return runs.get(runs.size() - 1);
  }

  @Override
  public boolean consents(ConsentRequest request) {
    return asked.add(request);
  }

  @Override
  public void note(String progress) {
    notes.add(progress);
  }
}
