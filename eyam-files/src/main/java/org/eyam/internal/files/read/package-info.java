/**
 * Reads tables in one pass: bytes become rows of text ({@code Rows}), the first rows show where the table is
 * ({@code Layout}), and each column keeps its cells as numbers until the whole file has shown how they are spelled.
 * Internal.
 */
@NullMarked
package org.eyam.internal.files.read;

import org.jspecify.annotations.NullMarked;
