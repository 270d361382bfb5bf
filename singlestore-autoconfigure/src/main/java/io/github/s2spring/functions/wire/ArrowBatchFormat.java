package io.github.s2spring.functions.wire;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;

import org.apache.arrow.memory.AllocationListener;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.BufferManager;
import org.apache.arrow.memory.ReferenceManager;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.arrow.vector.util.ValueVectorUtility;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * Batches as Arrow IPC files whose first column holds the row ids. Loaded only when Arrow
 * is on the classpath.
 */
final class ArrowBatchFormat implements BatchFormat {

	static final String CONTENT_TYPE = "application/vnd.apache.arrow.file";

	@Override
	public String contentType() {
		return CONTENT_TYPE;
	}

	@Override
	public SegmentedBytes toRowdat(SegmentedBytes body, List<FunctionColumn> columns, BatchMemory memory) {
		if (body.length() == 0) {
			return body;
		}
		try (BufferAllocator allocator = allocator(memory);
				ArrowFileReader reader = new ArrowFileReader(new BytesChannel(body), allocator)) {
			ArrowFileCheck.check(body, columns.size(), memory);
			VectorSchemaRoot root = reader.getVectorSchemaRoot();
			List<FieldVector> vectors = root.getFieldVectors();
			Assert.isTrue(vectors.get(0) instanceof BaseIntVector, "expected integer ids in the first column");
			RowdatWriter out = RowdatWriter.forArguments(memory);
			while (reader.loadNextBatch()) {
				ValueVectorUtility.validate(root);
				readRows(vectors, root.getRowCount(), columns, memory, out);
			}
			return out.toBytes();
		}
		catch (RequestException ex) {
			throw ex;
		}
		catch (IOException | RuntimeException ex) {
			throw new RequestException("The Arrow batch is malformed or truncated: " + ex.getMessage());
		}
	}

	private void readRows(List<FieldVector> vectors, int rows, List<FunctionColumn> columns, BatchMemory memory,
			RowdatWriter out) {
		BaseIntVector ids = (BaseIntVector) vectors.get(0);
		for (int row = 0; row < rows; row++) {
			Assert.isTrue(!ids.isNull(row), "a row has no id");
			out.writeLong(ids.getValueAsLong(row));
			for (int i = 0; i < columns.size(); i++) {
				FieldVector vector = vectors.get(i + 1);
				if (vector instanceof VariableWidthFieldVector text) {
					// Arrow allocates whatever length the file claims, before checking it
					int length = text.getValueLength(row);
					Assert.isTrue(length <= memory.maxBatchSize(), "a value is longer than the batch");
					memory.takeScratch(length);
				}
				ArrowCells.toRowdat(vector, row, columns.get(i), out);
			}
		}
	}

	@Override
	public SegmentedBytes fromRowdat(SegmentedBytes rows, List<FunctionColumn> columns, BatchMemory memory) {
		if (rows.length() == 0) {
			return rows;
		}
		ByteSink body = RowdatWriter.forAnswer(memory);
		try (BufferAllocator allocator = allocator(memory);
				VectorSchemaRoot root = VectorSchemaRoot.create(schema(columns), allocator);
				ArrowFileWriter writer = new ArrowFileWriter(root, null, Channels.newChannel(body))) {
			fill(root, new RowdatReader(rows, columns, memory), columns);
			writer.writeBatch();
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		return body.toBytes();
	}

	private Schema schema(List<FunctionColumn> columns) {
		List<Field> fields = new ArrayList<>();
		fields.add(Field.nullable("__index__", new ArrowType.Int(Long.SIZE, true)));
		for (int i = 0; i < columns.size(); i++) {
			fields.add(Field.nullable("col" + i, ArrowCells.arrowType(columns.get(i).type())));
		}
		return new Schema(fields);
	}

	private void fill(VectorSchemaRoot root, RowdatReader in, List<FunctionColumn> columns) {
		int row = 0;
		for (; in.hasRow(); row++) {
			((BigIntVector) root.getVector(0)).setSafe(row, in.readLong());
			for (int i = 0; i < columns.size(); i++) {
				ArrowCells.fromRowdat(in, columns.get(i), root.getVector(i + 1), row);
			}
		}
		root.setRowCount(row);
	}

	private static BufferAllocator allocator(BatchMemory memory) {
		try {
			BufferAllocator allocator = new LeakFreeAllocator(memory);
			// This call fails if java.nio is not open to Arrow. A later failure would be
			// mistaken for a malformed batch.
			allocator.getEmpty().nioBuffer(0, 0);
			return allocator;
		}
		catch (LinkageError | UnsupportedOperationException ex) {
			throw new RequestException("Arrow cannot allocate memory. Add org.apache.arrow:arrow-memory-unsafe and "
					+ "start the JVM with --add-opens=java.base/java.nio=ALL-UNNAMED.");
		}
	}

	/**
	 * Counts Arrow's native memory in the same budget as the heap.
	 */
	private record CountedAllocations(BatchMemory memory) implements AllocationListener {

		@Override
		public void onPreAllocation(long size) {
			this.memory.take(size);
		}

		@Override
		public void onRelease(long size) {
			this.memory.release(size);
		}

	}

	/**
	 * An allocator that frees whatever is still allocated when it is closed. Arrow's
	 * reader leaks native memory when it fails on a malformed file.
	 */
	private static final class LeakFreeAllocator extends RootAllocator {

		private final List<ReferenceManager> allocations = new ArrayList<>();

		LeakFreeAllocator(BatchMemory memory) {
			super(new CountedAllocations(memory), Long.MAX_VALUE);
		}

		@Override
		public ArrowBuf buffer(long size, @Nullable BufferManager manager) {
			ArrowBuf buffer = super.buffer(size, manager);
			if (size > 0) {
				this.allocations.removeIf((allocation) -> allocation.getRefCount() == 0);
				this.allocations.add(buffer.getReferenceManager());
			}
			return buffer;
		}

		@Override
		public synchronized void close() {
			for (ReferenceManager allocation : this.allocations) {
				if (allocation.getRefCount() > 0) {
					allocation.release(allocation.getRefCount());
				}
			}
			super.close();
		}

	}

}
