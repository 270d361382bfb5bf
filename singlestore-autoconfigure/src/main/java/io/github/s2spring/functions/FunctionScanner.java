package io.github.s2spring.functions;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.format.annotation.DurationFormat;
import org.springframework.format.datetime.standard.DurationFormatterUtils;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

import io.github.s2spring.functions.binding.FunctionInvokers;
import io.github.s2spring.functions.binding.FunctionSignature;
import io.github.s2spring.functions.binding.ServedFunction;
import io.github.s2spring.functions.server.FunctionServerSettings;
import io.github.s2spring.internal.sql.WellFormedText;

/**
 * Finds the {@link ExternalFunction} methods of a context's beans.
 */
final class FunctionScanner {

	private final ConfigurableListableBeanFactory beanFactory;

	private final FunctionServerSettings settings;

	FunctionScanner(ConfigurableListableBeanFactory beanFactory, FunctionServerSettings settings) {
		this.beanFactory = beanFactory;
		this.settings = settings;
	}

	/**
	 * Returns the functions, sorted by their case-sensitive names.
	 */
	Map<String, ServedFunction> scan() {
		Map<String, ServedFunction> functions = new TreeMap<>();
		// The database may not tell apart names that differ only in case
		Map<String, String> owners = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
		for (String beanName : this.beanFactory.getBeanNamesForType(Object.class)) {
			Class<?> type = targetType(beanName);
			if (type == null || !AnnotationUtils.isCandidateClass(type, ExternalFunction.class)) {
				continue;
			}
			annotatedMethods(type).forEach((method, annotation) -> {
				ServedFunction function = create(this.beanFactory.getBean(beanName), type, method, annotation);
				String previousOwner = owners.put(function.name(),
						"method " + method.getName() + " of bean '" + beanName + "'");
				if (previousOwner != null) {
					throw new InvalidExternalFunctionException(method, "the name '" + function.name() + "' is taken by "
							+ previousOwner + ". Choose another with @ExternalFunction(\"name\").");
				}
				functions.put(function.name(), function);
			});
		}
		return Collections.unmodifiableMap(functions);
	}

	private @Nullable Class<?> targetType(String beanName) {
		if (ScopedProxyUtils.isScopedTarget(beanName)) {
			return null;
		}
		Object singleton = this.beanFactory.getSingleton(beanName);
		if (singleton != null && AopUtils.isJdkDynamicProxy(singleton)) {
			return AopProxyUtils.ultimateTargetClass(singleton);
		}
		Class<?> type = AutoProxyUtils.determineTargetClass(this.beanFactory, beanName);
		return (type != null) ? ClassUtils.getUserClass(type) : null;
	}

	private static Map<Method, ExternalFunction> annotatedMethods(Class<?> type) {
		try {
			return MethodIntrospector.selectMethods(type,
					(MethodIntrospector.MetadataLookup<ExternalFunction>) (method) -> AnnotatedElementUtils
						.findMergedAnnotation(method, ExternalFunction.class));
		}
		catch (IllegalStateException ex) {
			if (!(ex.getCause() instanceof LinkageError)) {
				throw ex;
			}
			// The bean's methods mention a class that is missing, as those of a library
			// with optional dependencies do
			LogFactory.getLog(FunctionScanner.class).debug("Cannot look for external functions in " + type, ex);
			return Map.of();
		}
	}

	private ServedFunction create(Object bean, Class<?> type, Method method, ExternalFunction annotation) {
		try {
			FunctionSignature signature = FunctionSignature.of(method, type, FunctionScanner::sqlType);
			Assert.isTrue(WellFormedText.isUnicode(annotation.description()),
					"its description has half of a surrogate pair, which UTF-8 cannot hold");
			return new ServedFunction(name(method, annotation), annotation.description(), timeout(annotation),
					signature, FunctionInvokers.create(bean, invocable(bean, method), signature));
		}
		catch (IllegalArgumentException | IllegalStateException ex) {
			throw new InvalidExternalFunctionException(method, ex.getMessage());
		}
	}

	private static @Nullable String sqlType(AnnotatedElement element) {
		SqlType annotation = (element instanceof Method)
				? AnnotatedElementUtils.findMergedAnnotation(element, SqlType.class)
				: element.getAnnotation(SqlType.class);
		return (annotation != null) ? annotation.value() : null;
	}

	private static Method invocable(Object bean, Method method) {
		if (Modifier.isStatic(method.getModifiers())) {
			return method;
		}
		Assert.isTrue(!AopUtils.isCglibProxy(bean) || !Modifier.isFinal(method.getModifiers()),
				"it is final, so the bean's proxy cannot pass the call on");
		return AopUtils.selectInvocableMethod(method, bean.getClass());
	}

	private String name(Method method, ExternalFunction annotation) {
		String name = this.settings.naming().prefix()
				+ (annotation.name().isEmpty() ? method.getName() : annotation.name())
				+ this.settings.naming().suffix();
		Assert.isTrue(name.equals(name.strip()) && name.chars().noneMatch(Character::isISOControl),
				"its name travels in an HTTP header, so it can have no control characters and no space at either end");
		// Bytes that are not UTF-8 in a request's function name are decoded to U+FFFD,
		// and such a request must not match any function
		Assert.isTrue(WellFormedText.isUnicode(name) && name.indexOf(0xFFFD) < 0,
				"its name has half of a surrogate pair or U+FFFD; check the encoding of the file that it comes from");
		return name;
	}

	private Duration timeout(ExternalFunction annotation) {
		String text = this.beanFactory.resolveEmbeddedValue(annotation.timeout());
		if (!StringUtils.hasText(text)) {
			return this.settings.limits().timeout();
		}
		Duration timeout = DurationFormatterUtils.detectAndParse(text, DurationFormat.Unit.SECONDS);
		Assert.isTrue(timeout.compareTo(Duration.ZERO) > 0, "its timeout must be positive");
		return timeout;
	}

}
