package org.eyam.internal.fit.forecast;

import java.util.List;
import org.eyam.internal.scenario.ScenarioChoice;

/**
 * What is to be forecast.
 *
 * @param scenarios the baseline and the others, or none
 * @param reference the time of a hub table's reference date, or NaN for the last datum's
 */
public record ForecastRequest(ForecastRows rows, List<ScenarioChoice.Variant> scenarios, double reference) {}
