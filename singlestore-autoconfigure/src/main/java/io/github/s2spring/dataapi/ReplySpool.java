package io.github.s2spring.dataapi;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;

import org.springframework.util.StreamUtils;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Reads a reply to its end before giving any of it, so that an error that follows the
 * rows reaches even a caller who reads no rows. It cannot be thrown by {@code close},
 * because Spring ignores exceptions from that. A long reply waits in a file that only
 * this user can read.
 */
final class ReplySpool {

	private static final int MEMORY_BYTES = 1 << 20;

	private ReplySpool() {
	}

	static ReplyReader check(InputStream body, int maxRowSize) throws SQLException, IOException {
		byte[] start = body.readNBytes(MEMORY_BYTES);
		if (start.length < MEMORY_BYTES) {
			new ReplyReader(new ByteArrayInputStream(start), maxRowSize).drain();
			return new ReplyReader(new ByteArrayInputStream(start), maxRowSize);
		}
		try {
			return checkInFile(start, body, maxRowSize);
		}
		catch (IOException ex) {
			if (ex.getCause() instanceof SQLException fromServer) {
				throw fromServer;
			}
			throw SqlExceptions.ioFailed(
					"A long reply cannot be kept in a temporary file (" + ex
							+ "): point java.io.tmpdir at a writable directory with room." + DataApiErrors.MAY_HAVE_RUN,
					ex);
		}
	}

	private static ReplyReader checkInFile(byte[] start, InputStream rest, int maxRowSize)
			throws SQLException, IOException {
		SeekableByteChannel file = Files.newByteChannel(Files.createTempFile("singlestore-reply", null),
				StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
		try {
			OutputStream out = Channels.newOutputStream(file);
			out.write(start);
			rest.transferTo(out);
			new ReplyReader(StreamUtils.nonClosing(readFromStart(file)), maxRowSize).drain();
			return new ReplyReader(readFromStart(file), maxRowSize);
		}
		catch (SQLException | IOException | RuntimeException ex) {
			try (file) {
				throw ex;
			}
		}
	}

	private static InputStream readFromStart(SeekableByteChannel file) throws IOException {
		return new BufferedInputStream(Channels.newInputStream(file.position(0)));
	}

}
