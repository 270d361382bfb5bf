package io.github.s2spring.sql.parallel;

import java.util.Spliterators;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.util.Assert;

/**
 * Carries rows from the readers to one consumer, holding a bounded number.
 */
public final class RowQueue<T extends @Nullable Object> extends Spliterators.AbstractSpliterator<T> {

	private static final int CAPACITY = 1024;

	private final BlockingQueue<Object> rows = new ArrayBlockingQueue<>(CAPACITY);

	private final PartitionReaders readers;

	private volatile boolean ended;

	private volatile boolean closed;

	private RowQueue(PartitionReaders readers) {
		super(Long.MAX_VALUE, 0);
		this.readers = readers;
	}

	public static <T extends @Nullable Object> Stream<T> stream(PartitionReaders readers, RowMapper<T> mapper) {
		RowQueue<T> queue = new RowQueue<>(readers);
		try {
			readers.start((row, number) -> queue.put(mapper.mapRow(row, number)), queue::end);
		}
		catch (RuntimeException | Error ex) {
			readers.close();
			throw ex;
		}
		return StreamSupport.stream(queue, false).onClose(queue::close);
	}

	private void put(T row) throws InterruptedException {
		this.rows.put((row != null) ? row : Marker.NULL);
	}

	private void end() {
		this.ended = true;
		// The marker only wakes a waiting consumer; if there is no room, none is waiting
		this.rows.offer(Marker.END);
	}

	private void close() {
		this.closed = true;
		this.readers.close();
	}

	@Override
	@SuppressWarnings({ "unchecked", "NullAway" })
	public boolean tryAdvance(Consumer<? super T> action) {
		try {
			Object row = take();
			if (row == Marker.END) {
				this.readers.close();
				return false;
			}
			action.accept((row != Marker.NULL) ? (T) row : null);
			return true;
		}
		catch (RuntimeException | Error ex) {
			close();
			throw ex;
		}
	}

	private Object take() {
		try {
			Object row = this.ended ? this.rows.poll() : this.rows.take();
			// Stopping early must never pass for the end of the rows
			Assert.state(!this.closed, "The stream of a parallel read has been closed");
			this.readers.rethrowFailure();
			return (row != null) ? row : Marker.END;
		}
		catch (InterruptedException ex) {
			throw PartitionReaders.interrupted(ex);
		}
	}

	private enum Marker {

		NULL, END

	}

}
