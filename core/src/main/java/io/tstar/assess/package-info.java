/**
 * Internal: from an asset's events to its assessment and alerts. The stream and analyze share it.
 */
package io.tstar.assess;
