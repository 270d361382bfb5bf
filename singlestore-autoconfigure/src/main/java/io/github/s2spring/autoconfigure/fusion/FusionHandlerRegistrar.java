package io.github.s2spring.autoconfigure.fusion;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.Assert;

import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.fusion.grammar.Grammar;
import io.github.s2spring.fusion.grammar.KeywordTrie;

/**
 * Registers the handler beans once all singletons exist, since a handler may depend on
 * the data source. SQL that runs before then, such as a migration, has only the handlers
 * that it may need created early.
 */
final class FusionHandlerRegistrar implements SmartInitializingSingleton {

	private static final Log logger = LogFactory.getLog(FusionHandlerRegistrar.class);

	private final ConfigurableListableBeanFactory beanFactory;

	private final FusionProperties properties;

	private final Set<String> registeredBeans = new HashSet<>();

	private final Set<FusionCommand> replacements = new HashSet<>();

	private final Map<String, Optional<KeywordTrie<Boolean>>> declaredKeys = new ConcurrentHashMap<>();

	private final Map<String, Integer> singletonsAtFailure = new ConcurrentHashMap<>();

	private volatile @Nullable FusionRegistry registry;

	FusionHandlerRegistrar(ConfigurableListableBeanFactory beanFactory, FusionProperties properties) {
		this.beanFactory = beanFactory;
		this.properties = properties;
	}

	FusionRegistry fill(FusionRegistry registry) {
		this.registry = registry;
		if (registry.isEnabled()) {
			registry.discoverWith((sql) -> register(registry, beansNeededBy(sql)));
		}
		return registry;
	}

	@Override
	public void afterSingletonsInstantiated() {
		if (!this.properties.enabled()) {
			warnOfUnusedHandlers();
			return;
		}
		// Creates the registry if it is lazy, which calls fill() and so sets the field
		this.beanFactory.getBeanProvider(FusionRegistry.class).getObject();
		FusionRegistry registry = this.registry;
		Assert.state(registry != null, "The FusionRegistry must be defined by a @Bean method or a bean definition");
		Map<String, Object> beans = new LinkedHashMap<>();
		unregisteredBeans().forEach((name) -> beans.put(name, this.beanFactory.getBean(name)));
		register(registry, beans);
		registry.discoverWith(null);
		warnOfIdleDenials(registry);
	}

	private Map<String, Object> beansNeededBy(String sql) {
		Map<String, Object> beans = new LinkedHashMap<>();
		for (String name : unregisteredBeans()) {
			Optional<KeywordTrie<Boolean>> key = this.declaredKeys.computeIfAbsent(name, this::declaredKey);
			Object bean = key.isEmpty() ? beanIfPossible(name)
					: (key.get().route(sql) != null) ? neededBean(name) : null;
			if (bean != null) {
				beans.put(name, bean);
			}
		}
		return beans;
	}

	private Optional<KeywordTrie<Boolean>> declaredKey(String name) {
		FusionGrammar grammar = this.beanFactory.findAnnotationOnBean(name, FusionGrammar.class, false);
		return Optional.ofNullable(grammar)
			.map((annotation) -> Grammar.keyOf(annotation.value()))
			.filter((key) -> !key.isEmpty())
			.map((key) -> KeywordTrie.<Boolean>empty().with(key, true));
	}

	private Object neededBean(String name) {
		try {
			return this.beanFactory.getBean(name);
		}
		catch (BeanCreationException ex) {
			if (!ex.contains(BeanCurrentlyInCreationException.class)) {
				throw ex;
			}
			throw new HandlerNeededTooEarlyException(name, ex);
		}
	}

	/**
	 * Creates a handler bean in order to ask for its grammar, or returns null if it
	 * cannot be created yet.
	 */
	private @Nullable Object beanIfPossible(String name) {
		if (this.beanFactory.isCurrentlyInCreation(name)
				|| this.singletonsAtFailure.getOrDefault(name, -1) == this.beanFactory.getSingletonCount()) {
			return null;
		}
		try {
			return this.beanFactory.getBean(name);
		}
		catch (BeanCreationException ex) {
			if (!ex.contains(BeanCurrentlyInCreationException.class)) {
				throw ex;
			}
			this.singletonsAtFailure.put(name, this.beanFactory.getSingletonCount());
			return null;
		}
	}

	private List<String> unregisteredBeans() {
		List<String> names = new ArrayList<>(namesOf(BuiltInCommands.class));
		names.addAll(namesOf(SQLHandler.class));
		synchronized (this.registeredBeans) {
			names.removeAll(this.registeredBeans);
		}
		return names;
	}

	private List<String> namesOf(Class<?> type) {
		return Stream.of(this.beanFactory.getBeanNamesForType(type))
			.filter((name) -> !ScopedProxyUtils.isScopedTarget(name))
			.toList();
	}

	/**
	 * Replacing handlers go last, so that the order of beans does not matter.
	 */
	private void register(FusionRegistry registry, Map<String, Object> beans) {
		synchronized (this.registeredBeans) {
			for (boolean replacing : List.of(false, true)) {
				for (Map.Entry<String, Object> bean : beans.entrySet()) {
					if (replacing == (bean.getValue() instanceof SQLHandler handler && handler.replacesExisting())
							&& this.registeredBeans.add(bean.getKey())) {
						register(registry, bean.getKey(), bean.getValue());
					}
				}
			}
		}
	}

	private void register(FusionRegistry registry, String name, Object bean) {
		if (bean instanceof SQLHandler handler) {
			FusionCommand command = registry.register(name, handler,
					(existing) -> !this.replacements.contains(existing));
			if (handler.replacesExisting()) {
				this.replacements.add(command);
			}
			return;
		}
		for (SQLHandler handler : ((BuiltInCommands) bean).handlers()) {
			registry.registerBuiltIn(name, handler);
		}
	}

	private void warnOfUnusedHandlers() {
		List<String> names = namesOf(SQLHandler.class);
		if (!names.isEmpty()) {
			logger.warn("Fusion is off, so the SQLHandler beans " + names
					+ " are not used and their commands go to the server. Set singlestoredb.fusion.enabled=true.");
		}
	}

	/**
	 * Warns of {@code deny} prefixes that match no command, since a misspelt one blocks
	 * nothing.
	 */
	private void warnOfIdleDenials(FusionRegistry registry) {
		for (String denial : this.properties.deny()) {
			String prefix = KeywordTrie.withSingleSpaces(denial).toUpperCase(Locale.ROOT) + " ";
			if (registry.find(denial).isEmpty()
					&& registry.commands().stream().noneMatch((command) -> (command.key() + " ").startsWith(prefix))) {
				logger.warn("singlestoredb.fusion.deny lists '" + denial
						+ "', but no Fusion command starts with those words.");
			}
		}
	}

}
