/** Internal: the Kafka Streams topology and its stores. */
package io.tstar.stream;
