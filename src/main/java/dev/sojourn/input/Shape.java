package dev.sojourn.input;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a record as documents see them. A {@code @Nullable} component is an optional field. */
public record Shape(Map<String, Shape.Field> fields, Constructor<?> constructor) {
    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return inspect(type);
        }
    };

    /** One component of a record, with its constraints. An unwrapped one is written as its own fields. */
    public record Field(
            String name,
            AnnotatedType type,
            @Nullable Range range,
            @Nullable Size size,
            @Nullable Doc doc,
            boolean unbounded,
            boolean unwrapped) {
        public boolean required() {
            return !isNullable(type);
        }
    }

    public static Shape of(Class<?> recordType) {
        return SHAPES.get(recordType);
    }

    public static boolean isNullable(AnnotatedType type) {
        return type.isAnnotationPresent(Nullable.class);
    }

    public static Class<?> rawClass(AnnotatedType type) {
        return (Class<?>) (type.getType() instanceof ParameterizedType generic ? generic.getRawType() : type.getType());
    }

    public static AnnotatedType argument(AnnotatedType type, int position) {
        return ((AnnotatedParameterizedType) type).getAnnotatedActualTypeArguments()[position];
    }

    /** The fields that a record has, each as a document would give it. */
    public Map<String, Object> values(Object record) {
        Map<String, Object> values = new LinkedHashMap<>();
        RecordComponent[] parts = constructor.getDeclaringClass().getRecordComponents();
        int position = 0;
        for (String name : fields.keySet()) {
            try {
                Object value = parts[position++].getAccessor().invoke(record);
                while (value instanceof Either<?, ?> either) {
                    value = either.first() != null ? either.first() : either.second();
                }
                if (value != null) {
                    values.put(name, value);
                }
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("Cannot read " + name + " of " + constructor.getName(), e);
            }
        }
        return values;
    }

    Object create(@Nullable Object[] values) {
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot create " + constructor.getName(), e);
        }
    }

    private static Shape inspect(Class<?> type) {
        Map<String, Field> fields = new LinkedHashMap<>();
        List<Class<?>> parameters = new ArrayList<>();
        for (RecordComponent part : type.getRecordComponents()) {
            JsonProperty renamed = part.getAccessor().getAnnotation(JsonProperty.class);
            String name = renamed == null ? part.getName() : renamed.value();
            fields.put(
                    name,
                    new Field(
                            name,
                            part.getAnnotatedType(),
                            part.getAnnotation(Range.class),
                            part.getAnnotation(Size.class),
                            part.getAnnotation(Doc.class),
                            part.isAnnotationPresent(Unbounded.class),
                            part.getAccessor().isAnnotationPresent(JsonUnwrapped.class)));
            parameters.add(part.getType());
        }
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(parameters.toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return new Shape(Collections.unmodifiableMap(fields), constructor);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException("A record always has its canonical constructor", e);
        }
    }
}
