package org.eyam.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eyam.api.LinearModel.Flow;
import org.eyam.api.LinearModel.Jump;
import org.eyam.api.LinearModel.Kind;

/**
 * The mean of a {@link LinearModel}, by Euler's method on a fine grid and Richardson's extrapolation. A state is an array of
 * its stages, or of its members by the number of steps that they have stayed. It shares no code with the engines.
 */
final class LinearMeans {
    /** In the last stratum. The reservoir comes last, since not every model has one. */
    static final List<String> COLUMNS =
            List.of("A#", "B#", "C#", "count(move#)", "lag(B#, " + LinearModel.SHOWN_LAG + ")", "W#");

    /** The parameters, and whether the scenario {@code later} acts. */
    record Values(double n, double b, double tau, boolean later) {
        static final Values PLAIN = new Values(8, 0.4, 1, false);
    }

    private final LinearModel model;
    private final Values values;
    private final int steps;
    private final double[][][] members;
    private final double[] reservoir = {1, 1};
    private final List<double[][]> history = new ArrayList<>();
    private double b;
    private double moved;

    private LinearMeans(LinearModel model, Values values, int steps) {
        this.model = model;
        this.values = values;
        this.steps = steps;
        b = values.b;
        members = new double[model.strata][3][];
        for (double[][] stratum : members) {
            for (int i = 0; i < 3; i++) {
                Flow exit = model.flows.get(i);
                stratum[i] = new double
                        [exit.kind() == Kind.STAY ? delay(exit) : exit.kind() == Kind.ERLANG ? LinearModel.STAGES : 1];
            }
            stratum[0][0] = 3 * values.n;
            stratum[1][0] = values.n;
        }
    }

    /** By time and then by column. The times are multiples of 1/8. */
    static double[][] of(LinearModel model, Values values, double[] times) {
        double[][] coarse = new LinearMeans(model, values, 256).solve(times);
        double[][] fine = new LinearMeans(model, values, 512).solve(times);
        for (int row = 0; row < times.length; row++) {
            for (int column = 0; column < COLUMNS.size(); column++) {
                fine[row][column] = 2 * fine[row][column] - coarse[row][column];
            }
        }
        return fine;
    }

    private int delay(Flow flow) {
        return (int) Math.round(flow.length() * values.tau * steps);
    }

    private double[][] solve(double[] times) {
        List<Jump> jumps = new ArrayList<>(model.jumps);
        jumps.addAll(values.later ? List.of(model.later) : List.of());
        double[][] rows = new double[times.length][];
        int last = model.strata - 1;
        for (int step = 0, row = 0; row < times.length; step++) {
            double time = (double) step / steps;
            for (Jump jump : jumps) {
                if (time == jump.time() || time > jump.time() && (time - jump.time()) % jump.period() == 0) {
                    apply(jump);
                }
            }
            double[][] sizes = new double[model.strata][3];
            for (int i = 0; i < 3 * model.strata; i++) {
                sizes[i / 3][i % 3] = Arrays.stream(members[i / 3][i % 3]).sum();
            }
            history.add(sizes);
            if (time == times[row]) {
                double lagged = past((int) (LinearModel.SHOWN_LAG * steps))[last][1];
                rows[row++] =
                        new double[] {sizes[last][0], sizes[last][1], sizes[last][2], moved, lagged, reservoir[last]};
                moved = 0;
            }
            step(time + 0.5 / steps, sizes);
        }
        return rows;
    }

    private double[][] past(int back) {
        return history.get(Math.max(0, history.size() - 1 - back));
    }

    private void apply(Jump jump) {
        b *= jump.change() == LinearModel.Change.DOUBLE_RATE ? 2 : 1;
        for (double[][] stratum : members) {
            double[] state = stratum[jump.state()];
            switch (jump.change()) {
                case ADD -> state[0] += values.n;
                case HALVE -> scale(state, 0.5);
                case EMPTY -> scale(state, 0);
                default -> {}
            }
        }
    }

    private static void scale(double[] state, double factor) {
        Arrays.setAll(state, i -> state[i] * factor);
    }

    private void step(double time, double[][] sizes) {
        double[][] entering = new double[model.strata][3];
        for (int a = 0; a < model.strata; a++) {
            double[] lost = new double[3];
            if (model.migration && a == 0) {
                lost[0] = 0.25 / steps;
                entering[1][0] = lost[0] * sizes[0][0];
            }
            for (Flow flow : model.flows) {
                double rate = b / 2 * (a + 1) * flow.forcing().applyAsDouble(time) / steps;
                if (flow.kind() == Kind.RATE) {
                    lost[flow.from()] += rate;
                }
                pass(
                        flow,
                        a,
                        entering,
                        switch (flow.kind()) {
                            case RATE, BIRTH -> rate * sizes[a][flow.from()];
                            case LAGGED_BIRTH -> rate * past(delay(flow))[a][flow.from()];
                            case IMMIGRATION -> rate * values.n;
                            default -> 0;
                        });
            }
            for (int i = 0; i < 3; i++) {
                scale(members[a][i], 1 - lost[i]);
                pass(model.flows.get(i), a, entering, age(model.flows.get(i), members[a][i]));
            }
            reservoir[a] += (sizes[a][1] / values.n - reservoir[a]) / steps;
        }
        for (int i = 0; i < 3 * model.strata; i++) {
            members[i / 3][i % 3][0] += entering[i / 3][i % 3];
        }
    }

    private void pass(Flow flow, int stratum, double[][] entering, double count) {
        if (flow.to() != LinearModel.NONE) {
            entering[stratum][flow.to()] += count;
        }
        moved += flow == model.flows.get(0) && stratum == model.strata - 1 ? count : 0;
    }

    /** Moves the members of a delay on by a step, and says how many leave it. */
    private double age(Flow exit, double[] state) {
        double share = exit.kind() == Kind.STAY
                ? 1
                : exit.kind() == Kind.ERLANG ? LinearModel.STAGES / (exit.length() * values.tau * steps) : 0;
        double carried = 0;
        for (int i = 0; i < state.length; i++) {
            double leaving = share * state[i];
            state[i] += carried - leaving;
            carried = leaving;
        }
        return carried;
    }
}
