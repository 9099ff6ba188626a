/** Internal: a real Kafka broker inside the process. */
package io.tstar.cli.broker;
