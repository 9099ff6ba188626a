package io.tstar.feed.decode;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;

/**
 * A moment that a schema or Kafka itself has typed, as ISO text in UTC. Its sender wrote no time
 * zone, so unlike other ISO text it has no calendar day of its own, and a mapping may choose one.
 */
public final class InstantNode extends TextNode {
  private static final long serialVersionUID = 1L;

  public InstantNode(Instant instant) {
    super(instant.toString());
  }
}
