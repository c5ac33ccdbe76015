package org.eyam.workbench;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eyam.data.Folder;
import org.jspecify.annotations.Nullable;

/** The last few things that were made, each kept until a file that it read changes or memory runs short. */
final class Recent<T> {
    private record Made<T>(T value, Map<String, Object> stamps) {}

    private final Shelf shelf;
    private final int most;
    private final Map<Object, SoftReference<Made<T>>> kept = new LinkedHashMap<>(16, 0.75f, true);

    Recent(Shelf shelf, int most) {
        this.shelf = shelf;
        this.most = most;
    }

    /** What is kept under a key, or else what {@code make} makes from the folder that it is handed. */
    T get(Object key, Function<Folder, T> make) {
        Made<T> made = find(key);
        if (made == null || made.stamps().entrySet().stream().anyMatch(this::changed)) {
            Map<String, Object> stamps = new ConcurrentHashMap<>();
            T value = make.apply(name -> {
                stamps.putIfAbsent(name, shelf.stamp(name));
                return shelf.open(name);
            });
            made = new Made<>(value, stamps);
            keep(key, made);
        }
        return made.value();
    }

    private boolean changed(Map.Entry<String, Object> stamp) {
        return !shelf.stamp(stamp.getKey()).equals(stamp.getValue());
    }

    private synchronized @Nullable Made<T> find(Object key) {
        SoftReference<Made<T>> reference = kept.get(key);
        return reference == null ? null : reference.get();
    }

    private synchronized void keep(Object key, Made<T> made) {
        kept.put(key, new SoftReference<>(made));
        if (kept.size() > most) {
            kept.remove(kept.keySet().iterator().next());
        }
    }
}
