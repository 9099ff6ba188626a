package io.tstar.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/**
 * Bytes as text, however an editor saved them. A byte-order mark or the zero bytes of UTF-16 decide
 * the encoding. Anything else is UTF-8, and each byte that is not valid there is Windows-1252: that
 * reads both kinds of file, and one pasted together from both, in a single pass.
 */
public final class DecodedText extends Reader {
  private static final int BUFFER_BYTES = 32 << 10;

  /** Java compiles its vectorised decoding only after thousands of calls, so each is short. */
  private static final int CHARS_AT_A_TIME = 512;

  private static final String WESTERN_SIGNS = "€°ºª§µ×«»´‘’‚“”„–—…•·®©™\u00A0ŒœŠšŽž";

  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).flip();
  private final CharBuffer chars = CharBuffer.allocate(CHARS_AT_A_TIME).flip();
  private final CharsetDecoder decoder;
  private boolean ended;
  private boolean guessed;

  /** Reads {@code in}, in the encoding {@code unmarked} if its first bytes show no other. */
  public DecodedText(InputStream in, Charset unmarked) throws IOException {
    this.in = in;
    fill();
    decoder = detect(unmarked).newDecoder();
    if (!decoder.charset().equals(UTF_8)) {
      decoder.onMalformedInput(CodingErrorAction.REPLACE);
      decoder.onUnmappableCharacter(CodingErrorAction.REPLACE);
    }
  }

  /** Whether any byte so far had to be taken as Windows-1252. */
  public boolean guessed() {
    return guessed;
  }

  public String encoding() {
    return guessed ? "windows-1252" : decoder.charset().name();
  }

  /**
   * Whether guessed text is believable. Other code pages read as Windows-1252 give long runs of
   * accented letters, or rare signs.
   */
  public static boolean looksWestern(CharSequence text) {
    int run = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean letter = c >= 'À' && c <= 'ÿ' && c != '÷';
      boolean pound =
          c == '£' && (i + 1 == text.length() || !Character.isLetter(text.charAt(i + 1)));
      run = letter ? run + 1 : 0;
      if (run > 2 || (c >= 0x80 && !letter && !pound && WESTERN_SIGNS.indexOf(c) < 0)) {
        return false;
      }
    }
    return true;
  }

  private Charset detect(Charset unmarked) {
    if (skip(0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    }
    if (skip(0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (skip(0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    boolean pair = bytes.remaining() >= 2;
    if (skip(0xFF, 0xFE) || (pair && bytes.get(0) != 0 && bytes.get(1) == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (skip(0xFE, 0xFF) || (pair && bytes.get(0) == 0 && bytes.get(1) != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return unmarked;
  }

  private boolean skip(int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.limit() || bytes.get(i) != (byte) mark[i]) {
        return false;
      }
    }
    bytes.position(mark.length);
    return true;
  }

  private void fill() throws IOException {
    bytes.compact();
    int read = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    ended = read < bytes.remaining();
    bytes.position(bytes.position() + read).flip();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void decode() throws IOException {
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    while (result.isError() && chars.hasRemaining()) {
      guessed = true;
      chars.put(Windows1252.CHARS.charAt(bytes.get() & 0xFF));
      result = decoder.decode(bytes, chars, ended);
    }
    chars.flip();
    if (!ended && result.isUnderflow()) {
      fill();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static final class Windows1252 {
    static final String CHARS = everyByte();

    private static String everyByte() {
      byte[] all = new byte[256];
      for (int i = 0; i < all.length; i++) {
        all[i] = (byte) i;
      }
      return new String(all, Charset.forName("windows-1252"));
    }
  }
}
