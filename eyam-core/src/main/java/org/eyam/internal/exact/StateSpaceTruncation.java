package org.eyam.internal.exact;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.ChainSetup;
import org.eyam.internal.exact.space.ChainStructure;
import org.eyam.internal.exact.space.ReachableStates;
import org.eyam.internal.exact.space.StateCountEstimate;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.text.Numbers;

/**
 * Solves for limiting behaviour by finite state projection. A finite Markov chain is solved whole. Any other is truncated, at
 * twice as many states each time, until the probability of leaving them is negligible or has converged to a probability of
 * escape, and the answer has converged too.
 */
final class StateSpaceTruncation {
    /** How many states are explored before a chain with no conserved total is treated as infinite. */
    private static final int PROBE = 300_000;

    private static final int FIRST_CUT = 128;
    /** From here on a cut can take seconds, so the size of the chain is looked at first. */
    private static final int COSTLY_CUT = 16_384;

    private static final double SETTLED = 1e-7;

    /** An answer, with the numbers that must converge as more states are kept. */
    interface Answer {
        double[] monitored();

        /** The part of the answer that may lie beyond the truncation. */
        double truncationError();
    }

    private StateSpaceTruncation() {}

    static <T extends Answer> T solve(
            ChainSetup setup,
            ReachableStates chain,
            double error,
            Function<Absorption, T> question,
            Consumer<String> warn) {
        RuntimeException obstacle = null;
        double size = ChainStructure.size(setup.scenario());
        if (size < Double.POSITIVE_INFINITY && chain.space().rules().changesOnlyByTransitions()) {
            StateCountEstimate.requireWithinLimit(setup, chain.space());
            chain.expand(Integer.MAX_VALUE);
        } else {
            try {
                // A chain binomial has so many transitions that only a little of it can be searched.
                int probe = setup.kind() == MarkovChain.BINOMIAL ? FIRST_CUT : PROBE;
                // Where the populations are bounded, events and counts seldom multiply the states by much.
                chain.expand((int) Math.max(probe, size <= setup.maxStates() ? 4 * size : 0));
            } catch (InputException | ComputationException | TooLarge farOut) {
                obstacle = farOut;
            }
        }
        if (obstacle == null && chain.isComplete()) {
            return question.apply(new Absorption(chain, chain.graph().size(), 0));
        }
        double[] monitored = {};
        double[] exit = {};
        double[] leaks = {Double.NaN, Double.NaN, Double.NaN};
        int retained = 0;
        for (long cut = Math.max(FIRST_CUT, 2L * chain.start().size()); ; cut *= 2) {
            if (cut >= COSTLY_CUT && cut < 2 * COSTLY_CUT) {
                StateCountEstimate.requireWithinLimit(setup, chain.space());
            }
            if (obstacle == null) {
                chain.expand((int) Math.min(cut, Integer.MAX_VALUE));
            } else if (retained == chain.graph().size()
                    || chain.graph().size() < chain.start().size()) {
                throw obstacle;
            }
            retained = (int) Math.min(cut, chain.graph().size());
            Absorption absorption = new Absorption(chain, retained, error / 1000);
            if (chain.isComplete() && retained == chain.graph().size()) {
                return question.apply(absorption);
            }
            double change = Math.abs(absorption.leak - leaks[2]);
            absorption.escapes = absorption.leak > error
                    && change <= error
                    && exit.length > 0
                    && chain.driftsAway(exit, absorption.exit());
            if (absorption.leak <= error || absorption.escapes) {
                T answer = question.apply(absorption);
                if (answer.truncationError() <= error && hasSettled(monitored, answer.monitored())) {
                    warn.accept(explanation(absorption));
                    return answer;
                }
                monitored = answer.monitored();
            } else if (retained > PROBE) {
                requireConvergence(setup, leaks, absorption, error);
            }
            exit = absorption.leak > 0 ? absorption.exit() : new double[0];
            leaks = new double[] {leaks[1], leaks[2], absorption.leak};
        }
    }

    private static boolean hasSettled(double[] before, double[] now) {
        return before.length == now.length
                && IntStream.range(0, now.length)
                        .allMatch(i -> Double.compare(before[i], now[i]) == 0
                                || Math.abs(before[i] - now[i]) <= SETTLED * Math.abs(now[i]));
    }

    /** Fails early if the probability of leaving falls only as a power of the number of states, as for a critical process. */
    private static void requireConvergence(ChainSetup setup, double[] leaks, Absorption absorption, double error) {
        double change = Math.abs(absorption.leak - leaks[2]);
        double ratio = change / Math.abs(leaks[2] - leaks[1]);
        double earlier = Math.abs(leaks[2] - leaks[1]) / Math.abs(leaks[1] - leaks[0]);
        double doublings = Math.log((double) setup.maxStates() / absorption.retained) / Math.log(2);
        if (ratio < 1 && Math.abs(ratio - earlier) < 0.05 * ratio && change * Math.pow(ratio, doublings) > error) {
            throw new ComputationException(
                    "the answer does not converge: this Markov chain has no bound, and with probability "
                            + Numbers.rounded(absorption.leak, 3) + " it goes beyond its first "
                            + Numbers.count(absorption.retained)
                            + " states, which changes too slowly to reach --error within --max-states; bound it with"
                            + " `stop when`, or ask for `exact transient`");
        }
    }

    private static String explanation(Absorption absorption) {
        String cut = "the state space was truncated at " + Numbers.count(absorption.retained) + " states";
        if (absorption.escapes) {
            return cut + ". With probability " + Numbers.brief(absorption.leak)
                    + " the Markov chain leaves them, and is"
                    + " taken to grow for ever. That is an estimate: more states do not change it, and the mean drift leads away";
        }
        return absorption.trimmed
                ? cut + ", and the share of time spent at their edge is below --error; the truncation error is an"
                        + " estimate, since more states do not change the answer"
                : cut + ", which the Markov chain leaves with probability " + Numbers.rounded(absorption.leak, 2)
                        + "; that bounds the probability lost, and means are estimates that more states do not change";
    }
}
