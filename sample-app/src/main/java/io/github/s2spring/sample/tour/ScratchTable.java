package io.github.s2spring.sample.tour;

import java.util.UUID;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.Assert;

/**
 * A table with a name of its own. At Ctrl-C another thread drops it, perhaps while it is
 * being created.
 */
final class ScratchTable {

	private final String name = "tour_" + UUID.randomUUID().toString().replace("-", "").substring(0, 12);

	private final Lock lock = new ReentrantLock();

	private final JdbcTemplate jdbc;

	private boolean mayExist;

	private boolean dropped;

	ScratchTable(JdbcTemplate jdbc) {
		this.jdbc = jdbc;
	}

	String name() {
		return this.name;
	}

	void create(Guide guide, String columns) {
		this.lock.lock();
		try {
			Assert.state(!this.dropped, "The tour has been stopped.");
			this.mayExist = true;
			guide.execute("CREATE TABLE " + this.name + " (" + columns + ")");
		}
		finally {
			this.lock.unlock();
		}
	}

	void drop() {
		this.lock.lock();
		try {
			this.dropped = true;
			if (this.mayExist) {
				this.jdbc.execute("DROP TABLE IF EXISTS " + this.name);
				this.mayExist = false;
			}
		}
		finally {
			this.lock.unlock();
		}
	}

}
