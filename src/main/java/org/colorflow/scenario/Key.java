package org.colorflow.scenario;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What a key of a scenario may hold. Validation, the JSON Schema and the commented template all come from it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
@interface Key {

    /** The value when the key is left out, in YAML. If this is empty too, the component is null. */
    String fallback() default "";

    /** A value for the template, where there is no fallback. */
    String example() default "";

    /** A word that may stand in place of a value, and makes the component null. */
    String word() default "";

    boolean required() default false;

    /** A list given in place of the whole section goes to this key. */
    boolean inline() default false;

    /** One value may stand in place of a list. */
    boolean single() default false;

    /** A path that must already exist. */
    boolean exists() default false;

    /** Bounds on a number, or on every number in a list. */
    double min() default -1e12;

    double max() default 1e12;

    /** Whether a number must be above zero. */
    boolean positive() default false;

    /** The exact length of the innermost list, or 0 for any. */
    int length() default 0;
}
