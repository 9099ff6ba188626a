/** Internal: a fleet's replacements and net spend for the next ten years, within a budget. */
package io.tstar.plan;
