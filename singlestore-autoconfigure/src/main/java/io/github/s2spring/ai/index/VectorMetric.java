package io.github.s2spring.ai.index;

import java.util.Arrays;
import java.util.Locale;

import org.springframework.dao.DataRetrievalFailureException;

/**
 * How the nearness of two vectors is measured.
 */
public enum VectorMetric {

	/**
	 * The score is the cosine of the angle, and the distance is one minus that.
	 */
	COSINE,

	/**
	 * The score is the dot product, and the distance is one minus that.
	 */
	DOT_PRODUCT,

	/**
	 * The distance is the straight line's length, and the score is
	 * {@code 1 / (1 + distance)}.
	 */
	EUCLIDEAN;

	/**
	 * Return the server's name for the distance function and the index metric. The server
	 * has no cosine, so that is computed as the dot product of unit vectors.
	 */
	String function() {
		return (this != EUCLIDEAN) ? "DOT_PRODUCT" : "EUCLIDEAN_DISTANCE";
	}

	double score(double measure) {
		return (this != EUCLIDEAN) ? measure : 1 / (1 + measure);
	}

	double distance(double measure) {
		return (this != EUCLIDEAN) ? 1 - measure : measure;
	}

	/**
	 * Return the metric's name in our catalog and in the Python package's.
	 */
	String storedName() {
		return name().replace("_", "").toLowerCase(Locale.ROOT);
	}

	static VectorMetric ofStoredName(String name) {
		return Arrays.stream(values())
			.filter((metric) -> metric.storedName().equals(name))
			.findFirst()
			.orElseThrow(() -> new DataRetrievalFailureException("The catalog names an unknown metric: " + name));
	}

}
