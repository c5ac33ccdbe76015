package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.eyam.internal.exact.space.ChainSetup;
import org.eyam.internal.exact.space.ForwardFilter;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.random.LogMass;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.junit.jupiter.api.Test;

class ExactFilterTest {
    private static ForwardFilter filter(Model model, List<Expr> observed) {
        return new ForwardFilter(new ChainSetup(model.scenario(), MarkovChain.CONTINUOUS, 1, 1_000_000), observed);
    }

    @Test
    void thePlagueAtEyam() {
        double[] times = {0.5, 1, 1.5, 2, 2.5, 3, 4};
        double[] susceptible = {235, 201, 153, 121, 110, 97, 83};
        double[] infected = {14, 22, 29, 20, 8, 8, 0};
        ForwardFilter filter = filter(Model.load("eyam-1666"), List.of());
        double total = 0;
        for (int row = 0; row < times.length; row++) {
            double s = susceptible[row];
            double i = infected[row];
            total += Math.log(filter.observe(
                    times[row], x -> x[0] == s && x[1] == i ? 1 : 0, x -> x[0] >= s && x[0] + x[1] >= s + i, 1e-8));
        }
        assertEquals(-42.26567269, total, 1e-5);
    }

    @Test
    void unlikelyCountsKeepTheirDigitsForEachSetOfParameters() {
        Model model = ExactLaws.model("param a = 1; state X = 0; birth: -> X @ a; X -> @ X");
        for (double rate : new double[] {1, 30}) {
            ForwardFilter filter = filter(model.with("a", rate), List.of(Expr.count(0)));
            int slot = filter.dynamics().lower(Expr.count(0)).index();
            for (int day = 1; day <= 2; day++) {
                double chance = filter.observe(day, x -> x[slot] == 40 ? 1 : 0, x -> x[slot] <= 40, 1e-8);
                assertEquals(LogMass.poisson(40, rate), Math.log(chance), 1e-7);
                assertEquals(0, filter.slots(filter.distribution().states()[0])[slot]);
            }
        }
    }
}
