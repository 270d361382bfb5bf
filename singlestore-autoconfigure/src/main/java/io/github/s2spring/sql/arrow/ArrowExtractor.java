package io.github.s2spring.sql.arrow;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.types.pojo.Schema;
import org.springframework.jdbc.core.ResultSetExtractor;
import org.springframework.util.Assert;
import org.springframework.util.StreamUtils;

/**
 * Streams a result as Apache Arrow batches, holding one batch at a time, and returns the
 * number of rows. An empty result gives one empty batch, which still has the schema.
 */
public final class ArrowExtractor implements ResultSetExtractor<Long> {

	private static final int DEFAULT_BATCH_SIZE = 4096;

	private final BufferAllocator allocator;

	private final int batchSize;

	private final Function<VectorSchemaRoot, Sink> sinks;

	private ArrowExtractor(BufferAllocator allocator, int batchSize, Function<VectorSchemaRoot, Sink> sinks) {
		this.allocator = allocator;
		this.batchSize = batchSize;
		this.sinks = sinks;
	}

	/**
	 * Hand each batch to a callback. The batch is reused afterwards, so copy or transfer
	 * what is to be kept.
	 */
	public static ArrowExtractor forEachBatch(BufferAllocator allocator, Consumer<VectorSchemaRoot> action) {
		return new ArrowExtractor(allocator, DEFAULT_BATCH_SIZE, (batch) -> (last) -> action.accept(batch));
	}

	/**
	 * Write Arrow's IPC stream format, leaving the output open.
	 */
	public static ArrowExtractor writingTo(BufferAllocator allocator, OutputStream output) {
		return new ArrowExtractor(allocator, DEFAULT_BATCH_SIZE, (batch) -> {
			ArrowStreamWriter writer = new ArrowStreamWriter(batch, null, StreamUtils.nonClosing(output));
			return (last) -> {
				writer.writeBatch();
				if (last) {
					writer.close();
					output.flush();
				}
			};
		});
	}

	/**
	 * Return an extractor with batches of this many rows, instead of 4096.
	 */
	public ArrowExtractor withBatchSize(int rows) {
		Assert.isTrue(rows > 0, "A batch needs at least one row");
		return new ArrowExtractor(this.allocator, rows, this.sinks);
	}

	@Override
	public Long extractData(ResultSet rows) throws SQLException {
		List<ArrowColumn> columns = ArrowColumn.describe(rows.getMetaData());
		Schema schema = new Schema(columns.stream().map(ArrowColumn::field).toList());
		try (VectorSchemaRoot batch = VectorSchemaRoot.create(schema, this.allocator)) {
			return copy(rows, columns, batch, this.sinks.apply(batch));
		}
		catch (IOException ex) {
			throw new UncheckedIOException("Could not write an Arrow batch", ex);
		}
	}

	private long copy(ResultSet rows, List<ArrowColumn> columns, VectorSchemaRoot batch, Sink sink)
			throws SQLException, IOException {
		long total = 0;
		boolean more = rows.next();
		do {
			batch.allocateNew();
			int count = 0;
			for (; more && count < this.batchSize; more = rows.next()) {
				for (int i = 0; i < columns.size(); i++) {
					columns.get(i).copier().copy(rows, i + 1, batch.getVector(i), count);
				}
				count++;
			}
			batch.setRowCount(count);
			sink.accept(!more);
			total += count;
		}
		while (more);
		return total;
	}

	private interface Sink {

		void accept(boolean last) throws IOException;

	}

}
