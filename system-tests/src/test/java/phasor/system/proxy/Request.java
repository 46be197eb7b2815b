package phasor.system.proxy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import phasor.share.Evaluation;
import phasor.wire.Frames;

/** A request from a master, read to its end. The target is its path and query. */
public record Request(String method, URI target, Map<String, List<String>> headers, byte[] body) {
  public String path() {
    return target.getPath();
  }

  public boolean isEvaluation() {
    return path().equals("/evaluate");
  }

  /** Whether it stores a block of a share. */
  public boolean isPut() {
    return method.equals("PUT");
  }

  public boolean fetchesABlock() {
    return method.equals("GET") && path().contains("/blocks/");
  }

  public Evaluation evaluation() {
    try {
      return Frames.readEvaluation(new ByteArrayInputStream(body), Long.MAX_VALUE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Request withBody(byte[] other) {
    return new Request(method, target, headers, other);
  }

  @Override
  public String toString() {
    return method + " " + target;
  }
}
