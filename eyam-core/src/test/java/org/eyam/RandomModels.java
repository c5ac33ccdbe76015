package org.eyam;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Small valid models from a seed, over {@code time 0 .. 5}. Their starts are whole, their rates are finite and not
 * negative wherever the states are not, every rate vanishes with its source, and no population explodes.
 */
public final class RandomModels {
    private final SplittableRandom random;
    private final StringBuilder text = new StringBuilder();
    private final List<String> states = new ArrayList<>();
    private final List<String> factors = new ArrayList<>();
    private final boolean closed;
    private final boolean eventful;

    private RandomModels(long seed, boolean closed, boolean eventful) {
        this.random = new SplittableRandom(seed);
        this.closed = closed;
        this.eventful = eventful;
    }

    /** Births, deaths and moves, at rates that do not depend on time. */
    public static String text(long seed) {
        return new RandomModels(seed, false, false).write();
    }

    /** As {@link #text}, but every transition keeps the sum of the states. */
    public static String closed(long seed) {
        return new RandomModels(seed, true, false).write();
    }

    /** As {@link #text}, with events, rates that depend on time, and stages. */
    public static String eventful(long seed) {
        return new RandomModels(seed, false, true).write();
    }

    private void line(String line) {
        text.append(line).append('\n');
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String number() {
        return Double.toString(random.nextInt(5, 100) / 100.0);
    }

    private String write() {
        for (int i = 0, count = random.nextInt(1, 4); i < count; i++) {
            line("param k" + i + " = " + number() + " in 0.01 .. 2");
            factors.add("k" + i);
        }
        line("param half = k0 / 2");
        factors.add("half");
        for (int i = 0, count = random.nextInt(2, 5); i < count; i++) {
            states.add("ABCD".substring(i, i + 1));
            line("state " + states.get(i) + " = " + random.nextInt(i == 0 ? 5 : 0, 30));
        }
        line("let N = " + String.join(" + ", states));
        line("let mix = " + factor(2));
        factors.add("mix");
        for (int i = 0, count = random.nextInt(2, 6); i < count; i++) {
            line("r" + i + ": " + transition(i == 0 ? 0 : random.nextInt(states.size())));
        }
        if (eventful) {
            events();
        }
        line("time 0 .. 5");
        return text.toString();
    }

    private String transition(int source) {
        String from = states.get(source);
        String to = states.get((source + random.nextInt(1, states.size())) % states.size());
        String rate = factor(2);
        if (eventful && random.nextBoolean()) {
            rate += " * " + pick(List.of("(1 + sin(2 * t)) / 2", "if(t >= 1 and t < 2.5, 1, 0.25)", "exp(-t / 4)"));
        }
        boolean staged = eventful && source == 0;
        return switch (random.nextInt(staged ? 1 : 0, closed ? 4 : 7)) {
            case 0 -> "2 " + from + " -> " + from + " + " + to + " @ " + rate + " * " + from + "^2 / (N + 1)";
            case 1 -> from + " + " + to + " -> 2 " + to + " @ " + rate + " * " + from + " * " + to + " / (N + 1)";
            case 2, 3 -> from + " -> " + to + " @ " + rate + " * " + from;
            case 4 -> from + " -> @ " + rate + " * " + from;
            case 5 -> "-> " + from + " @ 5 * " + rate;
            default -> from + " -> 2 " + from + " @ " + rate + " * " + from + " / (1 + N / 10)";
        };
    }

    /** An expression whose value is from 0 to 1. */
    private String factor(int depth) {
        if (depth == 0) {
            return random.nextInt(4) == 0 ? number() : pick(factors);
        }
        String a = factor(depth - 1);
        String b = factor(depth - 1);
        String x = pick(states);
        return switch (random.nextInt(16)) {
            case 0 -> "min(" + a + ", " + b + ")";
            case 1 -> "max(" + a + ", " + b + ")";
            case 2 -> "abs(" + a + " - " + b + ")";
            case 3 -> "exp(-" + a + " * " + x + " / 20)";
            case 4 -> "log(1 + " + a + ")";
            case 5 -> "log10(2 + " + a + " - -" + b + ")";
            case 6 -> "sqrt(" + a + ")";
            case 7 -> "(sin(" + x + " / 7)^2 * " + a + ")";
            case 8 -> "((1 + cos(pi * " + a + ")) / 2)";
            case 9 -> "tan(" + a + " / 2)";
            case 10 -> "((floor(3 * k0) + ceil(k0) + round(half)) / 5 * " + a + ")";
            case 11 -> "(mod(7 * half, 1) * " + a + ")";
            case 12 -> "if(k0 > 0.5 or not half <= 0.1 and k0 != 1, " + a + ", " + b + ")";
            case 13 -> "(" + a + " / (1 + " + x + " / 10))";
            case 14 -> "((" + a + ")^1.5)";
            default -> "if(" + x + " > 10, " + a + " * (10 / " + x + "), " + a + ")";
        };
    }

    private void events() {
        String other = pick(states.subList(1, states.size()));
        line("delay: A -> " + other + " after erlang(1 + k0, " + random.nextInt(1, 5) + ")");
        line("at " + random.nextInt(1, 40) / 10.0 + ": k0 = " + number() + ", " + other + " = " + other + " + 3");
        line("every " + random.nextInt(8, 25) / 10.0 + (random.nextBoolean() ? " from 0.5" : "") + ": A = "
                + pick(List.of("A + 4", "max(0, A - 3)")));
        line("when " + other + " > " + random.nextInt(10, 40) + ".5: k0 = k0 / 2");
    }
}
