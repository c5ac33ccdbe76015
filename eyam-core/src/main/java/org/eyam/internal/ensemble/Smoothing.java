package org.eyam.internal.ensemble;

/**
 * A centred moving average of each column of a run. An even width gives half weight to the two outermost of width + 1 rows,
 * and near the ends the window shrinks on both sides, so that it is always centred.
 */
public record Smoothing(int width, int columns) {
    public static final Smoothing NONE = new Smoothing(1, 0);

    /** The smoothed rows, which are the same array if there is nothing to do. */
    public double[] apply(double[] rows) {
        if (width == 1 || columns == 0) {
            return rows;
        }
        int count = rows.length / columns;
        double[] smooth = new double[rows.length];
        for (int row = 0; row < count; row++) {
            int reach = Math.min(width / 2, Math.min(row, count - 1 - row));
            boolean halved = 2 * reach == width;
            for (int other = row - reach; other <= row + reach; other++) {
                double weight = halved && Math.abs(other - row) == reach ? 0.5 : 1;
                for (int column = 0; column < columns; column++) {
                    smooth[row * columns + column] += weight * rows[other * columns + column];
                }
            }
            for (int column = 0; column < columns; column++) {
                smooth[row * columns + column] /= halved ? width : 2 * reach + 1;
            }
        }
        return smooth;
    }
}
