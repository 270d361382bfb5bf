package io.github.s2spring.functions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.springframework.aot.hint.annotation.Reflective;
import org.springframework.core.annotation.AliasFor;

/**
 * Marks a bean method as a function that SingleStore can call, once
 * {@code singlestoredb.ext-func.enabled} is set. The SQL signature follows from the Java
 * one:
 * <ul>
 * <li>A method that returns a value is a scalar function, called once for each row.</li>
 * <li>One that returns a {@code List} or {@code Stream} of records is table-valued.</li>
 * <li>One that takes and returns arrays is called once for each batch of rows.</li>
 * </ul>
 * Primitives, and types that JSpecify says are non-null, are {@code NOT NULL}. The method
 * is called concurrently and may see a row twice, so it should have no side effects.
 *
 * @see SqlType
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ ElementType.METHOD, ElementType.ANNOTATION_TYPE })
@Reflective(FunctionReflectiveProcessor.class)
public @interface ExternalFunction {

	/**
	 * Alias for {@link #name}.
	 */
	@AliasFor("name")
	String value() default "";

	/**
	 * The function's name in SQL, by default that of the method. The properties
	 * {@code singlestoredb.ext-func.name-prefix} and {@code name-suffix} are added to it.
	 * Names must be unique, ignoring case.
	 */
	@AliasFor("value")
	String name() default "";

	/**
	 * The time limit for one batch, such as {@code 30s} or {@code ${scoring.timeout}}, by
	 * default {@code singlestoredb.ext-func.timeout}. A bare number means seconds.
	 */
	String timeout() default "";

	/**
	 * What the function does, as shown by {@code SHOW FUSION FUNCTIONS} and the server's
	 * JSON listing. By default it is empty.
	 */
	String description() default "";

}
