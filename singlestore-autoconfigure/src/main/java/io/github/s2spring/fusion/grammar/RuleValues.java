package io.github.s2spring.fusion.grammar;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;

/**
 * An unmodifiable map from rule keys to values. It is a class of its own so that it can
 * be told from a JSON object, which is also a map.
 */
@Internal
public final class RuleValues extends AbstractMap<String, @Nullable Object> {

	private final Map<String, @Nullable Object> entries;

	RuleValues(String key, @Nullable Object value) {
		this.entries = Collections.singletonMap(key, value);
	}

	RuleValues(Map<String, @Nullable Object> entries) {
		this.entries = Collections.unmodifiableMap(entries);
	}

	@Override
	public Set<Entry<String, @Nullable Object>> entrySet() {
		return this.entries.entrySet();
	}

	@Override
	public boolean containsKey(Object key) {
		return this.entries.containsKey(key);
	}

	@Override
	public @Nullable Object get(Object key) {
		return this.entries.get(key);
	}

}
