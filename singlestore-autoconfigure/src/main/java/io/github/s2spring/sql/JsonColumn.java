package io.github.s2spring.sql;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has the mappers of {@link SingleStoreTypes} parse a property's column as JSON. Records,
 * maps and {@code JsonNode} need no annotation, unless Spring has a conversion of its own
 * from text, as it has for a record of one string.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ ElementType.FIELD, ElementType.PARAMETER })
public @interface JsonColumn {

}
