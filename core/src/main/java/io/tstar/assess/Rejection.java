package io.tstar.assess;

import io.tstar.event.AssetEvent;

/** An event that does not count, and why. */
public record Rejection(AssetEvent event, String reason) {}
