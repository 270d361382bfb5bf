package io.github.s2spring.functions.server;

import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.ServerSocket;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

import org.newsclub.net.unix.AFUNIXServerSocket;
import org.newsclub.net.unix.AFUNIXSocket;
import org.newsclub.net.unix.AFUNIXSocketAddress;
import org.springframework.util.Assert;

import io.github.s2spring.functions.binding.ServedFunction;
import io.github.s2spring.functions.registration.FunctionDeclarations;
import io.github.s2spring.functions.server.BatchRunner.BatchExecution;
import io.github.s2spring.functions.server.FunctionServerSettings.UnixSocketEndpoint;
import io.github.s2spring.functions.wire.BatchFormat;
import io.github.s2spring.functions.wire.ByteSink;
import io.github.s2spring.functions.wire.RequestException;
import io.github.s2spring.functions.wire.SegmentedBytes;

/**
 * The collocated mode. The database connects to a Unix socket, names a function and
 * passes two files; batches then travel in the files, and only their lengths on the
 * socket. The JDK cannot receive file descriptors, so this class is loaded only with
 * junixsocket.
 */
final class UnixSocketTransport implements FunctionTransport {

	private static final int MAX_NAME_LENGTH = 4096;

	private static final int MIN_OUTPUT_SIZE = 128 * 1024;

	private final UnixSocketEndpoint endpoint;

	private final BatchRunner runner;

	UnixSocketTransport(UnixSocketEndpoint endpoint, BatchRunner runner) {
		this.endpoint = endpoint;
		this.runner = runner;
	}

	@Override
	public ServerSocket bind(int backlog) throws IOException {
		Assert.state(AFUNIXSocket.isSupported(), RunningFunctionServer.JUNIXSOCKET_MISSING);
		Path path = this.endpoint.path();
		AFUNIXServerSocket socket = AFUNIXServerSocket.newInstance();
		try {
			removeAbandonedSocket(path);
			socket.bind(AFUNIXSocketAddress.of(path), backlog);
			Files.setPosixFilePermissions(path, this.endpoint.permissions());
			return socket;
		}
		catch (IOException ex) {
			socket.close();
			throw new IOException(
					"Cannot listen on " + path + " (" + ex.getMessage() + "); check singlestoredb.ext-func.socket-path",
					ex);
		}
	}

	private static void removeAbandonedSocket(Path path) throws IOException {
		if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
			return;
		}
		if (!Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS).isOther()) {
			throw new IOException("a file of that name exists");
		}
		try {
			SocketChannel.open(UnixDomainSocketAddress.of(path)).close();
		}
		catch (ConnectException ex) {
			Files.delete(path);
			return;
		}
		throw new IOException("another server is listening there");
	}

	@Override
	public String address(ServerSocket socket) {
		return this.endpoint.path().toString();
	}

	@Override
	public void serve(CallerConnection caller, FunctionDeclarations declarations) throws IOException {
		AFUNIXSocket socket = (AFUNIXSocket) caller.accepted();
		socket.ensureAncillaryReceiveBufferSize(256);
		caller.open(socket);
		caller.startDeadline();
		try {
			if (caller.awaitRequest()) {
				serve(caller, socket, readFunction(caller, declarations));
			}
		}
		catch (RequestException ex) {
			SegmentedBytes message = SegmentedBytes.of(ex.text());
			reply(caller, 500, message.length(), message);
		}
	}

	private ServedFunction readFunction(CallerConnection caller, FunctionDeclarations declarations) throws IOException {
		long version = readLong(caller);
		long length = readLong(caller);
		if (version != 1 || length < 0 || length > MAX_NAME_LENGTH) {
			throw new RequestException("Expected version 1 and a name of at most " + MAX_NAME_LENGTH
					+ " bytes, not version " + version + " and " + Long.toUnsignedString(length) + " bytes");
		}
		String name = new String(read(caller, (int) length), StandardCharsets.UTF_8);
		ServedFunction function = declarations.functions().get(name);
		if (function == null) {
			throw new RequestException("There is no function named '" + name + "'");
		}
		return function;
	}

	/**
	 * Answers the batches of one function. junixsocket closes any received descriptors
	 * that are not claimed here when the socket is closed.
	 */
	private void serve(CallerConnection caller, AFUNIXSocket socket, ServedFunction function) throws IOException {
		FileDescriptor[] files = socket.getReceivedFileDescriptors();
		if (files == null || files.length != 2) {
			throw new RequestException("Expected two file descriptors with the function's name: input and output");
		}
		try (FileInputStream input = new FileInputStream(files[0]);
				FileOutputStream output = new FileOutputStream(files[1])) {
			// A query may pause for any time between its batches
			for (caller.clearDeadline(); caller.awaitRequest(); caller.clearDeadline()) {
				caller.startDeadline();
				long length = readLong(caller);
				if (length == 0) {
					return;
				}
				caller.clearDeadline();
				answer(caller, function, length, input.getChannel(), output.getChannel());
			}
		}
	}

	private void answer(CallerConnection caller, ServedFunction function, long length, FileChannel input,
			FileChannel output) throws IOException {
		int size = this.runner.checkLength(length);
		try (BatchExecution execution = this.runner.newExecution(function, BatchFormat.ROWDAT_1, BatchFormat.ROWDAT_1,
				caller::hasHungUp)) {
			execution.admit(size, false);
			SegmentedBytes answer = execution.run(load(input, size));
			store(answer, output);
			reply(caller, 200, answer.length(), SegmentedBytes.of(""));
		}
	}

	private static SegmentedBytes load(FileChannel input, int length) {
		ByteSink batch = new ByteSink(length, RequestException::tooLarge);
		try {
			if (!batch.readFrom(
					(bytes, offset, count) -> input.read(ByteBuffer.wrap(bytes, offset, count), batch.length()),
					length)) {
				throw new RequestException(
						"The batch is truncated: the input file has " + batch.length() + " of " + length + " bytes");
			}
			return batch.toBytes();
		}
		catch (IOException ex) {
			throw new RequestException("Cannot read the input file: " + ex.getMessage());
		}
	}

	private static void store(SegmentedBytes answer, FileChannel output) {
		try {
			if (output.size() < MIN_OUTPUT_SIZE) {
				output.write(ByteBuffer.allocate(1), MIN_OUTPUT_SIZE - 1);
			}
			for (int done = 0; done < answer.length();) {
				done += output.write(answer.slice(done, ByteSink.TRANSFER_SIZE).asBuffer(), done);
			}
		}
		catch (IOException ex) {
			throw new RequestException("Cannot write the output file: " + ex.getMessage());
		}
	}

	private static void reply(CallerConnection caller, long status, long length, SegmentedBytes message)
			throws IOException {
		caller.startDeadline();
		ByteBuffer head = ByteBuffer.allocate(2 * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
		caller.send(head.putLong(status).putLong(length).array(), message);
	}

	private static long readLong(CallerConnection caller) throws IOException {
		return ByteBuffer.wrap(read(caller, Long.BYTES)).order(ByteOrder.LITTLE_ENDIAN).getLong();
	}

	private static byte[] read(CallerConnection caller, int length) throws IOException {
		byte[] bytes = caller.in().readNBytes(length);
		if (bytes.length < length) {
			throw new EOFException("The caller left in the middle of a message");
		}
		return bytes;
	}

}
