package phasor.system.recovery;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import phasor.kernel.Limbs;
import phasor.share.WideMatrix;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Request;
import phasor.system.proxy.Response;
import phasor.wire.Frames;

/**
 * A party that searches for the check vector. It moves two entries of each answer in opposite
 * directions, hides its share, and takes a request for that as the verdict that it was caught. It
 * doubles its error after a lie that passed, and tries another ratio after one that did not.
 */
final class PatientLiar implements Handler {
  private final Random random;

  /** How far its error lies below the top of an answer. The first is far above any threshold. */
  private int bitsBelowTop = 18;

  private double ratio = 1;
  private boolean caught;
  private int lies;

  PatientLiar(long seed) {
    random = new Random(seed);
  }

  synchronized int lies() {
    return lies;
  }

  @Override
  public Response handle(Request request, Upstream node) throws IOException, InterruptedException {
    if (request.fetchesABlock()) {
      synchronized (this) {
        caught = true;
      }
      return FaultyAnswers.refusing(500, "Not now.").handle(request, node);
    }
    Response honest = node.send(request);
    return request.isEvaluation() && honest.status() == 200
        ? honest.withBody(lie(honest.body()))
        : honest;
  }

  private synchronized byte[] lie(byte[] frame) {
    if (caught) {
      ratio = (random.nextBoolean() ? 1 : -1) * Math.pow(2, random.nextDouble(-1, 1));
    } else if (lies > 0) {
      bitsBelowTop = Math.max(2, bitsBelowTop - 1);
    }
    caught = false;
    lies++;
    WideMatrix answer = (WideMatrix) Frames.read(frame);
    double error = Math.scalb(1.0, answer.limbs() * Limbs.BITS - bitsBelowTop);
    for (int column = 0; column < Math.min(2, answer.columns()); column++) {
      BigInteger change = new BigDecimal(column == 0 ? error : -ratio * error).toBigInteger();
      answer.set(0, column, answer.real(0, column).add(change), BigInteger.ZERO);
    }
    return Frames.toBytes(answer);
  }
}
