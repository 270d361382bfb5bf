package io.github.s2spring.test.internal.value;

/**
 * The type of a vector, which is stored as its packed elements and nothing else.
 *
 * @param dimensions the number of elements
 * @param element their type
 */
public record PackedVectorType(int dimensions, PackedElementType element) implements EmulatedType {

	@Override
	public boolean isBinary() {
		return true;
	}

	@Override
	public String dataType() {
		return "vector";
	}

	@Override
	public String columnType() {
		return "vector(" + this.dimensions + ", " + this.element + ")";
	}

}
