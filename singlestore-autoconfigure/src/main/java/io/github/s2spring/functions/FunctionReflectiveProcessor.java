package io.github.s2spring.functions;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;

import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.annotation.ReflectiveProcessor;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

import io.github.s2spring.functions.binding.FunctionInvokers;
import io.github.s2spring.functions.binding.FunctionSignature;

/**
 * Registers the runtime hints for an {@link ExternalFunction} method and its rows.
 */
final class FunctionReflectiveProcessor implements ReflectiveProcessor {

	@Override
	public void registerReflectionHints(ReflectionHints hints, AnnotatedElement element) {
		if (!(element instanceof Method method)) {
			return;
		}
		hints.registerMethod(method, ExecutableMode.INVOKE);
		// A JDK proxy is called through its interface
		hints.registerMethod(ClassUtils.getInterfaceMethodIfPossible(method, null), ExecutableMode.INVOKE);
		Class<?> row = FunctionSignature.rowType(ResolvableType.forMethodReturnType(method));
		if (row != null) {
			for (RecordComponent component : row.getRecordComponents()) {
				hints.registerMethod(component.getAccessor(), ExecutableMode.INVOKE);
			}
		}
		FunctionInvokers.registerHints(hints);
	}

}
