package io.github.s2spring.functions.binding;

import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Nullness;
import org.springframework.core.ResolvableType;
import org.springframework.util.Assert;

import io.github.s2spring.functions.wire.FunctionColumn;
import io.github.s2spring.functions.wire.FunctionColumnType;
import io.github.s2spring.functions.wire.JavaTypeCodec;

/**
 * The SQL signature of a Java method.
 *
 * @param shape how the method is called
 * @param parameters the function's parameters
 * @param results the result, or the columns of a table
 * @param rowType the record type of a table's rows, or {@code null} for a scalar function
 */
public record FunctionSignature(CallShape shape, List<FunctionColumn> parameters, List<FunctionColumn> results,
		@Nullable Class<?> rowType) {

	/**
	 * Derives a method's signature.
	 * @throws IllegalArgumentException if the method cannot be a function
	 */
	public static FunctionSignature of(Method method, Class<?> beanType, SqlTypeLookup sqlTypes) {
		ResolvableType returned = ResolvableType.forMethodReturnType(method, beanType);
		Class<?> rowType = rowType(returned);
		boolean batch = isColumnArray(returned.toClass());
		List<FunctionColumn> parameters = IntStream.range(0, method.getParameterCount())
			.mapToObj((index) -> parameter(method, index, beanType, batch, sqlTypes))
			.toList();
		if (rowType != null) {
			List<FunctionColumn> columns = Stream.of(rowType.getRecordComponents())
				.map((component) -> component(component, sqlTypes))
				.toList();
			Assert.notEmpty(columns, () -> "the record " + rowType.getSimpleName() + " has no components");
			return new FunctionSignature(CallShape.TABLE, parameters, columns, rowType);
		}
		Assert.isTrue(!batch || !parameters.isEmpty(), "it returns an array, so it needs an array parameter");
		ColumnSource result = new ColumnSource("the result", "result", returned, method.getAnnotatedReturnType(),
				Nullness.forMethodReturnType(method), method, sqlTypes.find(method));
		return new FunctionSignature(batch ? CallShape.BATCH : CallShape.SCALAR, parameters,
				List.of(result.toColumn(batch)), null);
	}

	/**
	 * Returns the record type of a stream or iterable of records, or {@code null} for any
	 * other type.
	 */
	public static @Nullable Class<?> rowType(ResolvableType returned) {
		Class<?> container = Stream.class.isAssignableFrom(returned.toClass()) ? Stream.class : Iterable.class;
		Class<?> element = returned.as(container).getGeneric().toClass();
		return element.isRecord() ? element : null;
	}

	private static boolean isColumnArray(Class<?> type) {
		return type.isArray() && type != byte[].class;
	}

	private static FunctionColumn parameter(Method method, int index, Class<?> beanType, boolean batch,
			SqlTypeLookup sqlTypes) {
		Parameter parameter = method.getParameters()[index];
		String label = "parameter '" + parameter.getName() + "'";
		ResolvableType type = ResolvableType.forMethodParameter(method, index, beanType);
		Assert.isTrue(isColumnArray(type.toClass()) == batch, () -> label + " is " + type
				+ ", but either the result and all parameters are arrays, or none is (byte[] counts as one BLOB)");
		return new ColumnSource(label, parameter.getName(), type, parameter.getAnnotatedType(),
				Nullness.forParameter(parameter), method, sqlTypes.find(parameter))
			.toColumn(batch);
	}

	private static FunctionColumn component(RecordComponent component, SqlTypeLookup sqlTypes) {
		Method accessor = component.getAccessor();
		String label = "component '" + component.getName() + "' of " + component.getDeclaringRecord().getSimpleName();
		// An explicitly declared accessor does not inherit the component's annotations
		Nullness nullness = ColumnSource.declared(component.getAnnotatedType(), Nullness.forMethodReturnType(accessor));
		return new ColumnSource(label, component.getName(), ResolvableType.forType(component.getGenericType()),
				component.getAnnotatedType(), nullness, accessor, sqlTypes.find(component))
			.toColumn(false);
	}

	/**
	 * Finds the SQL type that the application chose for a method's result, a parameter or
	 * a record component.
	 */
	@FunctionalInterface
	public interface SqlTypeLookup {

		/**
		 * Returns the type as it is declared in SQL, or {@code null} for the default.
		 */
		@Nullable String find(AnnotatedElement element);

	}

	/**
	 * How the method is called: for each row to get a value, for each batch with arrays,
	 * or for each row to get a table.
	 */
	public enum CallShape {

		SCALAR, BATCH, TABLE

	}

	/**
	 * A parameter, result or record component that becomes a column.
	 */
	private record ColumnSource(String label, String name, ResolvableType type, AnnotatedType annotated,
			Nullness nullness, Method method, @Nullable String declaredType) {

		FunctionColumn toColumn(boolean ofElements) {
			Class<?> valueType = (ofElements ? this.type.getComponentType() : this.type).toClass();
			JavaTypeCodec javaType = JavaTypeCodec.find(valueType);
			if (javaType == null) {
				throw new IllegalArgumentException(
						this.label + " has the unsupported type " + this.type + ". Use one of " + JavaTypeCodec.names()
								+ " or their primitives; a table is a List or Stream of records.");
			}
			Nullness stated = ofElements ? elementNullness() : this.nullness;
			boolean nonNull = stated == Nullness.NON_NULL || (stated == Nullness.UNSPECIFIED && isNullMarked());
			return new FunctionColumn(this.name, sqlType(javaType), javaType, !nonNull && !valueType.isPrimitive());
		}

		private FunctionColumnType sqlType(JavaTypeCodec javaType) {
			FunctionColumnType standard = FunctionColumnType.parse(javaType.sql());
			if (this.declaredType == null) {
				return standard;
			}
			FunctionColumnType chosen = FunctionColumnType.parse(this.declaredType);
			Assert.isTrue(chosen.kind() == standard.kind(), () -> this.label + " is " + this.type + ", which cannot be "
					+ chosen.sql() + "; its @SqlType must be of the family of " + standard.sql());
			return chosen;
		}

		private Nullness elementNullness() {
			return (this.annotated instanceof AnnotatedArrayType array)
					? declared(array.getAnnotatedGenericComponentType(), Nullness.UNSPECIFIED) : Nullness.UNSPECIFIED;
		}

		static Nullness declared(AnnotatedType type, Nullness fallback) {
			if (type.isAnnotationPresent(Nullable.class)) {
				return Nullness.NULLABLE;
			}
			return type.isAnnotationPresent(NonNull.class) ? Nullness.NON_NULL : fallback;
		}

		// Spring's Nullness covers neither array elements nor enclosing classes
		private boolean isNullMarked() {
			Class<?> owner = this.method.getDeclaringClass();
			List<AnnotatedElement> scopes = new ArrayList<>(List.of(this.method));
			for (Class<?> scope = owner; scope != null; scope = scope.getEnclosingClass()) {
				scopes.add(scope);
			}
			scopes.add(owner.getPackage());
			scopes.add(owner.getModule());
			for (AnnotatedElement scope : scopes) {
				if (scope.isAnnotationPresent(NullMarked.class) || scope.isAnnotationPresent(NullUnmarked.class)) {
					return scope.isAnnotationPresent(NullMarked.class);
				}
			}
			return false;
		}

	}

}
