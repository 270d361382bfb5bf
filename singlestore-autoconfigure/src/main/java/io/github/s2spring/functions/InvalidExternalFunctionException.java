package io.github.s2spring.functions;

import java.lang.reflect.Method;

import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

import io.github.s2spring.Internal;

/**
 * Stops start-up when a method cannot be an {@link ExternalFunction}.
 *
 * @hidden
 */
@Internal
public final class InvalidExternalFunctionException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	InvalidExternalFunctionException(Method method, @Nullable String reason) {
		super("@ExternalFunction method " + ClassUtils.getQualifiedMethodName(method) + " cannot be used: " + reason);
	}

}
