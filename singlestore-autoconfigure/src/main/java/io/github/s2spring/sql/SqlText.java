package io.github.s2spring.sql;

import org.springframework.util.Assert;

import io.github.s2spring.Internal;

/**
 * Quotes text for the places in a statement where the server takes no parameter.
 */
@Internal
public final class SqlText {

	private SqlText() {
	}

	/**
	 * Quote one name. A dot is part of the name, so quote a database and a table apart.
	 */
	public static String identifier(String name) {
		Assert.hasLength(name, "A name in SQL must not be empty");
		Assert.isTrue(name.indexOf('\0') < 0, "A name in SQL must not contain the NUL character");
		return '`' + name.replace("`", "``") + '`';
	}

	/**
	 * Quote text as a string literal. Quotes are doubled rather than escaped, so the
	 * literal ends in the same place whether or not {@code NO_BACKSLASH_ESCAPES} is set.
	 * Under that mode a backslash arrives doubled: no plain literal spells one the same
	 * way in both, and clauses such as {@code INTO OUTFILE} take only plain literals.
	 */
	public static String literal(String text) {
		return '\'' + text.replace("\\", "\\\\").replace("'", "''") + '\'';
	}

}
