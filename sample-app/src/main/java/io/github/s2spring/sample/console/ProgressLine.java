package io.github.s2spring.sample.console;

import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jline.utils.InfoCmp.Capability;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionProgressListener;

/**
 * Draws a command's progress on one line of the prompt's terminal.
 */
@Component
class ProgressLine implements FusionProgressListener {

	private static final int BAR = 20;

	private static final int DEFAULT_COLUMNS = 80;

	private volatile @Nullable Terminal terminal;

	/**
	 * Draws from now on, if the terminal can erase a line.
	 */
	void drawOn(Terminal terminal) {
		this.terminal = (terminal.getStringCapability(Capability.clr_eol) != null) ? terminal : null;
	}

	void erase() {
		draw("");
	}

	@Override
	public void onProgress(FusionCommand command, String activity, long done, long total) {
		draw(((total > 0) ? bar(Math.min(1, Math.max(0, (double) done / total))) : "") + TextTable.printable(activity));
	}

	private static String bar(double fraction) {
		int filled = (int) (fraction * BAR);
		return "[%s%s] %3d%% ".formatted("#".repeat(filled), ".".repeat(BAR - filled), (int) (fraction * 100));
	}

	private void draw(String text) {
		Terminal terminal = this.terminal;
		if (terminal != null) {
			// A line that wrapped could not be drawn over
			int columns = terminal.getSize().getColumns();
			int room = ((columns > 0) ? columns : DEFAULT_COLUMNS) - 1;
			terminal.writer().print("\r" + new AttributedString(text).columnSubSequence(0, room));
			terminal.puts(Capability.clr_eol);
			terminal.flush();
		}
	}

}
