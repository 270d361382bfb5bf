package io.github.s2spring.autoconfigure.fusion;

import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;
import org.springframework.util.ClassUtils;

/**
 * Hints for the pool that takes the place of Boot's.
 */
final class FusionRuntimeHints implements RuntimeHintsRegistrar {

	@Override
	public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
		if (ClassUtils.isPresent(FusionDataSourcePostProcessor.HIKARI, classLoader)) {
			hints.reflection()
				// HikariCP copies its settings field by field.
				.registerType(TypeReference.of("com.zaxxer.hikari.HikariConfig"), MemberCategory.ACCESS_DECLARED_FIELDS)
				.registerType(TypeReference.of(FusionDataSourcePostProcessor.HIKARI),
						MemberCategory.ACCESS_DECLARED_FIELDS)
				.registerType(TypeReference.of(FusionDataSourcePostProcessor.FUSION_HIKARI),
						MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS, MemberCategory.INVOKE_PUBLIC_METHODS);
		}
	}

}
