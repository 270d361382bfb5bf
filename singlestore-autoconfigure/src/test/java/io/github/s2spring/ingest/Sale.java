package io.github.s2spring.ingest;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.stream.LongStream;
import java.util.stream.Stream;

record Sale(long id, String customerName, BigDecimal total, LocalDateTime soldAt) {

	static final String TABLE = "CREATE TABLE sale (id BIGINT PRIMARY KEY, customer_name VARCHAR(40) NOT NULL,"
			+ " total DECIMAL(10, 2), sold_at DATETIME(6))";

	private static final LocalDateTime START = LocalDateTime.of(2026, 1, 31, 23, 0);

	static Sale of(long id) {
		return named(id, "customer " + id);
	}

	static Sale named(long id, String name) {
		return new Sale(id, name, BigDecimal.valueOf(id % 100_000_000, 2), START.plusNanos(id * 1_001_000));
	}

	/**
	 * Return the sales from 1 to the count, which is also their position.
	 */
	static Stream<Sale> upTo(long count) {
		return LongStream.rangeClosed(1, count).mapToObj(Sale::of);
	}

	Sale tooLong() {
		return named(this.id, "x".repeat(41));
	}

}
