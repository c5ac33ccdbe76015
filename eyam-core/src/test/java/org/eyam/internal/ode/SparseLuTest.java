package org.eyam.internal.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eyam.internal.expression.Expr;
import org.junit.jupiter.api.Test;

class SparseLuTest {
    private static SparseLu of(double[][] matrix) {
        List<List<Integer>> pattern = Arrays.stream(matrix)
                .map(row -> IntStream.range(0, row.length)
                        .filter(j -> row[j] != 0)
                        .boxed()
                        .toList())
                .toList();
        SparseLu lu = SparseLu.of(pattern);
        for (int i = 0; i < matrix.length; i++) {
            for (int j : pattern.get(i)) {
                lu.values[lu.place(i, j)] = matrix[i][j];
            }
        }
        return lu;
    }

    @Test
    void solvesRandomPatterns() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 300; round++) {
            int size = 1 + round % 17;
            double[] wanted = random.doubles(size, -1, 1).toArray();
            double[][] matrix = new double[size][size];
            double[] vector = new double[size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    boolean filled = round % 3 == 0 ? Math.abs(i - j) == 1 : random.nextInt(4) == 0;
                    matrix[i][j] = i == j ? size : filled ? random.nextDouble(-1, 1) : 0;
                    vector[i] += matrix[i][j] * wanted[j];
                }
            }
            SparseLu lu = of(matrix);
            assertTrue(lu.factor());
            lu.solve(vector);
            assertArrayEquals(wanted, vector, 1e-12);
        }
    }

    @Test
    void aMatrixThatNeedsPivotingIsSolvedWithIt() {
        assertFalse(of(new double[][] {{1e-12, 1}, {1, 1}}).factor());
        Jacobian swap = Jacobian.of(List.of(Expr.state(1), Expr.state(0)));
        ShiftedMatrix matrix = new ShiftedMatrix(swap, 2);
        assertTrue(matrix.factor(1e-20, new double[] {1, 1}));
        double[] vector = {2, 3};
        matrix.solve(vector);
        assertArrayEquals(new double[] {-3, -2}, vector, 1e-12);
    }
}
