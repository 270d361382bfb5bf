package io.github.s2spring.functions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Replaces the default SQL type of an {@link ExternalFunction}'s parameter, of its result
 * (on the method), or of a component of the record that it returns.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ ElementType.PARAMETER, ElementType.METHOD, ElementType.RECORD_COMPONENT })
public @interface SqlType {

	/**
	 * A type of the same family as the default, without {@code NULL} or {@code NOT NULL}:
	 * for example {@code DECIMAL(10,2)}, {@code LONGTEXT} or {@code INT UNSIGNED}.
	 */
	String value();

}
