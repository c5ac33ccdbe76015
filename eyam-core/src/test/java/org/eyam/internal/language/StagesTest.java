package org.eyam.internal.language;

import static org.eyam.internal.language.Texts.drift;
import static org.eyam.internal.language.Texts.parse;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Population;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StagesTest {
    private static final String ILLNESS = "param m = 6; state I = 100; state R = 0; heal: I -> R after erlang(m, 3); ";

    @Test
    void membersPassThroughTheStages() {
        ParsedModel parsed = parse(ILLNESS + "-> I @ 1");
        assertEquals(
                List.of(new Population("I", 0, 3), new Population("R", 3, 1)),
                parsed.model().populations());
        assertArrayEquals(new double[] {100, 0, 0, 0}, parsed.scenario().starts());
        assertArrayEquals(new double[] {-3, 2, 1, 1}, drift(parsed, 8, 4, 2, 0));
        assertEquals(2, parsed.expression("count(heal)", "--show").index());
        assertEquals(Set.of(), parsed.structural());
    }

    @Test
    void survivalIsErlang() {
        ParsedModel parsed = parse("state I = 100; I -> after erlang(11, 4)");
        List<Expr> drift = parsed.model().drift();
        double[] state = parsed.scenario().starts().clone();
        for (int step = 0; step < 10_000; step++) {
            double[] before = state.clone();
            Arrays.setAll(state, i -> before[i] + 0.001 * drift.get(i).evaluate(0, before, new double[0]));
        }
        assertEquals(50.75137111, Arrays.stream(state).sum(), 0.005);
    }

    @ParameterizedTest
    @ValueSource(strings = {"I / 2", "I^2 / 28", "if(R < 1, I - 0.5 * I, 0)", "min(7, I)", "7"})
    void otherExitsDrawInProportion(String rate) {
        ParsedModel parsed = parse(ILLNESS + "die: I -> @ " + rate);
        assertArrayEquals(new double[] {-8, 0, 0, 1}, drift(parsed, 8, 4, 2, 0), 1e-12);
        assertArrayEquals(new double[] {rate.equals("7") ? -7 : 0, 0, 0, 0}, drift(parsed, 0, 0, 0, 0), 0);
        assertEquals(
                3,
                Expr.nodes(List.of(parsed.measure("total(die)").of())).stream()
                        .filter(node -> node.op() == Operator.COUNT)
                        .count());
    }

    @Test
    void aRatePerMemberNeedsNoDivision() {
        FlatModel model = parse(ILLNESS + "let deaths = 0.1 * I; I -> @ deaths").model();
        assertEquals(
                "0.1 * I_2",
                ExpressionPrinter.of(model).text(model.transitions().get(4).rate()));
    }

    @Test
    void aCatalystKeepsItsStageAndArrivalsEnterTheFirst() {
        ParsedModel parsed = parse(ILLNESS + "R + I -> 2 I @ R * I");
        assertArrayEquals(new double[] {136, 2, 1, -139}, drift(parsed, 8, 4, 2, 10));
        assertEquals(
                "R + I_2 -> I_2 + I_1",
                ExpressionPrinter.of(parsed.model())
                        .sides(parsed.model().transitions().get(4)));
    }

    @Test
    void twoStagedStatesMeetInEveryPairOfStages() {
        ParsedModel parsed = parse(
                "state A = 0; state B = 0; A -> after erlang(1/0, 2); B -> after erlang(1/0, 2); A + B -> @ A * B");
        assertArrayEquals(new double[] {-7, -14, -9, -12}, drift(parsed, 1, 2, 3, 4));
    }

    private static double[] after(String value, double... state) {
        return parse(ILLNESS + "at 1: I = " + value).model().events().get(0).assignments().stream()
                .mapToDouble(set -> set.value().evaluate(1, state, new double[] {6}))
                .toArray();
    }

    @Test
    void anEventAddsToTheFirstStageOrScalesThemAll() {
        assertArrayEquals(new double[] {13, 4, 2}, after("I + 5", 8, 4, 2, 0));
        assertArrayEquals(new double[] {5, 0, 0}, after("5", 0, 0, 0, 0));
        assertArrayEquals(new double[] {4, 2, 1}, after("I / 2", 8, 4, 2, 0));
        assertArrayEquals(new double[] {0.75, 2, 1}, after("I / 2", 1.5, 4, 2, 0));
        assertArrayEquals(new double[] {3, 1, 1}, after("I - 1", 3, 2, 1, 0));
    }
}
