package io.tstar.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.tstar.input.BadInputException;
import io.tstar.input.SmallFiles;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who may read and write. A token comes as a bearer token, or as the password of a browser's login
 * box. Whatever the token, a page from another origin is refused.
 */
public final class Access {
  public static final String TOKEN = "TSTAR_TOKEN";
  public static final String READ_TOKEN = "TSTAR_READ_TOKEN";

  private static final Pattern LOOPBACK_HOST =
      Pattern.compile(
          "(?i)(([\\w-]+\\.)*localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");

  private final @Nullable String token;
  private final @Nullable String readToken;

  private Access(@Nullable String token, @Nullable String readToken) {
    this.token = token;
    this.readToken = readToken;
  }

  /** Reads the tokens, and refuses an address beyond loopback that has none. */
  public static Access forAddress(String host, Function<String, @Nullable String> environment) {
    String token = secret(TOKEN, environment);
    String readToken = secret(READ_TOKEN, environment);
    if (token == null && (readToken != null || !addressOf(host).isLoopbackAddress())) {
      throw new BadInputException(
          (readToken != null ? READ_TOKEN : "Listening on " + host)
              + " needs a token for full access: set "
              + TOKEN
              + ", or "
              + TOKEN
              + "_FILE to a file that holds it.");
    }
    if (token != null && token.equals(readToken)) {
      throw new BadInputException(READ_TOKEN + " must differ from " + TOKEN + ".");
    }
    return new Access(token, readToken);
  }

  /** The variable's value, or the content of the file that NAME_FILE names, or null. */
  public static @Nullable String secret(
      String name, Function<String, @Nullable String> environment) {
    String file = environment.apply(name + "_FILE");
    String value =
        file == null || file.isBlank()
            ? environment.apply(name)
            : SmallFiles.readText(Path.of(file));
    if (value == null || value.isBlank()) {
      return null;
    }
    if (!value.strip().matches("[!-~]+")) {
      throw new BadInputException(
          name + " may hold only printable ASCII characters, with no spaces.");
    }
    return value.strip();
  }

  static InetAddress addressOf(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new BadInputException(
          "--host " + BadInputException.quote(host) + " is not an address of this machine.", e);
    }
  }

  void requireReader(Context request) {
    requireOwnOrigin(request);
    if (!mayWrite(request) && !matches(readToken, offered(request))) {
      throw unknown(request);
    }
  }

  void requireWriter(Context request) {
    requireReader(request);
    if (!mayWrite(request)) {
      throw new Refusal(403, "This token may only read.");
    }
  }

  boolean mayWrite(Context request) {
    return token == null || matches(token, offered(request));
  }

  /** The header by which this instance proves itself to another. */
  Optional<String> authorization() {
    return Optional.ofNullable(token).map(value -> "Bearer " + value);
  }

  private void requireOwnOrigin(Context request) {
    String host = requireNonNullElse(request.header("Host"), "");
    // With no token, a page could reach loopback under a name of its own that it points there.
    if (token == null && !LOOPBACK_HOST.matcher(host).matches()) {
      throw new Refusal(403, "With no token set, the monitor answers only to localhost.");
    }
    String site = request.header("Sec-Fetch-Site");
    String origin = request.header("Origin");
    boolean followedLink =
        request.path().equals("/") && "document".equals(request.header("Sec-Fetch-Dest"));
    boolean foreign =
        site != null
            ? !site.equals("same-origin") && !site.equals("none") && !followedLink
            : origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host);
    if (foreign) {
      throw new Refusal(403, "A page from another origin may not use the monitor.");
    }
  }

  private static Refusal unknown(Context request) {
    request.header(
        "WWW-Authenticate", "Basic realm=\"tstar: any name, with the token as the password\"");
    return new Refusal(401, "Send the token as \"Authorization: Bearer TOKEN\".");
  }

  private static String offered(Context request) {
    String[] header =
        requireNonNullElse(request.header("Authorization"), "").strip().split(" +", 2);
    if (header.length == 2 && header[0].equalsIgnoreCase("Basic")) {
      try {
        String login = new String(Base64.getDecoder().decode(header[1]), UTF_8);
        return login.substring(login.indexOf(':') + 1);
      } catch (IllegalArgumentException e) {
        return "";
      }
    }
    return header.length == 2 && header[0].equalsIgnoreCase("Bearer") ? header[1] : "";
  }

  private static boolean matches(@Nullable String secret, String offered) {
    return secret != null && MessageDigest.isEqual(offered.getBytes(UTF_8), secret.getBytes(UTF_8));
  }
}
