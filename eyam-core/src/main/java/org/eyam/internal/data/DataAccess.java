package org.eyam.internal.data;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets the jobs see inside the public {@code Data} and {@code DataOptions}, whose signatures must show no internal type. */
public final class DataAccess {
    /** What the public classes provide, as they are loaded. */
    public interface Provider {
        DataTable columns(Object data);

        ReadingOptions reading(Object options);

        Object data(DataTable columns);

        Object options(ReadingOptions reading);
    }

    private static volatile @Nullable Provider provider;

    private DataAccess() {}

    public static void provide(Provider own) {
        provider = own;
    }

    private static Provider provider() {
        if (provider == null) {
            try {
                Class.forName("org.eyam.data.Data");
            } catch (ClassNotFoundException e) {
                throw new LinkageError("the class Data is missing", e);
            }
        }
        return Objects.requireNonNull(provider);
    }

    /** @param data a {@code Data} */
    public static DataTable columns(Object data) {
        return provider().columns(data);
    }

    /** @param options a {@code DataOptions} */
    public static ReadingOptions reading(Object options) {
        return provider().reading(options);
    }

    /** A {@code Data}. */
    public static <T> T data(DataTable columns, Class<T> type) {
        return type.cast(provider().data(columns));
    }

    /** A {@code DataOptions}. */
    public static <T> T options(ReadingOptions reading, Class<T> type) {
        return type.cast(provider().options(reading));
    }
}
