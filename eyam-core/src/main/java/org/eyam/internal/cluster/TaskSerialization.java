package org.eyam.internal.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import org.jspecify.annotations.Nullable;

/**
 * Work and its results as bytes, which any serialiser that a cluster is set to use can carry. Eyam's own records are written by
 * reflection, so that the engines need not declare them {@code Serializable}.
 */
public final class TaskSerialization {
    private TaskSerialization() {}

    public static byte[] pack(Object content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Packer(bytes)) {
            out.writeObject(content);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
        return bytes.toByteArray();
    }

    /** What {@link #pack} was given. */
    public static Object open(byte[] bytes) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean isOwnRecord(Class<?> type) {
        return type.isRecord() && type.getName().startsWith("org.eyam.");
    }

    private static final class Packer extends ObjectOutputStream {
        Packer(ByteArrayOutputStream bytes) throws IOException {
            super(bytes);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object value) throws IOException {
            if (value instanceof Serializable || !isOwnRecord(value.getClass())) {
                return value;
            }
            RecordComponent[] components = value.getClass().getRecordComponents();
            @Nullable Object[] parts = new Object[components.length];
            try {
                for (int i = 0; i < parts.length; i++) {
                    Method accessor = components[i].getAccessor();
                    accessor.setAccessible(true);
                    parts[i] = accessor.invoke(value);
                }
            } catch (ReflectiveOperationException e) {
                throw new IOException(e);
            }
            return new Parts(value.getClass(), parts);
        }
    }

    private record Parts(Class<?> type, @Nullable Object[] parts) implements Serializable {
        private Object readResolve() throws ObjectStreamException {
            if (!isOwnRecord(type)) {
                throw new InvalidObjectException(type.getName());
            }
            RecordComponent[] components = type.getRecordComponents();
            Class<?>[] types = new Class<?>[components.length];
            for (int i = 0; i < types.length; i++) {
                types[i] = components[i].getType();
            }
            try {
                Constructor<?> constructor = type.getDeclaredConstructor(types);
                constructor.setAccessible(true);
                return constructor.newInstance(parts);
            } catch (ReflectiveOperationException e) {
                throw new InvalidObjectException(type.getName() + ": " + e);
            }
        }
    }
}
