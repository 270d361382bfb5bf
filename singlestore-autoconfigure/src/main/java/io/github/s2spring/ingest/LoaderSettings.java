package io.github.s2spring.ingest;

import java.sql.SQLException;
import java.util.Objects;

import javax.sql.DataSource;

import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;

import io.github.s2spring.sql.SingleStoreTypes;

/**
 * What all loads of one {@link BulkLoader} share.
 */
record LoaderSettings(JdbcTemplate template, SingleStoreTypes types, ObservationRegistry observationRegistry,
		@Nullable BulkLoadObservationConvention observationConvention, boolean nanAsNull, boolean infinityAsNull) {

	DataSource dataSource() {
		DataSource dataSource = this.template.getDataSource();
		// Transaction managers bind the connection under that proxy's target
		return Objects.requireNonNull((dataSource instanceof TransactionAwareDataSourceProxy proxy)
				? proxy.getTargetDataSource() : dataSource);
	}

	/**
	 * Translates without the SQL, which for a batch of rows is very long.
	 */
	DataAccessException translate(String task, SQLException failure) {
		DataAccessException translated = this.template.getExceptionTranslator().translate(task, null, failure);
		return (translated != null) ? translated : new UncategorizedSQLException(task, null, failure);
	}

}
