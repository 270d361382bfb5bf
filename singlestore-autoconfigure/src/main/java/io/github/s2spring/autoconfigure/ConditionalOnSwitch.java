package io.github.s2spring.autoconfigure;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.springframework.context.annotation.Conditional;

import io.github.s2spring.Internal;

/**
 * Matches when a {@code singlestoredb.*} property is on, in any of the Python client's
 * spellings. A value that is neither on nor off stops start-up.
 *
 * @hidden
 */
@Internal
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ ElementType.TYPE, ElementType.METHOD })
@Conditional(OnSwitchCondition.class)
public @interface ConditionalOnSwitch {

	/**
	 * The property's full name.
	 */
	String value();

	/**
	 * The position of the switch that matches.
	 */
	boolean havingValue() default true;

	/**
	 * Whether to match when the property is not set.
	 */
	boolean matchIfMissing() default false;

}
