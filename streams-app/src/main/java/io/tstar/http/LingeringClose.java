package io.tstar.http;

import java.time.Duration;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.NanoTime;

/**
 * After an answer has gone out, throws away what is left of the request's body. Closing a socket
 * over unread bytes resets it, and the sender then sees a broken connection in place of the reason
 * it was refused. No thread waits for the bytes.
 */
final class LingeringClose extends Handler.Wrapper {
  private final Duration patience;

  /** A sender that has not finished this long after its answer is cut off. */
  LingeringClose(Duration patience) {
    this.patience = patience;
  }

  @Override
  public boolean handle(Request request, Response response, Callback done) throws Exception {
    Remainder remainder = new Remainder(request);
    return super.handle(
        remainder,
        response,
        Callback.from(() -> remainder.discard(NanoTime.now(), done), done::failed));
  }

  private final class Remainder extends Request.Wrapper {
    Remainder(Request request) {
      super(request);
    }

    /** Jetty's own would fail the body, which could then not be read to its end. */
    @Override
    public boolean consumeAvailable() {
      Content.Chunk chunk = read();
      if (chunk == null) {
        return false;
      }
      chunk.release();
      return chunk.isLast() && !Content.Chunk.isFailure(chunk);
    }

    void discard(long since, Callback done) {
      while (NanoTime.since(since) < patience.toNanos()) {
        Content.Chunk chunk = read();
        if (chunk == null) {
          demand(() -> discard(since, done));
          return;
        }
        chunk.release();
        if (chunk.isLast() || Content.Chunk.isFailure(chunk)) {
          break;
        }
      }
      done.succeeded();
    }
  }
}
