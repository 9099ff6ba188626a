package io.tstar.ingest.events;

import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Source;

/**
 * What every table of one file is read with.
 *
 * @param severalSheets whether more than one sheet of a workbook is read
 */
public record Run(
    Source source, ReadOptions options, KnownAssets known, Report report, boolean severalSheets) {}
