package dev.sojourn.input;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A field that takes one of two shapes, such as a name or a list. Exactly one side is present. */
public record Either<A, B>(@Nullable A first, @Nullable B second) {
    public static <A, B> Either<A, B> ofFirst(A first) {
        return new Either<>(first, null);
    }

    public static <A, B> Either<A, B> ofSecond(B second) {
        return new Either<>(null, second);
    }

    public <R> R fold(Function<A, R> ifFirst, Function<B, R> ifSecond) {
        return first != null ? ifFirst.apply(first) : ifSecond.apply(requireNonNull(second));
    }
}
