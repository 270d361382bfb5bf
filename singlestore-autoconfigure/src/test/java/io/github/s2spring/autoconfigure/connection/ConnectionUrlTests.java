package io.github.s2spring.autoconfigure.connection;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.mock.env.MockEnvironment;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.autoconfigure.SingleStoreBinder;
import io.github.s2spring.internal.driver.ConnectionSettings;
import io.github.s2spring.internal.driver.ConnectionUrl;
import io.github.s2spring.internal.driver.DriverType;
import io.github.s2spring.internal.driver.InvalidSettingException;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

class ConnectionUrlTests {

	@ParameterizedTest
	@MethodSource("conformanceCases")
	void conforms(JsonNode expected) {
		String text = expected.get("url").asString();
		if (expected.has("error")) {
			assertThatExceptionOfType(InvalidSettingException.class).isThrownBy(() -> resolve(text))
				.withMessageNotContaining("secret");
			return;
		}
		ConnectionSettings settings = resolve(text);
		assertThat(settings.driver().name()).isEqualToIgnoringCase(expected.get("driver").asString());
		assertThat(settings.host()).isEqualTo(expected.get("host").asString());
		assertThat(settings.port()).isEqualTo(expected.get("port").asInt());
		assertThat(settings.configuredUser()).isEqualTo(expected.get("user").stringValue(null));
		assertThat(settings.password()).isEqualTo(expected.get("password").stringValue(null));
		assertThat(settings.database()).isEqualTo(expected.get("database").stringValue(null));
		assertThat(ConnectionUrl.parse(text).options())
			.isEqualTo(JsonMapper.shared().convertValue(expected.get("options"), Map.class));
	}

	static Stream<JsonNode> conformanceCases() throws IOException {
		return JsonMapper.shared()
			.readTree(new ClassPathResource("conformance/urls.json").getContentAsByteArray())
			.get("cases")
			.valueStream();
	}

	@Test
	void anyPasswordSurvivesEncoding() {
		Random random = new Random(20);
		for (int i = 0; i < 2000; i++) {
			String password = randomText(random);
			String encoded = URLEncoder.encode(password, StandardCharsets.UTF_8);
			for (String url : List.of("app:" + encoded + "@db:3307/shop",
					"https://app:" + encoded + "@db/shop?charset=utf8", "app:@db/shop?password=" + encoded,
					"jdbc:mysql://db/shop?user=app&password=" + encoded,
					"jdbc:mysql://app:" + encoded.replace("+", "%20") + "@db/shop")) {
				assertThat(ConnectionUrl.parse(url)).as(url)
					.extracting(ConnectionUrl::user, ConnectionUrl::password, ConnectionUrl::host,
							ConnectionUrl::database)
					.containsExactly("app", password, "db", "shop");
			}
		}
	}

	@Test
	void refusalNeverRepeatsPartOfARawPassword() {
		Random random = new Random(21);
		int refused = 0;
		for (int i = 0; i < 5000; i++) {
			String password = randomText(random) + "zq7" + randomText(random);
			Throwable failure = catchThrowable(() -> ConnectionUrl.parse("app:" + password + "@db/shop"));
			if (failure != null) {
				refused++;
				assertThat(failure).isExactlyInstanceOf(IllegalArgumentException.class)
					.hasNoCause()
					.hasMessageNotContaining("zq7");
			}
		}
		assertThat(refused).isGreaterThan(100);
	}

	private static String randomText(Random random) {
		int[] awkward = "@:/?#[]%+&= \\'\"${}\n\t\0é日😀019aF".codePoints().toArray();
		int[] text = random.ints(random.nextInt(12), 0, awkward.length).map((i) -> awkward[i]).toArray();
		return new String(text, 0, text.length);
	}

	@ParameterizedTest
	@CsvSource({ "db:,3306", "db:0,3306", "db:003307,3307", "db:65535,65535", "db:3307?port=0,3306",
			"db?driver=HTTPS,443", "' db:3307\n',3307" })
	void ports(String url, int port) {
		assertThat(resolve(url).port()).isEqualTo(port);
	}

	@ParameterizedTest
	@ValueSource(strings = { "app:pw@/shop", "::1", "[::1", "[db]", "db:-1", "db:65536", "db:99999999999", "db?port=x",
			"db?host=a/b?allowLoadLocalInfile=true", "db,other", "db?driver=odbc", "db?http_port=1",
			"db?debug_queries=1", "db?connect_timeout=1.5", "db?connect_timeout=0", "db#a@b", "app:p@ss?word@db",
			"jdbc:mysql:db", "jdbc:mysql://(host=db,password=x)/shop", "jdbc:mysql://app:12/34@db/shop",
			"singlestoredb+odbc://db" })
	void refuses(String url) {
		assertThatExceptionOfType(InvalidSettingException.class).isThrownBy(() -> resolve(url));
	}

	@Test
	void dropsAPasswordWithoutAUser() {
		assertThat(ConnectionUrl.parse(":secret@db").password()).isNull();
	}

	@Test
	void passwordCanBeReadWithoutBeans() {
		MockEnvironment environment = new MockEnvironment().withProperty("singlestoredb.password", "single");
		assertThat(ConnectionSettingsResolver.passwordIn(SingleStoreBinder.of(environment))).isEqualTo("single");
		assertThat(ConnectionSettingsResolver
			.passwordIn(SingleStoreBinder.of(environment.withProperty("singlestoredb.url", "app:url@db"))))
			.isEqualTo("url");
		assertThat(ConnectionSettingsResolver
			.passwordIn(SingleStoreBinder.of(environment.withProperty("singlestoredb.host", "db"))))
			.isEqualTo("single");
	}

	@Test
	void userMayBeCalledJdbc() {
		assertThat(ConnectionUrl.parse("jdbc:secret@db").user()).isEqualTo("jdbc");
	}

	@Test
	void readsEachDriversJdbcUrlAsThatDriverWould() {
		assertThat(ConnectionUrl.parse("jdbc:mysql://db/shop?password=a%2Fb").password()).isEqualTo("a/b");
		ConnectionUrl vendor = ConnectionUrl
			.parse("jdbc:singlestore:loadbalance://a:3307,b/shop?password=a%2Fb&socketTimeout=5");
		assertThat(vendor)
			.extracting(ConnectionUrl::driver, ConnectionUrl::host, ConnectionUrl::port, ConnectionUrl::password)
			.containsExactly(DriverType.SINGLESTORE, "a", 3307, "a%2Fb");
		assertThat(vendor).extracting("jdbc.parameters").isEqualTo(Map.of("socketTimeout", "5"));
	}

	private static ConnectionSettings resolve(String url) {
		MockEnvironment environment = new MockEnvironment().withProperty("singlestoredb.url", url);
		return ConnectionSettingsResolver.resolve(SingleStoreProperties.bind(SingleStoreBinder.of(environment)),
				environment);
	}

}
