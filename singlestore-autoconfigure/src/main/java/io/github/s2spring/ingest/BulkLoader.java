package io.github.s2spring.ingest;

import javax.sql.DataSource;

import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.lang.CheckReturnValue;
import org.springframework.util.Assert;

import io.github.s2spring.Internal;
import io.github.s2spring.sql.SingleStoreTypes;

/**
 * Loads rows into a table as fast as the server takes them, in constant memory:
 *
 * <pre>
 * LoadResult result = bulkLoader.into("sale").load(Sale.class, sales);
 * </pre>
 *
 * The starter defines one as a bean. Thread-safe.
 *
 * @see BulkLoad
 */
public final class BulkLoader {

	private final LoaderSettings settings;

	private BulkLoader(LoaderSettings settings) {
		this.settings = settings;
	}

	/**
	 * Create a loader with default settings, for a data source other than the
	 * application's.
	 */
	public static BulkLoader create(DataSource dataSource) {
		return builder(new JdbcTemplate(dataSource)).build();
	}

	/**
	 * Start a loader that uses the template's data source, query timeout and exception
	 * translator. The timeout limits each statement, not the whole load.
	 */
	public static Builder builder(JdbcTemplate template) {
		Assert.notNull(template.getDataSource(), "The JdbcTemplate needs a DataSource");
		return new Builder(template);
	}

	/**
	 * Start a load into a table of the current database.
	 * @param table its name, without quotes. A dot is part of the name.
	 */
	@CheckReturnValue
	public BulkLoad into(String table) {
		return new BulkLoad(this.settings, new LoadOptions(new TableName(null, table)));
	}

	/**
	 * Start a load into a table of another database. Give both names without quotes.
	 */
	@CheckReturnValue
	public BulkLoad into(String database, String table) {
		return new BulkLoad(this.settings, new LoadOptions(new TableName(database, table)));
	}

	/**
	 * Builds a {@link BulkLoader}. The methods change this builder and return it.
	 */
	public static final class Builder {

		private final JdbcTemplate template;

		private SingleStoreTypes types = SingleStoreTypes.create();

		private ObservationRegistry observationRegistry = ObservationRegistry.NOOP;

		private @Nullable BulkLoadObservationConvention observationConvention;

		private boolean nanAsNull;

		private boolean infinityAsNull;

		private Builder(JdbcTemplate template) {
			this.template = template;
		}

		/**
		 * Set what writes objects as JSON, instead of Jackson with its default settings.
		 */
		public Builder types(SingleStoreTypes types) {
			this.types = types;
			return this;
		}

		/**
		 * Record each load as an observation.
		 */
		public Builder observationRegistry(ObservationRegistry registry) {
			this.observationRegistry = registry;
			return this;
		}

		/**
		 * Name and tag the observations, instead of
		 * {@link DefaultBulkLoadObservationConvention}.
		 */
		public Builder observationConvention(BulkLoadObservationConvention convention) {
			this.observationConvention = convention;
			return this;
		}

		/**
		 * Treat NaN and the infinities as the connection treats them in parameters.
		 * @hidden
		 */
		@Internal
		public Builder nonFiniteAsNull(boolean nan, boolean infinity) {
			this.nanAsNull = nan;
			this.infinityAsNull = infinity;
			return this;
		}

		/**
		 * Create the loader. It opens no connection until the first load.
		 */
		public BulkLoader build() {
			return new BulkLoader(new LoaderSettings(this.template, this.types, this.observationRegistry,
					this.observationConvention, this.nanAsNull, this.infinityAsNull));
		}

	}

}
