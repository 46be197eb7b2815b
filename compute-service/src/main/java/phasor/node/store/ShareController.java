package phasor.node.store;

import static org.springframework.http.MediaType.APPLICATION_OCTET_STREAM_VALUE;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import phasor.kernel.Kernel;
import phasor.node.NodeSettings;
import phasor.node.http.NodeApiException;
import phasor.node.study.StudyKeyFile;
import phasor.share.Share;
import phasor.wire.BlockFrames;
import phasor.wire.FrameHeader;
import phasor.wire.Frames;

@RestController
@Tag(name = "Shares", description = "What this node holds. A share is stored in blocks of rows.")
class ShareController {
  private static final String BLOCK = "/shares/{share}/blocks/{block}";

  record Identity(
      String party,
      @Schema(description = "Names the data directory.") String instance,
      @Schema(description = "Changes at each start, and when the node drops a block by itself.")
          UUID epoch,
      @Schema(allowableValues = {"vector", "scalar"}) String kernel,
      @Schema(description = "The public key by which a study's plan names this party.")
          String studyKey,
      @Schema(description = "2 if it takes seed frames and works on one part of a share.")
          int protocol) {}

  record Shares(List<UUID> shares) {}

  record Blocks(List<Integer> blocks) {}

  record Receipt(
      @Schema(
              description = "Of the stored frame, in hex. Null unless durable.",
              types = {"string", "null"})
          @Nullable String sha256) {}

  private final ShareStore store;
  private final DataDirectory directory;
  private final NodeSettings settings;
  private final StudyKeyFile studyKey;

  ShareController(
      ShareStore store, DataDirectory directory, NodeSettings settings, StudyKeyFile studyKey) {
    this.store = store;
    this.directory = directory;
    this.settings = settings;
    this.studyKey = studyKey;
  }

  @GetMapping("/identity")
  @Operation(summary = "Say which party and which node this is")
  Identity identity() {
    return new Identity(
        settings.party(),
        directory.instance(),
        store.epoch(),
        Kernel.fastest().name(),
        studyKey.publicKey().text(),
        BlockFrames.PROTOCOL);
  }

  @GetMapping("/shares")
  @Operation(summary = "List the shares")
  Shares listShares() {
    return new Shares(store.shares());
  }

  @GetMapping("/shares/{share}")
  @Operation(summary = "List a share's blocks", description = "An unknown share has none.")
  Blocks listBlocks(@PathVariable UUID share) {
    return new Blocks(store.blocks(share));
  }

  @DeleteMapping("/shares/{share}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Delete a share, if it is there")
  void deleteShare(@PathVariable UUID share) {
    store.delete(share);
  }

  @PutMapping(BLOCK)
  @Operation(
      summary = "Store or replace a block",
      requestBody =
          @RequestBody(
              description = "One share frame or seed frame.",
              required = true,
              content = @Content(mediaType = APPLICATION_OCTET_STREAM_VALUE)))
  Receipt putBlock(
      @PathVariable UUID share,
      @PathVariable int block,
      @Parameter(description = "Answer only once the block would survive a power cut.")
          @RequestParam(defaultValue = "false")
          boolean durable,
      @Parameter(description = "Store the sum of the body and this share's block of that number.")
          @RequestParam(required = false)
          @Nullable UUID addTo,
      HttpServletRequest request)
      throws IOException, NoSuchAlgorithmException {
    BlockId id = new BlockId(share, block);
    PushbackInputStream body = new PushbackInputStream(request.getInputStream(), FrameHeader.BYTES);
    BlockFrames.Header header = header(body);
    InputStream frame =
        addTo == null ? body : sum(new BlockId(addTo, block), body, header.frameBytes());
    if (!durable) {
      store.put(id, frame, header, false);
      return new Receipt(null);
    }
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    store.put(id, new DigestInputStream(frame, digest), header, true);
    return new Receipt(HexFormat.of().formatHex(digest.digest()));
  }

  private BlockFrames.Header header(PushbackInputStream body) throws IOException {
    byte[] head = body.readNBytes(FrameHeader.BYTES);
    BlockFrames.Header header = BlockFrames.Header.parse(head);
    // A seed counts as the numbers that it stands for.
    long length = header.shape().frameBytes();
    if (length > settings.frameBytes()) {
      throw new NodeApiException(
          HttpStatus.CONTENT_TOO_LARGE,
          "The frame has %d bytes, and phasor.node.frame-limit is %d. Send smaller blocks."
              .formatted(length, settings.frameBytes()));
    }
    body.unread(head);
    return header;
  }

  private InputStream sum(BlockId other, InputStream body, long length) throws IOException {
    Share addend = Frames.read(body, length);
    if (body.read() != -1) {
      throw NodeApiException.malformed("The body has bytes after its frame.");
    }
    return new ByteArrayInputStream(Frames.toBytes(store.share(other).plus(addend)));
  }

  @GetMapping(BLOCK)
  @Operation(summary = "Read a block")
  @ApiResponse(
      responseCode = "200",
      description = "The share frame, byte for byte.",
      content = @Content(mediaType = APPLICATION_OCTET_STREAM_VALUE))
  void getBlock(@PathVariable UUID share, @PathVariable int block, HttpServletResponse response)
      throws IOException {
    byte[] frame = store.frame(new BlockId(share, block));
    response.setContentType(APPLICATION_OCTET_STREAM_VALUE);
    response.setContentLength(frame.length);
    response.getOutputStream().write(frame);
  }

  @DeleteMapping(BLOCK)
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Delete a block, if it is there")
  void deleteBlock(@PathVariable UUID share, @PathVariable int block) {
    store.delete(new BlockId(share, block));
  }
}
