package org.eyam.workbench;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eyam.data.Folder;
import org.jspecify.annotations.Nullable;

/** A least-recently-used cache, which also drops an entry when a file that it read changes or memory runs short. */
final class RecentCache<T> {
    private record Entry<T>(T value, Map<String, Object> stamps) {}

    private final UploadedFiles uploads;
    private final int most;
    private final Map<Object, SoftReference<Entry<T>>> kept = new LinkedHashMap<>(16, 0.75f, true);

    RecentCache(UploadedFiles uploads, int most) {
        this.uploads = uploads;
        this.most = most;
    }

    /** What is kept under a key, or else what {@code make} makes from the folder that it is handed. */
    T get(Object key, Function<Folder, T> make) {
        Entry<T> made = find(key);
        if (made == null || made.stamps().entrySet().stream().anyMatch(this::changed)) {
            Map<String, Object> stamps = new ConcurrentHashMap<>();
            T value = make.apply(name -> {
                stamps.putIfAbsent(name, uploads.stamp(name));
                return uploads.open(name);
            });
            made = new Entry<>(value, stamps);
            keep(key, made);
        }
        return made.value();
    }

    private boolean changed(Map.Entry<String, Object> stamp) {
        return !uploads.stamp(stamp.getKey()).equals(stamp.getValue());
    }

    private synchronized @Nullable Entry<T> find(Object key) {
        SoftReference<Entry<T>> reference = kept.get(key);
        return reference == null ? null : reference.get();
    }

    private synchronized void keep(Object key, Entry<T> made) {
        kept.put(key, new SoftReference<>(made));
        if (kept.size() > most) {
            kept.remove(kept.keySet().iterator().next());
        }
    }
}
