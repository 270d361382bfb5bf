package io.github.s2spring.management;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

/**
 * Look-ups by name. Names match exactly, and the service does not keep them unique.
 */
final class NameLookup {

	private NameLookup() {
	}

	static <T> List<T> matching(List<T> items, Function<T, @Nullable String> nameOf, String name) {
		return items.stream().filter((item) -> name.equals(nameOf.apply(item))).toList();
	}

	static <T> T single(List<T> matches, Function<T, String> idOf, String kind, String name) {
		if (matches.isEmpty()) {
			throw new ResourceNotFoundException("No " + kind + " is named '" + name + "'", 0);
		}
		if (matches.size() > 1) {
			List<String> ids = matches.stream().map(idOf).toList();
			throw new AmbiguousNameException(
					"More than one " + kind + " is named '" + name + "'. Choose one of " + String.join(", ", ids), ids);
		}
		return matches.get(0);
	}

	static <T> Optional<T> ifFound(Supplier<T> lookUp) {
		try {
			return Optional.of(lookUp.get());
		}
		catch (ResourceNotFoundException ex) {
			return Optional.empty();
		}
	}

}
