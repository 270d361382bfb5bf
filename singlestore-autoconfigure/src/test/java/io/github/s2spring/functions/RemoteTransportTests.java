package io.github.s2spring.functions;

import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.functions.FunctionApp.Answer;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The remote mode's routes, statuses and framing, on a real socket.
 */
class RemoteTransportTests {

	private static final byte[] ROW = Rowdat.of(1, 21);

	@Test
	void answerHasTheFormatOfTheRequestUnlessAsked() {
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			Answer rowdat = app.invoke("twice", ROW, "Accept", "application/json");
			assertThat(rowdat.contentType()).isEqualTo("x-application/rowdat_1");
			assertThat(rowdat.body()).isEqualTo(Rowdat.of(1, 42));
			Answer json = app.invoke("twice", "{\"data\":[[1,21]]}".getBytes(StandardCharsets.UTF_8), "Content-Type",
					"Application/JSON; charset=UTF-8");
			assertThat(json.contentType()).isEqualTo("application/json");
			assertThat(json.text()).isEqualTo("{\"data\":[[1,42]]}");
			assertThat(app.invoke("twice", ROW, "accepts", "application/json").text()).isEqualTo(json.text());
		}));
	}

	@Test
	void eachFailureHasItsStatusAndTheServerGoesOn() {
		FunctionApp.runner(GatedFunctions.class, "max-batch-size=1KB", "max-concurrency=1")
			.run(FunctionApp.test((app) -> {
				app.invoke("twice", Arrays.copyOf(ROW, 12)).isError(500, "truncated", "at byte 9 of 12");
				app.invoke("twice", new byte[5_000_000]).isError(413, "1024 bytes", "max-batch-size");
				app.invokeJson("twice", "[" + "[1,1],".repeat(100) + "[1,1]]").isError(413, "1024 bytes");
				app.invoke("twice", ROW, "Content-Type", "text/csv").isError(415, "text/csv", "application/json");
				app.invoke("twice", ROW, "Content-Type", "application/json; charset=latin1").isError(415, "latin1");
				app.invoke("twice", ROW, "accepts", "text/csv").isError(415, "accepts");
				app.invoke("twice", ROW, "s2-ef-version", "2.0").isError(400, "s2-ef-version must be 1.0");
				app.invoke("fail", ROW).isError(500, "'fail' failed", "IOException: no such größe: 21");
				app.invoke("hasty", ROW).isError(504, "TimeoutError: Function call timed out after 0.3 seconds");
				assertThat(app.invoke("twice", ROW).body()).isEqualTo(Rowdat.of(1, 42));
			}));
	}

	@Test
	void anythingUnknownIsAnEmpty404() {
		FunctionApp.runner(GatedFunctions.class)
			.run(FunctionApp.test((app) -> assertThat(List.of(app.invoke("TWICE", ROW), app.get("/invoke"),
					app.get("/other"), app.get("/show/create_function", "s2-ef-name", "other")))
				.allMatch((answer) -> answer.status() == 404 && answer.body().length == 0)));
	}

	@Test
	void routesDescribeTheFunctions() {
		FunctionApp
			.runner(Described.class, "url=https://app.example.com/invoke", "name-prefix=p_", "name-suffix=_s",
					"data-format=json", "function-database=d`b", "link-name=mine")
			.run(FunctionApp.test((app) -> {
				String sql = "CREATE OR REPLACE EXTERNAL FUNCTION `d``b`.`p_size_s`(`text` TEXT NULL) RETURNS INT UNSIGNED "
						+ "NOT NULL AS REMOTE SERVICE 'https://app.example.com/invoke' FORMAT JSON LINK mine;";
				assertThat(app.get("/status").text()).isEqualTo("{\"status\": \"ok\"}");
				assertThat(app.get("/show/create_function").text().lines()).hasSize(2).contains(sql);
				assertThat(app.get("/show/create_function", "s2-ef-name", "p_size_s").text()).isEqualTo(sql);
				Answer info = app.get("/show/function_info");
				assertThat(info.contentType()).startsWith("text/plain");
				assertThat(app.get("/").text()).isEqualTo(info.text());
				JsonNode functions = JsonMapper.shared().readTree(info.body()).get("functions");
				assertThat(functions.get("p_size_s")).isEqualTo(JsonMapper.shared().readTree("""
						{"args": [{"name": "text", "dtype": "str", "nullable": true, "description": ""}],
						"returns": [{"dtype": "uint32", "nullable": false, "description": ""}], "function_type": "udf",
						"sql_statement": "%s", "summary": "Counts", "long_description": "", "examples": []}
						""".formatted(sql)));
				assertThat(functions.at("/p_log_s/function_type").asString()).isEqualTo("tvf");
				assertThat(functions.at("/p_log_s/returns/0").toString()).contains("\"name\":\"at\"", "datetime6");
			}));
	}

	@Test
	void tokenGuardsAllButTheStatusAndIsNeverShown() {
		FunctionApp.runner(GatedFunctions.class, "token=s3cret", "link-credentials={\"password\":\"hunter2\"}")
			.run(FunctionApp.test((app) -> {
				app.invoke("twice", ROW).isError(401, "token is missing or wrong");
				for (String wrong : List.of("s3cret", "Bearer s3cre", "Bearer s3crett", "Basic s3cret", "Bearer")) {
					app.invoke("twice", ROW, "Authorization", wrong).isError(401, "token");
				}
				assertThat(app.invoke("twice", ROW, "Authorization", "Bearer s3cret").body())
					.isEqualTo(Rowdat.of(1, 42));
				assertThat(app.get("/status").status()).isEqualTo(200);
				for (String path : List.of("/", "/show/function_info", "/show/create_function")) {
					app.get(path).isError(401, "token");
					assertThat(app.get(path, "Authorization", "Bearer s3cret").text()).contains("LINK spring_ext_func_")
						.doesNotContain("s3cret", "hunter2");
				}
			}));
	}

	@Test
	void connectionServesOneRequestAfterAnother() {
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			String chunked = "POST /invoke HTTP/1.1\nS2-EF-Name: twice\ns2-ef-version: 1.0\nContent-Type: application/json\n"
					+ "Transfer-Encoding: chunked\n\na\n{\"data\":[[\n6;x=y\n2,5]]}\n0\nTrailer: t\n\n";
			try (Socket socket = app.connect(FunctionApp.jsonRequest("fail", "[[1,1]]", "") + chunked
					+ FunctionApp.jsonRequest("twice", "[[3,4]]", "Connection: close\n"))) {
				assertThat(FunctionApp.readAll(socket)).containsSubsequence("HTTP/1.1 500", "HTTP/1.1 200", "[[2,10]]",
						"HTTP/1.1 200", "Connection: close", "[[3,8]]");
			}
		}));
	}

	@Test
	void callerThatExpectsContinueIsToldToGoOn() {
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			String request = FunctionApp.jsonRequest("twice", "[[3,4]]", "Expect: 100-continue\nConnection: close\n");
			try (Socket socket = app.connect(request.substring(0, request.indexOf('{')))) {
				assertThat(socket.getInputStream().readNBytes(25)).asString()
					.isEqualTo("HTTP/1.1 100 Continue\r\n\r\n");
				FunctionApp.write(socket, request.substring(request.indexOf('{')));
				assertThat(FunctionApp.readAll(socket)).startsWith("HTTP/1.1 200").endsWith("[[3,8]]}");
			}
		}));
	}

	@Test
	void badFramingIsRefusedAndEndsTheConnection() {
		String head = "POST /invoke HTTP/1.1\ns2-ef-name: twice\ns2-ef-version: 1.0\n";
		Map<String, Integer> requests = Map.of("hello\n\n", 400, head + "Content-Length: 1\nContent-Length: 2\n\nab",
				400, head + "Content-Length: 5\nTransfer-Encoding: chunked\n\n0\n\n", 400,
				head + "Content-Length : 0\n\n", 400, head + "Content-Length: 17\n\nshort", 400,
				head + "Transfer-Encoding: chunked\n\n-1\n", 400, head + "Transfer-Encoding: chunked\n\nfffffffff\n",
				413, head + "A: " + "a".repeat(20_000) + "\n\n", 431,
				"POST /other HTTP/1.1\nContent-Length: 24\n\nGET /status HTTP/1.1\n\n", 404);
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			for (Map.Entry<String, Integer> request : requests.entrySet()) {
				try (Socket socket = app.connect(request.getKey())) {
					socket.shutdownOutput();
					assertThat(FunctionApp.readAll(socket)).startsWith("HTTP/1.1 " + request.getValue())
						.containsOnlyOnce("Content-Type:")
						.contains("Connection: close");
				}
			}
		}));
	}

	@Test
	void framingThatOnlyLooksRightIsRefused() {
		String head = "POST /invoke HTTP/1.1\r\ns2-ef-name: twice\r\ns2-ef-version: 1.0\r\n";
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			for (String header : List.of("Transfer-Encoding: chun" + (char) 0x212a + "ed",
					"Transfer-Encoding: \013chunked", "Transfer-Encoding: chunked\0", "Content-Length: \f0")) {
				try (Socket socket = app.connect("")) {
					socket.getOutputStream()
						.write((head + header + "\r\n\r\n0\r\n\r\n").getBytes(StandardCharsets.UTF_8));
					socket.shutdownOutput();
					assertThat(FunctionApp.readAll(socket)).as(header).startsWith("HTTP/1.1 400");
				}
			}
		}));
	}

	@Test
	void aStrayLineBreakAnAbsoluteTargetAndTheDeclaredPathAreAccepted() {
		FunctionApp.runner(GatedFunctions.class, "url=http://app.example.com").run(FunctionApp.test((app) -> {
			String request = FunctionApp.jsonRequest("twice", "[[3,4]]", "");
			try (Socket socket = app.connect(request + "\n"
					+ request.replace("/invoke", "http://app.example.com/invoke") + request.replace("/invoke", "/"))) {
				socket.shutdownOutput();
				assertThat(FunctionApp.readAll(socket)).containsSubsequence("[[3,8]]", "[[3,8]]", "[[3,8]]");
			}
		}));
	}

	@Test
	void callersThatStallInTheirBodyKeepNobodyWaiting() {
		String head = "POST /invoke HTTP/1.1\ns2-ef-name: twice\ns2-ef-version: 1.0\nExpect: 100-continue\n";
		FunctionApp.runner(GatedFunctions.class, "single-thread=true").run(FunctionApp.test((app) -> {
			try (Socket sized = app.connect(head + "Content-Length: 60000000\n\nab");
					Socket chunked = app.connect(head + "Transfer-Encoding: chunked\n\nffffff\nab")) {
				assertThat(sized.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 100");
				assertThat(chunked.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 100");
				assertThat(app.invoke("twice", ROW).body()).isEqualTo(Rowdat.of(1, 42));
			}
		}));
	}

	@Test
	void largeBodiesArriveWholeInEitherFraming() {
		String rows = "[" + "[1,4],".repeat(100_000) + "[2,5]]";
		String body = "{\"data\":" + rows + "}";
		String chunked = "POST /invoke HTTP/1.1\ns2-ef-name: twice\ns2-ef-version: 1.0\nContent-Type: application/json\n"
				+ "Connection: close\nTransfer-Encoding: chunked\n\n10000\n" + body.substring(0, 0x10000) + "\n"
				+ Integer.toHexString(body.length() - 0x10000) + "\n" + body.substring(0x10000) + "\n0\n\n";
		String expected = "{\"data\":[" + "[1,8],".repeat(100_000) + "[2,10]]}";
		FunctionApp.runner(GatedFunctions.class, "single-thread=true").run(FunctionApp.test((app) -> {
			assertThat(app.invokeJson("twice", rows).text()).isEqualTo(expected);
			try (Socket socket = app.connect(chunked)) {
				assertThat(FunctionApp.readAll(socket)).endsWith(expected);
			}
		}));
	}

	static class Described {

		@ExternalFunction(description = "Counts")
		@SqlType("INT UNSIGNED")
		long size(@Nullable String text) {
			return 0;
		}

		@ExternalFunction
		List<Event> log() {
			return List.of();
		}

		record Event(Instant at) {

		}

	}

}
