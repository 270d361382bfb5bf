package io.github.s2spring.ai.model;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * Finds the endpoint and makes the real model at first use. A failure is not remembered.
 *
 * @param <M> the kind of model
 */
final class LazyModel<M> {

	private final Lock lock = new ReentrantLock();

	private final Supplier<ModelEndpoint> endpoint;

	private final Function<ModelProtocol, M> factory;

	private volatile @Nullable M model;

	private @Nullable ModelProtocol protocol;

	private boolean closed;

	LazyModel(Supplier<ModelEndpoint> endpoint, Function<ModelProtocol, M> factory) {
		this.endpoint = endpoint;
		this.factory = factory;
	}

	M get() {
		M existing = this.model;
		return (existing != null) ? existing : create(this.endpoint.get());
	}

	void close() {
		this.lock.lock();
		try {
			this.closed = true;
			this.model = null;
			release();
		}
		finally {
			this.lock.unlock();
		}
	}

	// The endpoint is looked up before the lock is taken, so that a slow look-up does
	// not block other threads
	private M create(ModelEndpoint found) {
		this.lock.lock();
		try {
			Assert.state(!this.closed, () -> "Model '" + found.model() + "' is closed");
			M created = this.model;
			if (created == null) {
				this.protocol = found.bedrock() ? new BedrockProtocol(found) : new OpenAiProtocol(found);
				created = this.factory.apply(this.protocol);
				this.model = created;
			}
			return created;
		}
		catch (LinkageError ex) {
			throw new IllegalStateException("Model '" + found.model() + "' needs org.springframework.ai:"
					+ (found.bedrock() ? "spring-ai-bedrock-converse" : "spring-ai-openai")
					+ " on the classpath, in the same version as the rest of Spring AI", ex);
		}
		finally {
			try {
				if (this.model == null) {
					release();
				}
			}
			finally {
				this.lock.unlock();
			}
		}
	}

	private void release() {
		ModelProtocol owned = this.protocol;
		this.protocol = null;
		if (owned != null) {
			owned.close();
		}
	}

}
