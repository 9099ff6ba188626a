/** Internal: reaching a Kafka cluster, creating tstar's topics and writing events to it. */
package io.tstar.kafka;
