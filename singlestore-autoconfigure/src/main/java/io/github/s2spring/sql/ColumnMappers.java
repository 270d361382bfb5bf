package io.github.s2spring.sql;

import java.beans.PropertyDescriptor;
import java.lang.reflect.Modifier;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.SingleColumnRowMapper;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.JsonNode;

/**
 * Row mappers that keep vectors, JSON and BSON from {@code getObject(int, Class)}.
 * Connector/J would throw for every such value before Spring asked again, and the
 * vendor's driver would take any blob or long text for packed {@code F32} elements.
 */
final class ColumnMappers {

	private final Map<Class<?>, Boolean> needed = new ConcurrentHashMap<>();

	private final Map<Class<?>, RowMapper<?>> mappers = new ConcurrentHashMap<>();

	private final ColumnConversions conversions;

	ColumnMappers(ColumnConversions conversions) {
		this.conversions = conversions;
	}

	/**
	 * Tell whether to replace the mapper that {@code JdbcClient} would choose. That one
	 * also fills fields that have no setter, so a class other than a record must ask.
	 */
	boolean isNeededFor(Class<?> type) {
		return this.needed.computeIfAbsent(type, (key) -> isOneColumn(type) || convertedProperties(type).stream()
			.anyMatch((property) -> type.isRecord() || ColumnConversions.isAnnotated(property)));
	}

	@SuppressWarnings("unchecked")
	<T> RowMapper<T> get(Class<T> type) {
		return (RowMapper<T>) this.mappers.computeIfAbsent(type, this::create);
	}

	private RowMapper<?> create(Class<?> type) {
		if (isOneColumn(type) || BeanUtils.isSimpleProperty(type)) {
			return new OneColumn<>(type, this.conversions);
		}
		return new Properties<>(type, this.conversions);
	}

	private static boolean isOneColumn(Class<?> type) {
		return ColumnConversions.isVector(type) || ColumnConversions.isBson(type)
				|| JsonNode.class.isAssignableFrom(type);
	}

	private static List<TypeDescriptor> convertedProperties(Class<?> type) {
		List<TypeDescriptor> properties = new ArrayList<>();
		ReflectionUtils.doWithFields(type, (field) -> properties.add(new TypeDescriptor(field)),
				(field) -> !Modifier.isStatic(field.getModifiers()));
		return properties.stream().filter(ColumnConversions::handles).toList();
	}

	private static final class OneColumn<T> extends SingleColumnRowMapper<T> {

		private final boolean converted;

		OneColumn(Class<T> type, ConversionService conversions) {
			super(type, conversions);
			this.converted = isOneColumn(type);
		}

		@Override
		protected @Nullable Object getColumnValue(ResultSet resultSet, int index, @Nullable Class<?> type)
				throws SQLException {
			return super.getColumnValue(resultSet, index, this.converted ? null : type);
		}

	}

	private static final class Properties<T> extends DataClassRowMapper<T> {

		private final Set<Class<?>> converted = new HashSet<>();

		Properties(Class<T> type, ConversionService conversions) {
			super(type);
			setConversionService(conversions);
			convertedProperties(type).forEach((property) -> this.converted.add(property.getType()));
			this.converted.removeIf(BeanUtils::isSimpleValueType);
		}

		@Override
		protected @Nullable Object getColumnValue(ResultSet resultSet, int index, PropertyDescriptor property)
				throws SQLException {
			return getColumnValue(resultSet, index, property.getPropertyType());
		}

		@Override
		protected @Nullable Object getColumnValue(ResultSet resultSet, int index, Class<?> type) throws SQLException {
			return JdbcUtils.getResultSetValue(resultSet, index, this.converted.contains(type) ? null : type);
		}

	}

}
