package org.eyam.internal.distribution;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The distributions that the language knows. */
public final class Distributions {
    /** That of {@code observe COLUMN = EXPRESSION}. */
    public static final Distribution EXACT = new PointMass();

    public static final List<Distribution> ALL = List.of(
            new Poisson(),
            new NegativeBinomial(),
            new Binomial(),
            new BetaBinomial(),
            new Normal(),
            new StudentT(),
            new LogNormal(),
            new Uniform(),
            new Exponential(),
            new Gamma(),
            new Beta());

    /**
     * What makes a distribution from another, which is its last argument.
     *
     * @param arity with that argument
     * @param takesCounts whether the other may be a distribution of counts
     */
    public record Modifier(String name, String form, int arity, boolean takesCounts, UnaryOperator<Distribution> of) {}

    private static final List<Modifier> MODIFIERS = List.of(
            new Modifier("rounded", "rounded(normal(mean, sd))", 1, false, Rounded::new),
            new Modifier("zero_inflated", "zero_inflated(p, poisson(mean))", 2, true, ZeroInflated::new));

    private Distributions() {}

    /** Every name that may follow {@code ~}. */
    public static List<String> names() {
        return Stream.of(
                        ALL.stream().map(Distribution::name),
                        MODIFIERS.stream().map(Modifier::name),
                        Stream.of(CustomDensity.NAME))
                .flatMap(names -> names)
                .toList();
    }

    public static @Nullable Modifier modifier(String name) {
        for (Modifier modifier : MODIFIERS) {
            if (modifier.name.equals(name)) {
                return modifier;
            }
        }
        return null;
    }

    public static @Nullable Distribution named(String name) {
        for (Distribution distribution : ALL) {
            if (distribution.name().equals(name)) {
                return distribution;
            }
        }
        return null;
    }
}
