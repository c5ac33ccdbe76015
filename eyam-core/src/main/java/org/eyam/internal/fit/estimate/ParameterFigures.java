package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.ensemble.RunFigures;
import org.eyam.internal.fit.mcmc.Draws;
import org.eyam.internal.fit.mcmc.McmcSample;
import org.eyam.internal.fit.optimise.LikelihoodProfile;
import org.eyam.internal.fit.optimise.MonteCarloProfile;
import org.eyam.internal.fit.unknowns.ParameterTransform;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.summary.Histogram;
import org.eyam.internal.summary.StreamingSummary;

/** Profiles, and the posterior's margins, traces and pairs. */
final class ParameterFigures {
    private static final int BETWEEN_POINTS = 12;
    private static final int BINS = 30;
    private static final int MOST_DOTS = 600;
    private static final int MOST_PAIRS = 15;

    private static final int MOST_UNKNOWNS = 100;
    private static final int MOST_TRACES = 12;

    private ParameterFigures() {}

    /** @param sides below and above, for each unknown in turn */
    static List<Figure> profiles(Unknowns unknowns, double[] best, List<LikelihoodProfile> sides, double threshold) {
        return IntStream.range(0, Math.min(MOST_UNKNOWNS, best.length))
                .mapToObj(i -> profile(unknowns, i, best[i], sides.subList(2 * i, 2 * i + 2), threshold))
                .toList();
    }

    /** A Monte Carlo adjusted profile, with the noisy points that it smooths. */
    static Figure adjustedProfile(
            Unknowns unknowns,
            int i,
            double best,
            MonteCarloProfile profile,
            double[] positions,
            double[] logLikelihoods) {
        UnaryOperator<double[]> natural =
                z -> Arrays.stream(z).map(unknowns.transforms.get(i)::natural).toArray();
        UnaryOperator<double[]> fall = values -> Arrays.stream(values)
                .map(value -> profile.smooth()[profile.peak()] - value)
                .toArray();
        Layer points = new Figure.Points(
                "particle filters",
                Figure.INK,
                Figure.Marker.OPEN,
                natural.apply(positions),
                fall.apply(logLikelihoods));
        return profile(
                unknowns,
                i,
                best,
                natural.apply(profile.grid()),
                fall.apply(profile.smooth()),
                profile.cutoff(),
                List.of(points));
    }

    /** The root of the rise is nearly straight, so it is what is interpolated. */
    private static Figure profile(
            Unknowns unknowns, int i, double best, List<LikelihoodProfile> sides, double threshold) {
        TreeMap<Double, Double> roots = new TreeMap<>(Map.of(best, 0.0));
        for (LikelihoodProfile side : sides) {
            for (int k = 0; k < side.trace().length; k += 2) {
                if (side.trace()[k + 1] < 2.5 * Math.sqrt(2 * threshold)) {
                    roots.put(side.trace()[k], side.trace()[k + 1]);
                }
            }
        }
        List<Map.Entry<Double, Double>> known = List.copyOf(roots.entrySet());
        double[] x = new double[(known.size() - 1) * BETWEEN_POINTS + 1];
        double[] y = new double[x.length];
        ParameterTransform scale = unknowns.transforms.get(i);
        for (int k = 0; k < x.length; k++) {
            Map.Entry<Double, Double> left = known.get(k / BETWEEN_POINTS);
            Map.Entry<Double, Double> right = known.get(Math.min(known.size() - 1, k / BETWEEN_POINTS + 1));
            double share = k % BETWEEN_POINTS / (double) BETWEEN_POINTS;
            double root = left.getValue() + share * (right.getValue() - left.getValue());
            x[k] = scale.natural(left.getKey() + share * (right.getKey() - left.getKey()));
            y[k] = root * root / 2;
        }
        return profile(unknowns, i, best, x, y, threshold, List.of());
    }

    private static Figure profile(
            Unknowns unknowns, int i, double best, double[] x, double[] y, double threshold, List<Layer> more) {
        ParameterTransform scale = unknowns.transforms.get(i);
        String name = unknowns.names.get(i);
        double[] span = {x[0], x[x.length - 1]};
        return new Figure(
                "profile " + name,
                "Profile of " + name,
                span[0] > 0 && span[1] > 50 * span[0] ? Axis.logarithmic(name) : Axis.of(name),
                Axis.of("fall in log-likelihood"),
                EnsembleSummary.around(
                        more,
                        List.of(),
                        List.of(
                                new Figure.Line("", 0, Figure.Stroke.SOLID, x, y),
                                new Figure.Line(
                                        "95% limit",
                                        Figure.GREY, Figure.Stroke.DASHED, span, new double[] {threshold, threshold}),
                                new Figure.Points(
                                        "estimate",
                                        0,
                                        Figure.Marker.FILLED,
                                        new double[] {scale.natural(best)},
                                        new double[1]))));
    }

    /** One unknown's value in every draw, chain after chain. */
    static double[] values(Unknowns unknowns, Draws draws, int i) {
        return Arrays.stream(draws.column(i))
                .flatMapToDouble(Arrays::stream)
                .map(z -> unknowns.natural(i, z))
                .toArray();
    }

    /** The trace of each chain, for the unknowns that have mixed least. */
    static List<Figure> traces(Unknowns unknowns, McmcSample sample) {
        return IntStream.range(0, unknowns.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> sample.diagnostics().get(i).ess()))
                .limit(MOST_TRACES)
                .sorted()
                .map(i -> trace(unknowns, sample.draws(), i))
                .toList();
    }

    private static Figure trace(Unknowns unknowns, Draws draws, int i) {
        double[] numbers = thinned(
                IntStream.rangeClosed(1, draws.length()).asDoubleStream().toArray());
        List<Layer> layers = new ArrayList<>();
        for (double[] chain :
                Arrays.copyOf(draws.column(i), Math.min(draws.chains().length, RunFigures.MOST_VARIABLES))) {
            double[] values = Arrays.stream(thinned(chain))
                    .map(z -> unknowns.natural(i, z))
                    .toArray();
            layers.add(new Figure.Line(
                    "chain " + (layers.size() + 1), layers.size(), Figure.Stroke.FAINT, numbers, values));
        }
        String name = unknowns.names.get(i);
        return new Figure("trace " + name, "Trace of " + name, Axis.of("draw"), Axis.of(name), layers);
    }

    /** Each margin, and then the pairs, the most correlated first, of the first so many unknowns. */
    static List<Figure> posterior(Unknowns unknowns, Draws draws) {
        List<Figure> figures = new ArrayList<>();
        List<int[]> pairs = new ArrayList<>();
        double[][] values = new double[Math.min(MOST_UNKNOWNS, unknowns.size())][];
        for (int i = 0; i < values.length; i++) {
            values[i] = values(unknowns, draws, i);
            StreamingSummary summary = new StreamingSummary(StreamingSummary.capacityFor(1));
            Arrays.stream(values[i]).forEach(summary::add);
            Histogram histogram = summary.histogram(BINS);
            String name = unknowns.names.get(i);
            Layer bars = new Figure.Bars("", 0, histogram.width(), histogram.centres(), histogram.shares());
            figures.add(new Figure(
                    "posterior " + name,
                    "Posterior of " + name,
                    Axis.of(name),
                    Axis.of("share of draws"),
                    List.of(bars)));
            for (int j = 0; j < i; j++) {
                pairs.add(new int[] {j, i});
            }
        }
        double[][] c = draws.covariance(values.length);
        pairs.sort(Comparator.comparingDouble(p -> -c[p[0]][p[1]] * c[p[0]][p[1]] / (c[p[0]][p[0]] * c[p[1]][p[1]])));
        for (int[] pair : pairs.subList(0, Math.min(MOST_PAIRS, pairs.size()))) {
            String x = unknowns.names.get(pair[0]);
            String y = unknowns.names.get(pair[1]);
            Layer dots =
                    new Figure.Points("", 0, Figure.Marker.OPEN, thinned(values[pair[0]]), thinned(values[pair[1]]));
            figures.add(new Figure(
                    "draws " + x + " " + y, "Draws of " + x + " and " + y, Axis.of(x), Axis.of(y), List.of(dots)));
        }
        return figures;
    }

    private static double[] thinned(double[] values) {
        double[] some = new double[Math.min(MOST_DOTS, values.length)];
        Arrays.setAll(some, k -> values[(int) ((long) k * values.length / some.length)]);
        return some;
    }
}
