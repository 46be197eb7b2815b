package phasor.master.party;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.UUID;
import org.junit.jupiter.api.Test;
import phasor.master.TestMaster;

class AddressedFrameTest {
  @Test
  void aShareIsNeverSentToAnotherParty() {
    Party other = TestMaster.shared().bean(Parties.class).all().get(1);
    NodeClient node = other.nodes().get(0);
    AddressedFrame frame = new AddressedFrame("not-" + other.name(), new byte[1]);
    UUID share = UUID.randomUUID();
    assertThatIllegalStateException().isThrownBy(() -> frame.storeOn(node, share, 0, false));
    assertThatIllegalStateException().isThrownBy(() -> frame.addOn(node, share, 0, share));
  }
}
