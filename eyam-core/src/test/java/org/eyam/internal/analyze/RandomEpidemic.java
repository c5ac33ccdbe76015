package org.eyam.internal.analyze;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A seeded epidemic whose R0 is known in closed form, and which can be written in several ways. It may have latency, a
 * reservoir or vectors, vaccination, and births and deaths.
 */
final class RandomEpidemic {
    enum Spread {
        DIRECT,
        WATER,
        VECTOR
    }

    /** Either end may be empty. */
    private record Flow(String from, String to, String rate) {}

    private static final double PEOPLE = 1000;
    private static final double VECTORS = 4000;

    final Random random;
    final Spread spread;
    final boolean latent;
    final boolean open;
    final boolean vaccinated;
    final Map<String, Double> values = new LinkedHashMap<>();

    /** How the reservoir's net growth is written. */
    List<String> reservoir = List.of("dW/dt = {xi} * I + {grow} * W - {decay} * W");

    private final boolean leaky;
    private final String total;
    private final Map<String, Integer> starts = new LinkedHashMap<>();
    private final List<Flow> flows = new ArrayList<>();

    RandomEpidemic(int seed, Spread spread) {
        random = new Random(new Random(seed).nextLong());
        this.spread = spread;
        latent = random.nextBoolean();
        open = random.nextInt(3) == 0;
        vaccinated = random.nextBoolean();
        leaky = vaccinated && random.nextBoolean();
        for (String name : List.of("beta", "sigma", "gamma", "xi", "bite", "die", "leak")) {
            values.put(name, (1001 + random.nextInt(3000)) / 1e4);
        }
        for (String name : List.of("nu", "omega", "mu", "grow")) {
            values.put(name, (101 + random.nextInt(100)) / 1e5);
        }
        values.put("decay", (1001 + random.nextInt(3000)) / 1e4);
        values.compute("beta", (name, value) -> 3 * value);
        starts.put("S", vaccinated ? 690 : 790);
        starts.put("I", 10);
        starts.put("R", 200);
        if (latent) {
            starts.put("E", 0);
        }
        if (vaccinated) {
            starts.put("V", 100);
        }
        total = random.nextBoolean() ? "1000" : "(" + String.join(" + ", starts.keySet()) + ")";
        addPeople();
        if (spread == Spread.VECTOR) {
            starts.put("Sv", (int) VECTORS);
            starts.put("Iv", 0);
            flow("Sv", "Iv", "{bite} * Sv * I / " + total);
            flow("", "Sv", random.nextBoolean() ? "{die} * (Sv + Iv)" : "{die} * 4000");
            flow("Sv", "", "{die} * Sv");
            flow("Iv", "", "{die} * Iv");
        }
    }

    private void addPeople() {
        String entry = latent ? "E" : "I";
        flow("S", entry, incidence());
        flow("I", "R", "{gamma} * I");
        if (latent) {
            flow("E", "I", "{sigma} * E");
        }
        if (vaccinated) {
            flow("S", "V", "{nu} * S");
            flow("V", "S", "{omega} * V");
        }
        if (leaky) {
            flow("V", entry, "{leak} * " + incidence().replace(" S *", " V *"));
        }
        if (open) {
            flow("", "S", "{mu} * " + total);
            starts.keySet().forEach(state -> flow(state, "", "{mu} * " + state));
        }
    }

    private void flow(String from, String to, String rate) {
        flows.add(new Flow(from, to, rate));
    }

    String incidence() {
        return "{beta} * S * "
                + Map.of(Spread.DIRECT, "I", Spread.WATER, "W", Spread.VECTOR, "Iv")
                        .get(spread) + " / " + total;
    }

    /** The people's states, as the table of populations writes them. */
    String people() {
        return "S + I + R" + (latent ? " + E" : "") + (vaccinated ? " + V" : "");
    }

    private double value(String name) {
        return values.get(name);
    }

    /** With everyone susceptible if it is closed. */
    double r0() {
        return open ? control() : number(1);
    }

    double control() {
        double covered = vaccinated ? value("nu") / (value("nu") + value("omega") + (open ? value("mu") : 0)) : 0;
        return number(1 - covered + (leaky ? value("leak") * covered : 0));
    }

    /** Among a share of susceptibles. */
    double number(double share) {
        double mu = open ? value("mu") : 0;
        double direct =
                share * value("beta") * (latent ? value("sigma") / (value("sigma") + mu) : 1) / (value("gamma") + mu);
        return switch (spread) {
            case DIRECT -> direct;
            case WATER -> direct * value("xi") / (value("decay") - value("grow"));
            case VECTOR -> Math.sqrt(direct * value("bite") * VECTORS / PEOPLE / value("die"));
        };
    }

    /**
     * @param equations whether as {@code dX/dt} lines, or as transitions
     * @param named whether the rates are parameters, or bare numbers
     * @param more further lines
     */
    String text(boolean equations, boolean named, List<String> more) {
        List<String> lines = new ArrayList<>();
        starts.forEach((state, size) -> lines.add("state " + state + " = " + size));
        if (equations) {
            starts.keySet().forEach(state -> lines.add(equation(state)));
        } else {
            flows.forEach(flow -> lines.add(flow.from + " -> " + flow.to + " @ " + flow.rate));
        }
        if (spread == Spread.WATER) {
            lines.add("state W = 0");
            lines.addAll(reservoir);
        }
        lines.addAll(more);
        String text = String.join("\n", lines);
        for (Map.Entry<String, Double> one : values.entrySet()) {
            text = text.replace(
                            "{" + one.getKey() + "}",
                            named ? one.getKey() : one.getValue().toString())
                    + (named ? "\nparam " + one.getKey() + " = " + one.getValue() : "");
        }
        return text;
    }

    private String equation(String state) {
        StringBuilder line = new StringBuilder("d" + state + "/dt = 0");
        for (Flow flow : flows) {
            if (flow.from.equals(state) || flow.to.equals(state)) {
                line.append(flow.to.equals(state) ? " + " : " - ").append(flow.rate);
            }
        }
        return line.toString();
    }
}
