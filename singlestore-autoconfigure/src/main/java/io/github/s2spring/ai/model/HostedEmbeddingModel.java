package io.github.s2spring.ai.model;

import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.BatchingStrategy;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingOptions;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;

/**
 * An embedding model whose protocol is known only at first use.
 */
final class HostedEmbeddingModel implements EmbeddingModel, AutoCloseable {

	private final LazyModel<EmbeddingModel> delegate;

	HostedEmbeddingModel(LazyModel<EmbeddingModel> delegate) {
		this.delegate = delegate;
	}

	@Override
	public EmbeddingResponse call(EmbeddingRequest request) {
		return this.delegate.get().call(request);
	}

	@Override
	public float[] embed(Document document) {
		return this.delegate.get().embed(document);
	}

	@Override
	public @Nullable String getEmbeddingContent(Document document) {
		return this.delegate.get().getEmbeddingContent(document);
	}

	@Override
	public List<float[]> embed(List<Document> documents, @Nullable EmbeddingOptions options,
			BatchingStrategy batchingStrategy) {
		return this.delegate.get().embed(documents, options, batchingStrategy);
	}

	@Override
	public int dimensions() {
		return this.delegate.get().dimensions();
	}

	@Override
	public void close() {
		this.delegate.close();
	}

}
