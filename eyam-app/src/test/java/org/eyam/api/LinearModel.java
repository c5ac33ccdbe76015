package org.eyam.api;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.eyam.Model;
import org.eyam.data.Folder;

/**
 * A seeded random model that mixes the language's features. All its rates are linear in the states, so the mean of its runs
 * is the same under every method, and {@link LinearMeans} works that out from the lists here, without reading the text.
 */
final class LinearModel {
    static final String STATES = "ABC";
    static final int NONE = -1;
    static final int STAGES = 3;
    static final double END = 6;
    static final double SHOWN_LAG = 0.75;
    private static final LocalDate START = LocalDate.of(2020, 2, 24);
    private static final double[] KNOTS = {0.5, 1.5, 0.75, 1.25};

    enum Kind {
        RATE,
        STAY,
        ERLANG,
        /** Arrivals, at a rate that reads no state. */
        IMMIGRATION,
        /** Arrivals in proportion to the source, which stays. */
        BIRTH,
        /** The same, in proportion to the source's earlier size. */
        LAGGED_BIRTH
    }

    /** @param length of the stay or the lag, in units of the parameter {@code tau} */
    record Flow(Kind kind, int from, int to, double length, DoubleUnaryOperator forcing) {}

    enum Change {
        ADD,
        HALVE,
        EMPTY,
        DOUBLE_RATE
    }

    /** @param period 0 if it happens once */
    record Jump(double time, double period, Change change, int state) {}

    final List<Flow> flows = new ArrayList<>();
    final List<Jump> jumps = new ArrayList<>();
    /** What the scenario {@code later} does. The scenario {@code faster} multiplies {@code b} by 1.5. */
    final Jump later;

    final int strata;
    final boolean migration;
    final boolean reservoir;
    final boolean noisy;

    private final SplittableRandom random;
    private final StringBuilder text = new StringBuilder();
    /** In the unit of time, or 0 without a calendar. */
    private final int days;

    private final boolean markov;

    /** @param markov whether to keep to what the exact solver follows */
    LinearModel(long seed, boolean markov) {
        this.markov = markov;
        random = new SplittableRandom(seed);
        strata = markov ? 1 : random.nextInt(1, 3);
        days = new int[] {0, 1, 7}[random.nextInt(3)];
        migration = strata > 1 && random.nextInt(3) == 0;
        reservoir = !markov && random.nextInt(4) == 0;
        noisy = !markov && random.nextInt(3) == 0;
        declare();
        transitions();
        for (int k = random.nextInt(3); k > 0; k--) {
            jumps.add(event(k));
        }
        later = jump(random.nextInt(3, 5), 0);
        line("scenario later from " + time(later.time) + ": " + assignment(later));
        line("scenario faster: b = 1.5 * b");
        line("time 0 .. " + time(END));
    }

    /** In the text, {@code #} stands for a stratum's index and {@code $} for all of them. */
    String stratified(String line) {
        return line.replace("#", strata > 1 ? "[a]" : "").replace("$", strata > 1 ? "[a in g]" : "");
    }

    /** An expression in the last stratum. */
    String last(String expression) {
        return expression.replace("#", strata > 1 ? "[2]" : "");
    }

    private void line(String line) {
        text.append(stratified(line)).append('\n');
    }

    private String time(double time) {
        return days > 0 && time % 1 == 0
                ? '"' + START.plusDays(days * (long) time).toString() + '"'
                : "" + time;
    }

    private void declare() {
        if (days > 0) {
            line("calendar \"" + START + (days == 7 ? "\", week" : "\""));
        }
        line("dim g = 1 .. 2\ndim knot = 1 .. 4\nparam u[knot] = [0.5, 1.5, 0.75, 1.25]");
        line("param n = 8\nparam b = 0.4 in 0.1 .. 2\nparam c = b / 2\nparam tau = 1 in 0.5 .. 2");
        line("param k$ = " + (strata > 1 ? "c * a" : "c"));
        line("input held = series(\"f.csv\", \"f\", step)\ninput joined = series(\"f.csv\", \"f\", linear)");
        line("state A$ " + (!markov && random.nextBoolean() ? "~ poisson(3 * n)" : "= 3 * n"));
        line("state B$ = n\nstate C$ = 0");
        if (noisy) {
            line("noise w$ ~ gamma(0.3)");
        }
        if (reservoir) {
            line("state W$ = 1\ndW$/dt = B# / n - W#" + (noisy ? " * (1 + z)\nnoise z ~ normal(0.3)" : ""));
        }
    }

    private void transitions() {
        flow("move", anyExit(), 0, 1);
        flow("pass", anyExit(), 1, random.nextInt(4) == 0 ? 0 : 2);
        flow("leave", anyExit(), 2, random.nextInt(3) - 1);
        flow("arrive", Kind.IMMIGRATION, NONE, random.nextInt(2));
        for (int k = random.nextInt(3); k > 0; k--) {
            Kind kind = List.of(Kind.RATE, Kind.BIRTH, Kind.LAGGED_BIRTH).get(random.nextInt(markov ? 2 : 3));
            int from = random.nextInt(3);
            flow("more" + k, kind, from, kind == Kind.RATE ? (from + random.nextInt(1, 3)) % 3 : random.nextInt(3));
        }
        if (migration) {
            line("A[1] -> A[2] @ 0.25 * A[1]");
        }
    }

    private Kind anyExit() {
        Kind kind = List.of(Kind.RATE, Kind.RATE, Kind.STAY, Kind.ERLANG).get(random.nextInt(4));
        return markov && (kind == Kind.STAY || flows.size() != 1) ? Kind.RATE : kind;
    }

    private static String state(int index) {
        return index == NONE ? "" : STATES.charAt(index) + "#";
    }

    private void flow(String name, Kind kind, int from, int to) {
        double length = random.nextInt(3, 8) / 4.0;
        int shape = random.nextInt(8);
        flows.add(new Flow(kind, from, to, length, time -> forcing(shape, time)));
        String rate = " @ k# * " + forcing(shape) + " * ";
        String arrow = state(from) + " -> " + state(to);
        line(name + "$: "
                + switch (kind) {
                    case RATE -> arrow + rate + state(from);
                    case STAY -> arrow + " after " + length + " * tau";
                    case ERLANG -> arrow + " after erlang(" + length + " * tau, " + STAGES + ")";
                    case IMMIGRATION -> arrow + rate + (noisy ? "n * w#" : "n");
                    case BIRTH -> state(from) + " -> " + state(from) + " + " + state(to) + rate + state(from);
                    case LAGGED_BIRTH -> "-> " + state(to) + rate + "lag(" + state(from) + ", " + length + " * tau)";
                });
    }

    private String forcing(int shape) {
        return switch (shape) {
            case 0 -> "(1 + sin(2 * t) / 2)";
            case 1 -> "if(t < " + time(2) + ", 1.5, 0.5)";
            case 2 -> "held";
            case 3 -> "joined";
            case 4 -> "interpolate(u, " + time(1) + ", " + time(5) + ", step)";
            case 5 -> "interpolate(u, " + time(1) + ", " + time(4) + ", linear)";
            default -> "1";
        };
    }

    private static double forcing(int shape, double time) {
        int knot = (int) Math.max(0, Math.min(3, time - 1));
        return switch (shape) {
            case 0 -> 1 + Math.sin(2 * time) / 2;
            case 1 -> time < 2 ? 1.5 : 0.5;
            case 2, 4 -> KNOTS[knot];
            case 3, 5 -> KNOTS[knot] + (time < 1 || knot == 3 ? 0 : time % 1 * (KNOTS[knot + 1] - KNOTS[knot]));
            default -> 1;
        };
    }

    private Jump jump(double time, double period) {
        Change change = Change.values()[random.nextInt(period > 0 ? 2 : 4)];
        return new Jump(time, period, markov && change == Change.HALVE ? Change.ADD : change, random.nextInt(3));
    }

    private String assignment(Jump jump) {
        String state = state(jump.state);
        String target = state.replace('#', '$');
        return switch (jump.change) {
            case ADD -> target + " = " + state + " + n";
            case HALVE -> target + " ~ binomial(ceil(" + state + "), " + state + " / max(1, 2 * ceil(" + state + ")))";
            case EMPTY -> target + " = 0";
            case DOUBLE_RATE -> "b = 2 * b";
        };
    }

    /** Events of different numbers never share a moment, so their order does not matter. */
    private Jump event(int number) {
        int form = random.nextInt(markov ? 3 : 4);
        Jump jump = jump(random.nextInt(1, 4) + (number - 1) / 4.0, form == 0 ? 1.5 : 0);
        String when = switch (form) {
            case 0 -> "every 1.5 from " + time(jump.time);
            case 1 -> "at " + time(jump.time);
            case 2 -> "when t >= " + time(jump.time) + ", once";
            default -> "when t >= 0.5, after " + (jump.time - 0.5);
        };
        line(when + ": " + assignment(jump));
        return jump;
    }

    boolean has(Kind kind) {
        return flows.stream().anyMatch(flow -> flow.kind == kind);
    }

    /** Gives the inputs' file. */
    Folder folder() {
        StringBuilder series = new StringBuilder(days > 0 ? "date,f\n" : "time,f\n");
        for (int k = 0; k < KNOTS.length; k++) {
            series.append(time(k + 1)).append(',').append(KNOTS[k]).append('\n');
        }
        return name -> new ByteArrayInputStream(series.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** With some more lines. */
    Model parse(String... more) {
        return Model.parse(text + stratified(String.join("\n", more)), "random", folder());
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
