package phasor.master.sharing.round;

import java.util.Arrays;
import phasor.master.sharing.Checksums;
import phasor.share.Share;
import phasor.wire.Frames;

/** A node's answer to one call, kept as its SHA-256 so that it can be audited later. */
public final class AnswerDigest {
  private final RequestRouter.Call call;
  private final byte[] digest;

  AnswerDigest(RequestRouter.Call call, Share answer) {
    this.call = call;
    digest = Checksums.sha256(Frames.toBytes(answer));
  }

  RequestRouter.Call call() {
    return call;
  }

  boolean matches(Share answer) {
    return Arrays.equals(digest, Checksums.sha256(Frames.toBytes(answer)));
  }
}
