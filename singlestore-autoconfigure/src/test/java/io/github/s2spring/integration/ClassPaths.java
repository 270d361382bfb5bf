package io.github.s2spring.integration;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import io.github.s2spring.fusion.FusionRegistry;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The test classes with only what a starter brings, for a JVM of their own.
 */
public final class ClassPaths {

	private static final List<String> JDBC_STARTER = List.of("HikariCP", "commons-logging", "jakarta.annotation-api",
			"jspecify", "jul-to-slf4j", "log4j-api", "log4j-to-slf4j", "logback-classic", "logback-core",
			"micrometer-commons", "micrometer-observation", "mysql-connector-j", "slf4j-api", "snakeyaml", "spring-aop",
			"spring-beans", "spring-boot", "spring-boot-autoconfigure", "spring-boot-jdbc", "spring-boot-persistence",
			"spring-boot-sql", "spring-boot-transaction", "spring-context", "spring-core", "spring-expression",
			"spring-jdbc", "spring-tx");

	private static final List<String> OURS = List.of("jackson-annotations", "jackson-core-3", "jackson-databind-3",
			"spring-web");

	private ClassPaths() {
	}

	/**
	 * Boot's JDBC starter and Connector/J.
	 */
	public static List<String> jdbcStarter() {
		return Stream.concat(Stream.of(locationOf(ClassPaths.class)), JDBC_STARTER.stream().map(ClassPaths::jarOf))
			.toList();
	}

	public static List<String> starter() {
		List<String> classpath = new ArrayList<>(jdbcStarter());
		classpath.add(locationOf(FusionRegistry.class));
		OURS.stream().map(ClassPaths::jarOf).forEach(classpath::add);
		return classpath;
	}

	private static String jarOf(String library) {
		List<String> jars = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
			.filter((entry) -> new File(entry).getName().matches(library + "[-.]\\d.*\\.jar"))
			.toList();
		assertThat(jars).as(library).hasSize(1);
		return jars.get(0);
	}

	private static String locationOf(Class<?> type) {
		try {
			return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
		}
		catch (URISyntaxException ex) {
			throw new IllegalStateException(ex);
		}
	}

}
