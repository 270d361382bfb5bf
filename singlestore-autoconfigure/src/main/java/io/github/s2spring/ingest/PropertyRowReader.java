package io.github.s2spring.ingest;

import java.beans.PropertyDescriptor;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

import io.github.s2spring.sql.JsonColumn;
import io.github.s2spring.sql.VectorColumn;

/**
 * Reads rows that are records or beans, through method handles that are found once.
 */
final class PropertyRowReader implements RowReader {

	private static final MethodType GETTER = MethodType.methodType(Object.class, Object.class);

	private final List<TargetColumn> columns;

	private final List<RowProperty> properties;

	private final MethodHandle[] getters;

	PropertyRowReader(TargetTable table, List<String> chosen, Class<?> type) {
		List<RowProperty> all = type.isRecord() ? componentsOf(type) : propertiesOf(type, table);
		this.properties = chosen.isEmpty() ? all
				: table.require(chosen, "columns(...)")
					.stream()
					.map((column) -> propertyFor(column, all, table, type))
					.toList();
		this.columns = table.require(this.properties.stream().map(RowProperty::name).toList(), type.getSimpleName());
		this.getters = this.properties.stream().map(RowProperty::handle).toArray(MethodHandle[]::new);
	}

	@Override
	public List<TargetColumn> columns() {
		return this.columns;
	}

	@Override
	public AnnotatedElement sourceOf(int column) {
		return this.properties.get(column).annotated();
	}

	@Override
	public void read(Object row, long number, @Nullable Object[] values) {
		try {
			for (int i = 0; i < this.getters.length; i++) {
				values[i] = (Object) this.getters[i].invokeExact(row);
			}
		}
		catch (Throwable ex) {
			ReflectionUtils.rethrowRuntimeException(ex);
		}
	}

	private static RowProperty propertyFor(TargetColumn column, List<RowProperty> all, TargetTable table,
			Class<?> type) {
		return all.stream()
			.filter((property) -> column.equals(table.find(property.name())))
			.findFirst()
			.orElseThrow(
					() -> table.mismatch(type.getSimpleName() + " has nothing for the column '" + column.name() + "'"));
	}

	private static List<RowProperty> componentsOf(Class<?> type) {
		return Stream.of(type.getRecordComponents())
			.map((component) -> new RowProperty(component.getName(), component.getAccessor(),
					Objects.requireNonNull(ReflectionUtils.findField(type, component.getName()))))
			.toList();
	}

	/**
	 * Returns what holds the bean's state: its properties with a setter or field, and its
	 * fields with no getter. A getter that only computes counts if a column has its name.
	 */
	private static List<RowProperty> propertiesOf(Class<?> type, TargetTable table) {
		if (BeanUtils.isSimpleValueType(type) || Iterable.class.isAssignableFrom(type)) {
			throw table.mismatch("a " + type.getSimpleName() + " is not a record, a bean, a map or an array");
		}
		Map<String, Field> fields = new LinkedHashMap<>();
		ReflectionUtils.doWithFields(type, (field) -> fields.putIfAbsent(field.getName(), field),
				(field) -> !field.isSynthetic()
						&& (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0);
		List<RowProperty> properties = new ArrayList<>();
		for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(type)) {
			Method getter = property.getReadMethod();
			if (getter != null && getter.getDeclaringClass() != Object.class) {
				Field field = fields.remove(property.getName());
				Method setter = property.getWriteMethod();
				if (field != null || setter != null || table.find(property.getName()) != null) {
					properties.add(new RowProperty(property.getName(), getter, annotated(field, setter, getter)));
				}
			}
		}
		// Any other private field is taken to be behind a property of another name
		fields.values()
			.stream()
			.filter((field) -> properties.isEmpty() || !Modifier.isPrivate(field.getModifiers())
					|| ClassUtils.hasMethod(type, field.getName()) || table.find(field.getName()) != null)
			.toList()
			.forEach((field) -> properties.add(new RowProperty(field.getName(), field, field)));
		return properties;
	}

	private static AnnotatedElement annotated(@Nullable Field field, @Nullable Method setter, Method getter) {
		if (setter != null && (setter.getParameters()[0].isAnnotationPresent(JsonColumn.class)
				|| setter.getParameters()[0].isAnnotationPresent(VectorColumn.class))) {
			return setter.getParameters()[0];
		}
		return (field != null) ? field : getter;
	}

	/**
	 * A component, property or field.
	 *
	 * @param accessor the method or field that gives its value
	 */
	private record RowProperty(String name, AccessibleObject accessor, AnnotatedElement annotated) {

		MethodHandle handle() {
			try {
				this.accessor.trySetAccessible();
				MethodHandles.Lookup lookup = MethodHandles.lookup();
				return ((this.accessor instanceof Method method) ? lookup.unreflect(method)
						: lookup.unreflectGetter((Field) this.accessor))
					.asType(GETTER);
			}
			catch (IllegalAccessException ex) {
				throw new InvalidDataAccessApiUsageException(
						"Cannot read " + this.accessor + ". Open its package, or make it public", ex);
			}
		}

	}

}
