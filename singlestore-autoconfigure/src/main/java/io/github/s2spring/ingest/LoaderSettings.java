package io.github.s2spring.ingest;

import java.sql.SQLException;
import java.util.Objects;

import javax.sql.DataSource;

import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.sql.SingleStoreTypes;

/**
 * What all loads of one {@link BulkLoader} share.
 */
record LoaderSettings(JdbcTemplate template, SingleStoreTypes types, ObservationRegistry observationRegistry,
		@Nullable BulkLoadObservationConvention observationConvention, boolean nanAsNull, boolean infinityAsNull) {

	DataSource dataSource() {
		return Objects.requireNonNull(this.template.getDataSource());
	}

	/**
	 * Translates without the SQL, which for a batch of rows is very long.
	 */
	DataAccessException translate(String task, SQLException failure) {
		DataAccessException translated = this.template.getExceptionTranslator().translate(task, null, failure);
		return (translated != null) ? translated : new UncategorizedSQLException(task, null, failure);
	}

}
