package dev.sojourn.input;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How a document selects this member of a {@link Union}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Tag {
    /** The value of the selecting field. If empty, any value selects the member, which has that field itself. */
    String value();

    /** The selecting field, if it is not the union's usual one. */
    String field() default "";
}
