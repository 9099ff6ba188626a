/** Internal: an analysis as one HTML page, with no script and nothing to fetch. */
package io.tstar.cli.report;
