package io.github.s2spring.functions.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntFunction;

import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Schema;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * Checks an Arrow file's footer before Arrow reads it. The footer is made of offsets, and
 * any number of them may point at the same bytes, so a small file can describe a schema
 * or a list of record batches of almost any size.
 */
final class ArrowFileCheck {

	private static final int MAGIC_LENGTH = "ARROW1".length();

	/**
	 * The bytes of heap that Arrow's objects take for each byte of metadata in the file.
	 */
	private static final int EXPANSION = 16;

	private ArrowFileCheck() {
	}

	/**
	 * Counts the memory that reading the file's metadata will take.
	 * @throws RuntimeException if the file is malformed
	 */
	static void check(SegmentedBytes file, int columns, BatchMemory memory) {
		int end = file.length() - MAGIC_LENGTH - Integer.BYTES;
		int length = (end > 0) ? read(file, end, Integer.BYTES).getInt() : 0;
		Assert.isTrue(length > 0 && length <= end, "it does not end with a footer");
		// Arrow copies and decodes the footer, and every field's name may point at the
		// same long text
		memory.take((long) length * (columns + 5));
		Footer footer = Footer.getRootAsFooter(read(file, end - length, length));
		Schema schema = footer.schema();
		Assert.isTrue(schema != null && schema.fieldsLength() == columns + 1,
				() -> "expected a column of integer ids and " + columns + " more");
		long metadata = size(footer.customMetadataLength(), footer::customMetadata)
				+ size(schema.customMetadataLength(), schema::customMetadata);
		for (int i = 0; i <= columns; i++) {
			Field field = schema.fields(i);
			Assert.isTrue(field.childrenLength() == 0, "nested columns are not supported");
			metadata += size(field.customMetadataLength(), field::customMetadata);
		}
		memory.take(metadata);
		long left = checkBlocks(footer.dictionariesLength(), footer::dictionaries, end, memory);
		checkBlocks(footer.recordBatchesLength(), footer::recordBatches, left, memory);
	}

	private static ByteBuffer read(SegmentedBytes file, int offset, int count) {
		return ByteBuffer.wrap(file.copy(offset, count)).order(ByteOrder.LITTLE_ENDIAN);
	}

	private static long size(int count, IntFunction<KeyValue> entries) {
		long size = 0;
		for (int i = 0; i < count; i++) {
			KeyValue entry = entries.apply(i);
			size += 128 + 2 * (length(entry.keyAsByteBuffer()) + length(entry.valueAsByteBuffer()));
		}
		return size;
	}

	private static long length(@Nullable ByteBuffer text) {
		return (text != null) ? text.remaining() : 0;
	}

	/**
	 * Checks that the blocks fit in the available bytes of the file, and returns how many
	 * of those bytes remain.
	 */
	private static long checkBlocks(int count, IntFunction<Block> blocks, long available, BatchMemory memory) {
		long left = available;
		for (int i = 0; i < count; i++) {
			Block block = blocks.apply(i);
			Assert.isTrue(
					block.metaDataLength() > 0 && block.bodyLength() >= 0
							&& block.bodyLength() <= left - block.metaDataLength(),
					"its record batches are longer than the file");
			left -= block.metaDataLength() + block.bodyLength();
			memory.takeScratch((long) block.metaDataLength() * EXPANSION);
		}
		return left;
	}

}
