package io.github.s2spring.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import io.github.s2spring.test.management.ManagementApiEmulator;

/**
 * Gives a {@code @SpringBootTest}, {@code @JdbcTest} or {@code @DataJpaTest} a fresh
 * {@link TestDatabase} and a {@link ManagementApiEmulator}. Both are beans that last as
 * long as the application context, and the application is pointed at them whatever its
 * configuration and the environment say.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface AutoConfigureSingleStore {

	/**
	 * The server on which the database is created. The database is dropped when the
	 * application context closes.
	 */
	TestServer server() default TestServer.AUTO;

	/**
	 * Secrets that the emulator starts with, each as {@code NAME=value}, where the name
	 * has only letters, digits and underscores. They are added early enough for
	 * {@code spring.config.import=singlestore-secrets:NAME}.
	 */
	String[] secrets() default {};

}
