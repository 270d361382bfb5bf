package io.github.s2spring.fusion;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Reflective access to a record class, looked up once. The record need not be public.
 */
final class RecordType {

	private static final ClassValue<RecordType> TYPES = new ClassValue<>() {

		@Override
		protected RecordType computeValue(Class<?> type) {
			return new RecordType(type);
		}

	};

	private final List<RecordComponent> components;

	private final Constructor<?> constructor;

	private RecordType(Class<?> type) {
		if (!type.isRecord()) {
			throw new IllegalArgumentException(type.getName() + " is not a record.");
		}
		this.components = List.of(type.getRecordComponents());
		this.components.forEach((component) -> component.getAccessor().setAccessible(true));
		try {
			this.constructor = type.getDeclaredConstructor(
					this.components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
		}
		catch (NoSuchMethodException ex) {
			throw new IllegalStateException("The constructor of " + type.getName() + " needs a reflection hint.", ex);
		}
		this.constructor.setAccessible(true);
	}

	static RecordType of(Class<?> type) {
		return TYPES.get(type);
	}

	List<RecordComponent> components() {
		return this.components;
	}

	Object newInstance(List<@Nullable Object> arguments) {
		try {
			return this.constructor.newInstance(arguments.toArray());
		}
		catch (ReflectiveOperationException ex) {
			throw unwrap(ex);
		}
	}

	List<@Nullable Object> valuesOf(Object record) {
		List<@Nullable Object> values = new ArrayList<>(this.components.size());
		try {
			for (RecordComponent component : this.components) {
				values.add(component.getAccessor().invoke(record));
			}
			return values;
		}
		catch (ReflectiveOperationException ex) {
			throw unwrap(ex);
		}
	}

	/**
	 * What a compact constructor throws is the user's own validation.
	 */
	private static RuntimeException unwrap(ReflectiveOperationException failure) {
		return (failure.getCause() instanceof RuntimeException thrown) ? thrown : new IllegalStateException(failure);
	}

}
