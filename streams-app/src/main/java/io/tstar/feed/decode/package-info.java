/** Internal: turns the bytes of other systems' Kafka records into JSON trees. */
package io.tstar.feed.decode;
