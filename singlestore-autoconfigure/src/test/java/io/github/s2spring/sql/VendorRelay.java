package io.github.s2spring.sql;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;

import javax.sql.DataSource;

import org.springframework.jdbc.datasource.DriverManagerDataSource;

import io.github.s2spring.test.TestDatabase;

/**
 * Lets the vendor's driver talk to the embedded database. It answers for the variables
 * that only SingleStore has, and marks columns whose labels end in {@code _f32},
 * {@code _i16} or {@code _bson} with SingleStore's extended type metadata.
 */
final class VendorRelay implements AutoCloseable {

	private static final Map<String, byte[]> EXTENDED = Map.of("_f32", new byte[] { 2, 2, 0, 0, 0, 1 }, "_i16",
			new byte[] { 2, 2, 0, 0, 0, 4 }, "_bson", new byte[] { 1 });

	private static final int FIXED_PART = 12;

	private final ExecutorService threads = Executors.newCachedThreadPool();

	private final ServerSocket listener;

	private final TestDatabase database;

	VendorRelay(TestDatabase database) {
		this.database = database;
		try {
			this.listener = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		this.threads.submit(this::accept);
	}

	DataSource dataSource() {
		return new DriverManagerDataSource(
				"jdbc:singlestore://127.0.0.1:" + this.listener.getLocalPort() + "/" + this.database.name(),
				this.database.user(), this.database.password());
	}

	private Void accept() throws IOException {
		while (true) {
			Socket client = this.listener.accept();
			Socket server = new Socket(this.database.host(), this.database.port());
			this.threads.submit(() -> relay(client, server, VendorRelay::standIn));
			this.threads.submit(() -> relay(server, client, VendorRelay::extend));
		}
	}

	private static Void relay(Socket from, Socket to, UnaryOperator<String> change) throws IOException {
		try (from; to) {
			to.setTcpNoDelay(true);
			InputStream input = from.getInputStream();
			for (byte[] header = input.readNBytes(4); header.length == 4; header = input.readNBytes(4)) {
				int length = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt() & 0xffffff;
				byte[] payload = change.apply(new String(input.readNBytes(length), StandardCharsets.ISO_8859_1))
					.getBytes(StandardCharsets.ISO_8859_1);
				ByteBuffer packet = ByteBuffer.allocate(4 + payload.length).order(ByteOrder.LITTLE_ENDIAN);
				to.getOutputStream().write(packet.putInt(payload.length | header[3] << 24).put(payload).array());
			}
		}
		return null;
	}

	private static String standIn(String command) {
		return command.replace("@@aggregator_id", "1")
			.replace("@@memsql_version", "'8.9.0'")
			.replace("@@SESSION.enable_extended_types_metadata", "@ignored = 0, @@SESSION.sql_warnings");
	}

	private static String extend(String packet) {
		if (!packet.startsWith("\3def")) {
			return packet;
		}
		for (Map.Entry<String, byte[]> type : EXTENDED.entrySet()) {
			if (packet.contains(type.getKey())) {
				int fixed = packet.length() - FIXED_PART;
				return packet.substring(0, fixed - 1) + (char) (FIXED_PART + type.getValue().length)
						+ packet.substring(fixed) + new String(type.getValue(), StandardCharsets.ISO_8859_1);
			}
		}
		return packet;
	}

	@Override
	public void close() throws IOException {
		this.listener.close();
		this.threads.shutdown();
	}

}
