package io.github.s2spring.jdbc;

import java.lang.reflect.Method;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.Map;

import javax.sql.DataSource;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.mockito.invocation.Invocation;

import io.github.s2spring.fusion.FusionRegistry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

/**
 * A JDBC default method that is not passed on fails silently, so every method is checked.
 */
class DelegationTests {

	@ParameterizedTest
	@ValueSource(classes = { Statement.class, PreparedStatement.class, CallableStatement.class })
	void everyMethodReachesTheDriverWithItsArguments(Class<?> type) throws Exception {
		CallableStatement driver = mock();
		Statement wrapper = new DelegatingCallableStatement(null, driver);
		for (Method method : type.getDeclaredMethods()) {
			if (!method.getName().equals("getConnection") && !method.isSynthetic()) {
				assertPassedOn(method, wrapper, driver);
			}
		}
	}

	@Test
	void everyConnectionMethodReachesTheDriver() throws Exception {
		Connection driver = mock();
		Connection wrapper = new DelegatingConnection() {

			@Override
			Connection delegate() {
				return driver;
			}

		};
		for (Method method : Connection.class.getDeclaredMethods()) {
			assertPassedOn(method, wrapper, driver);
		}
	}

	@Test
	void everyMethodOfResultsAndMetadataReachesTheDriver() throws Exception {
		ResultSet rows = mock();
		DatabaseMetaData metaData = mock();
		for (Method method : ResultSet.class.getDeclaredMethods()) {
			if (!method.getName().equals("getStatement")) {
				assertPassedOn(method, new DelegatingResultSet(null, rows), rows);
			}
		}
		for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
			if (!method.getName().equals("getConnection")) {
				assertPassedOn(method, new DelegatingMetaData(null, metaData), metaData);
			}
		}
	}

	// Connector/J and the vendor's driver give such rows no statement, but JDBC allows
	// one
	@Test
	void rowsOfMetadataLeadBackToTheCallersConnection() throws Exception {
		DataSource source = mock(Mockito.RETURNS_DEEP_STUBS);
		Connection connection = FusionDataSource.wrap(source, FusionRegistry.of()).getConnection();
		assertThat(connection.getMetaData().getCatalogs().getStatement().getConnection()).isSameAs(connection);
	}

	private static void assertPassedOn(Method method, Object wrapper, Object driver) throws Exception {
		Object[] arguments = new Object[method.getParameterCount()];
		for (int i = 0; i < arguments.length; i++) {
			arguments[i] = Map
				.of(int.class, i, long.class, (long) i, short.class, (short) i, byte.class, (byte) i, float.class,
						(float) i, double.class, (double) i, boolean.class, true, String.class, "s" + i)
				.get(method.getParameterTypes()[i]);
		}
		Mockito.clearInvocations(driver);
		method.invoke(wrapper, arguments);
		assertThat(Mockito.mockingDetails(driver).getInvocations()).singleElement()
			.extracting(Invocation::getMethod, Invocation::getRawArguments)
			.containsExactly(method, arguments);
	}

}
