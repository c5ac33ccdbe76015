package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.eyam.internal.report.Figure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowDiagramTest {
    private static List<String> arrows(String text) {
        Figure.Diagram diagram = (Figure.Diagram)
                Figure.in(Model.parse(text).check()).get(0).layers().get(0);
        return diagram.edges().stream()
                .map(edge -> box(diagram, edge.from()) + ">" + box(diagram, edge.to()) + ": "
                        + edge.label().text())
                .toList();
    }

    private static String box(Figure.Diagram diagram, int node) {
        return node < 0 ? "" : diagram.nodes().get(node).label().text();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            beta_1 * X * Y / N     | {β_{1} X Y}/{N}
            (1 - k2) * X ^ 2       | (1 − k_{2}) X^{2}
            X * (Y - (N - k2))     | X (Y − (N − k_{2}))
            X * (Y + N) ^ (k2 + 1) | X (Y + N)^{k_{2} + 1}
            2 * 3 * X              | 2 · 3 X
            rate * X * rate        | rate · X · rate
            exp(-Y / N * k2) * X   | exp(−(Y/N) k_{2}) X
            X / (1 + Y / (N * k2)) | {X}/{1 + Y/(N k_{2})}
            2.5e-9 * X             | 2.5×10^{−9} X
            if(t <= 3, 1, k2) * X  | if(t ≤ 3, 1, k_{2}) X
            """)
    void ratesAreTypesetAndKeepTheirMeaning(String rate, String wanted) {
        assertEquals(
                List.of("X>Y: " + wanted),
                arrows("param beta_1 = 1; param k2 = 0.5; param N = 3; param rate = 1; state X = 1; state Y = 1\n"
                        + "X -> Y @ " + rate));
    }

    @Test
    void strataShareABoxAndARateOnlyIfItHasOneForm() {
        assertEquals(
                List.of(
                        "S_{i}>I_{i}: β_{i} S_{i} I_{i}",
                        "I_{i}>R: recovery",
                        "S_{i}>S_{i}: α S_{i} in some strata",
                        "R>S_{i}: ω R"),
                arrows("""
                        dim g = 1 .. 100
                        param beta[g] = 1; param alpha = 1; param omega = 1
                        state S[g] = 9; state I[g] = 1; state R = 0
                        infection[a in g]: S[a] -> I[a] @ beta[a] * S[a] * I[a]
                        recovery[a in g]: I[a] -> R @ a * I[a]
                        ageing[a in g if a < 100]: S[a] -> S[a + 1] @ alpha * S[a]
                        R -> S[1] @ omega * R"""));
    }

    @Test
    void twoDimensionsHaveTwoIndices() {
        assertEquals(List.of("X_{i,j}>: u_{j} v_{i} X_{i,j}"), arrows("""
                dim g = 1 .. 3; dim h = 1 .. 3
                param u[h] = 1; param v[g] = 1; state X[g, h] = 1
                loss[a in g, b in h]: X[a, b] -> @ u[b] * v[a] * X[a, b]"""));
    }
}
