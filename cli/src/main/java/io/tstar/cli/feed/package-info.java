/** Internal: reads the sample messages that {@code tstar feed test} is given. */
package io.tstar.cli.feed;
