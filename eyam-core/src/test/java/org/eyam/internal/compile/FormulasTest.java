package org.eyam.internal.compile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.internal.dynamics.DiscontinuityFinder;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Interpolation;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.expression.Series;
import org.junit.jupiter.api.Test;

/** Every way of evaluating a tape, against the plain evaluation of its expressions. */
class FormulasTest {
    private static final int SLOTS = 3;
    private static final double[] PARAMETERS = {0.7, -2};
    private static final Series SERIES =
            new Series("u.csv", "u", "", new double[] {0, 1, 2.5}, new double[] {1, -1, 4}, true);

    private static List<Expr> expressions(SplittableRandom random, int count, Expr time) {
        List<Operator> functions = Arrays.stream(Operator.values())
                .filter(op -> !op.spelling().isEmpty())
                .toList();
        List<Expr> pool = new ArrayList<>(List.of(
                time,
                time,
                Expr.state(0),
                Expr.state(1),
                Expr.param(0),
                Expr.param(1),
                Expr.ZERO,
                Expr.number(2),
                Expr.number(3),
                Expr.series(SERIES).with(List.of(time))));
        for (Interpolation.Kind kind : Interpolation.Kind.values()) {
            Expr curve = Interpolation.of(
                    kind,
                    "",
                    Expr.param(1),
                    Algebra.times(4, Expr.param(0)),
                    List.of(Expr.ONE, Expr.param(0), Expr.param(1), Expr.number(3), Expr.ZERO));
            pool.add(new Rewriter(node -> node == Expr.TIME ? time : node).apply(curve));
        }
        while (pool.size() < count) {
            Operator op = functions.get(random.nextInt(functions.size()));
            Expr[] args = new Expr[op.arity()];
            Arrays.setAll(args, i -> pool.get(random.nextInt(pool.size())));
            pool.add(Expr.of(op, args));
        }
        return pool;
    }

    private static double[] plain(List<Expr> expressions, double time, double[] state) {
        return expressions.stream()
                .mapToDouble(expression -> expression.evaluate(time, state, PARAMETERS))
                .toArray();
    }

    @Test
    void interpretedAndCompiledCodeGiveThePlainBits() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 30; round++) {
            List<Expr> expressions = expressions(random, 600, Expr.TIME);
            Evaluator evaluator = Formulas.of(expressions).evaluator(PARAMETERS);
            double[] out = new double[expressions.size()];
            for (int pass = 0; pass < 2; pass++) {
                double[] state = random.doubles(SLOTS, -3, 3).toArray();
                evaluator.evaluate(state[2], state, out);
                assertArrayEquals(plain(expressions, state[2], state), out);
                evaluator.compile();
            }
        }
    }

    @Test
    void lanesGiveThePlainBits() {
        assertTrue(VectorSupport.available(), "the tests need the vector module");
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 10; round++) {
            List<Expr> expressions = expressions(random, 300, Expr.state(2));
            LaneTape tape = new LaneTape();
            List<Instruction> values = expressions.stream().map(tape::value).toList();
            for (int i = 0; i < values.size(); i++) {
                tape.store(i, values.get(i));
            }
            LaneProgram program = tape.compile(values.size(), 0);
            double[] numbers = program.newNumbers();
            Arrays.setAll(numbers, i -> random.nextInt(-12, 12) / 4.0);
            double[] before = numbers.clone();
            program.run(numbers, program.newBits(), program.constants(PARAMETERS));
            for (int lane = 0; lane < LaneTape.LANES; lane++) {
                assertArrayEquals(plain(expressions, 0, lane(before, lane, SLOTS)), lane(numbers, lane, values.size()));
            }
        }
    }

    private static double[] lane(double[] numbers, int lane, int rows) {
        return IntStream.range(0, rows)
                .mapToDouble(row -> numbers[row * LaneTape.LANES + lane])
                .toArray();
    }

    @Test
    void enclosuresHoldEveryFiniteValue() {
        SplittableRandom random = new SplittableRandom(3);
        for (int round = 0; round < 300; round++) {
            List<Expr> expressions = expressions(random, 40, Expr.TIME);
            IntervalBounds enclosure = new IntervalBounds(Formulas.of(expressions));
            enclosure.bind(PARAMETERS);
            double[] state = random.doubles(SLOTS, -3, 3).toArray();
            double from = random.nextDouble(-3, 3);
            double to = from + Math.pow(10, random.nextDouble(-3, 1));
            enclosure.enclose(from, to, state);
            for (double time : random.doubles(10, from, to).toArray()) {
                for (int i = 0; i < expressions.size(); i++) {
                    double[] parts = plain(Expr.nodes(List.of(expressions.get(i))), time, state);
                    double value = parts[parts.length - 1];
                    if (Arrays.stream(parts).allMatch(Double::isFinite)) {
                        assertTrue(
                                enclosure.lower(i) <= value && value <= enclosure.upper(i),
                                "round " + round + ", " + expressions.get(i).op());
                    }
                }
            }
        }
    }

    @Test
    void symbolicDerivativesAreTheSlopes() {
        SplittableRandom random = new SplittableRandom(4);
        int checked = 0;
        for (int round = 0; round < 200; round++) {
            double[] state = random.doubles(SLOTS, 0.1, 3).toArray();
            for (Expr expression : expressions(random, 28, Expr.TIME)) {
                DoubleUnaryOperator at = time -> expression.evaluate(time, state, PARAMETERS);
                double slope =
                        new Derivatives().of(expression, Derivatives.TIME).evaluate(state[2], state, PARAMETERS);
                double difference = (at.applyAsDouble(state[2] + 1e-6) - at.applyAsDouble(state[2] - 1e-6)) / 2e-6;
                if (Math.abs(difference) < 1e3
                        && Math.abs(at.applyAsDouble(state[2])) < 1e3
                        && Double.isFinite(slope)) {
                    assertEquals(
                            difference,
                            slope,
                            1e-5 * (1 + Math.abs(difference)),
                            expression.op().name());
                    checked++;
                }
            }
        }
        assertTrue(checked > 4000);
    }

    @Test
    void breaksAreFoundToTheLastBit() {
        Expr week = Expr.of(Operator.LT, Expr.of(Operator.MOD, Expr.TIME, Expr.number(7)), Expr.number(2));
        DiscontinuityFinder discontinuities = new TimeDependence(
                        List.of(week, Expr.of(Operator.GT, Expr.TIME, Expr.number(8)), Expr.series(SERIES)),
                        new BitSet())
                .discontinuities();
        discontinuities.bind(PARAMETERS);
        double[] breaks = DoubleStream.iterate(0, time -> discontinuities.nextBreak(time, new double[0]))
                .limit(8)
                .toArray();
        assertArrayEquals(new double[] {0, 1, 2, 2.5, 7, Math.nextUp(8.0), 9, 14}, breaks);
    }

    @Test
    void columnsGiveThePlainBits() {
        SplittableRandom random = new SplittableRandom(5);
        for (int round = 0; round < 30; round++) {
            List<Expr> pool = expressions(random, 300, Expr.TIME);
            List<Expr> expressions = new ArrayList<>(pool.subList(round % 2 * 250, 300));
            expressions.add(Expr.of(Operator.ADD, Expr.state(0), Expr.of(Operator.MUL, Expr.param(0), pool.get(200))));
            expressions.removeIf(each -> each.uses(Operator.INTERPOLATE) && each.uses(Operator.PARAM));
            double[][] slots = new double[SLOTS][];
            Arrays.setAll(
                    slots,
                    slot -> random.ints(9, -12, 12).mapToDouble(k -> k / 4.0).toArray());
            double[] second = random.doubles(9, -3, 3).toArray();
            ColumnEvaluator columns = new ColumnEvaluator(Formulas.of(expressions), 9, slots, Map.of(1, second));
            columns.bind(PARAMETERS);
            columns.evaluate(1.5, 9);
            for (int run = 0; run < 9; run++) {
                double[] state = {slots[0][run], slots[1][run], slots[2][run]};
                for (int i = 0; i < expressions.size(); i++) {
                    assertEquals(
                            expressions.get(i).evaluate(1.5, state, new double[] {PARAMETERS[0], second[run]}),
                            columns.value(i, run));
                }
            }
        }
    }

    @Test
    void loopsOverStrataGiveThePlainBits() {
        SplittableRandom random = new SplittableRandom(6);
        for (int round = 0; round < 20; round++) {
            List<Expr> template = expressions(random, 60, Expr.TIME).subList(round % 2 * 50, 60);
            List<Expr> expressions = new ArrayList<>();
            for (int stratum = 0; stratum < 120; stratum++) {
                // One slot is evenly spaced, and the other is sometimes the same one.
                int[] slots = {stratum, random.nextInt(4) == 0 ? stratum : random.nextInt(120)};
                expressions.addAll(
                        new Rewriter(node -> node.op() == Operator.STATE ? Expr.state(slots[node.index()]) : node)
                                .apply(template));
            }
            Formulas formulas = Formulas.of(expressions);
            assertTrue(formulas.compiled().sources.length > 0 || round % 2 == 1, "it has loops");
            Evaluator evaluator = formulas.evaluator(PARAMETERS);
            evaluator.compile();
            double[] state = random.doubles(120, -3, 3).toArray();
            double[] out = new double[expressions.size()];
            evaluator.evaluate(0.5, state, out);
            assertArrayEquals(plain(expressions, 0.5, state), out);
        }
    }

    @Test
    void derivativesByParametersAndByArgumentsAreTheSlopes() {
        SplittableRandom random = new SplittableRandom(5);
        BitSet first = BitSet.valueOf(new long[] {1});
        int checked = 0;
        for (int round = 0; round < 200; round++) {
            double[] state = random.doubles(SLOTS, 0.1, 3).toArray();
            for (Expr expression : expressions(random, 28, Expr.TIME)) {
                DoubleUnaryOperator at =
                        value -> expression.evaluate(state[2], state, new double[] {value, PARAMETERS[1]});
                Derivatives derivatives = new Derivatives(first);
                assertFalse(derivatives.of(expression).containsKey(Derivatives.parameter(1)));
                double slope =
                        derivatives.of(expression, Derivatives.parameter(0)).evaluate(state[2], state, PARAMETERS);
                double chained = 0;
                for (int i = 0; i < expression.args().size(); i++) {
                    chained += Algebra.times(
                                    Derivatives.partial(expression, i),
                                    derivatives.of(expression.arg(i), Derivatives.parameter(0)))
                            .evaluate(state[2], state, PARAMETERS);
                }
                double difference =
                        (at.applyAsDouble(PARAMETERS[0] + 1e-6) - at.applyAsDouble(PARAMETERS[0] - 1e-6)) / 2e-6;
                if (Math.abs(difference) < 1e3
                        && Math.abs(at.applyAsDouble(PARAMETERS[0])) < 1e3
                        && Double.isFinite(slope + chained)
                        && !expression.args().isEmpty()) {
                    assertEquals(
                            difference,
                            slope,
                            1e-5 * (1 + Math.abs(difference)),
                            expression.op().name());
                    assertEquals(
                            slope,
                            chained,
                            1e-9 * (1 + Math.abs(slope)),
                            expression.op().name());
                    checked += slope == 0 ? 0 : 1;
                }
            }
        }
        assertTrue(checked > 150, "" + checked);
        Expr power = Operator.POW.of(Expr.state(0), Expr.param(0));
        assertEquals(
                0, new Derivatives(first).of(power, Derivatives.parameter(0)).evaluate(0, new double[1], PARAMETERS));
    }
}
