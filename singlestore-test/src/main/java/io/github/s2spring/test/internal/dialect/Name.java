package io.github.s2spring.test.internal.dialect;

import java.util.Locale;

import io.github.s2spring.test.internal.syntax.SqlText;

/**
 * The name of a table, routine or other object.
 *
 * @param database the database that holds it
 * @param object its name there
 */
record Name(String database, String object) {

	String sql() {
		return (this.database.isEmpty() ? "" : SqlText.name(this.database) + ".") + SqlText.name(this.object);
	}

	/**
	 * Return the key for a routine, whose own name is never case-sensitive.
	 */
	Name ofRoutine() {
		return new Name(this.database, this.object.toLowerCase(Locale.ROOT));
	}

	Name inLowerCase() {
		return new Name(this.database.toLowerCase(Locale.ROOT), this.object.toLowerCase(Locale.ROOT));
	}

}
