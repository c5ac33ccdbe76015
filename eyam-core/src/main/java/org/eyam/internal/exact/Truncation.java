package org.eyam.internal.exact;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.Census;
import org.eyam.internal.exact.space.Exploration;
import org.eyam.internal.exact.space.Setup;
import org.eyam.internal.exact.space.Structure;
import org.eyam.internal.text.Numbers;

/**
 * Answers a question about the long run. A finite chain is solved whole. Any other is cut off, twice as far out each time,
 * until what passes the cut is negligible or has settled on a chance of escaping for ever, and the answer has settled too.
 */
final class Truncation {
    /** How many states are searched for an end, before a chain with no conserved total is taken to have none. */
    private static final int PROBE = 300_000;

    private static final int FIRST_CUT = 128;
    /** From here on a cut can take seconds, so the size of the chain is looked at first. */
    private static final int DEAR_CUT = 16_384;

    private static final double SETTLED = 1e-7;

    /** An answer, with the numbers that must stop changing as the cut moves out. */
    interface Answer {
        double[] watched();

        /** The part of the answer that may lie beyond the cut. */
        double doubt();
    }

    private Truncation() {}

    static <T extends Answer> T solve(
            Setup setup, Exploration chain, double error, Function<Fate, T> question, Consumer<String> warn) {
        RuntimeException obstacle = null;
        double size = Structure.size(setup.scenario());
        if (size < Double.POSITIVE_INFINITY && chain.space().rules().isBoundedByJumps()) {
            Census.requireRoom(setup, chain.space());
            chain.expand(Integer.MAX_VALUE);
        } else {
            try {
                // A chain binomial has so many moves that only a little of it can be searched.
                int probe = setup.kind() == Setup.Kind.BINOMIAL ? FIRST_CUT : PROBE;
                // Where the populations are bounded, events and counts seldom multiply the states by much.
                chain.expand((int) Math.max(probe, size <= setup.maxStates() ? 4 * size : 0));
            } catch (InputException | ComputationException | TooLarge farOut) {
                obstacle = farOut;
            }
        }
        if (obstacle == null && chain.isComplete()) {
            return question.apply(new Fate(chain, chain.graph().size(), 0));
        }
        double[] watched = {};
        double[] exit = {};
        double[] leaks = {Double.NaN, Double.NaN, Double.NaN};
        int inside = 0;
        for (long cut = Math.max(FIRST_CUT, 2L * chain.start().size()); ; cut *= 2) {
            if (cut >= DEAR_CUT && cut < 2 * DEAR_CUT) {
                Census.requireRoom(setup, chain.space());
            }
            if (obstacle == null) {
                chain.expand((int) Math.min(cut, Integer.MAX_VALUE));
            } else if (inside == chain.graph().size()
                    || chain.graph().size() < chain.start().size()) {
                throw obstacle;
            }
            inside = (int) Math.min(cut, chain.graph().size());
            Fate fate = new Fate(chain, inside, error / 1000);
            if (chain.isComplete() && inside == chain.graph().size()) {
                return question.apply(fate);
            }
            double change = Math.abs(fate.leak - leaks[2]);
            fate.escapes =
                    fate.leak > error && change <= error && exit.length > 0 && chain.driftsAway(exit, fate.exit());
            if (fate.leak <= error || fate.escapes) {
                T answer = question.apply(fate);
                if (answer.doubt() <= error && hasSettled(watched, answer.watched())) {
                    warn.accept(explanation(fate));
                    return answer;
                }
                watched = answer.watched();
            } else if (inside > PROBE) {
                requireHope(setup, leaks, fate, error);
            }
            exit = fate.leak > 0 ? fate.exit() : new double[0];
            leaks = new double[] {leaks[1], leaks[2], fate.leak};
        }
    }

    private static boolean hasSettled(double[] before, double[] now) {
        return before.length == now.length
                && IntStream.range(0, now.length)
                        .allMatch(i -> Double.compare(before[i], now[i]) == 0
                                || Math.abs(before[i] - now[i]) <= SETTLED * Math.abs(now[i]));
    }

    /** Gives up early where the leak falls only as a power of the cut, as at the threshold between growth and decline. */
    private static void requireHope(Setup setup, double[] leaks, Fate fate, double error) {
        double change = Math.abs(fate.leak - leaks[2]);
        double ratio = change / Math.abs(leaks[2] - leaks[1]);
        double earlier = Math.abs(leaks[2] - leaks[1]) / Math.abs(leaks[1] - leaks[0]);
        double doublings = Math.log((double) setup.maxStates() / fate.inside) / Math.log(2);
        if (ratio < 1 && Math.abs(ratio - earlier) < 0.05 * ratio && change * Math.pow(ratio, doublings) > error) {
            throw new ComputationException(
                    "the answer does not converge: this chain has no bound, and with a chance of "
                            + Numbers.rounded(fate.leak, 3) + " it goes beyond its first " + Numbers.count(fate.inside)
                            + " states, a chance that changes too slowly to reach --error within --max-states; bound it with"
                            + " `stop when`, or ask for `exact transient`");
        }
    }

    private static String explanation(Fate fate) {
        String cut = "the chain was cut off after " + Numbers.count(fate.inside) + " states";
        if (fate.escapes) {
            return cut + ". With a chance of " + Numbers.brief(fate.leak)
                    + " it passes the cut, and is taken to grow for"
                    + " ever: an estimate, since the cut no longer changes the answer and the drift beyond it is outwards";
        }
        return fate.trimmed
                ? cut + ", where it spends a share of its time that is below --error; the effect of the cut is an"
                        + " estimate, from the answer no longer changing with it"
                : cut + ", which it passes with a chance of " + Numbers.rounded(fate.leak, 2) + "; that bounds the"
                        + " probability lost, and means are estimated from no longer changing with the cut";
    }
}
