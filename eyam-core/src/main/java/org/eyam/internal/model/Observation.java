package org.eyam.internal.model;

import org.eyam.error.Place;

/** How a data column arises. Only here and in shown expressions may {@code count} appear. */
public record Observation(String column, Distribution distribution, Place place) {}
