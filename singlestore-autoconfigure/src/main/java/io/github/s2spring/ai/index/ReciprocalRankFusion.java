package io.github.s2spring.ai.index;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Reciprocal rank fusion, scaled so that coming first in every ranking scores 1.
 */
final class ReciprocalRankFusion {

	private static final double K = 60;

	private final Map<List<String>, VectorMatch> fused = new LinkedHashMap<>();

	void add(double weight, Supplier<List<VectorMatch>> ranking) {
		if (weight == 0) {
			return;
		}
		int rank = 0;
		for (VectorMatch match : ranking.get()) {
			rank++;
			this.fused.merge(List.of(match.namespace(), match.id()), match.withScore(weight * (K + 1) / (K + rank)),
					(first, second) -> first.withScore(first.score() + second.score()));
		}
	}

	List<VectorMatch> best(int count) {
		return this.fused.values()
			.stream()
			.sorted(Comparator.comparingDouble(VectorMatch::score).reversed())
			.limit(count)
			.toList();
	}

}
