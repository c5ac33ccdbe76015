package org.eyam.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.internal.model.Derivatives;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Series;
import org.junit.jupiter.api.Test;

/** Every way of evaluating a tape, against the plain evaluation of its expressions. */
class FormulasTest {
    private static final int SLOTS = 3;
    private static final double[] PARAMETERS = {0.7, -2};
    private static final Series SERIES =
            new Series("u.csv", "u", new double[] {0, 1, 2.5}, new double[] {1, -1, 4}, true);

    private static List<Expr> expressions(SplittableRandom random, int count, Expr time) {
        List<Op> functions = Arrays.stream(Op.values())
                .filter(op -> op.arity() > 0 && op != Op.LET && op != Op.SERIES)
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
        while (pool.size() < count) {
            Op op = functions.get(random.nextInt(functions.size()));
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
        assertTrue(Vectors.available(), "the tests need the vector module");
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 10; round++) {
            List<Expr> expressions = expressions(random, 300, Expr.state(2));
            LaneTape tape = new LaneTape();
            List<Node> values = expressions.stream().map(tape::value).toList();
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
            Enclosure enclosure = new Enclosure(Formulas.of(expressions));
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
            for (Expr expression : expressions(random, 25, Expr.TIME)) {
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
        Expr week = Expr.of(Op.LT, Expr.of(Op.MOD, Expr.TIME, Expr.number(7)), Expr.number(2));
        Clock clock = new Timeline(
                        List.of(week, Expr.of(Op.GT, Expr.TIME, Expr.number(8)), Expr.series(SERIES)), new BitSet())
                .clock();
        clock.bind(PARAMETERS);
        double[] breaks = DoubleStream.iterate(0, time -> clock.nextBreak(time, new double[0]))
                .limit(8)
                .toArray();
        assertArrayEquals(new double[] {0, 1, 2, 2.5, 7, Math.nextUp(8.0), 9, 14}, breaks);
    }
}
