package dev.sojourn.service.openapi;

import dev.sojourn.input.Binder;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Either;
import dev.sojourn.input.Range;
import dev.sojourn.input.Shape;
import dev.sojourn.input.Size;
import dev.sojourn.input.Term;
import dev.sojourn.input.Text;
import dev.sojourn.input.Union;
import dev.sojourn.task.Registry;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.BooleanSchema;
import io.swagger.v3.oas.models.media.ComposedSchema;
import io.swagger.v3.oas.models.media.DateTimeSchema;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MapSchema;
import io.swagger.v3.oas.models.media.NumberSchema;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.media.UUIDSchema;
import java.lang.reflect.AnnotatedType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Describes records as {@link Binder} reads them, so the document cannot disagree with the checks. */
final class Schemas {
    private final Map<String, Class<?>> types = new HashMap<>();
    private final Map<String, Schema<?>> schemas = new TreeMap<>();

    Map<String, Schema<?>> all() {
        return schemas;
    }

    /** A reference to the schema of a record or a union, which is added if it is new. */
    Schema<?> reference(Class<?> type) {
        String name = type.getSimpleName();
        Class<?> known = types.putIfAbsent(name, type);
        if (known == null) {
            schemas.put(
                    name, type.isRecord() ? record(type) : union(unionOf(type).orElseThrow()));
        } else if (known != type) {
            throw new IllegalStateException(known + " and " + type + " would share a schema. Rename one.");
        }
        return new Schema<>().$ref(name);
    }

    private static Optional<Union<?>> unionOf(Class<?> type) {
        return Registry.BINDER.unions().stream()
                .filter(union -> union.type().isAssignableFrom(type))
                .findFirst();
    }

    private Schema<?> union(Union<?> union) {
        ComposedSchema schema = new ComposedSchema();
        Discriminator discriminator = new Discriminator().propertyName(union.field());
        boolean oneField = union.members().stream()
                .allMatch(member -> union.fieldOf(member).equals(union.field()));
        for (Class<?> member : union.members()) {
            Schema<?> reference = reference(member);
            discriminator.mapping(Union.tagOf(member), reference.get$ref());
            if (oneField) {
                schema.addOneOfItem(reference).discriminator(discriminator);
            } else {
                schema.addAnyOfItem(reference);
            }
        }
        return schema;
    }

    private Schema<?> record(Class<?> type) {
        Schema<?> schema = new ObjectSchema();
        Doc doc = type.getAnnotation(Doc.class);
        schema.setDescription(doc == null ? null : doc.value());
        unionOf(type)
                .filter(union -> !Union.tagOf(type).isEmpty())
                .ifPresent(union -> schema.addProperty(
                                union.fieldOf(type),
                                new StringSchema()
                                        .addEnumItem(Union.tagOf(type))
                                        ._default(Union.tagOf(type)))
                        .addRequiredItem(union.fieldOf(type)));
        addFields(type, schema);
        return schema;
    }

    private void addFields(Class<?> type, Schema<?> schema) {
        for (Shape.Field field : Shape.of(type).fields().values()) {
            if (field.unwrapped()) {
                addFields(Shape.rawClass(field.type()), schema);
                continue;
            }
            Schema<?> property = field.unbounded() ? unbounded(field.type()) : of(field.type(), field.range());
            Size size = field.size();
            Integer most = size == null || size.max() == Integer.MAX_VALUE ? null : size.max();
            Integer least = size == null || size.min() == 0 ? null : size.min();
            if (property instanceof ArraySchema) {
                property.minItems(least).maxItems(most);
            } else if (property instanceof StringSchema) {
                property.minLength(least).maxLength(most);
            }
            property.setDescription(
                    field.doc() == null || property.get$ref() != null
                            ? null
                            : field.doc().value());
            schema.addProperty(field.name(), property);
            if (field.required()) {
                schema.addRequiredItem(field.name());
            } else if (property instanceof ArraySchema || property instanceof MapSchema) {
                // Null is read as absent. Unless the document says so, generated clients send an empty one instead.
                property.nullable(true);
            }
        }
    }

    private Schema<?> unbounded(AnnotatedType type) {
        if (Shape.rawClass(type) == List.class) {
            return new ArraySchema().items(unbounded(Shape.argument(type, 0)));
        } else if (Shape.rawClass(type) == Map.class) {
            return new MapSchema().additionalProperties(unbounded(Shape.argument(type, 1)));
        }
        schemas.computeIfAbsent(
                "ExtendedNumber",
                name -> new ComposedSchema()
                        .addAnyOfItem(number(Double.class, null))
                        .addAnyOfItem(new StringSchema().pattern("^-?Infinity$"))
                        .description("A number, or the text Infinity or -Infinity."));
        return new Schema<>().$ref("ExtendedNumber");
    }

    private Schema<?> of(AnnotatedType type, @Nullable Range range) {
        Class<?> raw = ClassUtils.resolvePrimitiveIfNecessary(Shape.rawClass(type));
        if (raw == List.class) {
            AnnotatedType element = Shape.argument(type, 0);
            return new ArraySchema().items(of(element, range).nullable(Shape.isNullable(element) ? true : null));
        } else if (raw == Map.class) {
            return new MapSchema().additionalProperties(of(Shape.argument(type, 1), range));
        } else if (raw == Either.class) {
            return new ComposedSchema()
                    .addAnyOfItem(of(Shape.argument(type, 0), range))
                    .addAnyOfItem(of(Shape.argument(type, 1), range));
        } else if (raw == Term.class) {
            schemas.computeIfAbsent(
                    "Term",
                    name -> new ComposedSchema()
                            .addAnyOfItem(new StringSchema())
                            .addAnyOfItem(number(Double.class, null))
                            .addAnyOfItem(new BooleanSchema())
                            .description("An expression, or a plain value."));
            return new Schema<>().$ref("Term");
        } else if (Number.class.isAssignableFrom(raw)) {
            return number(raw, range);
        } else if (raw.isEnum()) {
            return new StringSchema()
                    ._enum(Arrays.stream(raw.getEnumConstants())
                            .map(value -> Union.tagOf((Enum<?>) value))
                            .toList());
        } else if (raw.isRecord() || unionOf(raw).isPresent()) {
            return reference(raw);
        }
        return Map.<Class<?>, Schema<?>>of(
                        String.class,
                        new StringSchema(),
                        Boolean.class,
                        new BooleanSchema(),
                        UUID.class,
                        new UUIDSchema(),
                        Instant.class,
                        new DateTimeSchema())
                .getOrDefault(raw, new Schema<>());
    }

    private static Schema<?> number(Class<?> type, @Nullable Range range) {
        Schema<?> schema = type == Double.class
                ? new NumberSchema().format("double")
                : new IntegerSchema().format(type == Integer.class ? "int32" : type == Long.class ? "int64" : null);
        if (range != null) {
            schema.minimum(finite(Math.max(range.min(), range.above())))
                    .exclusiveMinimum(range.above() > range.min() ? true : null);
            schema.maximum(finite(Math.min(range.max(), range.below())))
                    .exclusiveMaximum(range.below() < range.max() ? true : null);
        }
        return schema;
    }

    private static @Nullable BigDecimal finite(double bound) {
        return Double.isFinite(bound) ? new BigDecimal(Text.number(bound)) : null;
    }
}
