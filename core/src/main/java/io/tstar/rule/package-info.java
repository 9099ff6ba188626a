/** Internal: what a replacement rule is given, and what it answers. */
package io.tstar.rule;
