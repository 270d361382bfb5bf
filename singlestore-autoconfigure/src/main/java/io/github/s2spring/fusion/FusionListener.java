package io.github.s2spring.fusion;

/**
 * Watches Fusion commands run. Every bean of this type is called, on the command's
 * thread.
 */
public interface FusionListener {

	/**
	 * Called when a handler reports its progress.
	 * @param total the amount of work, or -1 if that is unknown
	 */
	void onProgress(FusionCommand command, String activity, long done, long total);

}
