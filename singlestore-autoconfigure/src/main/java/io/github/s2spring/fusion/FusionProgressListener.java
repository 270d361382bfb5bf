package io.github.s2spring.fusion;

/**
 * Hears of the progress of Fusion commands. Every bean of this type is called, on the
 * command's thread.
 */
public interface FusionProgressListener {

	/**
	 * Called when a handler reports its progress.
	 * @param total the amount of work, or -1 if that is unknown
	 */
	void onProgress(FusionCommand command, String activity, long done, long total);

}
