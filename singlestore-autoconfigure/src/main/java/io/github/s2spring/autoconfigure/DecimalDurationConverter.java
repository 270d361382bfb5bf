package io.github.s2spring.autoconfigure;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Set;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.GenericConverter;

/**
 * Reads a duration as Boot does, and also as a bare decimal such as {@code 0.5}, which
 * the Python client accepts.
 */
final class DecimalDurationConverter implements GenericConverter {

	@Override
	public Set<ConvertiblePair> getConvertibleTypes() {
		return Set.of(new ConvertiblePair(String.class, Duration.class),
				new ConvertiblePair(Double.class, Duration.class));
	}

	@Override
	public @Nullable Object convert(@Nullable Object source, TypeDescriptor sourceType, TypeDescriptor targetType) {
		String text = String.valueOf(source).strip();
		if (!(source instanceof Double) && !(text.contains(".") && text.matches("\\d*\\.\\d+"))) {
			return ApplicationConversionService.getSharedInstance().convert(source, sourceType, targetType);
		}
		DurationUnit annotation = targetType.getAnnotation(DurationUnit.class);
		Duration unit = ((annotation != null) ? annotation.value() : ChronoUnit.SECONDS).getDuration();
		return Duration
			.ofNanos(new BigDecimal(text).multiply(BigDecimal.valueOf(unit.toNanos())).toBigInteger().longValueExact());
	}

}
