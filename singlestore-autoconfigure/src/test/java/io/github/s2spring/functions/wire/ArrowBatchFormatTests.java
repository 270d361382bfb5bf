package io.github.s2spring.functions.wire;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

import com.google.flatbuffers.FlatBufferBuilder;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.message.ArrowBlock;
import org.apache.arrow.vector.ipc.message.ArrowFooter;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.FilteredClassLoader;

import io.github.s2spring.functions.FunctionApp;
import io.github.s2spring.functions.GatedFunctions;
import io.github.s2spring.functions.Rowdat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class ArrowBatchFormatTests {

	private static final String ARROW = "application/vnd.apache.arrow.file";

	@Test
	void argumentsAreTakenByPositionFromEveryRecordBatch() {
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			FunctionApp.Answer answer = app.invoke("twice", twoRecordBatches(), "Content-Type", ARROW);
			assertThat(answer.contentType()).isEqualTo(ARROW);
			assertThat(table(answer.body())).containsExactly(List.of("__index__", "col0"), List.of(900L, 6L),
					List.of(901L, 8L));
			assertThat(app.invoke("twice", new byte[0], "Content-Type", ARROW).body()).isEmpty();
			app.invoke("echo", twoRecordBatches(), "Content-Type", ARROW).isError(500, "'text' (TEXT)", "Int(32");
			app.invoke("twice", Arrays.copyOf(twoRecordBatches(), 100), "Content-Type", ARROW)
				.isError(500, "Arrow batch is malformed or truncated");
		}));
	}

	@ParameterizedTest
	@ValueSource(strings = { "every type", "every type null" })
	void everyTypeSurvives(String name) throws IOException {
		byte[] batch = WireConformanceTests.hex(WireConformanceTests.named(name), "rowdat_1").toArray();
		FunctionApp.runner(WireConformanceTests.Echo.class).run(FunctionApp.test((app) -> {
			byte[] arrow = app.invoke("echo", batch, "accepts", ARROW).body();
			assertThat(app.invoke("echo", arrow, "Content-Type", ARROW, "accepts", "application/octet-stream").body())
				.isEqualTo(batch);
		}));
	}

	@Test
	void answerHasArrowsOwnTypes() throws IOException {
		SegmentedBytes batch = new SegmentedBytes(Rowdat.of(1, "-99.99", 2001_09_09, 25_00_01_250000L, 1));
		SegmentedBytes arrow = new ArrowBatchFormat().fromRowdat(batch,
				ColumnFixtures.of(List.of("DECIMAL(65,3)", "DATE", "TIME", "BOOL")), ColumnFixtures.memory());
		assertThat(table(arrow.toArray()).get(1)).isEqualTo(List.of(1L, new BigDecimal("-99.990"),
				(int) LocalDate.of(2001, 9, 9).toEpochDay(), Duration.parse("PT25H1.25S"), true));
	}

	@Test
	void lengthThatTheFileOnlyClaimsIsNotAllocated() {
		List<FunctionColumn> columns = ColumnFixtures.of(List.of("BLOB"));
		SegmentedBytes rows = new SegmentedBytes(
				new Rowdat().row(1, "a".repeat(0x33)).row(2, "a".repeat(0x11)).toBytes());
		String file = HexFormat.of()
			.formatHex(new ArrowBatchFormat().fromRowdat(rows, columns, ColumnFixtures.memory()).toArray());
		SegmentedBytes damaged = new SegmentedBytes(
				HexFormat.of().parseHex(file.replace("3300000044000000", "ffffff7f44000000")));
		assertThatExceptionOfType(RequestException.class)
			.isThrownBy(() -> new ArrowBatchFormat().toRowdat(damaged, columns, ColumnFixtures.memory()))
			.withMessageContaining("longer than the batch");
	}

	@Test
	void recordBatchThatIsListedOverAndOverIsRefused() throws IOException {
		byte[] file = twoRecordBatches();
		ArrowBlock block;
		try (BufferAllocator allocator = new RootAllocator();
				ArrowFileReader reader = new ArrowFileReader(new ByteArrayReadableSeekableByteChannel(file),
						allocator)) {
			block = reader.getRecordBlocks().get(0);
		}
		Schema schema = new Schema(List.of(Field.nullable("id", new ArrowType.Int(64, true)),
				Field.nullable("value", new ArrowType.Int(32, true))));
		FlatBufferBuilder footer = new FlatBufferBuilder();
		footer.finish(new ArrowFooter(schema, List.of(), Collections.nCopies(1000, block)).writeTo(footer));
		FunctionApp.runner(GatedFunctions.class)
			.run(FunctionApp.test((app) -> app.invoke("twice", withFooter(file, footer), "Content-Type", ARROW)
				.isError(500, "record batches are longer than the file")));
	}

	@Test
	void schemaThatDoublesAtEachLevelIsRefused() {
		FlatBufferBuilder footer = new FlatBufferBuilder();
		int type = ArrowType.Struct.INSTANCE.getType(footer);
		int[] fields = {};
		for (int level = 0; level < 16; level++) {
			int field = org.apache.arrow.flatbuf.Field.createField(footer, 0, true, Type.Struct_, type, 0,
					footer.createVectorOfTables(fields), 0);
			fields = new int[] { field, field };
		}
		int schema = org.apache.arrow.flatbuf.Schema.createSchema(footer, (short) 0,
				footer.createVectorOfTables(fields), 0, 0);
		footer.finish(Footer.createFooter(footer, MetadataVersion.V5, schema, 0, 0, 0));
		FunctionApp.runner(GatedFunctions.class)
			.run(FunctionApp
				.test((app) -> app.invoke("twice", withFooter(twoRecordBatches(), footer), "Content-Type", ARROW)
					.isError(500, "nested columns are not supported")));
	}

	@Test
	void withoutArrowTheCallerIsToldWhatIsMissing() {
		FunctionApp.runner(GatedFunctions.class)
			.withClassLoader(new FilteredClassLoader("org.apache.arrow"))
			.run(FunctionApp
				.test((app) -> app.invoke("twice", new byte[0], "Content-Type", ARROW).isError(415, "arrow-vector")));
	}

	private byte[] withFooter(byte[] file, FlatBufferBuilder footer) {
		byte[] bytes = footer.sizedByteArray();
		return ByteBuffer.allocate(file.length + bytes.length + 10)
			.order(ByteOrder.LITTLE_ENDIAN)
			.put(file)
			.put(bytes)
			.putInt(bytes.length)
			.put(file, 0, "ARROW1".length())
			.array();
	}

	private byte[] twoRecordBatches() throws IOException {
		ByteArrayOutputStream file = new ByteArrayOutputStream();
		try (BufferAllocator allocator = new RootAllocator();
				BigIntVector ids = new BigIntVector("id", allocator);
				IntVector values = new IntVector("whatever", allocator);
				VectorSchemaRoot root = VectorSchemaRoot.of(ids, values);
				ArrowFileWriter writer = new ArrowFileWriter(root, null, Channels.newChannel(file))) {
			for (int i = 0; i < 2; i++) {
				ids.setSafe(0, 900 + i);
				values.setSafe(0, 3 + i);
				root.setRowCount(1);
				writer.writeBatch();
			}
		}
		return file.toByteArray();
	}

	private List<List<?>> table(byte[] file) throws IOException {
		try (BufferAllocator allocator = new RootAllocator();
				ArrowFileReader reader = new ArrowFileReader(new ByteArrayReadableSeekableByteChannel(file),
						allocator)) {
			VectorSchemaRoot root = reader.getVectorSchemaRoot();
			List<List<?>> rows = new ArrayList<>();
			rows.add(root.getSchema().getFields().stream().map(Field::getName).toList());
			reader.loadNextBatch();
			IntStream.range(0, root.getRowCount())
				.forEach((row) -> rows
					.add(root.getFieldVectors().stream().map((vector) -> vector.getObject(row)).toList()));
			return rows;
		}
	}

}
