package io.github.s2spring.fusion;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;

import org.jspecify.annotations.Nullable;

/**
 * What a {@link SQLHandler} can reach while it runs.
 */
public interface FusionContext {

	/**
	 * The connection that the command came through, and so the caller's transaction. It
	 * is borrowed from the pool when first used. Closing it does nothing.
	 */
	Connection connection() throws SQLException;

	/**
	 * Resolves a path against {@code singlestoredb.fusion.local-root}. The path need not
	 * exist. A handler that goes on to walk a directory must not follow its symbolic
	 * links.
	 * @throws IOException if no root is set, or if the path leaves it, by a symbolic link
	 * too
	 */
	Path localPath(String path) throws IOException;

	/**
	 * When the statement's query timeout passes, if it has one.
	 */
	Optional<Instant> deadline();

	/**
	 * Whether the statement was cancelled, timed out or interrupted. Only a handler that
	 * computes for long without blocking needs to ask.
	 */
	boolean isCancelled();

	/**
	 * Tells the application's {@link FusionProgressListener listeners} how far the
	 * command is.
	 * @param total the amount of work, or -1 if that is unknown
	 */
	void progress(String activity, long done, long total);

	/**
	 * Points the caller's connection at another deployment or database, with the same
	 * credentials, until it is closed. The pool is untouched.
	 * @param endpoint {@code host} or {@code host:port}; {@code null} keeps the present
	 * one
	 * @param database the database to select; {@code null} keeps the present one
	 * @throws SQLException inside a transaction, or if connecting fails
	 */
	void connectTo(@Nullable String endpoint, @Nullable String database) throws SQLException;

}
