package io.github.s2spring.management;

import java.util.Optional;

import org.jspecify.annotations.Nullable;

/**
 * A {@code CREATE CLUSTER} command made its cluster, but failed or was stopped before it
 * could return the row. This cause of the command's failure holds the admin password, and
 * never shows it in a message or stack trace.
 */
public final class ClusterNotReadyException extends ManagementException {

	private static final long serialVersionUID = 1L;

	private final transient @Nullable Created created;

	/**
	 * Create an exception with the message and HTTP status of its cause.
	 * @param created the ID and password of the cluster that now exists
	 * @param cause what ended the wait
	 */
	public ClusterNotReadyException(Created created, RuntimeException cause) {
		super(String.valueOf(cause.getMessage()), statusOf(cause), cause);
		this.created = created;
	}

	/**
	 * Return the new cluster's ID and password, if the failure or one of its causes has
	 * them. They do not survive serialization.
	 */
	public static Optional<Created> createdIn(Throwable failure) {
		for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
			if (cause instanceof ClusterNotReadyException notReady) {
				return Optional.ofNullable(notReady.created);
			}
		}
		return Optional.empty();
	}

}
