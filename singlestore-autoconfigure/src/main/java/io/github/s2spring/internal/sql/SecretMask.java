package io.github.s2spring.internal.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

import org.jspecify.annotations.Nullable;

/**
 * Takes secrets out of messages. Servers and proxies quote a request cut at any point, so
 * any four characters of a secret in a row are masked like the whole. A short match that
 * is only part of a longer word is taken for a coincidence, and stays.
 */
public final class SecretMask {

	/** What stands in the place of a secret. */
	public static final String MASK = "******";

	/** The length of the parts that are searched for. Four characters fit a long. */
	private static final int PART_LENGTH = 4;

	/** A shorter match inside a word, such as "pass" in "password", is a coincidence. */
	private static final int CERTAIN_LENGTH = 8;

	private static final Pattern QUOTED_STATEMENT = Pattern.compile("(?<= near )['\"].*", Pattern.DOTALL);

	private final Collection<String> secrets;

	public SecretMask(Collection<String> secrets) {
		this.secrets = secrets.stream().filter((secret) -> !secret.isEmpty()).collect(Collectors.toSet());
	}

	/**
	 * Returns the text with its secrets masked.
	 */
	public String apply(String text) {
		return hide(text, find(text));
	}

	/**
	 * Returns the failure, or a masked copy without causes if any message in it tells a
	 * secret or quotes the statement.
	 */
	public SQLException scrub(SQLException failure) {
		if (this.secrets.isEmpty()) {
			return failure;
		}
		String messages = String.join("\n", messagesOf(failure));
		if (find(messages).isEmpty() && !QUOTED_STATEMENT.matcher(messages).find()) {
			return failure;
		}
		String message = QUOTED_STATEMENT.matcher(Objects.toString(failure.getMessage(), "")).replaceFirst(MASK);
		SQLException copy = SqlExceptions.copy(failure, apply(message), null);
		copy.setStackTrace(Objects.requireNonNullElse(failure.getCause(), failure).getStackTrace());
		return copy;
	}

	/**
	 * Returns the positions of the characters to mask.
	 */
	BitSet find(String text) {
		BitSet found = findParts(text);
		for (int start = found.nextSetBit(0), end; start >= 0; start = found.nextSetBit(end)) {
			end = found.nextClearBit(start);
			if (end - start < CERTAIN_LENGTH && (splitsWord(text, start) || splitsWord(text, end))) {
				found.clear(start, end);
			}
		}
		// A whole secret is masked inside a word too, unless it is only a few letters
		Set<String> shortSecrets = this.secrets.stream()
			.filter((secret) -> secret.length() < CERTAIN_LENGTH)
			.collect(Collectors.toSet());
		shortSecrets.stream().mapToInt(String::length).distinct().forEach((length) -> {
			for (int i = 0; i + length <= text.length(); i++) {
				if (shortSecrets.contains(text.substring(i, i + length))
						&& (length >= PART_LENGTH || !(splitsWord(text, i) || splitsWord(text, i + length)))) {
					found.set(i, i + length);
				}
			}
		});
		return found;
	}

	/**
	 * Returns the text with one mask for each run of the given positions.
	 */
	private static String hide(String text, BitSet positions) {
		StringBuilder masked = new StringBuilder();
		int shown = 0;
		for (int start = positions.nextSetBit(0); start >= 0; start = positions.nextSetBit(shown)) {
			masked.append(text, shown, start).append(MASK);
			shown = positions.nextClearBit(start);
		}
		return masked.append(text, shown, text.length()).toString();
	}

	/**
	 * Indexes the text and not the secrets, because a bound value can be huge.
	 */
	private BitSet findParts(String text) {
		long[] parts = parts(text).toArray();
		long[] sorted = parts.clone();
		Arrays.sort(sorted);
		BitSet shared = new BitSet();
		for (String secret : this.secrets) {
			parts(secret).mapToInt((part) -> Arrays.binarySearch(sorted, part))
				.filter((index) -> index >= 0)
				.forEach(shared::set);
		}
		BitSet found = new BitSet();
		for (int i = 0; i < parts.length; i++) {
			if (shared.get(Arrays.binarySearch(sorted, parts[i]))) {
				found.set(i, i + PART_LENGTH);
			}
		}
		return found;
	}

	private static LongStream parts(String text) {
		return IntStream.rangeClosed(0, text.length() - PART_LENGTH).mapToLong((start) -> {
			long part = 0;
			for (int i = start; i < start + PART_LENGTH; i++) {
				part = (part << Character.SIZE) | text.charAt(i);
			}
			return part;
		});
	}

	private static boolean splitsWord(String text, int at) {
		return at > 0 && at < text.length() && Character.isLetter(text.charAt(at - 1))
				&& Character.isLetter(text.charAt(at));
	}

	/**
	 * Not recursive, because a failed batch chains an exception for each of its rows.
	 */
	private static List<String> messagesOf(SQLException failure) {
		List<String> messages = new ArrayList<>();
		Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
		List<@Nullable Throwable> pending = new ArrayList<>(List.of(failure));
		while (!pending.isEmpty()) {
			Throwable next = pending.remove(pending.size() - 1);
			if (next != null && seen.add(next)) {
				messages.add(String.valueOf(next.getMessage()));
				pending.add(next.getCause());
				pending.add((next instanceof SQLException sql) ? sql.getNextException() : null);
				Collections.addAll(pending, next.getSuppressed());
			}
		}
		return messages;
	}

}
