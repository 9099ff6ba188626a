/** Internal: other systems' messages, turned into events. */
package io.tstar.feed;
