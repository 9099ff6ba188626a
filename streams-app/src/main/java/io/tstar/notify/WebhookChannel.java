package io.tstar.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.input.Json;
import io.tstar.input.Section;
import io.tstar.remote.Secrets;
import io.tstar.remote.WebAddress;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Posts JSON that is signed as the Standard Webhooks specification, version 1.0.0, describes. */
final class WebhookChannel implements Channel {
  private static final String ALGORITHM = "HmacSHA256";
  private static final String BASE64_PREFIX = "whsec_";
  private static final int SHORTEST_KEY_BYTES = 16;

  private final Endpoint endpoint;
  private final SecretKeySpec key;
  private final Wording wording;
  private final InstantSource clock;

  WebhookChannel(
      Section settings, Secrets secrets, Duration timeout, Wording wording, InstantSource clock) {
    String url =
        settings.json().path("url").isObject()
            ? secrets.read(settings, "url")
            : settings.text("url");
    endpoint = new Endpoint(WebAddress.of(url, settings, "url"), timeout);
    key = key(secrets.read(settings, "secret"), settings);
    this.wording = wording;
    this.clock = clock;
  }

  @Override
  public void send(Message message) throws DeliveryException, InterruptedException {
    byte[] body = Json.bytes(body(message));
    String id = message.headerId();
    String timestamp = Long.toString(clock.instant().getEpochSecond());
    endpoint.post(
        body,
        Map.of(
            "webhook-id", id,
            "webhook-timestamp", timestamp,
            "webhook-signature", signature(id, timestamp, body)));
  }

  @Override
  public String probe() throws DeliveryException {
    return endpoint.probe();
  }

  @Override
  public DigestSize digestSize() {
    return DigestSize.splitting();
  }

  String signature(String id, String timestamp, byte[] body) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      mac.update((id + "." + timestamp + ".").getBytes(UTF_8));
      return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has " + ALGORITHM + ".", e);
    }
  }

  private ObjectNode body(Message message) {
    ObjectNode body = Json.mapper().createObjectNode();
    body.put("id", message.id())
        .put("type", message instanceof Message.Digest ? "digest" : "alert");
    body.put("summary", wording.title(message)).put("link", wording.link(message));
    if (message instanceof Message.Digest digest) {
      digest.counts().forEach(body.putObject("counts")::put);
      body.put("omitted", digest.total() - digest.notices().size());
    }
    body.putArray("alerts").addAll(message.notices().stream().map(Notice::json).toList());
    return body;
  }

  private static SecretKeySpec key(String secret, Section settings) {
    byte[] bytes = secret.getBytes(UTF_8);
    if (secret.startsWith(BASE64_PREFIX)) {
      try {
        bytes = Base64.getDecoder().decode(secret.substring(BASE64_PREFIX.length()));
      } catch (IllegalArgumentException e) {
        throw settings.error("secret", "begins with whsec_, so the rest must be Base64");
      }
    }
    if (bytes.length < SHORTEST_KEY_BYTES) {
      throw settings.error("secret", "must be at least " + SHORTEST_KEY_BYTES + " bytes long");
    }
    return new SecretKeySpec(bytes, ALGORITHM);
  }
}
