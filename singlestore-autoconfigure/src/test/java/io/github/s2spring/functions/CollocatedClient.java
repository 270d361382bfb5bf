package io.github.s2spring.functions;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

import org.newsclub.net.unix.AFUNIXSocket;
import org.newsclub.net.unix.AFUNIXSocketAddress;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The database's side of the collocated mode. Its files are beside the socket.
 */
final class CollocatedClient implements Closeable {

	final RandomAccessFile output;

	final AFUNIXSocket socket;

	private final RandomAccessFile input;

	CollocatedClient(Path path, long version, String function, boolean withFiles) throws IOException {
		this.input = newFile(path);
		this.output = newFile(path);
		this.socket = AFUNIXSocket.connectTo(AFUNIXSocketAddress.of(path));
		this.socket.setSoTimeout((int) FunctionApp.TIMEOUT.toMillis());
		announce(version);
		announce(function.length());
		if (version == 1) {
			if (withFiles) {
				this.socket.setOutboundFileDescriptors(this.input.getFD(), this.output.getFD());
			}
			this.socket.getOutputStream().write(function.getBytes(StandardCharsets.UTF_8));
		}
	}

	private static RandomAccessFile newFile(Path socket) throws IOException {
		return new RandomAccessFile(Files.createTempFile(socket.getParent(), "", "").toFile(), "rw");
	}

	void announce(long number) throws IOException {
		this.socket.getOutputStream().write(Rowdat.int64(number));
	}

	void send(byte[] batch, long length) throws IOException {
		this.input.seek(0);
		this.input.write(batch);
		announce(length);
	}

	byte[] call(byte[] batch) throws IOException {
		send(batch, batch.length);
		assertThat(readLong()).isEqualTo(200);
		byte[] answer = new byte[(int) readLong()];
		this.output.seek(0);
		this.output.readFully(answer);
		return answer;
	}

	String failure() throws IOException {
		assertThat(readLong()).isEqualTo(500);
		byte[] message = this.socket.getInputStream().readNBytes((int) readLong());
		assertThat(this.socket.getInputStream().read()).isEqualTo(-1);
		return new String(message, StandardCharsets.UTF_8);
	}

	private long readLong() throws IOException {
		return ByteBuffer.wrap(this.socket.getInputStream().readNBytes(8)).order(ByteOrder.LITTLE_ENDIAN).getLong();
	}

	@Override
	public void close() throws IOException {
		this.socket.close();
		this.input.close();
		this.output.close();
	}

}
