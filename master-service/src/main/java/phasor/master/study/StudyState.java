package phasor.master.study;

import java.util.Locale;

/** How a study stands. It is {@code WAITING} until every owner has joined. */
enum StudyState {
  WAITING,
  RUNNING,
  SUCCEEDED,
  FAILED,
  CANCELLED;

  static StudyState of(String text) {
    return valueOf(text.toUpperCase(Locale.ROOT));
  }

  /** As it is stored and served. */
  String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isFinal() {
    return this != WAITING && this != RUNNING;
  }
}
