package io.github.s2spring.jdbc;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a test of {@link FusionJdbcSupport} a pool on plain MariaDB, because it needs
 * something that SingleStore refuses.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@interface OnEngine {

	/**
	 * What the test needs.
	 */
	String value();

}
