package io.tstar.notify;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import javax.net.SocketFactory;

/**
 * The one socket of a mail delivery. Jakarta Mail limits each read, but neither the whole exchange
 * nor the size of a reply, and it ignores interrupts; closing its socket ends all three.
 */
final class MailSockets extends SocketFactory implements AutoCloseable {
  private static final int MOST_BYTES_READ = 256 << 10;

  private final Socket socket =
      new Socket() {
        private long bytesRead;

        @Override
        public InputStream getInputStream() throws IOException {
          return new FilterInputStream(super.getInputStream()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
              int count = super.read(buffer, offset, length);
              bytesRead += count;
              if (bytesRead > MOST_BYTES_READ) {
                throw new SocketException("The mail server's replies are too long.");
              }
              return count;
            }
          };
        }
      };

  @Override
  public Socket createSocket() {
    return socket;
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    socket.connect(new InetSocketAddress(host, port));
    return socket;
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    return createSocket(host.getHostAddress(), port);
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort)
      throws IOException {
    return createSocket(InetAddress.getByName(host), port, local, localPort);
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
      throws IOException {
    socket.bind(new InetSocketAddress(local, localPort));
    return createSocket(host, port);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
