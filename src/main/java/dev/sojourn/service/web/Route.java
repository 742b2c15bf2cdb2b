package dev.sojourn.service.web;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes a route for the OpenAPI document. Bodies are read by hand, so their types cannot be seen otherwise. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Route {
    /** The operation's id, which generated clients name their methods after. */
    String id();

    String summary();

    Class<?> body() default void.class;

    Class<?> reply() default void.class;

    /** The statuses of success. */
    int[] statuses() default 200;

    /** The media types of a reply that is not JSON. */
    String[] streams() default {};

    /** The request headers that the route honours. */
    String[] headers() default {};
}
