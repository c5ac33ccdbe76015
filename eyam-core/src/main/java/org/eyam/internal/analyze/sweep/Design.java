package org.eyam.internal.analyze.sweep;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eyam.internal.text.Numbers;

/** Numbered points, each a value for some parameters or starting sizes. */
public interface Design {
    List<String> names();

    int size();

    /** The values at a point, which depend on its number alone. */
    double[] point(int index);

    /** As in "beta = 0.5, gamma = 0.1". */
    default String describe(int index) {
        double[] values = point(index);
        return IntStream.range(0, values.length)
                .mapToObj(k -> names().get(k) + " = " + Numbers.brief(values[k]))
                .collect(Collectors.joining(", "));
    }
}
