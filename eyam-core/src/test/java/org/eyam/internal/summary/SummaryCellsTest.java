package org.eyam.internal.summary;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Batches against adding each value singly. */
class SummaryCellsTest {
    private static final double[] ODD = {
        Double.NaN, -0.0, -3, 2.5, 1e-30, -1e-30, 0x1p32 + 7, 0x1p52, Double.POSITIVE_INFINITY
    };

    private static List<Object> facts(StreamingSummary tally) {
        return List.of(tally.count(), tally.undefined(), tally.mean(), tally.sd(), tally.quantile(0.3), tally.max());
    }

    @Test
    void waitingRunsSurviveMergingAndTravel() throws Exception {
        SplittableRandom random = new SplittableRandom(2);
        SummaryCells[] parts = {new SummaryCells(ODD.length, 64), new SummaryCells(ODD.length, 64)};
        StreamingSummary[] plain = new StreamingSummary[ODD.length];
        Arrays.setAll(plain, cell -> new StreamingSummary(64));
        double[] run = new double[ODD.length];
        for (int i = 0; i < 1111; i++) {
            for (int cell = 0; cell < run.length; cell++) {
                run[cell] = random.nextInt(20) == 0 ? ODD[cell] : random.nextInt(50 * cell + 10);
                plain[cell].add(run[cell]);
            }
            parts[i % 2].add(run);
        }
        parts[0].merge(parts[1]);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(parts[0]);
        }
        SummaryCells all =
                (SummaryCells) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        for (int cell = 0; cell < run.length; cell++) {
            assertEquals(facts(plain[cell]), facts(all.get(cell)));
        }
    }
}
