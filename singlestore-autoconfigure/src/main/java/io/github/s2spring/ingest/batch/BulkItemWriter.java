package io.github.s2spring.ingest.batch;

import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemWriter;

import io.github.s2spring.ingest.BulkLoad;

/**
 * Writes each chunk of a Spring Batch step as one load, in the step's transaction.
 * Thread-safe.
 *
 * @param <T> the type of the items
 */
public final class BulkItemWriter<T> implements ItemWriter<T> {

	private final BulkLoad load;

	private final Class<T> type;

	/**
	 * Create a writer.
	 * @param load the table and options, such as {@code bulkLoader.into("sale")}
	 * @param type the type of the items, as for {@link BulkLoad#load(Class, Iterable)}
	 */
	public BulkItemWriter(BulkLoad load, Class<T> type) {
		this.load = load;
		this.type = type;
	}

	@Override
	public void write(Chunk<? extends T> chunk) {
		if (!chunk.isEmpty()) {
			this.load.load(this.type, chunk.getItems());
		}
	}

}
