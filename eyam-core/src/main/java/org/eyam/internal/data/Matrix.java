package org.eyam.internal.data;

import java.util.List;

/**
 * A rectangular table of numbers, such as a contact matrix or a Markov chain.
 *
 * @param source the file's name, for messages
 * @param rowLabels empty if the table has none
 * @param columnLabels empty if the table has none
 * @param cells by row, then column
 * @param warnings what was doubtful in the file
 */
public record Matrix(
        String source, List<String> rowLabels, List<String> columnLabels, double[][] cells, List<String> warnings) {}
