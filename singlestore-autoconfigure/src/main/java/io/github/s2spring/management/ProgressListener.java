package io.github.s2spring.management;

/**
 * Receives the progress of transfers, up to ten times a second, and of each poll of a
 * wait. One operation never calls it concurrently, but a folder transfer calls it from
 * worker threads.
 */
@FunctionalInterface
public interface ProgressListener {

	/**
	 * Handle a report. The operation waits for this method, and fails if it throws.
	 */
	void onProgress(Progress progress);

}
