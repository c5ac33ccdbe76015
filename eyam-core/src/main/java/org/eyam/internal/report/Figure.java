package org.eyam.internal.report;

import java.util.List;
import org.eyam.internal.calendar.Calendar;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * The description of a figure, which every front end draws in its own way. Layers are stacked by kind: heat maps, bands,
 * bars, arrows, lines, then points. Layers with the same {@code colour} number get the same colour, and each layer with
 * a label that is not empty gets one entry in the legend. NaN leaves a gap. The arrays must not be changed.
 *
 * @param name what {@code --figure} calls it, which should depend on the quantity alone and not on settings
 */
public record Figure(String name, String title, Axis x, Axis y, List<Layer> layers) {
    /** The colour number of black, which data have. */
    public static final int INK = -1;

    /** The colour number of grey, for what stays in the background. */
    public static final int GREY = -2;

    public Figure {
        name = nameOf(name);
        layers = List.copyOf(layers);
    }

    /** Named by the first words of its title. If those end at a colon, the vertical axis tells it from its like. */
    public Figure(String title, Axis x, Axis y, List<Layer> layers) {
        this(
                opening(title) + (title.contains(": ") && !y.label().startsWith(opening(title)) ? " " + y.label() : ""),
                title,
                x,
                y,
                layers);
    }

    private static String opening(String title) {
        String words = title.replaceFirst("^The ", "").split("[:,] | \\(", 2)[0];
        return words.matches("[A-Z][a-z]{2}.*") ? Character.toLowerCase(words.charAt(0)) + words.substring(1) : words;
    }

    /** A text as a name that needs no quotes in a shell: {@code max(I)} gives {@code max-I}. */
    public static String nameOf(String text) {
        String name = text.replaceAll("[^\\p{L}\\p{N}_.]+", "-").replaceAll("^-|-$", "");
        return name.isEmpty() ? "figure" : name;
    }

    /** As a title lists series: "S, I and R". */
    public static String listed(List<String> names) {
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    public Figure withName(String other) {
        return new Figure(other, title, x, y, layers);
    }

    public Figure withTitle(String other) {
        return new Figure(name, other, x, y, layers);
    }

    public Figure withX(Axis other) {
        return new Figure(name, title, other, y, layers);
    }

    /** Whether it has axes, which a diagram has not. */
    public boolean isChart() {
        return layers.stream().noneMatch(Diagram.class::isInstance);
    }

    /** A report's figures, the main one first. They are worked out at the first call, so a job that draws none pays nothing. */
    public static List<Figure> in(Report report) {
        return report instanceof JobReport findings ? findings.figures() : List.of();
    }

    /** Those of these {@link #namesIn names}, in this order. Figures that have nothing to do with them are not worked out. */
    public static List<Figure> in(Report report, List<String> names) {
        return report instanceof JobReport findings ? findings.figures(names) : List.of();
    }

    /** The names of a report's figures, which all differ. Costly figures are not worked out for this. */
    public static List<String> namesIn(Report report) {
        return report instanceof JobReport findings ? findings.figureNames() : List.of();
    }

    /**
     * An axis. NaN for an end fits it to the layers.
     * @param categories if not empty, the names that stand at 0, 1, 2 and so on
     * @param calendar for an axis of time that is marked with dates
     */
    public record Axis(
            String label,
            double from,
            double to,
            boolean logarithmic,
            List<String> categories,
            @Nullable Calendar calendar) {
        /** The model's time. A report that has a calendar marks it with dates. */
        public static final Axis TIME = of("time");

        public Axis(String label, double from, double to, boolean logarithmic, List<String> categories) {
            this(label, from, to, logarithmic, categories, null);
        }

        /** A report's axis of time, for a front end that draws its tables. */
        public static Axis timeIn(Report report) {
            return report instanceof JobReport job ? job.timeAxis() : TIME;
        }

        /** Time, with dates if there is a calendar. */
        public static Axis time(@Nullable Calendar calendar) {
            return calendar == null ? TIME : new Axis("date", Double.NaN, Double.NaN, false, List.of(), calendar);
        }

        public Axis withLabel(String other) {
            return new Axis(other, from, to, logarithmic, categories, calendar);
        }

        public static Axis of(String label) {
            return of(label, Double.NaN, Double.NaN);
        }

        public static Axis of(String label, double from, double to) {
            return new Axis(label, from, to, false, List.of());
        }

        public static Axis logarithmic(String label) {
            return new Axis(label, Double.NaN, Double.NaN, true, List.of());
        }

        public static Axis categories(String label, List<String> names) {
            return new Axis(label, Double.NaN, Double.NaN, false, List.copyOf(names));
        }
    }

    /** One kind of mark. */
    public sealed interface Layer {}

    /** A layer that a legend can list. */
    public sealed interface Series extends Layer {
        String label();

        int colour();
    }

    /** How a line is drawn. */
    public enum Stroke {
        SOLID,
        DASHED,
        /** Solid, holding each value until the next x. */
        STEPS,
        /** Thin and faint, as for one run among many. */
        FAINT
    }

    /** How a point is drawn. */
    public enum Marker {
        FILLED,
        OPEN,
        DIAMOND,
        CROSS
    }

    /** Points joined in the order given. */
    public record Line(String label, int colour, Stroke stroke, double[] x, double[] y) implements Series {}

    /** A see-through band; where bands overlap they are darker. */
    public record Band(String label, int colour, double[] x, double[] lower, double[] upper) implements Series {}

    /** Separate points. */
    public record Points(String label, int colour, Marker marker, double[] x, double[] y) implements Series {}

    /** Upright bars centred on x, with whiskers from lower to upper unless those are empty. */
    public record Bars(
            String label, int colour, double width, double[] x, double[] height, double[] lower, double[] upper)
            implements Series {
        public Bars(String label, int colour, double width, double[] x, double[] height) {
            this(label, colour, width, x, height, new double[0], new double[0]);
        }
    }

    /** A direction field: arrows of one length on the page, pointing along (dx, dy). */
    public record Arrows(double[] x, double[] y, double[] dx, double[] dy) implements Layer {}

    /** Cells centred on rising x and y; {@code values[j * x.length + i]} belongs to (x[i], y[j]). */
    public record HeatMap(String label, boolean logarithmic, double[] x, double[] y, double[] values)
            implements Layer {}

    /** Boxes joined by arrows, laid out by whoever draws it. It is a figure's only layer, and the axes are not drawn. */
    public record Diagram(List<Node> nodes, List<Edge> edges) implements Layer {}

    /** A box of a diagram. */
    public record Node(Notation label, int colour) {
        public Node(String words, int colour) {
            this(Notation.words(words), colour);
        }
    }

    /** An arrow between nodes, by their index; -1 is the outside, as for births and deaths. */
    public record Edge(int from, int to, Notation label) {
        public Edge(int from, int to, String words) {
            this(from, to, Notation.words(words));
        }
    }
}
