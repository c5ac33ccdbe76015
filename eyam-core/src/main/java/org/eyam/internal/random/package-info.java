/**
 * Random streams and exact samplers. They use only arithmetic that Java defines to the last bit, so a seed gives the
 * same draws on every JVM and machine.
 */
@NullMarked
package org.eyam.internal.random;

import org.jspecify.annotations.NullMarked;
