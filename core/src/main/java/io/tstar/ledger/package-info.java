/** Internal: an asset's exact ledger, and the totals by period that are derived from it. */
package io.tstar.ledger;
