package io.github.s2spring.test.dataapi;

import java.io.IOException;
import java.sql.SQLException;

import org.jspecify.annotations.Nullable;

/**
 * A failure to inject into a result.
 *
 * @param afterRows how many rows are sent first
 * @param error what is reported, or null to drop the connection
 */
record ResultFault(int afterRows, @Nullable SQLException error) {

	void strike() throws SQLException, IOException {
		if (this.error != null) {
			throw this.error;
		}
		throw new IOException("The reply is cut on purpose");
	}

}
