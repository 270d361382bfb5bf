package io.github.s2spring.ingest;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

/**
 * Stands in front of the embedded server's engine, and answers {@code LOAD DATA LOCAL}
 * itself: it counts the lines and stores nothing, as a cluster that is never the
 * bottleneck.
 */
final class DiscardingServer implements AutoCloseable {

	/**
	 * A file to ask for after each load's data, as a server that has been taken over
	 * might.
	 */
	volatile Path furtherFile;

	final AtomicLong furtherBytes = new AtomicLong(-1);

	private final ExecutorService threads = Executors.newCachedThreadPool();

	private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));

	private final TestDatabase database;

	DiscardingServer(TestDatabase database) throws IOException {
		this.database = database;
		this.threads.submit(this::accept);
	}

	String jdbcUrl() {
		return "jdbc:mysql://127.0.0.1:" + this.listener.getLocalPort() + "/" + this.database.name()
				+ "?sslMode=DISABLED&allowLoadLocalInfileInPath=";
	}

	private Void accept() throws IOException {
		while (true) {
			Socket client = this.listener.accept();
			Socket engine = new Socket("127.0.0.1", EmbeddedServer.shared().enginePort());
			client.setTcpNoDelay(true);
			engine.setTcpNoDelay(true);
			this.threads.submit(() -> engine.getInputStream().transferTo(client.getOutputStream()));
			this.threads.submit(() -> serve(client, engine));
		}
	}

	private Void serve(Socket client, Socket engine) throws IOException {
		try (client; engine) {
			PacketInput in = new PacketInput(client.getInputStream());
			OutputStream out = client.getOutputStream();
			while (true) {
				in.next();
				if (!new String(in.bytes, 0, Math.min(in.length, 80), StandardCharsets.ISO_8859_1)
					.contains("LOAD DATA LOCAL")) {
					send(engine.getOutputStream(), in.sequence, Arrays.copyOf(in.bytes, in.length));
					continue;
				}
				long lines = receive(in, out, "data")[0];
				if (this.furtherFile != null) {
					send(out, in.sequence + 1, ok(lines, true));
					in.sequence++;
					this.furtherBytes.set(receive(in, out, this.furtherFile.toString())[1]);
				}
				send(out, in.sequence + 1, ok(lines, false));
			}
		}
	}

	/**
	 * Ask for a file, and return its numbers of lines and of bytes.
	 */
	private static long[] receive(PacketInput in, OutputStream out, String name) throws IOException {
		send(out, in.sequence + 1, ("\u00fb" + name).getBytes(StandardCharsets.ISO_8859_1));
		long lines = 0;
		long bytes = 0;
		for (in.next(); in.length > 0; in.next()) {
			// Searching a string is vectorized, and a loop over the bytes is not
			String text = new String(in.bytes, 0, in.length, StandardCharsets.ISO_8859_1);
			for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
				lines++;
			}
			bytes += in.length;
		}
		return new long[] { lines, bytes };
	}

	private static byte[] ok(long rows, boolean moreResults) {
		return ByteBuffer.allocate(15)
			.order(ByteOrder.LITTLE_ENDIAN)
			.put((byte) 0)
			.put((byte) 0xfe)
			.putLong(rows)
			.put((byte) 0)
			.putShort((short) (moreResults ? 9 : 1))
			.putShort((short) 0)
			.array();
	}

	private static void send(OutputStream out, int sequence, byte[] payload) throws IOException {
		out.write(ByteBuffer.allocate(payload.length + 4)
			.order(ByteOrder.LITTLE_ENDIAN)
			.putInt(payload.length | sequence << 24)
			.put(payload)
			.array());
	}

	@Override
	public void close() throws IOException {
		this.listener.close();
		this.threads.shutdown();
	}

	private static final class PacketInput {

		private final byte[] bytes = new byte[1 << 21];

		private final DataInputStream in;

		private int length;

		private int sequence;

		PacketInput(InputStream in) {
			this.in = new DataInputStream(in);
		}

		void next() throws IOException {
			this.in.readFully(this.bytes, 0, 4);
			int header = ByteBuffer.wrap(this.bytes).order(ByteOrder.LITTLE_ENDIAN).getInt();
			this.length = header & 0xffffff;
			this.sequence = header >>> 24;
			this.in.readFully(this.bytes, 0, this.length);
		}

	}

}
