/** Internal: the names of a deployment's topics and groups, and how each topic is to be kept. */
package io.tstar.topic;
