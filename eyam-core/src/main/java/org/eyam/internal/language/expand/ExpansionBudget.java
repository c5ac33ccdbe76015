package org.eyam.internal.language.expand;

import java.util.concurrent.CancellationException;
import org.eyam.error.InputException;
import org.eyam.internal.language.parse.ModelLimits;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.text.Numbers;

/** Counts the work of expansion, and stops it at the {@link ModelLimits} or when the thread is interrupted. */
final class ExpansionBudget {
    private final SourceText source;
    private long terms;
    private long steps;

    ExpansionBudget(SourceText source) {
        this.source = source;
    }

    void spendTerms(int count, Span span) {
        terms += count;
        expectTerms(0, span);
        stopIfInterrupted();
    }

    void step(Span span) {
        steps++;
        expectSteps(0, span);
        stopIfInterrupted();
    }

    private static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    private void expectTerms(double count, Span span) {
        if (terms + count > ModelLimits.TERMS) {
            throw new InputException(
                    source.place(span),
                    "with its strata written out, the model passes the limit of " + Numbers.count(ModelLimits.TERMS)
                            + " terms; use fewer strata, or name what they share with `let`");
        }
    }

    void expectSteps(double count, Span span) {
        if (steps + count > ModelLimits.STEPS) {
            throw new InputException(
                    source.place(span),
                    "the filters and indices take more than the limit of " + Numbers.count(ModelLimits.STEPS)
                            + " steps; name neighbours directly, as in `X[p + 1]`, instead of filtering all pairs");
        }
    }

    /** Projects a statement's cost from its cheapest stratum so far, and refuses it early if it will go far past a limit. */
    final class Projection {
        private static final int SAMPLE = 20;
        private static final double MARGIN = 2;

        private final int strata;
        private final Span span;
        private int done;
        private long termsBefore;
        private long stepsBefore;
        private long leastTerms = Long.MAX_VALUE;
        private long leastSteps = Long.MAX_VALUE;

        Projection(int strata, Span span) {
            this.strata = strata;
            this.span = span;
        }

        /** Comes before each stratum. */
        void next() {
            if (done > 0) {
                leastTerms = Math.min(leastTerms, terms - termsBefore);
                leastSteps = Math.min(leastSteps, steps - stepsBefore);
            }
            if (done == SAMPLE) {
                expectTerms(leastTerms / MARGIN * (strata - done), span);
                expectSteps(leastSteps / MARGIN * (strata - done), span);
            }
            termsBefore = terms;
            stepsBefore = steps;
            done++;
        }
    }
}
