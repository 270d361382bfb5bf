package io.github.s2spring.management;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class DeploymentEndpointTests {

	@ParameterizedTest
	@CsvSource({ "svc-1.example,svc-1.example:3333", "svc_1.example:3307,svc_1.example:3307" })
	void portComesFromTheEndpointOrElseTheDeployment(String endpoint, String address) {
		assertThat(url(endpoint)).startsWith("jdbc:mysql://" + address + "/shop?");
	}

	@ParameterizedTest
	@NullAndEmptySource
	@ValueSource(strings = { ":3306", "a:", "a:65536", "[::1]", "zürich", "a/b?c=d", "a,b", "u@a" })
	void anythingButAHostAndPortIsRefused(String endpoint) {
		assertThatExceptionOfType(ManagementException.class).isThrownBy(() -> url(endpoint))
			.withMessageContaining("no usable endpoint");
	}

	private static String url(String endpoint) {
		Deployment deployment = new StarterDeployment("id", null, "shop", endpoint, 3333, null, null);
		return ((DriverManagerDataSource) ManagementClient.builder().build().dataSource(deployment, null, "u", "p"))
			.getUrl();
	}

}
