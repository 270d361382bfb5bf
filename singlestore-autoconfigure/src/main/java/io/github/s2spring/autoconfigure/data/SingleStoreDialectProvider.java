package io.github.s2spring.autoconfigure.data;

import java.util.Optional;

import org.springframework.data.jdbc.core.dialect.DialectResolver.JdbcDialectProvider;
import org.springframework.data.jdbc.core.dialect.JdbcMySqlDialect;
import org.springframework.data.relational.core.dialect.Dialect;
import org.springframework.data.relational.core.sql.IdentifierProcessing;
import org.springframework.data.relational.core.sql.IdentifierProcessing.LetterCasing;
import org.springframework.data.relational.core.sql.IdentifierProcessing.Quoting;
import org.springframework.jdbc.core.JdbcOperations;

/**
 * Gives Spring Data JDBC the MySQL dialect for drivers that call the product SingleStore,
 * as it has with Connector/J.
 */
final class SingleStoreDialectProvider implements JdbcDialectProvider {

	@Override
	public Optional<Dialect> getDialect(JdbcOperations operations) {
		if (!ProductName.isSingleStore(operations)) {
			return Optional.empty();
		}
		return Optional.of(new JdbcMySqlDialect(IdentifierProcessing.create(new Quoting("`"), LetterCasing.AS_IS)));
	}

}
