package io.github.s2spring.functions;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.context.PropertyPlaceholderAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ContextConsumer;
import org.springframework.context.ApplicationContext;

import io.github.s2spring.autoconfigure.functions.ExternalFunctionAutoConfiguration;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A running application with external functions, seen from the database's side.
 */
public final class FunctionApp {

	static final Duration TIMEOUT = Duration.ofSeconds(60);

	private static final HttpClient CLIENT = HttpClient.newBuilder()
		.version(HttpClient.Version.HTTP_1_1)
		.proxy(HttpClient.Builder.NO_PROXY)
		.build();

	private final ApplicationContext context;

	private final IntSupplier port;

	FunctionApp(ApplicationContext context) {
		this.context = context;
		this.port = () -> server().port();
	}

	/**
	 * An application in another JVM, whose beans are out of reach.
	 */
	FunctionApp(int port) {
		this.context = null;
		this.port = () -> port;
	}

	/**
	 * Returns a runner for a bean; the properties' names are relative to our prefix.
	 */
	public static ApplicationContextRunner runner(Class<?> bean, String... properties) {
		return new ApplicationContextRunner()
			.withConfiguration(AutoConfigurations.of(ExternalFunctionAutoConfiguration.class,
					PropertyPlaceholderAutoConfiguration.class))
			.withBean(bean)
			.withPropertyValues("singlestoredb.ext-func.enabled=true", "singlestoredb.ext-func.port=0")
			.withPropertyValues(Stream.of(properties).map("singlestoredb.ext-func."::concat).toArray(String[]::new));
	}

	public static ContextConsumer<ApplicationContext> test(AppTest body) {
		return (context) -> body.accept(new FunctionApp(context));
	}

	<T> T bean(Class<T> type) {
		return this.context.getBean(type);
	}

	ExternalFunctionServer server() {
		return bean(ExternalFunctionServer.class);
	}

	String statement(String function) {
		return server().functions()
			.stream()
			.filter((info) -> info.name().equals(function))
			.findFirst()
			.orElseThrow()
			.createStatement();
	}

	public Answer invoke(String function, byte[] body, String... headers) {
		return invokeLater(function, body, headers).join();
	}

	CompletableFuture<Answer> invokeLater(String function, byte[] body, String... headers) {
		return invokeLater(function, HttpRequest.BodyPublishers.ofByteArray(body), headers);
	}

	CompletableFuture<Answer> invokeLater(String function, HttpRequest.BodyPublisher body, String... headers) {
		return send(request("/invoke").header("s2-ef-name", function).header("s2-ef-version", "1.0").POST(body),
				headers);
	}

	Answer invokeJson(String function, String rows) {
		return invoke(function, ("{\"data\":" + rows + "}").getBytes(StandardCharsets.UTF_8), "Content-Type",
				"application/json");
	}

	Answer get(String path, String... headers) {
		return send(request(path), headers).join();
	}

	private HttpRequest.Builder request(String path) {
		return HttpRequest.newBuilder(URI.create("http://localhost:" + this.port.getAsInt() + path)).timeout(TIMEOUT);
	}

	private CompletableFuture<Answer> send(HttpRequest.Builder request, String... headers) {
		for (int i = 0; i < headers.length; i += 2) {
			request.setHeader(headers[i], headers[i + 1]);
		}
		return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
			.thenApply((response) -> new Answer(response.statusCode(),
					response.headers().firstValue("Content-Type").orElse(""), response.body()));
	}

	/**
	 * Opens a connection and sends text, whose line ends become CR LF.
	 */
	Socket connect(String text) throws IOException {
		Socket socket = new Socket("localhost", this.port.getAsInt());
		socket.setSoTimeout((int) TIMEOUT.toMillis());
		write(socket, text);
		return socket;
	}

	static void write(Socket socket, String text) throws IOException {
		socket.getOutputStream().write(text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
	}

	static String readAll(Socket socket) throws IOException {
		return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
	}

	static String jsonRequest(String function, String rows, String moreHeaders) {
		String body = "{\"data\":" + rows + "}";
		return "POST /invoke HTTP/1.1\ns2-ef-name: " + function + "\ns2-ef-version: 1.0\n" + moreHeaders
				+ "Content-Type: application/json\nContent-Length: " + body.length() + "\n\n" + body;
	}

	static void await(CountDownLatch latch) throws InterruptedException {
		assertThat(latch.await(TIMEOUT.toSeconds(), TimeUnit.SECONDS)).isTrue();
	}

	public interface AppTest {

		void accept(FunctionApp app) throws Exception;

	}

	public record Answer(int status, String contentType, byte[] body) {

		String text() {
			return new String(this.body, StandardCharsets.UTF_8);
		}

		public void isError(int expectedStatus, String... fragments) {
			assertThat(text()).contains(fragments);
			assertThat(this.status).isEqualTo(expectedStatus);
			assertThat(this.contentType).startsWith("text/plain");
		}

	}

}
