package io.github.s2spring.fusion;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * An application event for an audit log. One is published, on the caller's thread, after
 * each run of a command that does not declare that it only reads. Those of start-up, such
 * as a migration's, are published once the listeners exist.
 *
 * @param command what ran
 * @param parameters its parameter map, with secrets masked
 * @param startedAt when it began
 * @param duration how long it took
 * @param failure why it failed, if it did; it may still have changed something
 */
public record FusionCommandEvent(FusionCommand command, Map<String, @Nullable Object> parameters, Instant startedAt,
		Duration duration, @Nullable SQLException failure) {

}
