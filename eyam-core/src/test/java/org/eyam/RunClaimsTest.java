package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.simulate.batch.RunBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class RunClaimsTest {
    /** The limit only guards against hanging. */
    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aBlockEndsIfOtherThreadsTakeTheRunsThatItExpected() {
        RunOptions options = Jobs.by(Jobs.builtIn("sir"), Method.EULER_BINOMIAL, 1)
                .seed(1)
                .options()
                .withDefaults(Method.ODE, 100);
        Ensemble job = options.ensemble(options.shownOutput(), new double[] {1});
        Queue<Long> numbers = new ArrayDeque<>(List.of(1L, 2L));
        RunBlock.Source source = new RunBlock.Source() {
            private long expected = 100;

            @Override
            public long next() {
                return numbers.isEmpty() ? 0 : numbers.remove();
            }

            @Override
            public long remaining() {
                long was = expected;
                expected = 0;
                return was;
            }
        };
        int[] made = {0};
        new RunBlock(job.plan(), job.settings(), job.times()).run(job.scenario(), 1, source, run -> made[0]++);
        assertEquals(2, made[0]);
    }
}
