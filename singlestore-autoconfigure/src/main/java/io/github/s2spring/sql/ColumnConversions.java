package io.github.s2spring.sql;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.Property;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.util.Assert;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Converts column values to vectors, BSON documents and objects held as JSON, and leaves
 * the rest to Spring's shared conversions.
 */
final class ColumnConversions implements ConversionService {

	private static final Set<String> BSON_DOCUMENTS = Set.of("org.bson.Document", "org.bson.BsonDocument",
			"org.bson.RawBsonDocument");

	private final Map<Method, TypeDescriptor> properties = new ConcurrentHashMap<>();

	private final Supplier<JsonMapper> jsonMapper;

	ColumnConversions(Supplier<JsonMapper> jsonMapper) {
		this.jsonMapper = jsonMapper;
	}

	@Override
	public boolean canConvert(@Nullable Class<?> source, Class<?> target) {
		return canConvert((source != null) ? TypeDescriptor.valueOf(source) : null, TypeDescriptor.valueOf(target));
	}

	@Override
	public boolean canConvert(@Nullable TypeDescriptor source, TypeDescriptor target) {
		return (source != null && applies(source.getType(), target)) || standard().canConvert(source, target);
	}

	@Override
	@SuppressWarnings("unchecked")
	public <T> @Nullable T convert(@Nullable Object value, Class<T> target) {
		return (T) convert(value, TypeDescriptor.forObject(value), TypeDescriptor.valueOf(target));
	}

	@Override
	public @Nullable Object convert(@Nullable Object value, @Nullable TypeDescriptor source, TypeDescriptor declared) {
		TypeDescriptor target = withFieldAnnotations(declared);
		if (value == null || !applies(value.getClass(), target)) {
			return standard().convert(value, source, target);
		}
		if (target.hasAnnotation(JsonColumn.class)) {
			return fromJson(value, target);
		}
		if (isVector(target.getType()) || target.hasAnnotation(VectorColumn.class)) {
			return toVector(value, target);
		}
		return isBson(target.getType()) ? SqlBson.decode(value, target.getType()) : fromJson(value, target);
	}

	/**
	 * Spring describes a setter by its parameter alone.
	 */
	private TypeDescriptor withFieldAnnotations(TypeDescriptor target) {
		if (!(target.getSource() instanceof MethodParameter parameter
				&& parameter.getExecutable() instanceof Method setter)) {
			return target;
		}
		TypeDescriptor property = this.properties.computeIfAbsent(setter,
				(key) -> new TypeDescriptor(new Property(setter.getDeclaringClass(), null, setter)));
		return isAnnotated(property) ? property : target;
	}

	private Object toVector(Object value, TypeDescriptor target) {
		Assert.isTrue(isVector(target.getType()),
				() -> "@VectorColumn belongs on an SqlVector or a float[], not on " + target.getName());
		VectorColumn column = target.getAnnotation(VectorColumn.class);
		SqlVector vector = SqlVector.fromColumnValue(value, (column != null) ? column.type() : VectorType.F32);
		if (column != null && column.dimensions() > 0) {
			vector.requireDimensions(column.dimensions());
		}
		return (target.getType() != SqlVector.class) ? vector.toFloats() : vector;
	}

	private @Nullable Object fromJson(Object value, TypeDescriptor target) {
		JsonMapper mapper = this.jsonMapper.get();
		JavaType type = mapper.constructType(target.getResolvableType().getType());
		// Making a string of the bytes would replace those that are not UTF-8
		return (value instanceof byte[] bytes) ? mapper.readValue(bytes, type)
				: mapper.readValue(value.toString(), type);
	}

	private static boolean applies(Class<?> source, TypeDescriptor target) {
		return (source == String.class || source == byte[].class || source.getName().equals(VendorVectors.CLASS_NAME))
				&& handles(target);
	}

	static boolean handles(TypeDescriptor target) {
		return isAnnotated(target) || isVector(target.getType()) || isBson(target.getType())
				|| (isStructured(target) && !standard().canConvert(TypeDescriptor.valueOf(String.class), target));
	}

	static boolean isAnnotated(TypeDescriptor target) {
		return target.hasAnnotation(JsonColumn.class) || target.hasAnnotation(VectorColumn.class);
	}

	static boolean isVector(Class<?> type) {
		return type == SqlVector.class || type == float[].class;
	}

	static boolean isBson(Class<?> type) {
		return BSON_DOCUMENTS.contains(type.getName());
	}

	private static boolean isStructured(TypeDescriptor target) {
		if (target.isCollection() || target.isArray()) {
			TypeDescriptor element = target.getElementTypeDescriptor();
			return element != null && isStructured(element);
		}
		return target.getType().isRecord() || target.isMap() || JsonNode.class.isAssignableFrom(target.getType());
	}

	private static ConversionService standard() {
		return DefaultConversionService.getSharedInstance();
	}

}
