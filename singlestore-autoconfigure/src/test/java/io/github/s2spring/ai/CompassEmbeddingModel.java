package io.github.s2spring.ai;

import java.util.List;
import java.util.stream.IntStream;

import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;
import org.springframework.util.StringUtils;

/**
 * Embeds a text as the sum of the compass points it names.
 */
public class CompassEmbeddingModel implements EmbeddingModel {

	@Override
	public EmbeddingResponse call(EmbeddingRequest request) {
		List<String> texts = request.getInstructions();
		return new EmbeddingResponse(
				IntStream.range(0, texts.size()).mapToObj((i) -> new Embedding(direction(texts.get(i)), i)).toList());
	}

	@Override
	public float[] embed(Document document) {
		return direction(document.getText());
	}

	private static float[] direction(String text) {
		return new float[] {
				StringUtils.countOccurrencesOf(text, "east") - StringUtils.countOccurrencesOf(text, "west"),
				StringUtils.countOccurrencesOf(text, "north") - StringUtils.countOccurrencesOf(text, "south") };
	}

}
