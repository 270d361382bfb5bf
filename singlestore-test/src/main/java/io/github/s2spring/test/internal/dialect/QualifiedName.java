package io.github.s2spring.test.internal.dialect;

import java.util.Locale;

import io.github.s2spring.test.internal.syntax.SqlLiterals;

/**
 * The name of a table, routine or other object.
 *
 * @param database the database that holds it
 * @param object its name there
 */
record QualifiedName(String database, String object) {

	String sql() {
		return (this.database.isEmpty() ? "" : SqlLiterals.name(this.database) + ".") + SqlLiterals.name(this.object);
	}

	/**
	 * Return the key for a routine, whose own name is never case-sensitive.
	 */
	QualifiedName ofRoutine() {
		return new QualifiedName(this.database, this.object.toLowerCase(Locale.ROOT));
	}

	QualifiedName inLowerCase() {
		return new QualifiedName(this.database.toLowerCase(Locale.ROOT), this.object.toLowerCase(Locale.ROOT));
	}

}
