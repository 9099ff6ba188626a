package io.tstar.unit;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A machine's latest standing on a line.
 *
 * @param level its latest condition level, or null before its first inspection
 * @param date the date of its latest event
 * @param present false once it has left the line or retired
 */
public record LineMember(
    String line,
    String asset,
    String assetClass,
    @Nullable Integer level,
    LocalDate date,
    boolean present) {}
