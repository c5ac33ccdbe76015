package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.field.ImpliedTransitions.Entry;

/**
 * Matches one state's loss terms with the gain terms of the states that its members move to, among terms that differ only in
 * their constants. The other gains are counters, births or shedding. Constants are compared at {@link GenericValues}, so the
 * names of the parameters decide, and only bare numbers are judged by their sizes.
 */
final class TermMatching {
    /** Every choice is tried among up to this many terms. */
    private static final int MOST_TRIED = 8;

    private static final double ROUNDING = 1e-12;

    /** How a gain's constant stands to the losses'. */
    private enum Relation {
        /** As {@code p * gamma} to {@code gamma}. */
        SHARE,
        /** Both are bare numbers, or they are made from a common parameter. */
        POSSIBLE,
        NONE
    }

    /**
     * @param certain whether it feeds back, and the text says that it is part of the loss
     * @param weight 1 if it feeds back as a host would, -1 if as a reservoir would, and 0 if it does not or could be either
     */
    private record Candidate(Entry entry, Relation relation, boolean certain, int weight) {}

    private final VectorField field;
    private final List<Entry> losses;
    private final double[] onward;
    private final double[] leaving;
    private final double lost;
    private final boolean linear;

    /** What some of the losses add up to: the deaths in {@code (gamma + mu) * I} go nowhere. */
    private final double[] partialSums;

    /**
     * @param leaving the rate per capita at which each state loses members by itself
     * @param onward how much of that other states gain
     */
    TermMatching(VectorField field, List<Entry> losses, double[] leaving, double[] onward) {
        this.field = field;
        this.losses = losses;
        this.leaving = leaving;
        this.onward = onward;
        lost = size(losses);
        linear = losses.get(0).term().degree() == 1;
        partialSums = losses.size() > MOST_TRIED
                ? new double[] {lost}
                : subsets(losses).stream().mapToDouble(TermMatching::size).toArray();
    }

    List<Entry> taken(List<Entry> gains) {
        List<Candidate> candidates = gains.stream()
                .filter(gain -> gain.state() != losses.get(0).state())
                .sorted(Comparator.comparing(Entry::state, field.feedback().membersFirst()))
                .map(this::candidate)
                .toList();
        List<Candidate> best = List.of();
        for (List<Candidate> choice : candidates.size() > MOST_TRIED ? likely(candidates) : subsets(candidates)) {
            if (isAllowed(choice) && isBetter(merit(choice), merit(best))) {
                best = choice;
            }
        }
        return entries(best);
    }

    private Candidate candidate(Entry gain) {
        int state = gain.state();
        Relation relation = relation(gain);
        boolean active = field.feedback().active().get(state);
        boolean counted = field.feedback().shareTotal(losses.get(0).state(), state);
        boolean certain = active && (relation == Relation.SHARE || counted);
        return new Candidate(gain, relation, certain, !active ? 0 : certain || !linear ? 1 : weight(gain));
    }

    private Relation relation(Entry gain) {
        BitSet names = gain.names();
        if (fits(
                gain,
                loss -> loss.names().intersects(names)
                        && (StateSets.within(loss.names(), names) || StateSets.within(names, loss.names())))) {
            return Relation.SHARE;
        }
        BitSet origins = GenericValues.withParents(field.scenario(), names);
        return fits(
                        gain,
                        loss -> loss.names().isEmpty()
                                ? names.isEmpty() || passesOn(gain.state())
                                : GenericValues.withParents(field.scenario(), loss.names())
                                        .intersects(origins))
                ? Relation.POSSIBLE
                : Relation.NONE;
    }

    private boolean fits(Entry gain, Predicate<Entry> related) {
        return gain.size() <= size(losses.stream().filter(related).toList()) * (1 + ROUNDING);
    }

    private boolean passesOn(int state) {
        return onward[state] > leaving[state] / 2;
    }

    /**
     * A host state passes its members on, has its source's death rate, or is occupied at the start. A reservoir only decays, and
     * gains at a rate of its own or tracks the cases, as in {@code 0.2 * (I - W)}.
     */
    private int weight(Entry gain) {
        int state = gain.state();
        if (passesOn(state) || same(lost, gain.size() + leaving[state])) {
            return 1;
        }
        if (gain.size() <= lost / 2) {
            return -1;
        }
        boolean present = field.scenario().starts()[state] > 0;
        boolean follows = same(gain.size(), leaving[state]);
        if (follows) {
            return present ? 0 : -1;
        }
        return present ? 1 : isExact(List.of(gain)) ? 0 : -1;
    }

    /** Greedy choices, for when there are too many to try all: as many as fit within the loss, all likely hosts, and all. */
    private List<List<Candidate>> likely(List<Candidate> candidates) {
        List<Candidate> fitting = new ArrayList<>();
        double left = lost * (1 + ROUNDING);
        for (Candidate one : candidates.stream()
                .sorted(Comparator.comparingInt((Candidate one) -> -one.weight())
                        .thenComparingDouble(one -> -one.entry().size()))
                .toList()) {
            if (one.relation() != Relation.NONE
                    && one.weight() >= 0
                    && one.entry().size() <= left) {
                fitting.add(one);
                left -= one.entry().size();
            }
        }
        return List.of(
                fitting, candidates.stream().filter(one -> one.weight() > 0).toList(), candidates);
    }

    /** A nonlinear loss must be matched in full: prey that yield fewer predators have died, and not moved. */
    private boolean isAllowed(List<Candidate> choice) {
        List<Entry> gains = entries(choice);
        if (isExact(gains)) {
            return true;
        }
        if (linear) {
            return size(gains) < lost && choice.stream().noneMatch(one -> one.relation() == Relation.NONE);
        }
        // Shares such as p and q, which add up to 1 by their values.
        return choice.stream().allMatch(one -> one.relation() == Relation.SHARE)
                && same(atOwnValues(losses), atOwnValues(gains));
    }

    private double atOwnValues(List<Entry> entries) {
        return ImpliedTransitions.total(entries).evaluate(field.scenario().parameters());
    }

    private boolean isExact(List<Entry> gains) {
        double gained = size(gains);
        return !gains.isEmpty() && Arrays.stream(partialSums).anyMatch(sum -> same(sum, gained));
    }

    /** The criteria, to be compared lexicographically. */
    private double[] merit(List<Candidate> choice) {
        return new double[] {
            size(entries(choice.stream().filter(Candidate::certain).toList())),
            isExact(entries(choice)) ? lost : 0,
            choice.stream()
                    .mapToDouble(one -> one.weight() * one.entry().size())
                    .sum(),
            size(entries(choice)),
            -choice.size() * lost
        };
    }

    private boolean isBetter(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                        .mapToDouble(k -> a[k] - b[k])
                        .filter(lead -> Math.abs(lead) > ROUNDING * lost)
                        .findFirst()
                        .orElse(0)
                > 0;
    }

    /** All but the empty one, those of the earlier members first. */
    private static <T> List<List<T>> subsets(List<T> all) {
        return IntStream.range(1, 1 << all.size())
                .mapToObj(mask -> IntStream.range(0, all.size())
                        .filter(k -> (mask >> k & 1) == 1)
                        .mapToObj(all::get)
                        .toList())
                .toList();
    }

    private static List<Entry> entries(List<Candidate> candidates) {
        return candidates.stream().map(Candidate::entry).toList();
    }

    static double size(List<Entry> entries) {
        return entries.stream().mapToDouble(Entry::size).sum();
    }

    static boolean same(double a, double b) {
        return Math.abs(a - b) <= ROUNDING * Math.abs(a);
    }
}
