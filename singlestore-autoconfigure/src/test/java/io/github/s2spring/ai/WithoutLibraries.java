package io.github.s2spring.ai;

import java.util.List;
import java.util.function.Consumer;

import org.springframework.beans.BeanUtils;
import org.springframework.core.OverridingClassLoader;
import org.springframework.util.ClassUtils;

/**
 * Runs code as if libraries were missing. Unlike Boot's {@code FilteredClassLoader}, it
 * loads our classes itself, so that their own references fail too.
 */
public final class WithoutLibraries extends OverridingClassLoader {

	private final List<String> hidden;

	private WithoutLibraries(String... hidden) {
		super(WithoutLibraries.class.getClassLoader());
		this.hidden = List.of(hidden);
	}

	public static void run(Class<? extends Consumer<String>> code, String argument, String... hiddenPackages)
			throws ClassNotFoundException {
		ClassLoader loader = new WithoutLibraries(hiddenPackages);
		@SuppressWarnings("unchecked")
		Consumer<String> isolated = (Consumer<String>) BeanUtils.instantiateClass(loader.loadClass(code.getName()));
		ClassLoader previous = ClassUtils.overrideThreadContextClassLoader(loader);
		try {
			isolated.accept(argument);
		}
		finally {
			Thread.currentThread().setContextClassLoader(previous);
		}
	}

	@Override
	public Class<?> loadClass(String name) throws ClassNotFoundException {
		if (this.hidden.stream().anyMatch(name::startsWith)) {
			throw new ClassNotFoundException(name);
		}
		return super.loadClass(name);
	}

	@Override
	protected boolean isEligibleForOverriding(String name) {
		// The embedded server is one for the whole JVM
		return name.startsWith("io.github.s2spring.") && !name.startsWith("io.github.s2spring.test.");
	}

}
