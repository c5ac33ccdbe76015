package org.eyam.internal.report;

import java.util.List;
import java.util.function.Supplier;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/** Figures that are worked out together, once, when one of them is first wanted. */
final class FigureGroup {
    private final @Nullable List<String> names;
    private final Supplier<List<Figure>> drawing;
    private @Nullable List<Figure> figures;

    /** @param names null to take them from the figures */
    FigureGroup(@Nullable List<String> names, Supplier<List<Figure>> drawing) {
        this.names = names;
        this.drawing = drawing;
    }

    synchronized List<Figure> figures() {
        if (figures == null) {
            figures = List.copyOf(drawing.get());
            assert names == null
                    || names.equals(figures.stream().map(Figure::name).toList());
        }
        return figures;
    }

    List<String> names() {
        return names != null ? names : figures().stream().map(Figure::name).toList();
    }

    /** None if the figures cannot be worked out, which is an error only for someone who asks for them. */
    List<String> namesIfDrawable() {
        try {
            return names();
        } catch (InputException | ComputationException undrawable) {
            return List.of();
        }
    }
}
