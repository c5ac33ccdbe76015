package org.eyam.internal.language;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eyam.internal.distribution.Distributions;
import org.eyam.internal.language.parse.OperatorSyntax;
import org.eyam.internal.language.parse.StatementParser;
import org.eyam.internal.model.Measure;

/** The words of the model language, for help and for an editor's highlighting. Front ends see nothing else of this package. */
public final class Vocabulary {
    private Vocabulary() {}

    /** The lists {@code statements}, {@code keywords} (within statements), {@code functions}, {@code distributions} and {@code measures}. */
    public static Map<String, List<String>> lists() {
        return new TreeMap<>(Map.of(
                "statements", StatementParser.KEYWORDS,
                "keywords", List.of("in", "and", "or", "not", "after", "from", "when", "once"),
                "functions", functions(),
                "distributions", Distributions.names(),
                "measures", measures()));
    }

    public static List<String> measures() {
        return Stream.of(Measure.Kind.values())
                .filter(kind -> kind.compareTo(Measure.Kind.TOTAL) <= 0)
                .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    private static List<String> functions() {
        return Stream.concat(
                        OperatorSyntax.functions().keySet().stream(),
                        Stream.of("sum", "count", "table", "series", "interpolate", "lag", "erlang"))
                .toList();
    }
}
