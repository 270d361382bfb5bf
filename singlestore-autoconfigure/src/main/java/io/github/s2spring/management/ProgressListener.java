package io.github.s2spring.management;

/**
 * Hears of transfers and waits. One operation never calls it concurrently, but a folder
 * transfer calls it from worker threads.
 */
@FunctionalInterface
public interface ProgressListener {

	/**
	 * Take a report. An exception ends the operation.
	 */
	void onProgress(Progress progress);

}
