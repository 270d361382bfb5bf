package io.github.s2spring.autoconfigure.connection;

import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;

import io.github.s2spring.internal.driver.AdaptingDriver;
import io.github.s2spring.internal.driver.DriverClasses;

class ConnectionRuntimeHints implements RuntimeHintsRegistrar {

	@Override
	public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
		// Named, as the plug-in cannot be loaded without the vendor's driver
		String plugin = AdaptingDriver.class.getPackageName() + ".SingleStoreTlsPlugin";
		for (String type : List.of(AdaptingDriver.class.getName(), DriverClasses.CONNECTOR_J, DriverClasses.SINGLESTORE,
				DriverClasses.DATA_API, plugin)) {
			hints.reflection().registerType(TypeReference.of(type), MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS);
		}
		for (Class<?> type : List.of(Connection.class, Statement.class, PreparedStatement.class,
				CallableStatement.class)) {
			hints.proxies().registerJdkProxy(type);
			hints.reflection().registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
		}
		hints.resources().registerPattern("META-INF/services/com.singlestore.jdbc.plugin.TlsSocketPlugin");
	}

}
