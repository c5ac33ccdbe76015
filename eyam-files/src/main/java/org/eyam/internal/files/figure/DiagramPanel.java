package org.eyam.internal.files.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.eyam.internal.files.figure.SugiyamaLayout.Slot;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Notation;
import org.jspecify.annotations.Nullable;

/** Boxes and labelled arrows. Inflows come from the left, outflows go down, and a loop stands on its box. */
final class DiagramPanel implements Panel {
    private static final int MOST_NODES = 60;
    private static final int MOST_EDGES = 200;
    private static final int LONGEST_NAME = 32;
    private static final double LABEL_WIDTH = 130;
    private static final double BOX = 44;
    private static final double PORT_GAP = 10;
    private static final double STUB = 26;
    private static final double HEAD = 8;
    private static final double MARGIN = 16;

    /** How weakly a long edge pulls on its boxes, so that it does not bend the main line of the flow. */
    private static final double SLACK = 0.002;

    private static final class Box {
        final Slot slot;
        final Typeset name;
        final Color colour;
        final List<Typeset> loop = new ArrayList<>();
        final List<Typeset> outflow = new ArrayList<>();
        final List<Route> left = new ArrayList<>();
        final List<Route> right = new ArrayList<>();
        boolean loops;
        boolean drains;
        double width;
        double height;

        Box(Slot slot, Figure.Node node) {
            this.slot = slot;
            Notation label = node.label();
            name = new Typeset(
                    label.length() > LONGEST_NAME ? Notation.words(Fonts.shorten(label.text(), LONGEST_NAME)) : label,
                    Fonts.LABEL,
                    true);
            colour = Theme.colour(node.colour());
        }
    }

    /** An edge from left to right, whichever way it points. An inflow has no box at its start. */
    private static final class Route {
        final List<Slot> slots = new ArrayList<>();
        final @Nullable Box start;
        final Box end;
        final boolean backward;
        final List<Typeset> label;
        double startY;
        double endY;

        Route(@Nullable Box start, Box end, boolean backward, List<Typeset> label) {
            this.start = start;
            this.end = end;
            this.backward = backward;
            this.label = label;
        }

        int span() {
            return start == null ? 0 : end.slot.column - start.slot.column;
        }

        /** Boxes stand in the odd columns, and labels in the even ones. */
        Slot labelled() {
            return slots.get(slots.size() / 4 * 2);
        }
    }

    private final List<String> heading = new ArrayList<>();
    private final String remark;
    private final SugiyamaLayout layers = new SugiyamaLayout();
    private final List<Box> boxes = new ArrayList<>();
    private final List<Route> routes = new ArrayList<>();
    private final double[] lefts;
    private final double[] rights;
    private final double width;
    private final double height;

    DiagramPanel(String title, Figure.Diagram diagram) {
        boolean small = diagram.nodes().size() <= MOST_NODES && diagram.edges().size() <= MOST_EDGES;
        remark = small ? "" : "Too large to draw: the limit is " + MOST_NODES + " boxes and " + MOST_EDGES + " arrows.";
        if (small) {
            build(diagram);
        }
        layers.arrange();
        int count = layers.columns().size();
        lefts = new double[count];
        rights = new double[count];
        double across = placeColumns();
        // Only words need more room than the diagram itself.
        width = Math.max(title.isEmpty() && small ? 0 : WIDTH, across + 2 * MARGIN);
        for (int i = 0; i < count; i++) {
            lefts[i] += (width - across) / 2;
            rights[i] += (width - across) / 2;
        }
        heading.addAll(Fonts.wrap(title, 0.88 * width, Fonts.TITLE));
        List<Slot> slots = layers.columns().stream().flatMap(List::stream).toList();
        double top = slots.stream().mapToDouble(s -> s.y - s.above).min().orElse(0);
        slots.forEach(slot -> slot.y += 2 * MARGIN + 18 * heading.size() - top);
        height = slots.stream().mapToDouble(s -> s.y + s.below).max().orElse(80) + 1.5 * MARGIN;
        boxes.forEach(DiagramPanel::placePorts);
    }

    @Override
    public double width() {
        return width;
    }

    @Override
    public double height() {
        return height;
    }

    /** Returns the height that the lines take. */
    static double drawHeading(Graphics2D page, List<String> lines) {
        page.setColor(Theme.INK);
        for (int i = 0; i < lines.size(); i++) {
            page.setFont(Fonts.bold(lines.get(i), Fonts.TITLE));
            page.drawString(lines.get(i), 14, 24 + 18 * i);
        }
        return 18.0 * lines.size();
    }

    @Override
    public void draw(Graphics2D page) {
        drawHeading(page, heading);
        text(page, Typeset.lines(Notation.words(remark), width), width / 2, height - 2.5 * MARGIN);
        page.setStroke(Theme.line(1.3));
        routes.forEach(choice -> draw(page, choice));
        boxes.forEach(box -> draw(page, box));
    }

    private void build(Figure.Diagram diagram) {
        int[] ranks = SugiyamaLayout.ranks(diagram.nodes().size(), diagram.edges());
        for (int node = 0; node < ranks.length; node++) {
            boxes.add(new Box(
                    layers.add(2 * ranks[node] + 1, false), diagram.nodes().get(node)));
        }
        for (Figure.Edge edge : diagram.edges()) {
            List<Typeset> label = Typeset.lines(edge.label(), LABEL_WIDTH);
            if (edge.from() < 0 && edge.to() >= 0) {
                routes.add(new Route(null, boxes.get(edge.to()), false, label));
            } else if (edge.from() >= 0 && edge.to() < 0) {
                boxes.get(edge.from()).drains = true;
                boxes.get(edge.from()).outflow.addAll(label);
            } else if (edge.from() >= 0 && edge.to() == edge.from()) {
                boxes.get(edge.from()).loops = true;
                boxes.get(edge.from()).loop.addAll(label);
            } else if (edge.from() >= 0) {
                boolean backward = ranks[edge.to()] < ranks[edge.from()];
                routes.add(new Route(
                        boxes.get(backward ? edge.to() : edge.from()),
                        boxes.get(backward ? edge.from() : edge.to()),
                        backward,
                        label));
            }
        }
        // Longer edges go round the shorter, and over the boxes unless loops stand there.
        routes.sort(Comparator.comparingInt(Route::span));
        boolean over = boxes.stream().noneMatch(box -> box.loops);
        routes.forEach(choice -> assignSlots(choice, over && choice.span() > 2));
        for (Box box : boxes) {
            box.width = Math.max(BOX + 4, box.name.width() + 24);
            box.height = Math.max(BOX, PORT_GAP * Math.max(box.left.size(), box.right.size()) + 8);
            box.slot.width = Math.max(box.width, Math.max(widest(box.loop), widest(box.outflow)));
            box.slot.above = box.height / 2 + 4 + (box.loops ? STUB + tall(box.loop) : 0);
            box.slot.below = box.height / 2 + 4 + (box.drains ? STUB + tall(box.outflow) : 0);
        }
    }

    /** Gives a route a slot in each column that it crosses. */
    private void assignSlots(Route choice, boolean top) {
        int last = choice.end.slot.column - 1;
        int first = choice.start == null ? last : choice.start.slot.column + 1;
        for (int column = first; column <= last; column++) {
            choice.slots.add(layers.add(column, top));
            if (column > first) {
                SugiyamaLayout.join(choice.slots.get(column - first - 1), choice.slots.get(column - first), 1);
            }
        }
        double pull = first == last && choice.start != null ? 1 : SLACK;
        SugiyamaLayout.join(choice.slots.get(last - first), choice.end.slot, pull);
        choice.end.left.add(choice);
        if (choice.start != null) {
            SugiyamaLayout.join(choice.start.slot, choice.slots.get(0), pull);
            choice.start.right.add(choice);
        }
        choice.labelled().width = Math.max(12, widest(choice.label));
        choice.labelled().above = tall(choice.label) + 2;
    }

    /** Returns the width of them all. A gap is wider where edges must climb further across it. */
    private double placeColumns() {
        double[] climbs = new double[lefts.length + 1];
        for (Route choice : routes) {
            List<Slot> way = new ArrayList<>(choice.slots);
            way.add(choice.end.slot);
            Slot before = choice.start == null ? way.get(0) : choice.start.slot;
            for (Slot slot : way) {
                climbs[slot.column] = Math.max(climbs[slot.column], Math.abs(slot.y - before.y));
                before = slot;
            }
        }
        double x = 0;
        for (int i = 0; i < lefts.length; i++) {
            lefts[i] = x == 0 ? 0 : x + Math.min(90, 20 + climbs[i] / 2.5);
            x = lefts[i]
                    + layers.columns().get(i).stream()
                            .mapToDouble(s -> s.width)
                            .max()
                            .orElse(0);
            rights[i] = x;
        }
        return x;
    }

    /** Spreads the edges along a box's sides, each as near as it can be to the height at which it arrives. */
    private static void placePorts(Box box) {
        for (boolean left : new boolean[] {true, false}) {
            List<Route> side = left ? box.left : box.right;
            ToDoubleFunction<Route> arrival = choice -> choice.slots.get(left ? choice.slots.size() - 1 : 0).y;
            side.sort(Comparator.comparingDouble(arrival));
            double reach = box.height / 2 - 8;
            for (int i = 0; i < side.size(); i++) {
                double highest = i == 0 ? box.slot.y - reach : port(side.get(i - 1), left) + PORT_GAP;
                double lowest = box.slot.y + reach - PORT_GAP * (side.size() - 1 - i);
                double y = Math.min(lowest, Math.max(highest, arrival.applyAsDouble(side.get(i))));
                if (left) {
                    side.get(i).endY = y;
                } else {
                    side.get(i).startY = y;
                }
            }
        }
    }

    private static double port(Route choice, boolean left) {
        return left ? choice.endY : choice.startY;
    }

    private void draw(Graphics2D page, Route choice) {
        Path2D path = new Path2D.Double();
        page.setColor(Theme.AXIS);
        if (choice.start == null) {
            Slot slot = choice.labelled();
            path.moveTo(middle(slot) - slot.width / 2, slot.y);
        } else {
            double x = middle(choice.start.slot) + choice.start.width / 2;
            path.moveTo(choice.backward ? x + HEAD - 1 : x, choice.startY);
            path.lineTo(Math.max(x + (choice.backward ? HEAD : 0), rights[choice.start.slot.column]), choice.startY);
            if (choice.backward) {
                head(page, x, choice.startY, Math.PI);
            }
        }
        for (Slot slot : choice.slots) {
            if (choice.start != null) {
                bend(path, lefts[slot.column], slot.y);
            }
            path.lineTo(rights[slot.column], slot.y);
        }
        double x = middle(choice.end.slot) - choice.end.width / 2;
        bend(path, Math.min(x - (choice.backward ? 0 : HEAD), lefts[choice.end.slot.column]), choice.endY);
        path.lineTo(choice.backward ? x : x - HEAD + 1, choice.endY);
        page.draw(path);
        if (!choice.backward) {
            head(page, x, choice.endY, 0);
        }
        text(page, choice.label, middle(choice.labelled()), choice.labelled().y - 2 - tall(choice.label));
    }

    private void draw(Graphics2D page, Box box) {
        double x = middle(box.slot);
        double top = box.slot.y - box.height / 2;
        double bottom = top + box.height;
        Path2D path = new Path2D.Double();
        page.setColor(Theme.AXIS);
        if (box.loops) {
            path.moveTo(x - 10, top);
            path.lineTo(x - 10, top - HEAD);
            path.curveTo(x - 10, top - STUB - 2, x + 10, top - STUB - 2, x + 10, top - HEAD + 1);
            head(page, x + 10, top, Math.PI / 2);
        }
        if (box.drains) {
            path.moveTo(x, bottom);
            path.lineTo(x, bottom + STUB - HEAD + 1);
            head(page, x, bottom + STUB, Math.PI / 2);
        }
        if (box.loops || box.drains) {
            page.draw(path);
        }
        text(page, box.loop, x, top - STUB + 1 - tall(box.loop));
        text(page, box.outflow, x, bottom + STUB + 1);
        RoundRectangle2D outline = new RoundRectangle2D.Double(x - box.width / 2, top, box.width, box.height, 12, 12);
        page.setColor(Theme.mix(Color.WHITE, box.colour, 0.16));
        page.fill(outline);
        page.setColor(box.colour);
        page.draw(outline);
        page.setColor(Theme.INK);
        box.name.drawOn(page, x, box.slot.y + 5);
    }

    private static void bend(Path2D path, double x, double y) {
        double halfway = (path.getCurrentPoint().getX() + x) / 2;
        path.curveTo(halfway, path.getCurrentPoint().getY(), halfway, y, x, y);
    }

    private static void head(Graphics2D page, double x, double y, double angle) {
        Path2D head = new Path2D.Double();
        head.moveTo(x, y);
        for (double turn : new double[] {-0.4, 0.4}) {
            head.lineTo(x - (HEAD + 1) * Math.cos(angle + turn), y - (HEAD + 1) * Math.sin(angle + turn));
        }
        head.closePath();
        page.fill(head);
    }

    private static void text(Graphics2D page, List<Typeset> lines, double x, double top) {
        page.setColor(Theme.INK);
        for (int i = 0; i < lines.size(); i++) {
            lines.get(i).draw(page, x, top + tall(lines.subList(0, i)));
        }
    }

    private static double widest(List<Typeset> lines) {
        return lines.stream().mapToDouble(Typeset::width).max().orElse(0);
    }

    private static double tall(List<Typeset> lines) {
        return lines.stream().mapToDouble(Typeset::height).sum();
    }

    private double middle(Slot slot) {
        return (lefts[slot.column] + rights[slot.column]) / 2;
    }
}
